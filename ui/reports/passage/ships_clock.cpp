#include "ui/reports/passage/ships_clock.hpp"

#include <algorithm>
#include <fstream>
#include <map>

#include <date/tz.h>

#include "charts/world/ports.hpp"
#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// ISO 6709, as +5222+00454 or +404251-0740023.
Position city_at(const std::string& text) {
  const std::size_t split_at = text.find_first_of("+-", 1);
  const auto angle = [](const std::string& part, std::size_t digits) {
    return (part.front() == '-' ? -1 : 1) *
           (std::stoi(part.substr(1, digits)) + std::stoi(part.substr(1 + digits, 2)) / 60.0);
  };
  return lat_lon(angle(text.substr(0, split_at), 2), angle(text.substr(split_at), 3));
}

/// That of the nearest city of the port's country in the tz database; empty if there is none.
std::string zone_of(const Port& port) {
  static const std::map<std::string, std::string> not_the_nearest{
      {"USSEA", "America/Los_Angeles"}, {"USTIW", "America/Los_Angeles"}, {"USDUT", "America/Anchorage"},
      {"CAPRR", "America/Vancouver"},   {"CASEI", "America/Toronto"},     {"UAODS", "Europe/Kyiv"}};
  if (not_the_nearest.contains(port.code)) return not_the_nearest.at(port.code);
  std::ifstream table("/usr/share/zoneinfo/zone.tab");
  std::pair<Length, std::string> nearest{nautical_miles(2e4), ""};
  for (std::string line; std::getline(table, line);) {
    if (!line.starts_with(port.code.substr(0, 2) + "\t")) continue;
    const std::vector<std::string> cells = split(line, '\t');
    if (cells.size() >= 3) nearest = std::min(nearest, std::pair(distance(city_at(cells[1]), port.harbour), cells[2]));
  }
  return nearest.second;
}

Duration solar_offset(double longitude) { return hours(longitude / 15); }
Duration whole(Duration time, Duration unit) { return unit * std::round(time / unit); }

}  // namespace

LocalTime local_time_at(const Waypoint& place, UtcTime time) {
  LocalTime nautical{whole(solar_offset(place.position.lon.degrees()), hours(1)), "zone time"};
  const auto port = std::ranges::find_if(major_ports(), [&](const Port& one) {
    return (one.name == place.name && distance(one.approach, place.position) < nautical_miles(60)) ||
           distance(one.harbour, place.position) < nautical_miles(15);
  });
  const std::string zone = port != major_ports().end() ? zone_of(*port) : "";
  if (zone.empty()) return nautical;
  try {
    const date::sys_seconds instant{std::chrono::seconds(std::llround(time.since_1970().si()))};
    return {seconds(static_cast<double>(date::locate_zone(zone)->get_info(instant).offset.count())), zone};
  } catch (const std::runtime_error&) {
    return nautical;
  }
}

std::string offset_in_words(Duration offset) {
  const long in_minutes = std::lround(abs(offset) / minutes(1));
  if (in_minutes == 0) return "UTC";
  return fmt::format("UTC{}{}{}", offset < Duration() ? '-' : '+', in_minutes / 60,
                     in_minutes % 60 != 0 ? fmt::format(":{:02}", in_minutes % 60) : "");
}

std::vector<ShipsDay> ships_days(const Voyage& voyage) {
  // Longitudes and offsets run on past the date line here, and whole days are taken out at the end.
  std::vector<double> longitudes{voyage.track.front().position.lon.degrees()};
  for (const TrackSample& sample : std::span(voyage.track).subspan(1))
    longitudes.push_back(longitudes.back() + wrap_degrees(sample.position.lon.degrees() - longitudes.back()));
  const Duration at_start = local_time_at(voyage.route.waypoints.front(), voyage.departure()).offset;
  const Duration at_end = local_time_at(voyage.route.waypoints.back(), voyage.arrival()).offset;
  const Duration last = at_end + whole(solar_offset(longitudes.back()) - at_end, days(1));
  const Duration first_bias = at_start - solar_offset(longitudes.front());
  const Duration last_bias = last - solar_offset(longitudes.back());
  const auto noon_after = [](UtcTime time, Duration offset) {
    return UtcTime(days(std::floor((time.since_1970() + offset - hours(12)) / days(1) + 1e-6) + 1) + hours(12) -
                   offset);
  };

  std::vector<ShipsDay> all;
  Duration offset = at_start;
  Duration dropped;
  for (UtcTime from = voyage.departure(); from < voyage.arrival(); from = all.back().to) {
    const UtcTime noon = noon_after(from, offset);
    const TrackSample& then = voyage.at(noon);
    const double longitude = longitudes[static_cast<std::size_t>(&then - voyage.track.data())];
    const Duration wanted = solar_offset(longitude) + mix(first_bias, last_bias, then.run / voyage.distance());
    Duration change =
        noon - from > hours(10) && abs(wanted - offset) > minutes(35) ? whole(wanted - offset, hours(1)) : Duration();
    const bool is_last = std::max(noon - change, noon - (last - offset)) >= voyage.arrival();
    if (is_last) change = last - offset;
    offset += change;
    const Duration to_drop = is_last ? last - at_end : whole(solar_offset(longitude), days(1));
    all.push_back({from, is_last ? voyage.arrival() : noon - change, offset - to_drop, change,
                   static_cast<int>(std::lround((dropped - to_drop) / days(1)))});
    dropped = to_drop;
  }
  return all;
}

}  // namespace keelway
