#include "planner/files/plan_json.hpp"

#include "core/parallel.hpp"
#include "core/text/text.hpp"
#include "planner/files/check_json.hpp"
#include "planner/files/order_text.hpp"
#include "planner/pilotage/tidal_window.hpp"
#include "planner/voyage/voyage_warnings.hpp"
#include "seakeeping/criteria/zones.hpp"

namespace keelway {
namespace {

constexpr int position_decimals = 8;

double degrees_of(Angle direction) { return std::fmod(rounded(in_degrees(compass(direction)), 1), 360); }

void add_position(Json& json, Position position, int decimals) {
  json["lat"] = rounded(position.lat.degrees(), decimals);
  json["lon"] = rounded(position.lon.degrees(), decimals);
}

Json violations_to_json(const Voyage& voyage) {
  Json list = Json::array();
  for (const Violation& violation : voyage.violations) {
    Json& json =
        list.emplace_back(Json{{"criterion", violation.criterion ? info_of(*violation.criterion).name : violation.kind},
                               {"leg", violation.leg + 1},
                               {"from", to_iso(violation.from)},
                               {"to", to_iso(violation.to)},
                               {"message", describe(violation)}});
    add_position(json, violation.position, 5);
    if (violation.criterion) json.update({{"value", rounded(violation.value)}, {"limit", rounded(violation.limit)}});
  }
  return list;
}

void add_leg(Json& json, const Voyage& voyage, const Ship& ship, std::size_t i) {
  const Waypoint& waypoint = voyage.route.waypoints[i];
  const SailedLeg& leg = voyage.legs[i];
  const OrderText order = to_text(waypoint.order);
  json.update({{"geometry", name_of(waypoint.geometry)},
               {"speed_kn", rounded(in_knots(leg.speed), order.kind == "speed" ? 7 : 2)},
               {"rpm", rounded(in_rpm(leg.rate), order.kind == "rpm" ? 7 : 2)},
               {"order", order.kind},
               {"wait_h", rounded(in_hours(waypoint.wait), 6)},
               {"course_deg", degrees_of(leg.course)},
               {"distance_nm", rounded(in_nautical_miles(leg.length), 2)},
               {"power_kw", rounded(in_kilowatts(leg.power), order.kind == "power" ? 4 : 0)},
               {"fuel_t", rounded(in_tonnes(leg.fuel), 3)},
               {"max_wave_height_m", rounded(leg.highest_sea.si(), 3)},
               {"weather_loss_kn", rounded(in_knots(leg.weather_loss), 2)}});
  if (order.kind == "speed-where-safe") json["ordered_speed_kn"] = rounded(order.value, 7);
  const Criterion governing = leg.governing.criterion;
  json["governing"] = {{"criterion", info_of(governing).name},
                       {"margin", rounded(leg.governing.margin(), 3)},
                       {"value", rounded(voyage.track[leg.worst_sample].regime.measures.value(governing))},
                       {"limit", rounded(voyage.limits.limit(governing))},
                       {"time", to_iso(voyage.track[leg.worst_sample].time)}};
  if (leg.restraint) {
    json["speed_given_up"] = {{"criterion", info_of(leg.restraint->criterion).name},
                              {"from", to_iso(leg.restraint->from)},
                              {"to", to_iso(leg.restraint->to)}};
  }
  if (!leg.speed_limited_by.empty()) json["speed_limited_by"] = leg.speed_limited_by;
  if (waypoint.zigzag) json["zigzag"] = {{"avoids", info_of(*waypoint.zigzag).name}};
  json["cautions"] = Json::array();
  for (const Criterion zone : zone_cautions(voyage, ship, i)) json["cautions"].push_back(zone_name(zone));
}

Json waypoints_to_json(const Voyage& voyage, const Ship& ship) {
  Json list = Json::array();
  for (std::size_t i = 0; i < voyage.route.waypoints.size(); ++i) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    Json& json = list.emplace_back(Json::object());
    add_position(json, waypoint.position, position_decimals);
    json["time"] = to_iso(i < voyage.legs.size() ? voyage.legs[i].reached : voyage.arrival());
    if (!waypoint.name.empty()) json["name"] = waypoint.name;
    if (waypoint.waits_in_port) json["in_port"] = true;
    if (waypoint.pinned) json["pinned"] = true;
    if (i < voyage.legs.size()) add_leg(json, voyage, ship, i);
    const auto add_miles = [&](const char* key, std::optional<Length> length) {
      if (length) json[key] = rounded(in_nautical_miles(*length), 6);
    };
    add_miles("port_xtd_nm", waypoint.cross_track.port);
    add_miles("starboard_xtd_nm", waypoint.cross_track.starboard);
    add_miles("turn_radius_nm", waypoint.turn_radius);
    if (!waypoint.rtz_waypoint.empty()) json["rtz_waypoint"] = waypoint.rtz_waypoint;
    if (!waypoint.rtz_leg.empty()) json["rtz_leg"] = waypoint.rtz_leg;
  }
  return list;
}

Json sample_to_json(const TrackSample& sample, const Limits& limits) {
  const Conditions& weather = sample.conditions;
  const WaveSystem waves = weather.sea.dominant();
  Json json{{"time", to_iso(sample.time)}};
  json.get_ref<Json::object_t&>().reserve(24);
  add_position(json, sample.position, 6);
  json.update({{"leg", sample.leg + 1},
               {"heading_deg", degrees_of(sample.regime.heading)},
               {"course_deg", degrees_of(sample.course)},
               {"speed_kn", rounded(in_knots(sample.regime.speed), 2)},
               {"speed_over_ground_kn", rounded(in_knots(sample.over_ground), 2)},
               {"rpm", rounded(in_rpm(sample.regime.rate), 2)},
               {"power_kw", rounded(in_kilowatts(sample.regime.power), 0)},
               {"fuel_used_t", rounded(in_tonnes(sample.fuel_used), 3)},
               {"hove_to", sample.hove_to},
               {"wave_height_m", rounded(weather.sea.height().si(), 3)},
               {"wave_period_s", rounded(waves.peak_period.si(), 1)},
               {"wave_from_deg", degrees_of(waves.from)},
               {"wind_speed_ms", rounded(weather.wind.speed().si(), 2)},
               {"wind_from_deg", degrees_of(weather.wind.from())},
               {"current_speed_kn", rounded(in_knots(weather.current.speed()), 2)},
               {"current_to_deg", degrees_of(weather.current.to())},
               {"weather_source", name_of(weather.source)},
               {"estimated", estimates_to_json(weather.estimated)}});
  json["criteria"] = criteria_to_json(limits, sample.regime.measures);
  return json;
}

/// Every whole hour of the voyage, each waypoint, and the worst moment of each leg.
Json track_to_json(const Voyage& voyage) {
  std::vector<const TrackSample*> kept;
  for (std::size_t i = 0; i < voyage.track.size(); ++i) {
    const TrackSample& sample = voyage.track[i];
    const bool ends = i + 1 == voyage.track.size();
    const bool starts_something =
        i == 0 || voyage.track[i - 1].leg != sample.leg || voyage.track[i - 1].hove_to != sample.hove_to;
    const bool on_the_hour = std::abs(std::remainder((sample.time - voyage.departure()).si(), 3600)) < 1e-3;
    if (!ends && !starts_something && !on_the_hour && i != voyage.legs[sample.leg].worst_sample) continue;
    // Times are written to the second and must rise, so of two samples at a waypoint the one leaving it stays.
    if (kept.size() > 1 && sample.time - kept.back()->time < seconds(1)) kept.pop_back();
    kept.push_back(&sample);
  }
  Json::array_t list(kept.size());
  parallel_for(kept.size(), [&](std::size_t i) { list[i] = sample_to_json(*kept[i], voyage.limits); });
  return list;
}

std::string_view objective_name(const Objective& objective) {
  if (objective.motion_price > MassFlow()) return "least-motion";
  if (objective.counts_money) return "least-cost";
  if (objective.arrival) return "least-fuel";
  return objective.fuel_weight < 1 ? "least-time" : "fuel-and-time";
}

Waypoint read_waypoint(const Json& json) {
  Waypoint waypoint{.position = lat_lon(json.at("lat"), json.at("lon")),
                    .name = json.value("name", ""),
                    .geometry = geometry_named(json.value("geometry", "")),
                    .wait = hours(json.value("wait_h", 0.0)),
                    .pinned = json.value("pinned", false)};
  waypoint.waits_in_port = json.value("in_port", false);
  if (waypoint.wait < Duration() || waypoint.wait > days(200)) throw InputError("wait_h is out of range");
  const std::string kind = json.value("order", json.contains("rpm") ? "rpm" : json.contains("speed_kn") ? "speed" : "");
  if (!kind.empty())
    waypoint.order = order_from({kind, json.at(kind == "rpm"     ? "rpm"
                                               : kind == "power" ? "power_kw"
                                               : kind == "speed" ? "speed_kn"
                                                                 : "ordered_speed_kn")});
  if (json.contains("zigzag")) waypoint.zigzag = danger_named(json["zigzag"].at("avoids").get<std::string>());
  const auto miles = [&](const char* key) {
    if (!json.contains(key)) return std::optional<Length>();
    if (!(json[key] >= 0 && json[key] <= 100)) throw InputError("{} must be from 0 to 100", key);
    return std::optional(nautical_miles(json[key]));
  };
  waypoint.cross_track = {miles("port_xtd_nm"), miles("starboard_xtd_nm")};
  waypoint.turn_radius = miles("turn_radius_nm");
  if (json.contains("time")) waypoint.expected.time = parse_time(json["time"].get<std::string>());
  if (json.contains("fuel_t")) waypoint.expected.fuel = tonnes(json["fuel_t"]);
  if (json.contains("max_wave_height_m")) waypoint.expected.highest_sea = metres(json["max_wave_height_m"]);
  waypoint.rtz_waypoint = json.value("rtz_waypoint", "");
  waypoint.rtz_leg = json.value("rtz_leg", "");
  return waypoint;
}

}  // namespace

Json criteria_to_json(const Limits& limits, const Measures& measures) {
  Json::object_t all;
  all.reserve(criterion_count);
  for (const Criterion criterion : all_criteria) {
    if (!limits.is_on(criterion)) continue;
    // A plan has thousands of these, and braces would copy each several times.
    Json::object_t one;
    one.reserve(4);
    one.emplace_back("value", rounded(measures.value(criterion)));
    one.emplace_back("limit", rounded(limits.limit(criterion)));
    one.emplace_back("warning", rounded(limits.warning(criterion)));
    one.emplace_back("margin", rounded(limits.usage(criterion, measures).margin(), 3));
    all.emplace_back(info_of(criterion).name, std::move(one));
  }
  return all;
}

Json warnings_to_json(const Warnings& warnings) {
  Json list = Json::array();
  for (const Warning& warning : warnings) list.push_back({{"code", warning.code}, {"message", warning.message}});
  return list;
}

Json estimates_to_json(const Estimates& estimated) {
  Json list = Json::array();
  for (const std::string& name : estimated.names()) list.push_back(replace_all(name, " ", "_"));
  return list;
}

Json summary_to_json(const Voyage& voyage) {
  return {{"distance_nm", rounded(in_nautical_miles(voyage.distance()), 2)},
          {"duration_h", rounded(in_hours(voyage.duration()), 4)},
          {"fuel_t", rounded(in_tonnes(voyage.fuel()), 3)},
          {"departure", to_iso(voyage.departure())},
          {"arrival", to_iso(voyage.arrival())},
          {"max_wave_height_m", rounded(voyage.highest_sea().si(), 3)}};
}

Json plan_to_json(const Plan& plan, const Ship& ship) {
  const Voyage& voyage = plan.voyage;
  Json json{{"format", plan_format}, {"feasible", voyage.feasible()}, {"name", voyage.route.name}, {"ship", ship.name}};
  if (plan.objective) json["objective"] = objective_name(*plan.objective);
  json["summary"] = summary_to_json(voyage);
  if (plan.baseline) {
    json["baseline"] = summary_to_json(*plan.baseline);
    json["baseline"].update(
        {{"feasible", plan.baseline_is_feasible()}, {"violations", violations_to_json(*plan.baseline)}});
    json["baseline"].update({{"kept_track", plan.kept_track}, {"waypoints", waypoints_to_json(*plan.baseline, ship)}});
  }
  if (plan.tide) json["tide"] = tide_to_json(*plan.tide);
  json["violations"] = violations_to_json(voyage);
  json["warnings"] = warnings_to_json(plan.warnings);
  json["waypoints"] = waypoints_to_json(voyage, ship);
  // An ordered object copies all its members whenever it grows.
  json.get_ref<Json::object_t&>().reserve(64);
  json["track"] = track_to_json(voyage);
  if (!voyage.route.rtz_route.empty()) json["rtz_route"] = voyage.route.rtz_route;
  json.update(verdict_to_json(plan));
  return json;
}

Route read_plan_json(const JsonFile& json) {
  const Json& root = json.root();
  Route route;
  json.reading("the plan", [&] {
    const std::string format = root.is_object() ? root.value("format", "") : "";
    if (format != plan_format)
      throw InputError("its format is '{}'; this version of Keelway reads '{}'", abridged(format), plan_format);
    if (!root.contains("waypoints") || !root["waypoints"].is_array()) throw InputError("it has no list of waypoints");
    route.name = root.value("name", "");
    route.rtz_route = root.value("rtz_route", "");
  });
  for (const Json& waypoint : root["waypoints"]) {
    json.reading(fmt::format("waypoint {}", route.waypoints.size() + 1), [&] {
      if (route.waypoints.empty() && waypoint.contains("time"))
        route.departure = parse_time(waypoint["time"].get<std::string>());
      route.waypoints.push_back(read_waypoint(waypoint));
    });
  }
  json.reading("the track", [&] {
    for (const Json& point : root.value("track", Json::array()))
      route.expected_track.emplace_back(parse_time(point.at("time").get<std::string>()),
                                        lat_lon(point.at("lat"), point.at("lon")));
  });
  return route;
}

}  // namespace keelway
