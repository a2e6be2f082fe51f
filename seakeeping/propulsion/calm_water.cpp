#include "seakeeping/propulsion/calm_water.hpp"

#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/propulsion.hpp"

namespace keelway {

Force clean_resistance(const Ship& ship, Speed speed) {
  const Performance& performance = ship.performance;
  const double factor = performance.trial_speeds.empty()
                            ? 1
                            : interpolate(performance.trial_factors, bracket(performance.trial_speeds, speed.si()));
  return holtrop_resistance(ship.hull, speed).total() * factor;
}

CalmWater::CalmWater(const Ship& ship) {
  constexpr int speeds = 601;
  constexpr int rates = 241;
  for (int i = 0; i < speeds; ++i) {
    const Speed speed = speed_step * std::max(i, 1);
    drag_.push_back(service_resistance(ship, speed).si() / square(speed.si()));
  }
  const auto propulsion = Propulsion::of(ship);
  for (int i = 0; i < speeds; ++i) {
    const Power power = propulsion->for_thrust(speed_step * i, resistance(speed_step * i)).power;
    // Far above her speed the resistance curve may have a hollow.
    powers_.push_back(std::max(power.si(), i > 0 ? powers_.back() + 1e-3 : 0));
  }
  // The highest rate falls on a node, so that a ship limited to her service speed makes exactly that.
  rate_step_ = ship.engine.highest_rate / 160;
  for (int i = 0; i < rates; ++i) {
    const ShaftRate rate = rate_step_ * std::max(i, 1);
    const auto shortfall = [&](double speed) {
      return (resistance(Speed(speed)) - effective_thrust(ship.propeller, Speed(speed), rate)).si();
    };
    advance_.push_back(rising_root(shortfall, 0, speed_step.si() * speeds, 1e-9) / rate.si());
  }
}

}  // namespace keelway
