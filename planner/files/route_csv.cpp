#include "planner/files/route_csv.hpp"

#include <sstream>

#include "core/csv.hpp"
#include "core/position_text.hpp"
#include "core/text.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/xml_file.hpp"

namespace keelway {
namespace {

/// A title, then rows of name, latitude, longitude, speed, 1 for a rhumb line, cross-track limits and turn radius.
std::optional<Route> read_epd(const std::filesystem::path& file, const std::string& text) {
  const std::vector<std::string> lines = split(text, '\n');
  constexpr std::size_t fields_in_a_row = 7;
  if (lines.size() < 3 || lines[0].find('\t') != std::string::npos) return std::nullopt;
  if (const auto first = split(lines[1], '\t'); first.size() != fields_in_a_row || !parse_number(first[3]))
    return std::nullopt;
  Route route{.name = std::string(trim(lines[0]))};
  for (std::size_t line = 1; line < lines.size(); ++line) {
    if (trim(lines[line]).empty()) continue;
    try {
      const std::vector<std::string> fields = split(lines[line], '\t');
      if (fields.size() != fields_in_a_row) throw InputError("a row needs {} fields", fields_in_a_row);
      const auto number = [](const std::string& field) {
        const auto value = parse_number(field);
        if (!value || *value < 0 || *value > 100)
          throw InputError("'{}' is not a number from 0 to 100", abridged(field));
        return *value;
      };
      const std::size_t comma = fields[5].find(',');  // starboard first, if the two differ
      route.waypoints.push_back({.position = {parse_latitude(fields[1]), parse_longitude(fields[2])},
                                 .name = fields[0],
                                 .geometry = number(fields[4]) == 1 ? LegGeometry::Rhumb : LegGeometry::GreatCircle,
                                 .order = order_from({number(fields[3]) > 0 ? "speed" : "", number(fields[3])}),
                                 .cross_track = {nautical_miles(number(fields[5].substr(comma + 1))),
                                                 nautical_miles(number(fields[5].substr(0, comma)))},
                                 .turn_radius = nautical_miles(number(fields[6]))});
    } catch (const InputError& error) {
      throw InputError("{}:{}: {}", file.string(), line + 1, error.what());
    }
  }
  return route;
}

}  // namespace

Route read_route_table(const std::filesystem::path& file, const std::string& text) {
  if (auto route = read_epd(file, text)) return *route;
  const CsvTable::Names lat{"lat", "latitude", "lat_deg", "latitude_deg"};
  const CsvTable::Names lon{"lon", "longitude", "long", "lng", "lon_deg", "longitude_deg"};
  const CsvTable table(file, {lat, lon});
  Route route;
  for (const CsvTable::Row& row : table.rows()) {
    if (route.waypoints.size() > most_waypoints) table.fail(row, fmt::format("more than {} waypoints", most_waypoints));
    const auto cell = [&](const CsvTable::Names& names) { return CsvTable::text(row, table.column(names)); };
    const auto number = [&](const CsvTable::Names& names, double most) {
      return cell(names).empty() ? std::nullopt
                                 : std::optional(table.number(row, table.column(names).value_or(0), {0, most}));
    };
    const auto miles = [&](const char* name) {
      return number({name}, 100) ? std::optional(nautical_miles(*number({name}, 100))) : std::nullopt;
    };
    const double speed = number({"speed_kn", "speed", "speed_kts", "speed_knots"}, 60).value_or(0);
    const double rate = number({"rpm"}, 1500).value_or(0);
    Waypoint waypoint{.name = cell({"name", "waypoint_name", "wp_name"}),
                      .wait = hours(number({"wait_h"}, 5000).value_or(0)),
                      .cross_track = {miles("port_xtd_nm"), miles("starboard_xtd_nm")},
                      .turn_radius = miles("turn_radius_nm")};
    try {
      waypoint.position = {parse_latitude(cell(lat)), parse_longitude(cell(lon))};
      waypoint.geometry = geometry_named(cell({"geometry", "leg_type"}));
      const std::string kind = !cell({"order"}).empty() ? lower_case(cell({"order"}))
                               : speed > 0              ? "speed"
                               : rate > 0               ? "rpm"
                                                        : "";
      waypoint.order = order_from({kind, kind == "rpm" ? rate : speed});
      if (!cell({"zigzag"}).empty()) waypoint.zigzag = danger_named(lower_case(cell({"zigzag"})));
      if (route.waypoints.empty() && !cell({"time", "etd"}).empty())
        route.departure = parse_time(cell({"time", "etd"}));
    } catch (const InputError& error) {
      table.fail(row, error.what());
    }
    route.waypoints.push_back(std::move(waypoint));
  }
  return route;
}

std::string write_route_csv(const Voyage& voyage) {
  std::string text =
      "waypoint,name,lat,lon,time,geometry,course_deg,distance_nm,order,speed_kn,rpm,wait_h,power_kw,fuel_t,max_wave_"
      "height_m,"
      "governing,margin,zigzag,port_xtd_nm,starboard_xtd_nm,turn_radius_nm\n";
  const auto miles = [](std::optional<Length> length) {
    return length ? fmt::format("{:g}", in_nautical_miles(*length)) : "";
  };
  for (std::size_t i = 0; i < voyage.route.waypoints.size(); ++i) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    const bool last = i == voyage.legs.size();
    text +=
        fmt::format("{},{},{},{},{},", i + 1, csv_text(waypoint.name), latitude_text(waypoint.position.lat),
                    longitude_text(waypoint.position.lon), to_iso(last ? voyage.arrival() : voyage.legs[i].reached));
    if (last) return text + std::string(15, ',') + miles(waypoint.turn_radius) + "\n";
    const SailedLeg& leg = voyage.legs[i];
    const OrderText order = to_text(waypoint.order);
    text += fmt::format("{},{:.1f},{:.2f},{},{:.4f},{:.4f},{:.4f},{:.0f},{:.3f},{:.2f},{},{:.3f},{},{},{},{}\n",
                        name_of(waypoint.geometry), in_degrees(leg.course), in_nautical_miles(leg.length), order.kind,
                        order.kind.starts_with("speed") ? order.value : in_knots(leg.speed), in_rpm(leg.rate),
                        in_hours(waypoint.wait), in_kilowatts(leg.power), in_tonnes(leg.fuel), leg.highest_sea.si(),
                        info_of(leg.governing.criterion).name, leg.governing.margin(),
                        waypoint.zigzag ? info_of(*waypoint.zigzag).name : "", miles(waypoint.cross_track.port),
                        miles(waypoint.cross_track.starboard), miles(waypoint.turn_radius));
  }
  return text;
}

}  // namespace keelway
