#pragma once

#include <string>
#include <vector>

#include "planner/voyage/voyage.hpp"

namespace keelway {

struct LocalTime {
  Duration offset;   ///< from UTC
  std::string zone;  ///< "Europe/Amsterdam", or "zone time"
};

/// The legal time, by the tz database, at one of the built-in ports. Elsewhere the nautical zone time.
LocalTime local_time_at(const Waypoint& place, UtcTime time);
/// "UTC+5:30"
std::string offset_in_words(Duration offset);

/// From the departure or a noon to the next noon or the arrival, by the ship's clock.
struct ShipsDay {
  UtcTime from;
  UtcTime to;
  Duration offset;        ///< of her clock at its end
  Duration clock_change;  ///< made in its night; positive if clocks are advanced
  int days_skipped = 0;   ///< at the date line: 1 going west, and -1 going east, where a day is repeated
};

/// Her clock goes in whole hours from the local time at the start to that at the end, in step with her longitude.
std::vector<ShipsDay> ships_days(const Voyage& voyage);

}  // namespace keelway
