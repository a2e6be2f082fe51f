#include "planner/files/route_csv.hpp"

#include <sstream>

#include "core/text/csv.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/route_sheet.hpp"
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

Route read_route_table(const std::filesystem::path& file, const std::string& text, Warnings& warnings) {
  if (auto route = read_epd(file, text)) return *route;
  return read_route_sheet(file, text, warnings);
}

Route read_route_table(const std::filesystem::path& file, const std::string& text) {
  Warnings unheard;
  return read_route_table(file, text, unheard);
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
    text += fmt::format("{},{:.1f},{:.2f},{},{:.4f},{:.4f},{:.4f},{:.{}f},{:.3f},{:.2f},{},{:.3f},{},{},{},{}\n",
                        name_of(waypoint.geometry), in_degrees(leg.course), in_nautical_miles(leg.length), order.kind,
                        order.kind.starts_with("speed") ? order.value : in_knots(leg.speed), in_rpm(leg.rate),
                        in_hours(waypoint.wait), in_kilowatts(leg.power), order.kind == "power" ? 3 : 0,
                        in_tonnes(leg.fuel), leg.highest_sea.si(), info_of(leg.governing.criterion).name,
                        leg.governing.margin(), waypoint.zigzag ? info_of(*waypoint.zigzag).name : "",
                        miles(waypoint.cross_track.port), miles(waypoint.cross_track.starboard),
                        miles(waypoint.turn_radius));
  }
  return text;
}

}  // namespace keelway
