#pragma once

#include <span>

#include "charts/waters.hpp"
#include "core/progress.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// The shortest navigable route through the given places, in great-circle legs; the places are pinned.
/// Throws NoPlanError if a place is ashore or cannot be reached.
Route shortest_route(const Waters& waters, std::span<const Waypoint> places, const Progress& progress = {});

}  // namespace keelway
