#pragma once

#include "seakeeping/motions/response.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// Significant amplitudes: twice the standard deviation.
struct Motions {
  Length heave;
  Angle pitch;
  Angle roll;
};

/// The chance that the propeller races in any one oscillation, from the variance of its motion against the surface.
double racing_probability(const Propeller& propeller, double stern_variance);

/// Turns the variances of her response into the motion criteria. Roll damping is linearised here, for the whole sea.
Motions measure_motions(const Ship& ship, const Variances& variances, Speed speed, Measures& measures);

/// The linear damping ratio that stands for her real one at a significant amplitude of roll.
double roll_damping(const Ship& ship, Speed speed, Angle roll);

}  // namespace keelway
