#pragma once

#include <string>
#include <vector>

#include "core/sea_state.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// For each of `zones`: above 1 inside it, 1 on its border, and falling towards 0 away from it. Height plays no part.
using ZoneDepths = std::array<double, zones.size()>;

/// `cos_heading` is the cosine of the wave heading: 1 in a head sea.
ZoneDepths zone_depths(const Ship& ship, const Conditions& conditions, Duration period, double cos_heading,
                       Speed speed);

/// The zones of the storm diagram in which a regime lies, for any wave system and whether forbidden or only a caution.
std::vector<Criterion> zones_entered(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed);

/// Whether a wave system can give rise to a zone at all. Only IMO's successive high waves have a least height.
bool zone_applies(const Ship& ship, Criterion zone, const WaveSystem& system);

/// "roll-resonance"
std::string zone_name(Criterion zone);

}  // namespace keelway
