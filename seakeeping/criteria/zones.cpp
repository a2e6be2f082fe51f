#include "seakeeping/criteria/zones.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace keelway {
namespace {

double depth_in_band(double value, double low, double high) {
  return value * value < low * high ? std::max(value, 0.0) * (1 / low) : high / value;
}

}  // namespace

ZoneDepths zone_depths(const Ship& ship, const Conditions& conditions, Duration period, double cos_heading,
                       Speed speed) {
  const Length wave = wavelength(period, conditions.depth);
  const Speed phase_speed = wave / period;
  const Speed closing = phase_speed + speed * cos_heading;
  const auto encounters = abs(closing) / wave;
  const double wave_over_ship = wave / ship.hull.length;
  const double from_astern = std::max(-cos_heading, 0.0) * std::numbers::sqrt2;  // 1 at 45 deg from the stern
  const double roll_tuning =
      (ship.loading.roll_period + ship.loading.roll_period_change * conditions.burnt) * encounters;
  const Speed surfing_speed = knots(1.8 * std::sqrt(ship.hull.length.si()));
  return {depth_in_band(roll_tuning, 0.7, 1.3),
          depth_in_band(ship.loading.pitch_period * encounters, 0.7, 1.3),
          depth_in_band(ship.loading.heave_period * encounters, 0.7, 1.3),
          depth_in_band(roll_tuning, 1.6, 2.4),
          std::min({from_astern, depth_in_band(wave_over_ship, 0.8, 1.3), phase_speed / std::max(speed, knots(0.1))}),
          std::min(from_astern, speed * std::max(-cos_heading, 0.0) / surfing_speed),
          std::min(wave_over_ship / 0.8, depth_in_band(std::max(closing / phase_speed, 0.0), 1 / 3.0, 1 / 1.8))};
}

bool zone_applies(const Ship& ship, Criterion zone, const WaveSystem& system) {
  return zone != Criterion::SuccessiveWaves ||
         system.height > std::min(0.04 * ship.hull.length, ship.zone_heights.back());
}

std::vector<Criterion> zones_entered(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed) {
  std::vector<Criterion> entered;
  for (std::size_t i = 0; i < zones.size(); ++i) {
    const auto enters = [&](const WaveSystem& system) {
      return zone_applies(ship, zones.at(i), system) &&
             zone_depths(ship, conditions, system.peak_period, cos(system.from - heading), speed).at(i) > 1;
    };
    if (std::ranges::any_of(conditions.sea.systems(), enters)) entered.push_back(zones.at(i));
  }
  return entered;
}

std::string zone_name(Criterion zone) { return replace_all(std::string(info_of(zone).name), "_", "-"); }

}  // namespace keelway
