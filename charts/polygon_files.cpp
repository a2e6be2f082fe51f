#include "charts/polygon_files.hpp"

#include <utility>

#include <ogrsf_frmts.h>

#include "core/gdal_access.hpp"
#include "core/text.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_points = 5'000'000;

/// Called with a polygon's name and its rings.
using PolygonSink = std::function<void(const std::string&, std::vector<Ring>)>;

Ring ring_of(const OGRLinearRing& line) {
  Ring ring;
  double before = 0;
  for (const OGRPoint& point : line) {
    if (!(std::abs(point.getX()) <= 360)) throw InputError("longitude {:g} is out of range", point.getX());
    // An edge from 180 W to 180 E circles the earth; any other takes the shorter way, across 180 deg if need be.
    const double run = point.getX() - std::exchange(before, point.getX());
    const double east = std::abs(std::abs(run) - 360) < 1e-4 ? run : wrap_degrees(run);
    ring.push_back({ring.empty() ? degrees(point.getX()).si() : ring.back().x + degrees(east).si(),
                    to_chart(lat_lon(point.getY(), 0)).y});
  }
  if (!ring.empty() && norm(ring.back() - ring.front()) > 0) ring.push_back(ring.front());
  return ring;
}

void read_geometry(const OGRGeometry& geometry, const std::string& name, const PolygonSink& sink) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPolygon) {
    std::vector<Ring> rings;
    for (const OGRLinearRing* line : *geometry.toPolygon()) rings.push_back(ring_of(*line));
    sink(name, std::move(rings));
  } else if (type == wkbMultiPolygon || type == wkbGeometryCollection) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) read_geometry(*part, name, sink);
  }
}

void read_polygons(const std::filesystem::path& file, const PolygonSink& sink) {
  const GdalDataset dataset = open_with_gdal(file, GDAL_OF_VECTOR, {"GeoJSON", "ESRI Shapefile", "GPKG", "KML"},
                                             "a GeoJSON, Shapefile, GeoPackage or KML file");
  OGRSpatialReference wgs84;
  wgs84.SetWellKnownGeogCS("CRS84");
  wgs84.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  int number = 0;
  for (OGRLayer* layer : GDALDataset::FromHandle(dataset.get())->GetLayers()) {
    const OGRSpatialReference* system = layer->GetSpatialRef();
    const bool projected = system != nullptr && system->IsProjected() != 0;
    for (const auto& feature : *layer) {
      ++number;
      OGRGeometry* geometry = feature->GetGeometryRef();
      if (geometry == nullptr) continue;
      const int field = feature->GetFieldIndex("name");
      try {
        if (projected && geometry->transformTo(&wgs84) != OGRERR_NONE)
          throw InputError("it cannot be turned into WGS 84");
        read_geometry(*geometry, field >= 0 ? printable(feature->GetFieldAsString(field)) : "", sink);
      } catch (const InputError& error) {
        throw InputError("{}: feature {}: {}", file.string(), number, error.what());
      }
    }
  }
}

}  // namespace

std::vector<NamedArea> read_areas(const std::filesystem::path& file) {
  std::vector<NamedArea> areas;
  std::size_t points = 0;
  read_polygons(file, [&](const std::string& name, std::vector<Ring> rings) {
    for (const Ring& ring : rings) points += ring.size();
    if (points > most_points) throw InputError("the file has more than {} points", most_points);
    areas.push_back({name.empty() ? file.filename().string() : name, Outlines(std::move(rings))});
  });
  if (areas.empty()) throw InputError("{}: holds no polygon", file.string());
  return areas;
}

Outlines world_land(const DiskCache& cache) {
  // Stored as one list in which each ring follows a point that holds its size.
  const std::vector<ChartPoint> stored = cache.get<ChartPoint>(CacheKey("land 2").add_stamp(KEELWAY_COASTLINE), [] {
    std::vector<ChartPoint> list;
    read_polygons(KEELWAY_COASTLINE, [&](const std::string&, const std::vector<Ring>& rings) {
      for (const Ring& ring : rings) {
        if (norm(ring.front()) < 1e-3) continue;  // "Null Island", which the source puts at 0 N 0 E to catch errors
        list.push_back({static_cast<double>(ring.size()), 0});
        list.insert(list.end(), ring.begin(), ring.end());
      }
    });
    return list;
  });
  std::vector<Ring> rings;
  for (auto next = stored.begin(); next != stored.end();) {
    const auto size = static_cast<std::ptrdiff_t>(next->x);
    rings.emplace_back(next + 1, next + 1 + size);
    next += 1 + size;
  }
  return Outlines(std::move(rings));
}

}  // namespace keelway
