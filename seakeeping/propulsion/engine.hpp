#pragma once

#include "core/numerics/interpolation.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The most power that the engine may give for long at a rate of revolution. It falls with the rate, so a heavy sea
/// can overload her well below her rating.
inline Power load_limit(const Engine& engine, ShaftRate rate) {
  const double share = rate / engine.rated_rate;
  if (engine.limit_rates.empty()) {
    // The usual two-stroke diagram: rated power, rated torque down to 96.7 % rpm, then torque falling with the rpm.
    return engine.rated_power * std::min({1.0, share, square(share) / 0.967});
  }
  const double below_table = std::min(share / engine.limit_rates.front(), 1.0);
  return engine.rated_power *
         (square(below_table) * interpolate(engine.limit_powers, bracket(engine.limit_rates, share)));
}

inline MassFlow fuel_rate(const Engine& engine, Power power) {
  const double load = power / engine.rated_power;
  return engine.rated_fuel * (engine.fuel_curve[0] + load * (engine.fuel_curve[1] + load * engine.fuel_curve[2]));
}

}  // namespace keelway
