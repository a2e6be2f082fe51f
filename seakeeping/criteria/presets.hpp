#pragma once

#include "seakeeping/ship/ship.hpp"

namespace keelway {

enum class Preset { Aertssen, Nordforsk, Strict, Passenger };

Limits preset_limits(Preset preset, const Hull& hull);
ZoneHeights usual_zone_heights(const Hull& hull, ShipType type);

/// Lowers the wave height limit to the highest sea in the ship's speed table, if she sails by one.
void keep_within_speed_table(Ship& ship);

}  // namespace keelway
