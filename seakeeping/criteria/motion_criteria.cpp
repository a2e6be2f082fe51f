#include "seakeeping/criteria/motion_criteria.hpp"

#include <algorithm>

namespace keelway {
namespace {

/// A chance of exp(-40) is never; it saves working out what follows from it.
constexpr double never = 40;
constexpr double tiny = 1e-12;

/// The exponent E of the Rayleigh chance exp(-E) that an amplitude passes `level`.
double exponent(double level, double variance) { return square(level) / (2 * std::max(variance, tiny)); }

double measure_of(double exponent) { return 1 / std::sqrt(std::max(exponent, 0.01)); }

/// The chance per second, given the chance per oscillation.
double per_second(double exponent, double variance, double velocity_variance) {
  if (exponent > never) return exponent;
  return exponent + 0.5 * std::log(square(2 * pi) * variance / std::max(velocity_variance, tiny));
}

double any_of(std::initializer_list<double> exponents) {
  if (std::min(exponents) > never / 2) return std::min(exponents);
  double none = 1;
  for (const double one : exponents) none *= one < never ? 1 - std::exp(-one) : 1;
  return -std::log(1 - none);
}

struct RollState {
  double roll = 0;  ///< variances, as in Variances
  double bridge = 0;
  double cargo = 0;
};

double damping_per_radian(const Ship& ship, double froude) {
  constexpr double speed_effect = 2;  // k_v, the middle of its range
  const Hull& hull = ship.hull;
  return 0.425 * ship.motions.quadratic_roll_damping * (1 + speed_effect * froude) *
         (1 + 20 * (hull.bilge_keel_area / (hull.length * hull.beam)));
}

/// Finds the damping ratio that the roll amplitude itself brings about.
RollState settle_roll(const Ship& ship, const Variances& variances, double froude) {
  const double per_radian = damping_per_radian(ship, froude);
  const auto damping_from = [&](double variance) {
    return roll_dampings.front() + per_radian * 2 * std::sqrt(variance);
  };
  std::size_t high = 1;
  while (high + 1 < roll_dampings.size() &&
         damping_from(variances[roll_channel(RollPart::Heel, high)]) > roll_dampings[high])
    ++high;
  // At resonance the variance goes with 1 / damping, so that is what to interpolate in.
  const double low_inverse = 1 / roll_dampings[high - 1];
  const double per_inverse = 1 / (1 / roll_dampings[high] - low_inverse);
  double share = 0.5;
  const auto at = [&](RollPart part) {
    return mix<double>(variances[roll_channel(part, high - 1)], variances[roll_channel(part, high)], share);
  };
  for (int pass = 0; pass < 4; ++pass)
    share = std::clamp((1 / damping_from(at(RollPart::Heel)) - low_inverse) * per_inverse, 0.0, 1.0);
  return {at(RollPart::Heel), at(RollPart::BridgeLateral), at(RollPart::CargoLateral)};
}

double significant(double variance) { return 2 * std::sqrt(variance); }

}  // namespace

double roll_damping(const Ship& ship, Speed speed, Angle roll) {
  return roll_dampings.front() + damping_per_radian(ship, ship.hull.froude_number(speed)) * roll.si();
}

double racing_probability(const Propeller& propeller, double stern_variance) {
  const double e = exponent((propeller.shaft_depth - propeller.racing_depth).si(), stern_variance);
  return e < never / 2 ? std::exp(-e) : 0;
}

Motions measure_motions(const Ship& ship, const Variances& variances, Speed speed, Measures& measures) {
  using enum Criterion;
  const Hull& hull = ship.hull;
  const double froude = hull.froude_number(speed);
  const Length bow_wave = hull.beam * (0.75 * square(froude) * (hull.length / hull.entrance_length));  // Tasaki
  const double wet = exponent(std::max(hull.bow_freeboard - bow_wave, Length()).si(), variances[BowMotion]);
  const double slam = exponent(mix(hull.draught_forward, hull.draught_aft, slam_station).si(), variances[KeelMotion]) +
                      exponent(0.0928 * std::sqrt(gravity * hull.length.si()), variances[KeelVelocity]);
  const double racing =
      exponent((ship.propeller.shaft_depth - ship.propeller.racing_depth).si(), variances[SternMotion]);
  const double thrown = exponent(0.8, variances[BowLift]);
  measures.set(GreenWater, measure_of(wet));
  measures.set(GreenWaterRate, measure_of(per_second(wet, variances[BowMotion], variances[BowVelocity])));
  measures.set(Slamming, measure_of(slam));
  measures.set(PropellerRacing, measure_of(racing));
  measures.set(RacingRate, measure_of(per_second(racing, variances[SternMotion], variances[SternVelocity])));
  measures.set(CombinedDeepDraught, measure_of(any_of({wet, thrown})));
  measures.set(CombinedLightDraught, measure_of(any_of({slam, racing, thrown})));
  measures.set(BowAcceleration, significant(variances[BowLift]));
  measures.set(BridgeAcceleration, significant(variances[BridgeLift]));
  measures.set(Seasickness, std::sqrt(variances[SickeningLift]));

  const RollState roll = settle_roll(ship, variances, froude);
  measures.set(Roll, in_degrees(Angle(significant(roll.roll))));
  measures.set(LateralAcceleration, significant(roll.bridge));
  measures.set(
      EffectiveHeel,
      in_degrees(Angle(std::atan(significant(roll.cargo) / std::max(1 - significant(variances[CargoLift]), 0.01)))));

  const double largest_in_a_thousand = std::sqrt(2 * std::log(1000.0));
  measures.set(HullBending,
               ship.loading.still_water_bending.si() / 1e6 + largest_in_a_thousand * std::sqrt(variances[Bending]));
  measures.set(HullShear,
               ship.loading.still_water_shear.si() / 1e6 +
                   largest_in_a_thousand * std::sqrt(std::max(variances[ShearForward], variances[ShearAft])));
  return {metres(significant(variances[Heave])), Angle(significant(variances[Pitch])), Angle(significant(roll.roll))};
}

}  // namespace keelway
