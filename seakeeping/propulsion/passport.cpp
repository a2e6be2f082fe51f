#include "seakeeping/propulsion/passport.hpp"

#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/propeller.hpp"

namespace keelway {

ShaftRate highest_rate_at(const Ship& ship, Speed speed) {
  const double permitted =
      ship.limits.is_on(Criterion::EngineLoad) ? ship.limits.limit(Criterion::EngineLoad) / 100 : 1;
  const auto overload = [&](double rate) {
    return engine_power(ship.propeller, speed, ShaftRate(rate)) / load_limit(ship.engine, ShaftRate(rate)) - permitted;
  };
  return ShaftRate(rising_root(overload, ship.engine.least_rate.si(), ship.engine.highest_rate.si(), 1e-7));
}

}  // namespace keelway
