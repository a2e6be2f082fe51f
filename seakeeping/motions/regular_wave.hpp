#pragma once

#include "seakeeping/motions/response.hpp"
#include "seakeeping/motions/strip_theory.hpp"

namespace keelway {

/// Each channel for one regular wave whose surface has a variance of 1 m2: the squared response functions.
/// The ship's own RAO table, if she has one, replaces the calculated heave, pitch and roll.
Variances regular_wave_variances(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed);

/// Everything that `regular_wave_variances` and the spectra read from the ship.
CacheKey response_key(const Ship& ship);

/// With their phases, for a wave of 1 m amplitude from starboard.
struct WaveMotions {
  VerticalResponse vertical;
  Phasor roll;            ///< rad, starboard side down
  Phasor bridge_lateral;  ///< g
};

WaveMotions regular_wave_motions(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed, double roll_damping);

}  // namespace keelway
