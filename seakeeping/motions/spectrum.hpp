#pragma once

#include <vector>

#include "seakeeping/motions/response.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The wave frequencies over which spectra are summed, close enough to resolve the roll resonance.
inline constexpr std::size_t frequency_count = 224;
AngularFrequency summed_frequency(std::size_t index);

/// The variance of the surface, m2, that each of those frequencies stands for in a sea of 1 m significant height.
std::vector<double> spectrum_weights(SpectrumShape shape, Duration peak_period);

/// Directions are summed in steps of this.
inline constexpr Angle direction_step = degrees(5);
inline constexpr int steps_in_right_angle = 18;

/// The share of the energy at each step from -90 to 90 deg off the mean direction: cos^4 in a wind sea, cos^10 in
/// swell.
std::vector<double> spreading_weights(WaveKind kind, Crests crests);

}  // namespace keelway
