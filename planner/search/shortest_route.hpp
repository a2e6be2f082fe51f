#pragma once

#include <span>

#include "charts/waters.hpp"
#include "core/progress.hpp"
#include "planner/route/route.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The shortest navigable route through the given places, which are pinned. A canal counts as the distance that the
/// ship would run in its transit time. `waters` are narrowed to the open sea, and to a strip along the route wherever
/// it has to leave both that and the recognised routes. Throws NoPlanError if a place is ashore or cannot be reached.
Route shortest_route(Waters& waters, const Ship& ship, std::span<const Waypoint> places, const Progress& progress = {});

}  // namespace keelway
