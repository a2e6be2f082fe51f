#pragma once

#include "core/sea_state.hpp"
#include "seakeeping/ship/ship.hpp"

// Empirical losses of speed at an unchanged engine setting. Wave headings are 0 in head seas, up to 180 deg.

namespace keelway {

/// The last factor of the CNIIMF formula; it turns negative for large ships, which the formula does not cover.
double cniimf_size_factor(Mass displacement, Speed calm_speed);
/// Never a gain, though the formula gives one beyond 155 deg.
Speed cniimf_loss(Mass displacement, Speed calm_speed, Length significant_height, Angle wave_heading);
/// As a share of the speed. Interpolated in force and heading; none below force 4, extrapolated above force 8.
double aertssen_loss(Length length, double beaufort_force, Angle wave_heading);

/// By the ship's chosen method. In a mixed sea each system's heading counts by its share of the energy.
Speed empirical_loss(const Ship& ship, const Conditions& conditions, Angle heading, Speed calm_speed);

}  // namespace keelway
