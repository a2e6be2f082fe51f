#pragma once

#include "planner/objective.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

/// Moves the waypoints across the track by dynamic programming, in ever finer steps, and keeps the orders. Unlike
/// `refine` it needs no slopes, so it finds the headings at which a speed table steps from one column to the next.
Route walk_trellis(const Problem& problem, const SailingArea& area, const Route& route, std::size_t waypoint_budget,
                   Length station_spacing);

}  // namespace keelway
