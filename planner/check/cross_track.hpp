#pragma once

#include "planner/check/route_check.hpp"

namespace keelway {

/// How much room a leg has.
enum class SeaRoom { Confined, Coastal, Ocean };

/// Confined within 3 nm of land; coastal within 20 nm, or on a recognised route.
SeaRoom sea_room_on(const Route& route, std::size_t leg, const Outlines& land);

/// Widens the cross-track limits of a planned route to 2 nm in the ocean and 0.5 nm on a coast, on each leg where
/// the route check finds nothing in the wider corridor. Legs in an ENC keep the ship's own limit.
void widen_cross_track(Route& route, const ShipModel& model, const World& world, const Restrictions& restrictions);

}  // namespace keelway
