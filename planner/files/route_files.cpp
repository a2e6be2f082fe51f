#include "planner/files/route_files.hpp"

#include "core/storage/files.hpp"
#include "core/storage/zip.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "core/text/workbook.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/kml.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/rt3.hpp"
#include "planner/files/rtz.hpp"
#include "planner/files/s421.hpp"

namespace keelway {
namespace {

Route read_xml_route(const std::string& text, const std::string& source, Warnings& warnings) {
  const XmlFile xml(text, source);
  const std::string_view kind = local_name(xml.root());
  if (kind == "route") return read_rtz(xml, warnings);
  if (kind == "gpx") return read_gpx(xml, warnings);
  if (kind == "TSH_Route") return read_rt3(xml);
  if (kind == "kml") return read_kml(xml, warnings);
  if (lower_case(kind) == "dataset") return read_s421(xml, warnings);
  xml.fail(xml.root(), fmt::format("<{}> does not start an RTZ, S-421, GPX, KML or RT3 route", abridged(kind)));
}

Route read_archive(const std::filesystem::path& file, Warnings& warnings) {
  std::vector<std::string> routes;
  for (const char* ending : {".rtz", ".s421", ".gml", ".kml", ".gpx"}) {
    if (routes.empty()) routes = list_zip(file, ending);
  }
  if (routes.empty())
    throw InputError("{}: the archive holds no .rtz, .s421, .kml or .gpx file, or is damaged", file.string());
  std::stable_partition(routes.begin(), routes.end(), [](const std::string& name) { return name == "doc.kml"; });
  if (routes.size() > 1) {
    std::vector<std::string> others(routes.size() - 1);
    std::ranges::transform(std::span(routes).subspan(1), others.begin(), abridged);
    warnings.add("several-routes", fmt::format("{} holds {} routes; the first, {}, is used, and not {}.", file.string(),
                                               routes.size(), abridged(routes.front()), short_list(others)));
  }
  const std::string source = fmt::format("{} ({})", file.string(), abridged(routes.front()));
  return read_xml_route(decode_text(read_from_zip(file, routes.front(), largest_text_file), source), source, warnings);
}

Route read_any(const std::filesystem::path& file, Warnings& warnings) {
  readable_size(file);
  if (is_workbook(file)) return read_route_table(file, "", warnings);
  if (is_zip(file)) return read_archive(file, warnings);
  const std::string text = read_text(file);
  const std::string_view start = trim(text);
  if (start.starts_with('<')) return read_xml_route(text, file.string(), warnings);
  if (!start.starts_with('{') && !start.starts_with('[')) return read_route_table(file, text, warnings);
  const JsonFile json(text, file.string());
  return json.root().contains("type") ? read_geojson(json, warnings) : read_plan_json(json);
}

}  // namespace

Route read_route(const std::filesystem::path& file, Warnings& warnings) {
  Route route = read_any(file, warnings);
  if (route.waypoints.size() < 2)
    throw InputError("{}: a route needs two or more waypoints, and this has {}", file.string(), route.waypoints.size());
  if (route.waypoints.size() > most_waypoints) {
    throw InputError("{}: has {} waypoints; the limit is {}", file.string(), route.waypoints.size(), most_waypoints);
  }
  route.name = printable(route.name.empty() ? file.stem().string() : route.name);
  for (Waypoint& waypoint : route.waypoints) waypoint.name = printable(waypoint.name);
  return route;
}

}  // namespace keelway
