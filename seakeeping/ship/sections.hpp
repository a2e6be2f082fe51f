#pragma once

#include <span>
#include <vector>

#include "seakeeping/ship/ship.hpp"

namespace keelway {

inline constexpr int strip_count = 30;

/// Strips of a plausible hull with the given dimensions, volume, midship and waterplane areas, and centre of buoyancy.
std::vector<Section> generate_sections(const Hull& hull);

/// Strips of equal length between the perpendiculars, interpolated from stations at any spacing.
std::vector<Section> strips_between(std::span<const Section> stations, Length length);

Volume volume_of(std::span<const Section> strips, Length length);

}  // namespace keelway
