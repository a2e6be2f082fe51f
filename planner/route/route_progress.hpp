#pragma once

#include <optional>

#include "planner/route/route.hpp"

namespace keelway {

/// Where a ship is against a route.
struct RouteProgress {
  std::size_t leg = 0;
  double share = 0;  ///< of that leg, behind her
  Length off_track;  ///< positive to starboard
  Length to_go;
  Angle course_to_waypoint;
  std::optional<UtcTime> expected;  ///< when the plan had her there
};

RouteProgress progress_on(const Route& route, Position position);
/// Where the plan has her at a time; nothing if it has no times, or is not under way then.
std::optional<Position> expected_position(const Route& route, UtcTime time);
/// From a position to the next waypoint, and on from there under the same orders.
Route remainder_of(const Route& route, Position position);

}  // namespace keelway
