#include "seakeeping/criteria/motion_criteria.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"
#include "seakeeping/motions/roll_damping.hpp"

namespace keelway {
namespace {

/// A chance of exp(-40) is never; it saves working out what follows from it.
constexpr double never = 40;
constexpr double tiny = 1e-12;
/// Ochi's least relative velocity for a slam, over sqrt(g L): 12 ft/s for a ship of 520 ft, scaled by Froude's law
/// [Textbook 5.5].
constexpr double ochi_threshold_froude = 0.0928;
/// In g: the bow acceleration that counts as an event in Ochi and Motter's combined criteria [Textbook 5.5].
constexpr double severe_bow_acceleration = 0.8;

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

/// Finds the damping ratio that the roll amplitude itself brings about.
RollState settle_roll(const RollDamping& damping, const Variances& variances, Speed speed) {
  const auto damping_from = [&](double variance) { return damping.irregular(speed, Angle(2 * std::sqrt(variance))); };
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
  const auto settled = [&] {
    return std::clamp((1 / damping_from(at(RollPart::Heel)) - low_inverse) * per_inverse, 0.0, 1.0);
  };
  // More roll brings more damping, so plain repeats swing about the answer; part steps close on it.
  for (int pass = 0; pass < 2; ++pass) share = mix(share, settled(), 0.75);
  share = settled();
  return {at(RollPart::Heel), at(RollPart::BridgeLateral), at(RollPart::CargoLateral)};
}

double significant(double variance) { return 2 * std::sqrt(variance); }

double growth_at(const Variances& variances, std::size_t amplitude) { return variances[parametric_channel(amplitude)]; }

/// The largest amplitude at which parametric roll still grows.
Angle parametric_amplitude(const Variances& variances) {
  std::size_t above = parametric_amplitudes.size();
  while (above > 0 && growth_at(variances, above - 1) < 1) --above;
  if (above == 0) return {};
  if (above == parametric_amplitudes.size()) return degrees(parametric_amplitudes.back());
  const double growing = std::log(growth_at(variances, above - 1));
  const double dying = std::log(std::max(growth_at(variances, above), tiny));
  return degrees(mix(parametric_amplitudes[above - 1], parametric_amplitudes[above], growing / (growing - dying)));
}

/// The sea's height over that at which parametric roll passes `limit`. Unlike the amplitude, it has no jumps.
double parametric_measure(const Variances& variances, Angle limit) {
  const Bracket at = bracket(parametric_amplitudes, in_degrees(limit) + 1e-9);
  const double low = growth_at(variances, at.low);
  double growth = at.share < 1e-6 ? low : low * std::pow(growth_at(variances, at.high) / std::max(low, tiny), at.share);
  for (std::size_t p = at.high; p < parametric_amplitudes.size(); ++p)
    growth = std::max(growth, growth_at(variances, p));
  return std::sqrt(growth);
}

void measure_roll(const Ship& ship, const RollDamping& damping, const Variances& variances, Speed speed, Angle heel,
                  Measures& measures, Motions& motions) {
  using enum Criterion;
  const Loading& loading = ship.loading;
  const RollState forced = settle_roll(damping, variances, speed);
  const Angle parametric = parametric_amplitude(variances);
  const auto sideways = [&](double variance, ShipPoint point) {
    const double swung =
        parametric > Angle()
            ? parametric.si() * (1 + point.height.si() * square(2 * pi / loading.roll_period.si()) / gravity)
            : 0;
    return std::max(significant(variance), swung);
  };
  motions.parametric_roll = parametric;
  motions.roll = std::max(Angle(significant(forced.roll)), parametric);
  measures.set(Roll, in_degrees(motions.roll + heel));
  measures.set(LateralAcceleration, sideways(forced.bridge, loading.bridge));
  const double lightness = std::max(1 - significant(variances[CargoLift]), 0.01);
  measures.set(EffectiveHeel, in_degrees(Angle(std::atan(sideways(forced.cargo, loading.cargo) / lightness)) + heel));
  measures.set(ParametricRoll, parametric_measure(variances, parametric_roll_limit(ship)));

  // IMO's margin and Froude number for pure loss of stability; the three standard deviations are our own.
  // The power only makes the measure fall quickly below that speed.
  const double spare_gm = std::max(loading.least_gm().si() - 0.05, 0.01);
  motions.crest_loss = 3 * std::sqrt(variances[following_gm_channel]) / spare_gm;
  measures.set(PureLoss, std::min(motions.crest_loss, square(square(ship.hull.froude_number(speed) / 0.24))));
}

}  // namespace

Angle parametric_roll_limit(const Ship& ship) {
  const Angle own =
      ship.loading.lashing_angle ? *ship.loading.lashing_angle / largest_parametric_roll_ratio : degrees(10);
  return ship.limits.is_on(Criterion::Roll) ? std::min(own, degrees(ship.limits.limit(Criterion::Roll))) : own;
}

double roll_damping(const Ship& ship, Speed speed, Angle roll) {
  return std::max(RollDamping(ship).irregular(speed, roll), roll_dampings.front());
}

double racing_probability(const Propeller& propeller, double stern_variance) {
  const double e = exponent((propeller.shaft_depth - propeller.racing_depth).si(), stern_variance);
  return e < never / 2 ? std::exp(-e) : 0;
}

Motions measure_motions(const Ship& ship, const Variances& variances, Speed speed, Measures& measures) {
  return measure_motions(ship, RollDamping(ship), variances, speed, {}, measures);
}

Motions measure_motions(const Ship& ship, const RollDamping& damping, const Variances& variances, Speed speed,
                        Angle heel, Measures& measures) {
  using enum Criterion;
  const Hull& hull = ship.hull;
  const double froude = hull.froude_number(speed);
  // Her own bow wave takes from the freeboard, by Tasaki's formula [Textbook 5.5].
  const Length bow_wave = hull.beam * (0.75 * square(froude) * (hull.length / hull.entrance_length));
  const double wet = exponent(std::max(hull.bow_freeboard - bow_wave, Length()).si(), variances[BowMotion]);
  const double slam = exponent(mix(hull.draught_forward, hull.draught_aft, slam_station).si(), variances[KeelMotion]) +
                      exponent(ochi_threshold_froude * std::sqrt(gravity * hull.length.si()), variances[KeelVelocity]);
  const double racing =
      exponent((ship.propeller.shaft_depth - ship.propeller.racing_depth).si(), variances[SternMotion]);
  const double thrown = exponent(severe_bow_acceleration, variances[BowLift]);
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

  Motions motions{metres(significant(variances[Heave])), Angle(significant(variances[Pitch]))};
  measure_roll(ship, damping, variances, speed, heel, measures, motions);

  const double largest_in_a_thousand = std::sqrt(2 * std::log(1000.0));
  measures.set(HullBending,
               ship.loading.still_water_bending.si() / 1e6 + largest_in_a_thousand * std::sqrt(variances[Bending]));
  measures.set(HullShear,
               ship.loading.still_water_shear.si() / 1e6 +
                   largest_in_a_thousand * std::sqrt(std::max(variances[ShearForward], variances[ShearAft])));
  return motions;
}

}  // namespace keelway
