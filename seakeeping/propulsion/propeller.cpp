#include "seakeeping/propulsion/propeller.hpp"

#include <algorithm>

#include <Eigen/Cholesky>

#include "core/numerics/roots.hpp"

namespace keelway {
namespace {

/// The advance ratio over the pitch ratio beyond which there is no thrust, and the cubics turn meaningless.
constexpr double windmilling = 1.15;

double advance_per_second(const Propeller& propeller, Speed speed) {
  return speed * (1 - propeller.wake_fraction) / propeller.diameter * seconds(1);
}

double advance_ratio(const Propeller& propeller, Speed speed, ShaftRate rate) {
  return std::min(advance_per_second(propeller, speed) / std::max(rate.si(), 1e-9),
                  windmilling * propeller.pitch_ratio);
}

/// Effective thrust over KT n^2.
double thrust_scale(const Propeller& propeller) {
  return propeller.count * water_density * square(square(propeller.diameter.si())) * (1 - propeller.thrust_deduction);
}

}  // namespace

// Thrust is KT rho n^2 D^4 (1 - t), and power 2 pi KQ rho n^3 D^5 over the shaft efficiency [Textbook 5.7].
Force effective_thrust(const Propeller& propeller, Speed speed, ShaftRate rate) {
  return Force(thrust_scale(propeller) * square(rate.si()) *
               evaluate(propeller.thrust_curve, advance_ratio(propeller, speed, rate)));
}

Power engine_power(const Propeller& propeller, Speed speed, ShaftRate rate) {
  const double diameter = propeller.diameter.si();
  const double torque = std::max(evaluate(propeller.torque_curve, advance_ratio(propeller, speed, rate)), 0.0);
  return Power(propeller.count * 2 * pi * torque * water_density * cube(rate.si() * diameter) * square(diameter) /
               (propeller.rotative_efficiency * propeller.shaft_efficiency));
}

ShaftRate rate_for_thrust(const Propeller& propeller, Speed speed, Force thrust) {
  // With a = J n, KT n^2 = k0 n^2 + k1 a n + k2 a^2 + k3 a^3 / n. Newton's method closes on it from above.
  const Cubic& k = propeller.thrust_curve;
  const double wanted = std::max(thrust.si(), 0.0) / thrust_scale(propeller);
  const double a = advance_per_second(propeller, speed);
  double n = a / propeller.pitch_ratio + std::sqrt(wanted / k[0]);
  for (int pass = 0; pass < 20 && n > 0; ++pass) {
    const double j = a / n;
    const double step = (n * n * evaluate(k, j) - wanted) / (n * (2 * k[0] + k[1] * j - k[3] * cube(j)));
    n -= step;
    if (std::abs(step) < 1e-5 * n) break;
  }
  return ShaftRate(n);
}

ShaftRate rate_for_power(const Propeller& propeller, Speed speed, Power power) {
  return ShaftRate(
      rising_root([&](double n) { return (engine_power(propeller, speed, ShaftRate(n)) - power).si(); }, 0, 50, 1e-10));
}

bool fit_open_water_curves(const std::vector<std::vector<double>>& points, Propeller& propeller) {
  if (points.size() < 4) return false;
  Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
  Eigen::Matrix<double, 4, 2> right = Eigen::Matrix<double, 4, 2>::Zero();
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double j = points[i][0];
    if (i > 0 && (j <= points[i - 1][0] || points[i][1] >= points[i - 1][1])) return false;
    const Eigen::Vector4d powers(1, j, j * j, j * j * j);
    normal += powers * powers.transpose();
    right += powers * Eigen::RowVector2d(points[i][1], points[i][2]);
  }
  const Eigen::Matrix<double, 4, 2> fitted = normal.ldlt().solve(right);
  Eigen::Vector4d::Map(propeller.thrust_curve.data()) = fitted.col(0);
  Eigen::Vector4d::Map(propeller.torque_curve.data()) = fitted.col(1);
  double no_thrust = 0;
  while (no_thrust < 2 && evaluate(propeller.thrust_curve, no_thrust) > 0) no_thrust += 0.005;
  propeller.pitch_ratio = no_thrust / 1.07;  // where a B-series screw of that pitch stops pushing
  const double middle = 0.6 * no_thrust;
  const double efficiency =
      middle * evaluate(propeller.thrust_curve, middle) / (2 * pi * evaluate(propeller.torque_curve, middle));
  return no_thrust > 0.3 && no_thrust < 2 && efficiency > 0.3 && efficiency < 0.85;
}

}  // namespace keelway
