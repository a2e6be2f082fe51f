#include "charts/world/depths.hpp"

#include <gdal.h>

#include "core/numerics/interpolation.hpp"
#include "core/storage/gdal_access.hpp"

namespace keelway {
namespace {

std::vector<std::int16_t> read_heights() {
  constexpr int rows = WorldDepths::rows;
  constexpr int columns = WorldDepths::columns;
  const GdalDataset dataset = open_with_gdal(KEELWAY_DEPTHS, GDAL_OF_RASTER, {"netCDF"}, "the ETOPO5 grid");
  std::vector<std::int16_t> heights(std::size_t{rows} * columns);
  if (GDALGetRasterCount(dataset.get()) != 1 ||
      GDALRasterIO(GDALGetRasterBand(dataset.get(), 1), GF_Read, 0, 0, columns, rows, heights.data(), columns, rows,
                   GDT_Int16, 0, 0) != CE_None) {
    throw Error("{}: is not the ETOPO5 grid", KEELWAY_DEPTHS);
  }
  return heights;
}

}  // namespace

WorldDepths::WorldDepths(const DiskCache& cache)
    : heights_(cache.get<std::int16_t>(CacheKey("depths 1").add_stamp(KEELWAY_DEPTHS), read_heights)) {}

Length WorldDepths::at(Position position) const {
  const double lon = position.lon.degrees();
  const Bracket row = bracket_index((90 - position.lat.degrees()) * per_degree, rows);
  const Bracket column = bracket_index((lon < 0 ? lon + 360 : lon) * per_degree, columns + 1);
  const auto along = [&](std::size_t r) {
    return mix<double>(heights_[r * columns + column.low], heights_[r * columns + column.high % columns], column.share);
  };
  return metres(-mix(along(row.low), along(row.high), row.share));
}

}  // namespace keelway
