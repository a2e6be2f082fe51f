#pragma once

#include <vector>

#include "core/numerics/interpolation.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// With a clean hull: Holtrop and Mennen's curve, scaled to pass through the ship's trial points if she has any.
Force clean_resistance(const Ship& ship, Speed speed);

/// With her fouling, and any fit to her noon reports.
inline Force service_resistance(const Ship& ship, Speed speed) {
  return clean_resistance(ship, speed) * ((1 + ship.performance.fouling) * ship.performance.calm_water_factor);
}

/// The ship as she is, fouling included, in deep calm water; tabulated, as the search asks for it constantly.
class CalmWater {
 public:
  explicit CalmWater(const Ship& ship);

  [[nodiscard]] Force resistance(Speed speed) const {
    return Force(square(speed.si()) * interpolate(drag_, bracket_index(speed / speed_step, drag_.size())));
  }
  [[nodiscard]] Speed speed_at(ShaftRate rate) const {
    return Speed(rate.si() * interpolate(advance_, bracket_index(rate / rate_step_, advance_.size())));
  }
  [[nodiscard]] Speed speed_for(const EngineSetting& setting) const {
    const auto* rate = std::get_if<ShaftRate>(&setting);
    if (rate != nullptr) return speed_at(*rate);
    const Bracket at = bracket(powers_, std::get<Power>(setting).si());
    return speed_step * (static_cast<double>(at.low) + at.share);
  }

 private:
  static constexpr Speed speed_step = knots(0.1);
  ShaftRate rate_step_;
  std::vector<double> drag_;     ///< resistance over speed squared
  std::vector<double> advance_;  ///< metres run in one revolution
  std::vector<double> powers_;   ///< W, at each step of speed
};

/// What the wind adds to the resistance in still air, which the calm-water curve already holds. `ahead` and `abeam`
/// are the parts of the true wind that blow from the bow and from the side.
Force wind_resistance(const Hull& hull, Speed ahead, Speed abeam, Speed speed);

}  // namespace keelway
