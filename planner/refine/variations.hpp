#pragma once

#include <optional>

#include "planner/objective.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

// Refinement only goes downhill. These make other starts for it, out of a route that has orders.

/// Bent to starboard by up to `offset` (to port if negative), most at a `share` of its length. Nothing if there is no
/// room for half of that.
std::optional<Route> bent(const Route& route, const SailingArea& area, double share, Length offset);

/// With a wait in place of each part that comes back to where it was, or that takes the long way to pass the time.
/// Nothing if there is none.
std::optional<Route> with_waits_for_loops(const Problem& problem, const SailingArea& area, const Route& route,
                                          Length station_spacing);

/// With more freedom where a voyage breaks a limit: those legs are cut in three, and she may wait before the first.
Route loosened_at_violations(const Voyage& voyage);

/// A safe plan that arrives too soon: as it is through the worst of the weather, and at one lower setting after that.
std::optional<Voyage> eased_to_arrive(const Problem& problem, const Waters& waters, const Route& quick,
                                      Length station_spacing);

/// Drops each waypoint at which she turns back, and has her wait for the time that this saves, where that is safe.
Voyage without_turning_back(const Problem& problem, const Waters& waters, Voyage voyage);

}  // namespace keelway
