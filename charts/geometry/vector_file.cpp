#include "charts/geometry/vector_file.hpp"

#include <algorithm>
#include <array>

#include <ogrsf_frmts.h>

#include "core/storage/files.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_points = 5'000'000;
constexpr const char* formats = "a GeoJSON, Shapefile, GeoPackage, KML or other plain vector file";

bool is_geojson(const std::filesystem::path& file) {
  return file_ending(file) == ".geojson" || file_ending(file) == ".json";
}

/// GDAL reads GeoJSON only as UTF-8, so it is handed the decoded text.
GdalDataset open_geojson(const std::filesystem::path& file) {
  start_gdal();
  const std::string text(trim(read_text(file)));
  // GDAL would need gigabytes to find that out.
  if (static_cast<std::size_t>(std::ranges::count(text, ',')) > 2 * most_points)
    throw InputError("{}: has more than {} points", file.string(), most_points);
  const std::array<const char*, 5> drivers{"GeoJSON", "GeoJSONSeq", "TopoJSON", "ESRIJSON"};
  CPLErrorReset();
  GdalDataset dataset(
      text.starts_with('{') ? GDALOpenEx(text.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr, nullptr) : nullptr,
      [](void* opened) { GDALClose(opened); });
  if (!dataset) throw InputError("{}: is not valid GeoJSON. {}", file.string(), abridged(CPLGetLastErrorMsg()));
  return dataset;
}

/// Drivers that can name other files or servers, such as VRT, are left out.
GdalDataset open_vector(const std::filesystem::path& file) {
  if (is_geojson(file)) return open_geojson(file);
  return open_with_gdal(file, GDAL_OF_VECTOR,
                        {"GeoJSON", "GeoJSONSeq", "TopoJSON", "ESRI Shapefile", "GPKG", "KML", "GML", "FlatGeobuf",
                         "MapInfo File", "CSV", "DXF", "GPX"},
                        formats, {"WRITE_GFS=NO", "DOWNLOAD_SCHEMA=NO"});
}

}  // namespace

std::string VectorFeature::property(std::initializer_list<const char*> names) const {
  for (const char* name : names) {
    if (const auto found = properties.find(name_key(name)); found != properties.end()) return found->second;
  }
  return {};
}

void read_features(const std::filesystem::path& file, const std::function<void(VectorFeature)>& visit) {
  const GdalDataset dataset = open_vector(file);
  OGRSpatialReference wgs84;
  wgs84.SetWellKnownGeogCS("CRS84");
  wgs84.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  int number = 0;
  std::size_t points = 0;
  for (OGRLayer* layer : GDALDataset::FromHandle(dataset.get())->GetLayers()) {
    const bool projected = layer->GetSpatialRef() != nullptr && layer->GetSpatialRef()->IsProjected() != 0;
    CPLErrorReset();
    for (const auto& feature : *layer) {
      reading(fmt::format("{}: feature {}", file.string(), ++number), [&] {
        OGRGeometry* geometry = feature->GetGeometryRef();
        const bool is_empty = geometry == nullptr || geometry->IsEmpty() != 0;
        // GDAL gives a GeoJSON feature with a bad coordinate no geometry, and says nothing.
        if (is_empty && is_geojson(file)) throw InputError("its coordinates cannot be read");
        if (is_empty) return;
        if (projected && geometry->transformTo(&wgs84) != OGRERR_NONE)
          throw InputError("it cannot be turned into WGS 84");
        VectorFeature read{.shapes = shapes_of(geometry)};
        points += read.shapes.point_count();
        if (points > most_points) throw InputError("the file has more than {} points", most_points);
        for (const auto& field : *feature) {
          const std::string value = field.IsUnset() || field.IsNull() ? "" : printable(trim(field.GetAsString()));
          if (!value.empty()) read.properties.emplace(name_key(field.GetName()), value);
        }
        visit(std::move(read));
      });
    }
    // A feature that GDAL gave up on would otherwise be an area left out in silence.
    if (CPLGetLastErrorType() >= CE_Failure) throw InputError("{}: {}", file.string(), printable(CPLGetLastErrorMsg()));
  }
}

}  // namespace keelway
