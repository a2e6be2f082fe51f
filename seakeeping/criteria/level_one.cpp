#include "seakeeping/criteria/level_one.hpp"

#include "core/numerics/interpolation.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/motions/hull_stability.hpp"

namespace keelway {
namespace {

/// How far the waterline falls in the trough of a wave of her own length.
Length trough_depth(const Hull& hull, double steepness) {
  return std::clamp(hull.draught() - 0.25 * hull.design_draught, Length(), steepness / 2 * hull.length);
}

double level_one_damping(const Hull& hull) {
  const double keels = std::min(100 * (hull.bilge_keel_area / (hull.length * hull.beam)), 4.0);
  return 0.17 + keels * mix(0.2125, 0.425, std::clamp((hull.midship_coefficient - 0.94) / 0.02, 0.0, 1.0));
}

LevelOneCheck parametric_check(const Ship& ship) {
  constexpr double steepness = 0.0167;
  const Hull& hull = ship.hull;
  const Length crest = std::clamp(hull.depth - hull.draught(), Length(), steepness / 2 * hull.length);
  const double change = (metacentric_radius(hull, crest) - metacentric_radius(hull, -trough_depth(hull, steepness))) /
                        2 / ship.loading.gm;
  const double limit = level_one_damping(hull);
  return {"parametric_roll", "Parametric roll", "change of GM over GM", change, limit, true, change > limit};
}

LevelOneCheck pure_loss_check(const Ship& ship) {
  const Hull& hull = ship.hull;
  const double least =
      (ship.loading.gm + metacentric_radius(hull, -trough_depth(hull, 0.0334)) - metacentric_radius(hull)).si();
  const bool applies = hull.froude_number(ship.performance.service_speed) > 0.24;
  return {"pure_loss", "Pure loss of stability", "least GM on a crest, m", least, 0.05,
          applies,     applies && least <= 0.05};
}

LevelOneCheck surf_riding_check(const Ship& ship) {
  const double froude = ship.hull.froude_number(ship.performance.service_speed);
  return {"surf_riding",       "Surf-riding and broaching",        "Froude number", froude, 0.3,
          can_surf(ship.hull), can_surf(ship.hull) && froude > 0.3};
}

LevelOneCheck acceleration_check(const Ship& ship) {
  constexpr std::array periods{6.0, 8.0, 12.0, 16.0, 20.0, 30.0};
  constexpr std::array steepnesses{0.100, 0.093, 0.065, 0.044, 0.032, 0.020};
  constexpr double limit = 4.64;
  const Hull& hull = ship.hull;
  const Loading& loading = ship.loading;
  const Length above_water = metacentre_height(hull) - loading.gm - hull.draught();
  const double slope = std::clamp(0.73 + 0.6 * (above_water / hull.draught()), 0.5, 1.0);  // the IS Code's
  const double roll = 4.43 * slope * interpolate(steepnesses, bracket(periods, loading.roll_period.si())) /
                      std::sqrt(0.5 * pi * level_one_damping(hull));
  const double from_aft = loading.bridge.x / hull.length + 0.5;
  const double for_yaw = std::max({1.125 - 0.625 * from_aft, 1.0, 0.527 + 0.727 * from_aft});
  const double acceleration =
      roll * for_yaw *
      (gravity + square(2 * pi / loading.roll_period.si()) * (loading.bridge.height - above_water / 2).si());
  const bool applies = loading.gm > 0.08 * hull.beam && loading.bridge.height > 0.7 * hull.beam;
  return {"excessive_acceleration",       "Excessive acceleration", "on the bridge, m/s2", acceleration, limit, applies,
          applies && acceleration > limit};
}

}  // namespace

std::vector<LevelOneCheck> level_one_checks(const Ship& ship) {
  return {parametric_check(ship), pure_loss_check(ship), surf_riding_check(ship), acceleration_check(ship)};
}

}  // namespace keelway
