#pragma once

#include "seakeeping/ship/ship.hpp"

namespace keelway {

enum class Preset { Aertssen, Nordforsk, Strict, Passenger };

Limits preset_limits(Preset preset, const Hull& hull);
/// The same, with no more roll than her type of ship and cargo can take.
Limits preset_limits(Preset preset, const Hull& hull, ShipType type);
/// The significant roll at which one roll in a thousand reaches the lashings' design angle.
Angle roll_limit_for_lashings(Angle design_angle);

/// Where each zone is forbidden if the ship file makes the zones binding.
ZoneHeights usual_zone_heights(const Hull& hull, ShipType type);
/// If it does not: only the zones of IMO's Circ.1228 that no calculation of her motions replaces.
ZoneHeights default_zone_heights(const Hull& hull, ShipType type);

/// Lowers the wave height limit to the highest sea in the ship's speed table, if she sails by one.
void keep_within_speed_table(Ship& ship);

}  // namespace keelway
