#include "seakeeping/criteria/zones.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "seakeeping/criteria/presets.hpp"

namespace keelway {
namespace {

double depth_in_band(double value, double low, double high) {
  return value * value < low * high ? std::max(value, 0.0) * (1 / low) : high / value;
}

/// Circ.1228's line for surf-riding, and our own lower one for a caution.
constexpr double surfing_froude = 0.3;
constexpr double broaching_caution_froude = 0.23;

using SystemValues = std::array<double, SeaState::most_systems>;

/// The deepest that she is in a zone of systems which together pass a height.
double depth_with_height(std::span<const WaveSystem> systems, const SystemValues& depths, Length height) {
  double deepest = 0;
  for (std::size_t i = 0; i < systems.size(); ++i) {
    if (depths[i] <= deepest) continue;
    double energy = 0;
    for (std::size_t j = 0; j < systems.size(); ++j)
      energy += depths[j] >= depths[i] ? square(systems[j].height.si()) : 0;
    deepest = std::max(deepest, height > Length() ? std::min(depths[i], std::sqrt(energy) / height.si()) : depths[i]);
  }
  return deepest;
}

SystemValues cosines_on(const Conditions& conditions, Angle heading) {
  SystemValues cosines{};
  std::ranges::transform(conditions.sea.systems(), cosines.begin(),
                         [&](const WaveSystem& system) { return cos(system.from - heading); });
  return cosines;
}

/// Unless her file sets a height for it, the broaching zone binds only near the speed of surf-riding.
bool binds_by_speed(const Ship& ship, std::size_t zone) {
  return zones[zone] == Criterion::Broaching && ship.zone_heights[zone] == never_forbidden;
}

Length usual_height(const Ship& ship, std::size_t zone) { return usual_zone_heights(ship.hull, ship.type)[zone]; }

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
  // Resonance and parametric roll: [Textbook 5.4.2]. Broaching: [Paper]. The last two: IMO MSC.1/Circ.1228, 4.2.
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

ZoneStanding::ZoneStanding(const Ship& ship, const Conditions& conditions, std::span<const double> cosines, Speed speed)
    : ship_(ship), systems_(conditions.sea.systems()) {
  const double froude = ship.hull.froude_number(speed);
  for (std::size_t i = 0; i < systems_.size(); ++i) {
    depths_[i] = zone_depths(ship, conditions, systems_[i].peak_period, cosines[i], speed);
    running_[i] = -cosines[i] * froude;
  }
}

ZoneStanding::ZoneStanding(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed)
    : ZoneStanding(ship, conditions, cosines_on(conditions, heading), speed) {}

double ZoneStanding::in_waves_above(std::size_t zone, Length height) const {
  SystemValues depths{};
  for (std::size_t i = 0; i < systems_.size(); ++i) depths[i] = depths_[i][zone];
  return depth_with_height(systems_, depths, height);
}

double ZoneStanding::running_in(std::size_t zone, Length height, double froude) const {
  SystemValues depths{};
  for (std::size_t i = 0; i < systems_.size(); ++i) depths[i] = std::min(depths_[i][zone], running_[i] / froude);
  return depth_with_height(systems_, depths, height);
}

double ZoneStanding::drawn(std::size_t zone, Length least) const {
  const bool has_least = zones[zone] == Criterion::SuccessiveWaves;
  return in_waves_above(
      zone, has_least ? std::max(least, std::min(0.04 * ship_.hull.length, ship_.zone_heights[zone])) : least);
}

double ZoneStanding::forbidden(std::size_t zone) const {
  if (ship_.zone_heights[zone] != never_forbidden) return in_waves_above(zone, ship_.zone_heights[zone]);
  return binds_by_speed(ship_, zone) && can_surf(ship_.hull)
             ? running_in(zone, usual_height(ship_, zone), surfing_froude)
             : 0;
}

double ZoneStanding::notable(std::size_t zone) const {
  const Length set = ship_.zone_heights[zone];
  const Length height = (set != never_forbidden ? set : usual_height(ship_, zone)) / 2;
  return binds_by_speed(ship_, zone) ? running_in(zone, height, broaching_caution_froude) : drawn(zone, height);
}

bool may_near_a_forbidden_zone(const Ship& ship, Length height, Speed top_speed) {
  constexpr double near = 0.95;
  const bool nears_surfing = ship.hull.froude_number(top_speed) > near * near * surfing_froude;
  for (std::size_t z = 0; z < zones.size(); ++z) {
    if (!ship.limits.is_on(zones[z])) continue;
    const bool by_speed = binds_by_speed(ship, z) && can_surf(ship.hull);
    if ((by_speed || zones[z] == Criterion::SurfRiding) && !nears_surfing) continue;
    if (height > near * (by_speed ? usual_height(ship, z) : ship.zone_heights[z])) return true;
  }
  return false;
}

std::vector<Criterion> zones_entered(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed) {
  const ZoneStanding standing(ship, conditions, heading, speed);
  std::vector<Criterion> entered;
  for (std::size_t z = 0; z < zones.size(); ++z) {
    if (standing.drawn(z) > 1) entered.push_back(zones.at(z));
  }
  return entered;
}

std::string zone_name(Criterion zone) { return replace_all(std::string(info_of(zone).name), "_", "-"); }

}  // namespace keelway
