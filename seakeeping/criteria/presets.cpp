#include "seakeeping/criteria/presets.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "seakeeping/criteria/zones.hpp"

namespace keelway {
namespace {

/// The significant amplitude at which one peak in a thousand passes `peak`.
double significant_for_rare(double peak) { return 2 * peak / std::sqrt(2 * std::log(1000.0)); }

/// The design wave loads of the classification rules (IACS UR S11), hogging, in MN m and MN.
void set_rule_wave_loads(const Hull& hull, Limits& limits) {
  const double length = hull.length.si();
  const double block = std::max(hull.block_coefficient(), 0.6);
  const double wave = length < 90 ? 0.0856 * length
                                  : 10.75 - std::pow(std::max({(300 - length) / 100, (length - 350) / 150, 0.0}), 1.5);
  limits.set(Criterion::HullBending, 190e-6 * wave * square(length) * hull.beam.si() * block);
  limits.set(Criterion::HullShear, 300e-6 * wave * length * hull.beam.si() * (block + 0.7));
}

Limits aertssen_limits(const Hull& hull) {
  using enum Criterion;
  Limits limits;
  limits.set(WaveHeight, std::round(2 * std::clamp(0.6 * std::sqrt(hull.length.si()), 3.0, 10.0)) / 2);
  limits.set(WindSpeed, 55);
  limits.set(Ice, 10);
  limits.set(EngineLoad, 100, 95);
  limits.set(EngineSpeed, 100, 100);
  limits.set(Steerage, 1);
  limits.set(Headway, 1);
  limits.set(GreenWater, 0.07);
  limits.set(Slamming, 0.03);
  limits.set(PropellerRacing, 0.25);
  limits.set(BowAcceleration, 0.5);
  limits.set(BridgeAcceleration, 0.4);
  limits.set(LateralAcceleration, 0.3);
  limits.set(Roll, 30);
  limits.set(EffectiveHeel, 30);
  limits.set(PureLoss, 1);
  limits.set(KeelClearance, 100);
  set_rule_wave_loads(hull, limits);
  for (const Criterion zone : zones) limits.set(zone, 1);
  return limits;
}

/// NORDFORSK gives root mean squares; a significant amplitude is twice that.
void apply_nordforsk(const Hull& hull, Limits& limits) {
  using enum Criterion;
  const auto falling = [&](double at_100, double at_end, double end) {
    return mix(at_100, at_end, std::clamp((hull.length.si() - 100) / (end - 100), 0.0, 1.0));
  };
  limits.set(GreenWater, 0.05);
  limits.set(Slamming, falling(0.03, 0.01, 300));
  limits.set(BowAcceleration, 2 * falling(0.275, 0.05, 330));
  limits.set(BridgeAcceleration, 2 * 0.15);
  limits.set(LateralAcceleration, 2 * 0.12);
  limits.set(Roll, 2 * 6);
}

void apply_strict(const Hull& hull, Limits& limits) {
  using enum Criterion;
  constexpr double light_draught_share = 0.035;
  limits.set(GreenWater, 0.03);
  limits.set(GreenWaterRate, 20);
  limits.set(Slamming, 0.002);
  limits.set(RacingRate, 0.1);
  limits.set(BowAcceleration, significant_for_rare(0.8));
  limits.set(LateralAcceleration, significant_for_rare(0.5));
  if (hull.draught_forward / hull.length < light_draught_share) {
    limits.set(CombinedLightDraught, 0.03);
  } else {
    limits.set(CombinedDeepDraught, 0.07);
  }
}

void apply_passenger(Limits& limits) {
  using enum Criterion;
  limits.set(BridgeAcceleration, 2 * 0.1);
  limits.set(LateralAcceleration, 2 * 0.07);
  limits.set(Roll, 2 * 4);
  limits.set(Seasickness, 0.05);  // the dose of 0.1 g for half an hour, spread over two hours
}

}  // namespace

Limits preset_limits(Preset preset, const Hull& hull) {
  Limits limits = aertssen_limits(hull);
  if (preset == Preset::Nordforsk || preset == Preset::Passenger) apply_nordforsk(hull, limits);
  if (preset == Preset::Strict) apply_strict(hull, limits);
  if (preset == Preset::Passenger) apply_passenger(limits);
  return limits;
}

Limits preset_limits(Preset preset, const Hull& hull, ShipType type) {
  // One roll in a thousand then reaches 22 deg under stacks and vehicles, 30 under other cargo, and 37 with none
  // lashed.
  const bool is_stacked = type == ShipType::Container || type == ShipType::RoRo || type == ShipType::Passenger;
  const double roll = is_stacked ? 12 : type == ShipType::GeneralCargo || type == ShipType::Reefer ? 16 : 20;
  Limits limits = preset_limits(preset, hull);
  limits.set(Criterion::Roll, std::min(roll, limits.limit(Criterion::Roll)));
  return limits;
}

Angle roll_limit_for_lashings(Angle design_angle) { return Angle(significant_for_rare(design_angle.si())); }

ZoneHeights default_zone_heights(const Hull& hull, ShipType type) {
  ZoneHeights heights = usual_zone_heights(hull, type);
  for (std::size_t z = 0; z < zones.size(); ++z) {
    const bool binds =
        zones.at(z) == Criterion::SuccessiveWaves || (zones.at(z) == Criterion::SurfRiding && can_surf(hull));
    if (!binds) heights.at(z) = never_forbidden;
  }
  return heights;
}

ZoneHeights usual_zone_heights(const Hull& hull, ShipType type) {
  // Pitch and heave resonance is met in every head sea, and the motion criteria already judge its effects. Successive
  // high waves start at IMO's own 0.04 L. Parametric roll comes soonest to hulls with wide flare.
  const bool flared = type == ShipType::Container || type == ShipType::RoRo || type == ShipType::Passenger;
  const std::array<double, zones.size()> shares_of_length{0.025, 0.05, 0.05, flared ? 0.03 : 0.04, 0.025, 0.025, 0.04};
  constexpr Length harmless = metres(2.5);
  ZoneHeights heights;
  std::ranges::transform(shares_of_length, heights.begin(),
                         [&](double share) { return std::max(hull.length * share, harmless); });
  return heights;
}

void keep_within_speed_table(Ship& ship) {
  using enum Criterion;
  if (ship.performance.speed_loss != SpeedLossMethod::Table) return;
  const double highest = ship.performance.speed_table.wave_heights.back();
  if (ship.limits.is_on(WaveHeight) && ship.limits.limit(WaveHeight) <= highest) return;
  ship.limits.set(WaveHeight, highest);
  ship.warnings.add("speed-table-ends",
                    fmt::format("The ship's speed table ends at {:g} m, so that is her wave height limit.", highest));
}

}  // namespace keelway
