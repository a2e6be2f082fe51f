#pragma once

#include "seakeeping/motions/response.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// Significant amplitudes: twice the standard deviation.
struct Motions {
  Length heave;
  Angle pitch;
  Angle roll;             ///< the larger of what the waves force and of parametric roll
  Angle parametric_roll;  ///< that can build up, or zero. The largest rolls are about 1.6 times this.
  double crest_loss = 0;  ///< the share of her GM that a high crest from astern takes away
};

/// The method does not hold for larger parametric roll: say only that it is over this.
inline constexpr Angle largest_known_roll = degrees(30);
/// The largest roll in some hours, over the amplitude of parametric roll.
inline constexpr double largest_parametric_roll_ratio = 1.6;

/// The most parametric roll that she may have: 10 deg, or what her lashings take; and never over her roll limit.
Angle parametric_roll_limit(const Ship& ship);

/// The chance that the propeller races in any one oscillation, from the variance of its motion against the surface.
double racing_probability(const Propeller& propeller, double stern_variance);

/// Turns the variances of her response into the motion criteria. Roll damping is linearised here, for the whole sea.
Motions measure_motions(const Ship& ship, const Variances& variances, Speed speed, Measures& measures);
class RollDamping;
/// The same with her damping already worked out, and a steady heel that adds to her roll.
Motions measure_motions(const Ship& ship, const RollDamping& damping, const Variances& variances, Speed speed,
                        Angle heel, Measures& measures);

/// The linear damping ratio that stands for her real one at a significant amplitude of roll.
double roll_damping(const Ship& ship, Speed speed, Angle roll);

}  // namespace keelway
