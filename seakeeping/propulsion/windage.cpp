#include "seakeeping/propulsion/windage.hpp"

#include <algorithm>

#include "seakeeping/propulsion/calm_water.hpp"

namespace keelway {
namespace {

constexpr double overall_over_length = 1.04;
constexpr double cross_flow_drag = 0.6;

/// Abramowitz and Stegun's 4.4.45, good to 0.0001 rad: the planner asks for this constantly.
double quick_asin(double x) {
  const double a = std::min(std::abs(x), 1.0);
  return std::copysign(pi / 2 - std::sqrt(1 - a) * (1.5707288 + a * (-0.2121144 + a * (0.0742610 - 0.0187293 * a))), x);
}

Force still_air_drag(const Hull& hull, Speed speed) {
  return Force(hull.wind_drag_coefficient * air_density / 2 * hull.front_area.si() * square(speed.si()));
}

}  // namespace

// Blendermann's model (1994), as [MSS] gives it.
WindLoad wind_load(const Hull& hull, Speed ahead, Speed abeam) {
  const Windage& windage = hull.windage;
  const double along = ahead.si();
  const double across = abeam.si();
  const double apparent = std::sqrt(square(along) + square(across));
  if (apparent < 1e-9) return {};
  const double front = hull.wind_drag_coefficient * (along < 0 ? windage.stern_drag_share : 1) * hull.front_area.si();
  const double side = windage.side_drag * windage.side_area.si();
  const double cosine = along / apparent;
  const double oblique = 4 * square(cosine) * (1 - square(cosine));
  const double lifting = side > front ? side / (side - windage.cross_force / 2 * (side - front) * oblique) : 1;
  const double pressure = air_density / 2 * apparent * lifting;
  return {Force(pressure * front * along), Force(pressure * side * across),
          windage.side_centre + hull.length * (0.18 * overall_over_length * quick_asin(cosine))};
}

WindBalance balance_of(const Hull& hull, const WindLoad& load, Speed speed) {
  if (load.side == Force() || hull.rudder_area <= Area()) return {.side = load.side};
  const double length = hull.length.si();
  const double draught = hull.draught().si();
  const double v = std::max(speed.si(), 0.01);
  // Clarke's hull derivatives (1983) [MSS]: the side force for each m/s of drift, and its yaw moment over half the
  // length.
  const double slender = water_density / 2 * v * pi * square(draught);
  const double lift = slender + water_density / 2 * v * pi * 0.4 * hull.volume.si() / length;
  const double turning = slender * (1 + 4.8 * draught / length);
  const double cross_flow = cross_flow_drag * water_density / 2 * length * draught;
  // The rudder, at the stern, balances the yaw moments, and the three share the side force.
  const double side = std::abs(load.side.si());
  const double wind_turning = 2 * side * load.centre.si() / length;
  const double wanted = std::max(side + wind_turning, 0.0);
  const double drift = 2 * wanted / (lift + turning + std::sqrt(square(lift + turning) + 4 * cross_flow * wanted));
  const double per_radian = 3 * water_density / 2 * v * v * hull.rudder_area.si();
  const double rudder = (turning * drift - wind_turning) / per_radian;
  const double sign = load.side > Force() ? 1 : -1;
  return {.side = load.side,
          .drift = Speed(sign * drift),
          .sine_leeway = sign * std::min(drift / v, 1.0),
          .rudder = Angle(sign * rudder),
          .rudder_drag = Force(per_radian * square(std::min(std::abs(rudder), most_steady_rudder.si())) / 2)};
}

WindBalance wind_balance(const Hull& hull, Speed ahead, Speed abeam, Speed speed) {
  if (ahead == Speed() && abeam == Speed()) return {};
  const Speed along = ahead + speed;
  WindLoad load = wind_load(hull, along, abeam);
  WindBalance balance = balance_of(hull, load, speed);
  // A ship that is stopped has no track to head up from.
  if (speed > Speed()) {
    const double sine = std::clamp(balance.sine_leeway, -0.5, 0.5) * std::min(speed / knots(2), 1.0);
    const double cosine = 1 - square(sine) / 2;
    load = wind_load(hull, along * cosine + abeam * sine, abeam * cosine - along * sine);
    balance = balance_of(hull, load, speed);
  }
  balance.added_resistance = load.drag - still_air_drag(hull, speed) + balance.rudder_drag;
  return balance;
}

double WindBalance::steering_share() const {
  const double most_sine = sin(most_leeway);
  return std::max(std::sqrt(abs(rudder) / most_steady_rudder), std::abs(sine_leeway) / most_sine);
}

// The side force acts at the centre of the side area, and the water answers at half the draught.
Angle wind_heel(const Ship& ship, Force side) {
  const Hull& hull = ship.hull;
  const Length centre_height = 0.55 * (hull.windage.side_area / (overall_over_length * hull.length));
  const double lever = (hull.windage.heel_lever * centre_height + hull.draught() / 2) / ship.loading.least_gm();
  return Angle(std::asin(std::min(std::abs(side.si()) * lever / (gravity * hull.displacement().si()), 1.0)));
}

Force wind_resistance(const Hull& hull, Speed ahead, Speed abeam, Speed speed) {
  return wind_load(hull, ahead + speed, abeam).drag - still_air_drag(hull, speed);
}

}  // namespace keelway
