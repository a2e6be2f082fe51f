#include <gdal_priv.h>
#include <gdalwarper.h>

#include "charts/geometry/contours.hpp"
#include "charts/geometry/lazy_tiles.hpp"
#include "charts/world/banks.hpp"
#include "core/storage/gdal_access.hpp"

namespace keelway {
namespace {

constexpr double most_cells_read_whole = 16e6;
/// A 15" grid has 57,600; more would make each window slow to read and to trace.
constexpr double most_cells_in_a_degree = 16e6;
/// A grid of this many square degrees is a compilation such as GEBCO, and not a survey.
constexpr double ocean_sized = 2000;

/// In latitude and longitude with north up, warped to that if need be.
GdalDataset in_degrees_of(GDALDatasetH dataset) {
  const OGRSpatialReference* system = GDALDataset::FromHandle(dataset)->GetSpatialRef();
  if (system == nullptr || system->IsProjected() == 0) return {dataset, [](void*) {}};
  const std::unique_ptr<GDALWarpOptions, void (*)(GDALWarpOptions*)> options(GDALCreateWarpOptions(),
                                                                             GDALDestroyWarpOptions);
  GDALWarpInitDefaultBandMapping(options.get(), 1);
  GDALWarpInitDstNoDataReal(options.get(), -32768);
  int has_hole = 0;
  const double hole = GDALGetRasterNoDataValue(GDALGetRasterBand(dataset, 1), &has_hole);
  if (has_hole != 0) GDALWarpInitSrcNoDataReal(options.get(), hole);
  options->papszWarpOptions = CSLSetNameValue(nullptr, "INIT_DEST", "NO_DATA");
  return {GDALAutoCreateWarpedVRT(dataset, nullptr, SRS_WKT_WGS84_LAT_LONG, GRA_NearestNeighbour, 0.1, options.get()),
          [](void* opened) { GDALClose(opened); }};
}

}  // namespace

/// A block of cells, as depths in metres, with NaN for none. Its rows run from north to south.
struct DepthWindow {
  int rows = 0;
  int columns = 0;
  double north = 0;  ///< of the first cell's centre, in degrees
  double west = 0;
  double row_step = 0;
  double column_step = 0;
  std::vector<float> depths;

  [[nodiscard]] std::vector<Ring> where_positive(const std::function<double(float)>& excess) const {
    if (std::ranges::none_of(depths, [&](float depth) { return excess(depth) > 0; })) return {};
    const auto of_row = [&](int row, std::span<double> values) {
      const auto first = depths.begin() + static_cast<std::ptrdiff_t>(row) * columns;
      std::transform(first, first + columns, values.begin(), excess);
    };
    return trace_positive(rows, columns, of_row, [&](double row, double column) {
      return ChartPoint{degrees(west + column * column_step).si(),
                        to_chart(lat_lon(std::clamp(north - row * row_step, -90.0, 90.0), 0)).y};
    });
  }

  [[nodiscard]] std::optional<Length> at(Position position) const {
    if (depths.empty()) return std::nullopt;
    const double middle = (columns - 1) * column_step / 2;
    const long row = std::lround((north - position.lat.degrees()) / row_step);
    const long column = std::lround((wrap_degrees(position.lon.degrees() - west - middle) + middle) / column_step);
    if (row < 0 || row >= rows || column < 0 || column >= columns) return std::nullopt;
    const float depth = depths[static_cast<std::size_t>(row * columns + column)];
    return std::isnan(depth) ? std::nullopt : std::optional(metres(depth));
  }
};

class DepthRaster::Grid {
 public:
  Grid(const std::filesystem::path& file, const Outlines& land)
      : file_(file),
        source_(open_with_gdal(file, GDAL_OF_RASTER, {"GTiff", "netCDF", "AAIGrid", "BAG", "XYZ"},
                               "a GeoTIFF, NetCDF or ASCII grid")) {
    if (GDALGetRasterCount(source_.get()) == 0) throw InputError("{}: must hold one grid of depths", file.string());
    dataset_ = in_degrees_of(source_.get());
    if (!dataset_ || GDALGetGeoTransform(dataset_.get(), transform_.data()) != CE_None || transform_[2] != 0 ||
        transform_[4] != 0 || !(transform_[1] > 0) || transform_[5] == 0)
      throw InputError("{}: does not say where on the earth it lies", file.string());
    rows_ = GDALGetRasterYSize(dataset_.get());
    columns_ = GDALGetRasterXSize(dataset_.get());
    if (!(std::max(std::abs(transform_[3]), std::abs(transform_[3] + rows_ * transform_[5])) < 91 &&
          std::abs(transform_[0]) < 361 && columns_ * transform_[1] < 361))
      throw InputError("{}: is not in degrees, and names no coordinate system", file.string());
    const double cells = 1.0 * rows_ * columns_;
    const double cell_area = std::abs(transform_[1] * transform_[5]);
    const bool is_fine = 1 / cell_area > most_cells_in_a_degree;
    if (is_fine && cells > 1e8)
      throw InputError(
          "{}: has {} x {} cells, of under a second of arc; the limit for such a grid is 100000000. Cut it "
          "to the voyage's area",
          file.string(), columns_, rows_);
    is_large_ = !is_fine && (cells > most_cells_read_whole || cells * cell_area > ocean_sized);
    sign_ = holds_heights(land) ? -1 : 1;
    if (!is_large_) whole_ = read(0, 0, rows_, columns_);
  }

  [[nodiscard]] bool is_large() const { return is_large_; }
  [[nodiscard]] const DepthWindow& whole() const { return whole_; }

  /// The cells of a square degree, and one more all round.
  [[nodiscard]] DepthWindow read_square(int south, int west) const {
    const double middle = columns_ * transform_[1] / 2;
    const double left = wrap_degrees(west + 0.5 - transform_[0] - middle) + middle - 0.5;
    const auto span = [](double one, double other, int count) {
      return std::pair(static_cast<int>(std::clamp(std::floor(std::min(one, other)) - 1, 0.0, 1.0 * count)),
                       static_cast<int>(std::clamp(std::ceil(std::max(one, other)) + 1, 0.0, 1.0 * count)));
    };
    const auto [first_column, end_column] = span(left / transform_[1], (left + 1) / transform_[1], columns_);
    const auto [first_row, end_row] =
        span((south - transform_[3]) / transform_[5], (south + 1 - transform_[3]) / transform_[5], rows_);
    if (first_row == end_row || first_column == end_column) return {};
    return read(first_row, first_column, end_row - first_row, end_column - first_column);
  }

  [[nodiscard]] std::optional<Length> at(Position position) const {
    if (!is_large_) return whole_.at(position);
    const int south = std::min(static_cast<int>(std::floor(position.lat.degrees())), 89);
    const int west = static_cast<int>(std::floor(position.lon.degrees()));
    const int index = (south + 90) * 360 + west + 180;
    // Only shelves matter to a ship's motions, and keeping every deep window would fill the memory.
    return squares_
        .get(static_cast<std::size_t>(index),
             [&] {
               DepthWindow window = read_square(south, west);
               return std::ranges::any_of(window.depths, [](float depth) { return depth < 300; }) ? window
                                                                                                  : DepthWindow();
             })
        .at(position);
  }

 private:
  [[nodiscard]] DepthWindow read(int first_row, int first_column, int rows, int columns) const {
    const bool southward = transform_[5] < 0;
    DepthWindow window{rows,
                       columns,
                       transform_[3] + (southward ? first_row + 0.5 : first_row + rows - 0.5) * transform_[5],
                       transform_[0] + (first_column + 0.5) * transform_[1],
                       std::abs(transform_[5]),
                       transform_[1],
                       std::vector<float>(static_cast<std::size_t>(rows) * static_cast<std::size_t>(columns))};
    const std::scoped_lock lock(turn_);
    start_gdal();
    GDALRasterBandH band = GDALGetRasterBand(dataset_.get(), 1);
    const GSpacing line = GSpacing{sizeof(float)} * columns;
    float* first = window.depths.data() + (southward ? 0 : static_cast<std::ptrdiff_t>(rows - 1) * columns);
    if (GDALRasterIOEx(band, GF_Read, first_column, first_row, columns, rows, first, columns, rows, GDT_Float32, 0,
                       southward ? line : -line, nullptr) != CE_None)
      throw InputError("{}: is cut short or damaged", file_.string());
    int has_hole = 0;
    const auto hole = static_cast<float>(GDALGetRasterNoDataValue(band, &has_hole));
    const double scale = GDALGetRasterScale(band, nullptr);
    const double offset = GDALGetRasterOffset(band, nullptr);
    for (float& value : window.depths)
      value = has_hole != 0 && value == hole ? std::nanf("") : static_cast<float>(sign_ * (value * scale + offset));
    return window;
  }

  /// By the sign of its values where there is no land. A large grid is read in few places, as each unpacks a block.
  [[nodiscard]] bool holds_heights(const Outlines& land) const {
    const int wanted = is_large_ ? 15 : 1000;
    int votes = 0;
    for (int i = 0, cast = 0; i < 1000 && cast < wanted; ++i) {
      // Multiples of these two numbers spread evenly over a square.
      const auto row = static_cast<int>(std::fmod(0.5 + 0.7548777 * i, 1) * rows_);
      const auto column = static_cast<int>(std::fmod(0.5 + 0.5698403 * i, 1) * columns_);
      const Position place = lat_lon(std::clamp(transform_[3] + (row + 0.5) * transform_[5], -90.0, 90.0),
                                     transform_[0] + (column + 0.5) * transform_[1]);
      if (land.contains(to_chart(place))) continue;
      const float value = read(row, column, 1, 1).depths.front();
      if (std::isnan(value)) continue;
      votes += value < 0 ? 1 : -1;
      ++cast;
    }
    return votes > 0;
  }

  std::filesystem::path file_;
  GdalDataset source_;
  GdalDataset dataset_{nullptr, [](void*) {}};
  std::array<double, 6> transform_{};
  int rows_ = 0;
  int columns_ = 0;
  double sign_ = 1;
  bool is_large_ = false;
  DepthWindow whole_;
  LazyTiles<DepthWindow> squares_{std::size_t{180} * 360};
  mutable std::mutex turn_;
};

DepthRaster::DepthRaster(const std::filesystem::path& file, const Outlines& land)
    : name_(file.filename().string()), grid_(std::make_shared<const Grid>(file, land.without_tiles())) {}

bool DepthRaster::is_large() const { return grid_->is_large(); }

std::optional<Length> DepthRaster::at(Position position) const { return grid_->at(position); }

Outlines DepthRaster::coverage() const {
  const auto has_value = [](float depth) { return std::isnan(depth) ? -1.0 : 1.0; };
  if (!is_large()) return Outlines(grid_->whole().where_positive(has_value));
  return Outlines().with_tiles([grid = grid_, has_value](int south, int west) {
    return grid->read_square(south, west).where_positive(has_value);
  });
}

Outlines DepthRaster::shallower_than(Length depth) const {
  const auto lack = [depth](float own) { return std::isnan(own) ? -1 : depth.si() - own; };
  if (!is_large()) return Outlines(grid_->whole().where_positive(lack));
  return Outlines().with_tiles(
      [grid = grid_, lack](int south, int west) { return grid->read_square(south, west).where_positive(lack); });
}

}  // namespace keelway
