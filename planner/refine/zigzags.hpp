#pragma once

#include <optional>

#include "planner/refine/leg_trial.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

/// Where a heading is unsafe and tacking beats slowing down or going round, the search finds it by itself, as a few
/// long tacks that may lead far from the track. This recasts each such stretch as a storm zigzag on the same two
/// courses, with the fewest turns that the sea room and the ship's zigzag reach allow, and marks it with the danger
/// that it avoids. Returns nothing if the route has no such stretch.
std::optional<Route> fold_into_zigzags(const Problem& problem, const SailingArea& area, const Route& route,
                                       Length station_spacing);

}  // namespace keelway
