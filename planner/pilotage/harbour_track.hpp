#pragma once

#include <span>

#include "charts/enc/enc.hpp"
#include "charts/waters.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// The shortest way shaves every corner, which a ship cannot do. This moves the free waypoints that lie on detailed
/// cells until her turning circle fits each turn and, in narrows, she keeps as near the middle as she can.
/// `rooms` are the same waters with ever narrower margins; every leg that is changed is clear in the last of them.
/// Her turns must be clear in `least_room`. With only one room, a route whose turns fit is left alone. Returns whether
/// anything changed.
bool fit_harbour_track(Route& route, const Enc& enc, std::span<const Waters> rooms, const Waters& least_room,
                       Length turn_radius);

}  // namespace keelway
