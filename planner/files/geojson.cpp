#include "planner/files/geojson.hpp"

#include "planner/files/order_text.hpp"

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

void read_feature(const Json& item, Route& own, Route& line) {
  const Json geometry = item.value("geometry", item);
  const Json properties =
      item.contains("properties") && item["properties"].is_object() ? item["properties"] : Json::object();
  const std::string type = geometry.is_object() ? geometry.value("type", "") : "";
  const std::string name = properties.contains("name") && properties["name"].is_string() ? properties["name"] : "";
  if (type == "Point" && properties.contains("waypoint")) {
    if (own.waypoints.empty() && properties.contains("time"))
      own.departure = parse_time(properties["time"].get<std::string>());
    own.waypoints.push_back({position_of(geometry.at("coordinates")), name,
                             geometry_named(properties.value("leg_geometry", "")),
                             order_from({properties.value("order", ""), properties.value("order_value", 0.0)}),
                             hours(std::clamp(properties.value("wait_h", 0.0), 0.0, 5000.0))});
  } else if ((type == "LineString" || type == "MultiLineString") && line.waypoints.empty()) {
    own.name = line.name = name;
    for (const Json& part :
         type == "LineString" ? Json::array({geometry.at("coordinates")}) : geometry.at("coordinates")) {
      for (const Json& pair : part) line.waypoints.push_back({position_of(pair)});
    }
  }
}

}  // namespace

Route read_geojson(const JsonFile& json) {
  Route own;
  Route line;
  int number = 0;
  for (const Json& item : json.root().value("features", Json::array({json.root()}))) {
    json.reading(fmt::format("feature {}", ++number), [&] { read_feature(item, own, line); });
  }
  return own.waypoints.empty() ? line : own;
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
