#include "planner/files/geojson.hpp"

#include <set>

#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/route_sketch.hpp"

namespace keelway {
namespace {

Json coordinates(double lon, double lat) { return {rounded(lon, 8), rounded(lat, 8)}; }

Json track_geometry(const Route& route) {
  Json lines = Json::array({Json::array()});
  std::optional<Position> before;
  for (const Position position : route.points_along(nautical_miles(15))) {
    const double lon = position.lon.degrees();
    if (before && std::abs(lon - before->lon.degrees()) > 180) {
      const double edge = before->lon.degrees() > 0 ? 180 : -180;
      const double run = wrap_degrees(lon - before->lon.degrees());
      const double lat = mix(before->lat.degrees(), position.lat.degrees(), (edge - before->lon.degrees()) / run);
      lines.back().push_back(coordinates(edge, lat));
      lines.push_back(Json::array({coordinates(-edge, lat)}));
    }
    lines.back().push_back(coordinates(lon, position.lat.degrees()));
    before = position;
  }
  if (lines.size() == 1) return {{"type", "LineString"}, {"coordinates", lines[0]}};
  return {{"type", "MultiLineString"}, {"coordinates", lines}};
}

Json feature(Json geometry, Json properties) {
  return {{"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", std::move(geometry)}};
}

Position position_of(const Json& pair) { return lat_lon(pair.at(1), pair.at(0)); }

/// Only one whose unit is stated: as `speed_kn`, or as a value with a unit.
EngineOrder planned_speed(const Json& properties, std::set<std::string>& unused) {
  for (const auto& [key, value] : properties.items()) {
    if (!key.starts_with("speed") && key != "planned_speed") continue;
    const bool has_unit = value.is_object() && value.contains("value") && value.contains("unit");
    const Heading unit(has_unit ? value["unit"].get<std::string>() : key);
    const Json& size = has_unit ? value["value"] : value;
    if (size.is_number() && (unit.speed_unit() != knots(1) || unit.has({"kn", "kt", "kts", "knot", "knots"})) &&
        !unit.has({"min", "max", "limit"})) {
      const double speed = in_knots(unit.speed_unit() * size.get<double>());
      return speed > 0 ? order_from({"speed", speed}) : EngineOrder();
    }
    unused.insert(fmt::format("the property '{}'", abridged(key)));
  }
  return {};
}

class GeoJsonReader {
 public:
  void read_feature(const Json& item) {
    const Json properties =
        item.contains("properties") && item["properties"].is_object() ? item["properties"] : Json::object();
    read_geometry(item.contains("geometry") ? item["geometry"] : item, properties);
  }

  Route route(const std::string& source, Warnings& warnings) && {
    if (own_.waypoints.empty()) {
      sketch_.others.insert(sketch_.others.end(), unused_.begin(), unused_.end());
      return route_from(std::move(sketch_), source, warnings);
    }
    if (!sketch_.lines.empty()) own_.name = sketch_.lines.front().name;
    if (std::ranges::count(sketch_.lines, false, &RouteSketch::Line::continues) > 1)
      sketch_.others.emplace_back("the lines after the first");
    if (!sketch_.points.empty()) sketch_.others.emplace_back("the points that are not numbered as waypoints");
    warn_of_unused(source, sketch_.others, warnings);
    return std::move(own_);
  }

 private:
  void read_point(Position position, const std::string& name, const Json& properties) {
    const bool is_own = properties.contains("waypoint");
    if (own_.waypoints.size() + sketch_.points.size() > most_waypoints)
      throw InputError("more than {} waypoints", most_waypoints);
    if ((is_own ? own_.waypoints : sketch_.points).empty() && properties.contains("time") &&
        properties["time"].is_string())
      (is_own ? own_.departure : sketch_.departure) = parse_time(properties["time"].get<std::string>());
    const std::string order = properties.contains("order_value") ? properties.value("order", "") : "";
    (is_own ? own_.waypoints : sketch_.points)
        .push_back({position, name, geometry_named(properties.value("leg_geometry", "")),
                    properties.contains("order_value") ? order_from({order, properties.value("order_value", 0.0)})
                                                       : planned_speed(properties, unused_),
                    hours(std::clamp(properties.value("wait_h", 0.0), 0.0, 5000.0))});
  }

  void read_line(const Json& pairs, const std::string& name, bool continues) {
    RouteSketch::Line& line = sketch_.lines.emplace_back(RouteSketch::Line{.name = name, .continues = continues});
    for (const Json& pair : pairs) line.points.push_back(position_of(pair));
  }

  void read_geometry(const Json& geometry, const Json& properties) {
    const std::string type = geometry.is_object() ? geometry.value("type", "") : "";
    const std::string name = properties.contains("name") && properties["name"].is_string() ? properties["name"] : "";
    if (type == "Point") {
      read_point(position_of(geometry.at("coordinates")), name, properties);
    } else if (type == "MultiPoint") {
      for (const Json& pair : geometry.at("coordinates")) read_point(position_of(pair), "", properties);
    } else if (type == "LineString") {
      read_line(geometry.at("coordinates"), name, false);
    } else if (type == "MultiLineString") {
      bool continues = false;
      for (const Json& part : geometry.at("coordinates")) read_line(part, name, std::exchange(continues, true));
    } else if (type == "GeometryCollection") {
      for (const Json& part : geometry.at("geometries")) read_geometry(part, properties);
    } else if (!type.empty()) {
      sketch_.others.push_back(fmt::format("the {} '{}'", abridged(type), abridged(name)));
    }
  }

  Route own_;
  RouteSketch sketch_;
  std::set<std::string> unused_;
};

}  // namespace

Route read_geojson(const JsonFile& json, Warnings& warnings) {
  const Json& root = json.root();
  json.reading("crs", [&] {
    const std::string system = root.contains("crs") && !root["crs"].is_null() ? root["crs"].dump() : "CRS84";
    if (system.find("CRS84") == std::string::npos && system.find("4326") == std::string::npos)
      throw InputError("the positions must be in WGS 84");
  });
  GeoJsonReader reader;
  const Json only = root.contains("features") ? Json() : Json::array({root});
  int number = 0;
  for (const Json& item : root.contains("features") ? root["features"] : only)
    json.reading(fmt::format("feature {}", ++number), [&] { reader.read_feature(item); });
  return std::move(reader).route(json.source(), warnings);
}

Route read_geojson(const JsonFile& json) {
  Warnings unheard;
  return read_geojson(json, unheard);
}

std::string write_geojson(const Voyage& voyage) {
  Json features = Json::array();
  features.push_back(
      feature(track_geometry(voyage.route), {{"name", voyage.route.name},
                                             {"feasible", voyage.feasible()},
                                             {"departure", to_iso(voyage.departure())},
                                             {"arrival", to_iso(voyage.arrival())},
                                             {"distance_nm", rounded(in_nautical_miles(voyage.distance()), 2)},
                                             {"fuel_t", rounded(in_tonnes(voyage.fuel()), 3)}}));
  for (std::size_t i = 0; i < voyage.route.waypoints.size(); ++i) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    Json properties{{"waypoint", i + 1},
                    {"name", waypoint.name},
                    {"time", to_iso(i < voyage.legs.size() ? voyage.legs[i].reached : voyage.arrival())}};
    if (i < voyage.legs.size()) {
      const OrderText order = to_text(waypoint.order);
      properties.update({{"leg_geometry", name_of(waypoint.geometry)},
                         {"speed_kn", rounded(in_knots(voyage.legs[i].speed), 2)},
                         {"rpm", rounded(in_rpm(voyage.legs[i].rate), 2)},
                         {"order", order.kind},
                         {"order_value", rounded(order.value, 7)},
                         {"wait_h", rounded(in_hours(waypoint.wait), 6)}});
      if (waypoint.zigzag) properties["zigzag"] = info_of(*waypoint.zigzag).name;
    }
    features.push_back(
        feature({{"type", "Point"},
                 {"coordinates", coordinates(waypoint.position.lon.degrees(), waypoint.position.lat.degrees())}},
                properties));
  }
  return to_json_text({{"type", "FeatureCollection"}, {"features", features}});
}

}  // namespace keelway
