#pragma once

#include <memory>

#include "seakeeping/ship/ship.hpp"

namespace keelway {

struct WorkingPoint {
  ShaftRate rate;
  Power power;
};

/// Her engines and propellers together, whatever their kind. Speeds are the ship's. Thrust is that of all shafts, less
/// the thrust deduction. Every plant obeys both kinds of setting, but is ordered in only one of them.
class Propulsion {
 public:
  static std::shared_ptr<const Propulsion> of(const Ship& ship);
  virtual ~Propulsion() = default;

  [[nodiscard]] virtual WorkingPoint for_thrust(Speed speed, Force thrust) const = 0;
  [[nodiscard]] virtual WorkingPoint at(Speed speed, const EngineSetting& setting) const = 0;
  [[nodiscard]] virtual Force thrust(Speed speed, const EngineSetting& setting) const = 0;
};

}  // namespace keelway
