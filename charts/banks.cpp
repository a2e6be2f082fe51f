#include "charts/banks.hpp"

#include <gdal_alg.h>
#include <gdal_priv.h>
#include <gdalwarper.h>

#include "charts/depths.hpp"
#include "charts/passages.hpp"
#include "charts/polygon_files.hpp"
#include "charts/shapes.hpp"
#include "core/gdal_access.hpp"
#include "core/parallel.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_raster_cells = 100'000'000;

/// Rings round the nodes at which `excess(row, column)` is positive. `place` takes a fractional row and column.
std::vector<Ring> trace(int rows, int columns, const std::function<void(int, std::span<double>)>& excess,
                        const std::function<ChartPoint(double, double)>& place) {
  struct Sink {
    const std::function<ChartPoint(double, double)>& place;
    std::vector<Ring> rings;
  } sink{place};
  const GDALContourWriter keep = [](double, int count, double* x, double* y, void* into) {
    Sink& own = *static_cast<Sink*>(into);
    Ring& ring = own.rings.emplace_back();
    for (int i = 0; i < count; ++i) ring.push_back(own.place(y[i] - 1.5, x[i] - 1.5));
    return CE_None;
  };
  // Only the level 0 lies within the values, and a border below it closes every line.
  constexpr double most = 1e4;
  const std::unique_ptr<void, void (*)(void*)> tracer(
      GDAL_CG_Create(columns + 2, rows + 2, 0, 0, 4 * most, 0, keep, &sink), GDAL_CG_Destroy);
  std::vector<double> line(static_cast<std::size_t>(columns) + 2);
  for (int row = -1; row <= rows; ++row) {
    std::ranges::fill(line, -1);
    if (row >= 0 && row < rows) excess(row, std::span(line).subspan(1, line.size() - 2));
    for (double& value : line) value = std::clamp(value, -most, most) + 1e-3;
    GDAL_CG_FeedLine(tracer.get(), line.data());
  }
  return std::move(sink.rings);
}

/// Shoals that the grid misses although they lie across a main route.
Outlines known_shoals() {
  // Nantucket Shoals, by the corners of the IMO's area to be avoided.
  Ring nantucket =
      ring_through(std::array{lat_lon(41.275, -70.208), lat_lon(40.720, -70.008), lat_lon(40.742, -69.317),
                              lat_lon(41.075, -69.317), lat_lon(41.392, -69.525), lat_lon(41.390, -70.047)});
  orient(nantucket);
  return Outlines({nantucket});
}

class TrustedDepths {
 public:
  static constexpr int rows = WorldDepths::rows;
  static constexpr int columns = WorldDepths::columns;
  static constexpr double per_degree = WorldDepths::per_degree;

  TrustedDepths(const Outlines& land, const DiskCache& cache)
      : heights_(WorldDepths(cache).heights()), land_nearby_(heights_.size()) {
    count_land(land);
    parallel_for(rows, [&](std::size_t row) {
      for (int column = 0; column < columns; ++column) replace_if_coastal(static_cast<int>(row), column);
    });
    raise(known_shoals());
    for (const Passage& passage : named_passages()) {
      for (std::size_t i = 1; i < passage.line.size(); ++i) deepen(passage.line[i - 1], passage.line[i]);
    }
  }

  [[nodiscard]] double depth(int row, int column) const { return -heights_[index(row, column)]; }

 private:
  static constexpr std::int16_t deep = -60;

  static std::size_t index(int row, int column) {
    return static_cast<std::size_t>(std::clamp(row, 0, rows - 1)) * columns +
           static_cast<std::size_t>((column + 2 * columns) % columns);
  }

  /// For each node, how many of the nine round it are on land.
  void count_land(const Outlines& land) {
    std::vector<std::vector<double>> shores(rows);
    for (const Ring& ring : land.rings()) {
      double row_before = 0;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const double row_here = (90 - from_chart(ring[i]).lat.degrees()) * per_degree + 1e-4;
        for (auto row = static_cast<int>(std::ceil(std::min(row_before, row_here)));
             i > 0 && row < std::max(row_before, row_here) && row < rows; ++row) {
          shores[static_cast<std::size_t>(row)].push_back(
              in_degrees(Angle(mix(ring[i - 1].x, ring[i].x, (row - row_before) / (row_here - row_before)))) *
              per_degree);
        }
        row_before = row_here;
      }
    }
    for (int row = 0; row < rows; ++row) {
      std::vector<double>& along = shores[static_cast<std::size_t>(row)];
      std::ranges::sort(along);
      for (std::size_t i = 1; i < along.size(); i += 2) {
        for (auto column = static_cast<int>(std::ceil(along[i - 1])); column < along[i]; ++column) {
          for (int near = 0; near < 9; ++near) ++land_nearby_[index(row + near / 3 - 1, column + near % 3 - 1)];
        }
      }
    }
  }

  void replace_if_coastal(int row, int column) {
    const std::size_t node = index(row, column);
    if (land_nearby_[node] == 0) return;
    constexpr int reach = 3;
    int least = reach * reach + 1;
    heights_[node] = deep;
    for (int down = -reach; down <= reach && land_nearby_[node] < 9; ++down) {
      for (int east = -reach; east <= reach; ++east) {
        const std::size_t other = index(row + down, column + east);
        if (land_nearby_[other] != 0 || down * down + east * east >= least) continue;
        least = down * down + east * east;
        heights_[node] = heights_[other];
      }
    }
  }

  /// So high that every contour runs close to the nodes outside them.
  void raise(const Outlines& shoals) {
    for (const Ring& ring : shoals.rings()) {
      const auto [west, east] = std::ranges::minmax(ring, {}, &ChartPoint::x);
      const auto [south, north] = std::ranges::minmax(ring, {}, &ChartPoint::y);
      const auto row_of = [](ChartPoint point) {
        return static_cast<int>((90 - from_chart(point).lat.degrees()) * per_degree);
      };
      const auto column_of = [](ChartPoint point) {
        return static_cast<int>(std::floor(in_degrees(Angle(point.x)) * per_degree));
      };
      for (int row = row_of(north); row <= row_of(south); ++row) {
        for (int column = column_of(west); column <= column_of(east); ++column) {
          if (shoals.contains(to_chart(lat_lon(90 - row / per_degree, column / per_degree))))
            heights_[index(row, column)] = 5000;
        }
      }
    }
  }

  /// The four nodes round every point of a segment.
  void deepen(ChartPoint from, ChartPoint to) {
    const int steps = 1 + static_cast<int>(norm(to - from) / 2e-4);
    for (int step = 0; step <= steps; ++step) {
      const Position place = from_chart(mix(from, to, 1.0 * step / steps));
      const auto row = static_cast<int>(std::floor((90 - place.lat.degrees()) * per_degree));
      const auto column = static_cast<int>(std::floor(place.lon.degrees() * per_degree));
      for (int corner = 0; corner < 4; ++corner) {
        std::int16_t& height = heights_[index(row + corner / 2, column + corner % 2)];
        height = std::min(height, deep);
      }
    }
  }

  std::vector<std::int16_t> heights_;
  std::vector<std::uint8_t> land_nearby_;
};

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

Outlines world_banks(Length depth, const Outlines& land, const DiskCache& cache) {
  CacheKey key("banks 2");
  key.add({depth.si()}).add_stamp(KEELWAY_DEPTHS).add_stamp(KEELWAY_COASTLINE);
  for (const Passage& passage : named_passages()) {
    for (const ChartPoint point : passage.line) key.add({point.x, point.y});
  }
  return cached_outlines(cache, key, [&] {
    const TrustedDepths depths(land, cache);
    // The two ends overlap by a few columns, so that no bank has a gap at the seam.
    constexpr int first_column = -TrustedDepths::columns / 2 - 1;
    const auto excess = [&](int row, std::span<double> values) {
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = depth.si() - depths.depth(row, first_column + static_cast<int>(i));
    };
    return trace(TrustedDepths::rows, TrustedDepths::columns + 3, excess, [](double row, double column) {
      return ChartPoint{degrees((first_column + column) / TrustedDepths::per_degree).si(),
                        to_chart(lat_lon(std::clamp(90 - row / TrustedDepths::per_degree, -90.0, 90.0), 0)).y};
    });
  });
}

DepthRaster::DepthRaster(const std::filesystem::path& file, const Outlines& land) : name_(file.filename().string()) {
  const GdalDataset source = open_with_gdal(file, GDAL_OF_RASTER, {"GTiff", "netCDF", "AAIGrid", "BAG", "XYZ"},
                                            "a GeoTIFF, NetCDF or ASCII grid");
  if (GDALGetRasterCount(source.get()) == 0) throw InputError("{}: must hold one grid of depths", file.string());
  const GdalDataset dataset = in_degrees_of(source.get());
  if (!dataset || GDALGetGeoTransform(dataset.get(), transform_.data()) != CE_None || transform_[2] != 0 ||
      transform_[4] != 0)
    throw InputError("{}: does not say where on the earth it lies", file.string());
  rows_ = GDALGetRasterYSize(dataset.get());
  columns_ = GDALGetRasterXSize(dataset.get());
  if (1.0 * rows_ * columns_ > most_raster_cells)
    throw InputError("{}: has {} x {} cells; the limit is {}. Cut it to the voyage's area", file.string(), columns_,
                     rows_, most_raster_cells);
  if (!(std::max(std::abs(transform_[3]), std::abs(transform_[3] + rows_ * transform_[5])) < 91 &&
        std::abs(transform_[0]) < 361 && std::abs(columns_ * transform_[1]) < 361)) {
    throw InputError("{}: is not in degrees, and names no coordinate system", file.string());
  }
  depths_.resize(static_cast<std::size_t>(rows_) * static_cast<std::size_t>(columns_));
  GDALRasterBandH band = GDALGetRasterBand(dataset.get(), 1);
  if (GDALRasterIO(band, GF_Read, 0, 0, columns_, rows_, depths_.data(), columns_, rows_, GDT_Float32, 0, 0) != CE_None)
    throw InputError("{}: is cut short or damaged", file.string());
  int has_hole = 0;
  const auto hole = static_cast<float>(GDALGetRasterNoDataValue(band, &has_hole));
  const double scale = GDALGetRasterScale(band, nullptr);
  const double offset = GDALGetRasterOffset(band, nullptr);
  for (float& value : depths_)
    value = has_hole != 0 && value == hole ? std::nanf("") : static_cast<float>(value * scale + offset);

  int votes_for_heights = 0;
  for (std::size_t cell = 0; cell < depths_.size(); cell += 1 + depths_.size() / 997) {
    const auto [row, column] = std::div(static_cast<int>(cell), columns_);
    const Position place =
        lat_lon(std::clamp(transform_[3] + row * transform_[5], -90.0, 90.0), transform_[0] + column * transform_[1]);
    if (!std::isnan(depths_[cell]) && !land.contains(to_chart(place))) votes_for_heights += depths_[cell] < 0 ? 1 : -1;
  }
  for (float& value : depths_) value = votes_for_heights > 0 ? -value : value;
}

Outlines DepthRaster::where_positive(const std::function<double(float)>& excess) const {
  const auto of_row = [&](int row, std::span<double> values) {
    const auto first = depths_.begin() + static_cast<std::ptrdiff_t>(row) * columns_;
    std::transform(first, first + columns_, values.begin(), excess);
  };
  // Rows are traced from north to south in every case, so that all rings wind as the world's do.
  const bool southward = transform_[5] < 0;
  return Outlines(trace(
      rows_, columns_, [&](int row, std::span<double> values) { of_row(southward ? row : rows_ - 1 - row, values); },
      [&](double row, double column) {
        const double lat = transform_[3] + (southward ? row + 0.5 : rows_ - 0.5 - row) * transform_[5];
        return ChartPoint{degrees(transform_[0] + (column + 0.5) * transform_[1]).si(),
                          to_chart(lat_lon(std::clamp(lat, -90.0, 90.0), 0)).y};
      }));
}

Outlines DepthRaster::coverage() const {
  return where_positive([](float depth) { return std::isnan(depth) ? -1 : 1; });
}

Outlines DepthRaster::shallower_than(Length depth) const {
  return where_positive([&](float own) { return std::isnan(own) ? -1 : depth.si() - own; });
}

}  // namespace keelway
