#pragma once

#include <vector>

#include "seakeeping/ship/ship.hpp"

// The propellers behind the hull. Speeds are the ship's; forces and powers are those of all shafts together.

namespace keelway {

constexpr double evaluate(const Cubic& cubic, double x) {
  return cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3]));
}

/// Thrust less the thrust deduction: what balances the resistance. Negative when she drags the propeller.
Force effective_thrust(const Propeller& propeller, Speed speed, ShaftRate rate);
Power engine_power(const Propeller& propeller, Speed speed, ShaftRate rate);
ShaftRate rate_for_thrust(const Propeller& propeller, Speed speed, Force thrust);
ShaftRate rate_for_power(const Propeller& propeller, Speed speed, Power power);

/// Fits the curves to rows of J, KT, KQ. False if they are too few or do not describe a propeller.
bool fit_open_water_curves(const std::vector<std::vector<double>>& points, Propeller& propeller);

}  // namespace keelway
