#pragma once

#include <functional>

#include "charts/waters.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// From a waypoint to where a turn of this radius meets either leg.
Length turn_tangent(Angle turn, Length radius);
/// At a waypoint, positive to starboard; none at the two ends.
Angle turn_at(const Route& route, std::size_t waypoint);

/// A straight run from one turn to the next that is too short for them. It may be of several legs in line.
struct TightRun {
  std::size_t first_leg = 0;
  std::size_t last_leg = 0;
  Length length;
  Length needed;
};
std::vector<TightRun> tight_runs(const Route& route, const std::function<Length(std::size_t waypoint)>& radius_at);

/// Drops or joins waypoints that are too close together to steer, wherever the waters allow that. Pinned ones stay.
/// Returns whether anything changed.
bool ease_tight_turns(Route& route, const Waters& waters, Length turn_radius);

/// Where a free leg meets a recognised route, planning leaves a stub of a few miles. This drops those that are nearly
/// in line with their neighbours, and other waypoints that change nothing. Returns whether it dropped any.
bool drop_idle_waypoints(Route& route, const Waters& waters);

}  // namespace keelway
