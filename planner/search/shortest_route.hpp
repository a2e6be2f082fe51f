#pragma once

#include <span>

#include "charts/waters.hpp"
#include "core/progress.hpp"
#include "planner/route/route.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The shortest navigable route through the given places, which are pinned. A canal counts as the distance that the
/// ship would run in its transit time. Where a place can be reached only across banks, a strip of them is opened in
/// `waters`. Throws NoPlanError if a place is ashore or cannot be reached.
Route shortest_route(Waters& waters, const Ship& ship, std::span<const Waypoint> places, const Progress& progress = {});

}  // namespace keelway
