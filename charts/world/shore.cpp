#include "charts/world/shore.hpp"

#include <gdal_priv.h>

#include "charts/geometry/shapes.hpp"
#include "core/storage/gdal_access.hpp"

// The file is GMT's binned form of GSHHG: squares of one degree, each with the pieces of shore that lie in it.

namespace keelway {
namespace {

constexpr int full_side = 65535;  // a point's place in its square is a share of this
constexpr int sea_shore = 1;      // 2 is a lake, 3 an island in one, and so on
constexpr int grounding_line = 6;
constexpr int closed_in_square = 4;

struct SquarePoint {
  int east = 0;
  int north = 0;
};

struct ShorePiece {
  int level = sea_shore;
  int first_side = closed_in_square;  ///< 0 south, 1 east, 2 north, 3 west
  int last_side = closed_in_square;
  std::vector<SquarePoint> points;
};

ChartPoint chart_point_of(SquarePoint point, int south, int west) {
  return {degrees(west + 1.0 * point.east / full_side).si(),
          to_chart(lat_lon(south + 1.0 * point.north / full_side, 0)).y};
}

/// How far anticlockwise round the square's edge a point lies, from the south-west corner.
int round_the_edge(SquarePoint point, int side) {
  const std::array along{point.east, point.north, full_side - point.east, full_side - point.north};
  return side * (full_side + 1) + along.at(static_cast<std::size_t>(side));
}

/// Joins the pieces that end on the square's edge into rings. Going round the edge, land and water take turns.
std::vector<std::vector<SquarePoint>> closed_along_edge(const std::vector<ShorePiece>& pieces, bool corner_is_land) {
  constexpr std::array<SquarePoint, 4> corners{{{0, 0}, {full_side, 0}, {full_side, full_side}, {0, full_side}}};
  struct End {
    int place;
    std::size_t id;  ///< twice the piece's number, plus one for its last point
  };
  std::vector<End> ends;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].first_side == closed_in_square) continue;
    ends.push_back({round_the_edge(pieces[i].points.front(), pieces[i].first_side), 2 * i});
    ends.push_back({round_the_edge(pieces[i].points.back(), pieces[i].last_side), 2 * i + 1});
  }
  std::vector<std::vector<SquarePoint>> rings;
  if (ends.empty() && corner_is_land) rings.emplace_back(corners.begin(), corners.end());
  std::ranges::stable_sort(ends, {}, &End::place);
  std::vector<std::size_t> rank(2 * pieces.size());
  for (std::size_t i = 0; i < ends.size(); ++i) rank[ends[i].id] = i;
  std::vector<bool> walked(ends.size());
  for (std::size_t first = corner_is_land ? 1 : 0; first < ends.size(); first += 2) {
    std::vector<SquarePoint> ring;
    for (std::size_t from = first; !walked[from];) {
      // Two ends at one place may be sorted either way, so the land may lie on either hand.
      const bool onward = from % 2 == first % 2;
      const std::size_t to = (from + (onward ? 1 : ends.size() - 1)) % ends.size();
      walked[from] = walked[to] = true;
      const std::size_t low = onward ? from : to;
      const std::size_t high = onward ? to : from;
      const auto start = std::ssize(ring);
      for (int side = ends[low].place / (full_side + 1) + 1;
           side <= ends[high].place / (full_side + 1) + (high < low ? 4 : 0); ++side)
        ring.push_back(corners.at(static_cast<std::size_t>(side % 4)));
      if (!onward) std::reverse(ring.begin() + start, ring.end());
      const std::vector<SquarePoint>& points = pieces[ends[to].id / 2].points;
      ends[to].id % 2 == 0 ? ring.insert(ring.end(), points.begin(), points.end())
                           : ring.insert(ring.end(), points.rbegin(), points.rend());
      from = rank[ends[to].id ^ 1U];
    }
    if (!ring.empty()) rings.push_back(std::move(ring));
  }
  return rings;
}

}  // namespace

class Shore::File {
 public:
  explicit File(DiskCache cache) : cache_(std::move(cache)) { key_.add_stamp(KEELWAY_SHORE); }

  std::vector<ShorePiece> pieces_in(int south, int west, int highest_level) {
    const std::scoped_lock lock(turn_);
    const std::size_t square = square_at(south, west);
    std::vector<ShorePiece> pieces;
    for (int i = 0; i < piece_count_[square]; ++i) {
      const auto index = static_cast<std::size_t>(first_piece_[square]) + static_cast<std::size_t>(i);
      const int facts = piece_facts_[index];
      const int level = (facts >> 6) & 7;
      if (level > highest_level) continue;
      ShorePiece& piece = pieces.emplace_back(ShorePiece{level, (facts >> 3) & 7, facts & 7});
      const auto first = static_cast<std::size_t>(first_point_[index]);
      piece.points.resize(static_cast<std::size_t>(facts >> 9));
      for (std::size_t k = 0; k < piece.points.size(); ++k)
        piece.points[k] = {east_[first + k] & 0xFFFF, north_[first + k] & 0xFFFF};  // unsigned, but stored as signed
    }
    return pieces;
  }

  bool corner_is_land(int south, int west) {
    const std::scoped_lock lock(turn_);
    return ((corner_levels_[square_at(south, west)] >> 9) & 1) != 0;
  }

  std::size_t points_read() {
    const std::scoped_lock lock(turn_);
    return east_.unpacked;
  }

 private:
  /// One array of the file, unpacked a block at a time.
  struct Column {
    File* file;
    const char* name;
    std::vector<std::vector<int>> blocks;
    std::shared_ptr<GDALMDArray> array;
    std::size_t unpacked = 0;

    int operator[](std::size_t index) {
      if (index / block_size >= blocks.size()) blocks.resize(index / block_size + 1);
      std::vector<int>& block = blocks[index / block_size];
      if (block.empty()) {
        const std::size_t start = index - index % block_size;
        block = file->cache_.get<int>(CacheKey(file->key_).add(name).add({static_cast<double>(start)}),
                                      [&] { return file->read(*this, start); });
        unpacked += block.size();
      }
      return block.at(index % block_size);
    }
  };
  static constexpr std::size_t block_size = 32'768;

  /// The file is slow to open, and is not needed while the cache holds what is asked for.
  std::vector<int> read(Column& column, GUInt64 start) {
    start_gdal();
    if (!dataset_) dataset_ = open_with_gdal(KEELWAY_SHORE, GDAL_OF_MULTIDIM_RASTER, {"netCDF"}, "the GSHHG shoreline");
    if (!group_) group_ = GDALDataset::FromHandle(dataset_.get())->GetRootGroup();
    if (!column.array && group_) column.array = group_->OpenMDArray(column.name);
    const GDALMDArray* array = column.array.get();
    if (array == nullptr || array->GetDimensionCount() != 1) throw Error("{}: has no {}", KEELWAY_SHORE, column.name);
    const GUInt64 size = array->GetTotalElementsCount();
    const std::size_t count = std::min<std::size_t>(block_size, size - std::min(size, start));
    std::vector<int> values(count);
    if (count == 0 ||
        !array->Read(&start, &count, nullptr, nullptr, GDALExtendedDataType::Create(GDT_Int32), values.data()))
      throw Error("{}: is cut short or damaged", KEELWAY_SHORE);
    return values;
  }

  /// Rows run from the north, and each runs east from Greenwich.
  static std::size_t square_at(int south, int west) {
    return static_cast<std::size_t>(89 - south) * 360 + static_cast<std::size_t>((west % 360 + 360) % 360);
  }

  std::mutex turn_;
  DiskCache cache_;
  CacheKey key_{"shore block 1"};
  GdalDataset dataset_{nullptr, nullptr};
  std::shared_ptr<GDALGroup> group_;
  Column first_piece_{this, "Id_of_first_segment_in_a_bin"};
  Column piece_count_{this, "N_segments_in_a_bin"};
  Column corner_levels_{this, "Embedded_node_levels_in_a_bin"};
  Column piece_facts_{this, "Embedded_npts_levels_exit_entry_for_a_segment"};
  Column first_point_{this, "Id_of_first_point_in_a_segment"};
  Column east_{this, "Relative_longitude_from_SW_corner_of_bin"};
  Column north_{this, "Relative_latitude_from_SW_corner_of_bin"};
};

Shore::Shore() : Shore(DiskCache()) {}
Shore::Shore(DiskCache cache) : file_(std::make_unique<File>(std::move(cache))) {}
Shore::~Shore() = default;

std::size_t Shore::points_read() const { return file_->points_read(); }

std::vector<std::vector<ChartPoint>> Shore::lines_in(int south, int west, Length step) const {
  const double least = step / nautical_miles(60) * full_side;
  const double narrowing = cos(degrees(south + 0.5));
  std::vector<std::vector<ChartPoint>> lines;
  for (const ShorePiece& piece : file_->pieces_in(south, west, sea_shore)) {
    std::vector<ChartPoint>& line = lines.emplace_back();
    SquarePoint last;
    for (const SquarePoint& point : piece.points) {
      const double moved = square(narrowing * (point.east - last.east)) + square(1.0 * (point.north - last.north));
      if (!line.empty() && moved < square(least) && &point != &piece.points.back()) continue;
      line.push_back(chart_point_of(last = point, south, west));
    }
  }
  return lines;
}

std::vector<Ring> Shore::land_in(int south, int west) const {
  // Antarctica is given twice, and ships stop at the ice front.
  const std::vector<ShorePiece> pieces = file_->pieces_in(south, west, grounding_line - 1);
  std::vector<Ring> rings;
  const auto add = [&](const std::vector<SquarePoint>& points, bool is_water) {
    Ring& ring = rings.emplace_back();
    ring.reserve(points.size() + 1);
    for (const SquarePoint point : points) ring.push_back(chart_point_of(point, south, west));
    ring.push_back(ring.front());
    orient(ring, is_water);
  };
  for (const auto& points : closed_along_edge(pieces, file_->corner_is_land(south, west))) add(points, false);
  for (const ShorePiece& piece : pieces) {
    if (piece.first_side == closed_in_square) add(piece.points, piece.level % 2 == 0);
  }
  return rings;
}

Outlines with_shore(const Outlines& coarse, std::shared_ptr<const Shore> shore) {
  return coarse.with_tiles([shore = std::move(shore)](int south, int west) { return shore->land_in(south, west); });
}

}  // namespace keelway
