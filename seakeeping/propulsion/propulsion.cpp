#include "seakeeping/propulsion/propulsion.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/wageningen.hpp"

namespace keelway {
namespace {

/// Also the propeller of a diesel-electric ship.
class FixedPitch : public Propulsion {
 public:
  explicit FixedPitch(const Propeller& propeller) : propeller_(propeller) {}

  [[nodiscard]] WorkingPoint for_thrust(Speed speed, Force thrust) const override {
    const ShaftRate rate = rate_for_thrust(propeller_, speed, thrust);
    return {rate, engine_power(propeller_, speed, rate)};
  }
  [[nodiscard]] WorkingPoint at(Speed speed, const EngineSetting& setting) const override {
    const ShaftRate rate = rate_at(speed, setting);
    const auto* power = std::get_if<Power>(&setting);
    return {rate, power != nullptr ? *power : engine_power(propeller_, speed, rate)};
  }
  [[nodiscard]] Force thrust(Speed speed, const EngineSetting& setting) const override {
    return effective_thrust(propeller_, speed, rate_at(speed, setting));
  }

 private:
  [[nodiscard]] ShaftRate rate_at(Speed speed, const EngineSetting& setting) const {
    const auto* rate = std::get_if<ShaftRate>(&setting);
    return rate != nullptr ? *rate : rate_for_power(propeller_, speed, std::get<Power>(setting));
  }

  Propeller propeller_;
};

/// A propeller at any pitch, taken as the Wageningen B-series screw of that pitch.
class PitchRange {
 public:
  explicit PitchRange(Propeller screw) {
    for (std::size_t i = 0; i < pitches; ++i) {
      screw.pitch_ratio = mix(highest_pitch, lowest_pitch, static_cast<double>(i) / (pitches - 1));
      set_wageningen_curves(screw);
      thrusts_[i] = screw.thrust_curve;
      torques_[i] = screw.torque_curve;
    }
    idle_torque_ = evaluate(screw.torque_curve,
                            rising_root([&](double j) { return -evaluate(screw.thrust_curve, j); }, 0, 0.7, 1e-6));
  }

  /// KQ for an advance ratio and a KT of zero or more.
  [[nodiscard]] double torque_for(double j, double thrust) const {
    if (const auto torque = between_pitches(thrusts_, torques_, j, thrust)) return *torque;
    const double share = ideal_power(j, thrust) / ideal_power(j, evaluate(thrusts_.back(), j));
    return mix(idle_torque_, evaluate(torques_.back(), j), share);
  }

  /// The inverse. It is zero if the torque is no more than the blades' friction.
  [[nodiscard]] double thrust_for(double j, double torque) const {
    if (torque <= torque_for(j, 0)) return 0;
    if (const auto thrust = between_pitches(torques_, thrusts_, j, torque)) return *thrust;
    return rising_root([&](double thrust) { return torque_for(j, thrust) - torque; }, 0, evaluate(thrusts_.back(), j),
                       1e-9);
  }

 private:
  static constexpr std::size_t pitches = 37;
  static constexpr double highest_pitch = 1.4;
  static constexpr double lowest_pitch = 0.5;
  using Curves = std::array<Cubic, pitches>;

  /// Rankine and Froude's actuator disc. Below the series' lowest pitch, the power over the friction goes as this.
  static double ideal_power(double j, double thrust) { return thrust * (j + std::sqrt(j * j + 8 * thrust / pi)); }

  /// From the highest pitch down, as the curves of a low one mean nothing past their zero thrust.
  static std::optional<double> between_pitches(const Curves& known, const Curves& wanted, double j, double value) {
    double above = evaluate(known[0], j);
    for (std::size_t i = 1; i < pitches; ++i) {
      const double below = evaluate(known[i], j);
      if (below <= value)
        return mix(evaluate(wanted[i], j), evaluate(wanted[i - 1], j), (value - below) / (above - below));
      above = below;
    }
    return std::nullopt;
  }

  Curves thrusts_{};
  Curves torques_{};
  double idle_torque_ = 0;
};

/// The combinator turns the shaft by the propeller law, but no slower than the engine's least rate; the pitch does the
/// rest. A setting in rpm is sailed at the design pitch.
class ControllablePitch : public FixedPitch {
 public:
  explicit ControllablePitch(const Ship& ship)
      : FixedPitch(ship.propeller),
        screw_(ship.propeller),
        range_(screw_),
        rated_power_(ship.engine.rated_power),
        rated_rate_(ship.engine.rated_rate),
        least_rate_(std::min(ship.engine.least_rate, rated_rate_)) {
    // Her own open-water curves hold at the design pitch.
    const double j = 0.65 * screw_.pitch_ratio;
    torque_factor_ = evaluate(screw_.torque_curve, j) / range_.torque_for(j, evaluate(screw_.thrust_curve, j));
  }

  [[nodiscard]] WorkingPoint for_thrust(Speed speed, Force thrust) const override {
    WorkingPoint point{least_rate_};
    for (int pass = 0; pass < 30; ++pass) {
      const ShaftRate rate = point.rate;
      point.power =
          power_scale(rate) * range_.torque_for(advance(speed, rate), std::max(thrust / thrust_scale(rate), 0.0));
      point.rate = rate_for(point.power);
      if (abs(point.rate - rate) < 1e-6 * rate) break;
    }
    return point;
  }
  [[nodiscard]] WorkingPoint at(Speed speed, const EngineSetting& setting) const override {
    const auto* power = std::get_if<Power>(&setting);
    return power != nullptr ? WorkingPoint{rate_for(*power), *power} : FixedPitch::at(speed, setting);
  }
  [[nodiscard]] Force thrust(Speed speed, const EngineSetting& setting) const override {
    const auto* power = std::get_if<Power>(&setting);
    if (power == nullptr) return FixedPitch::thrust(speed, setting);
    const ShaftRate rate = rate_for(*power);
    return thrust_scale(rate) * range_.thrust_for(advance(speed, rate), *power / power_scale(rate));
  }

 private:
  [[nodiscard]] ShaftRate rate_for(Power power) const {
    return std::clamp(rated_rate_ * std::cbrt(power / rated_power_), least_rate_, rated_rate_);
  }
  [[nodiscard]] double advance(Speed speed, ShaftRate rate) const {
    constexpr double highest_in_the_series = 1.3;
    return std::min(speed * (1 - screw_.wake_fraction) / (rate * screw_.diameter), highest_in_the_series);
  }
  /// The thrust for a KT of 1, and the power for a KQ of 1.
  [[nodiscard]] Force thrust_scale(ShaftRate rate) const {
    return Force(screw_.count * water_density * square(rate.si() * square(screw_.diameter.si())) *
                 (1 - screw_.thrust_deduction));
  }
  [[nodiscard]] Power power_scale(ShaftRate rate) const {
    const double diameter = screw_.diameter.si();
    return Power(torque_factor_ * screw_.count * 2 * pi * water_density * cube(rate.si() * diameter) *
                 square(diameter) / (screw_.rotative_efficiency * screw_.shaft_efficiency));
  }

  Propeller screw_;
  PitchRange range_;
  double torque_factor_ = 1;
  Power rated_power_;
  ShaftRate rated_rate_;
  ShaftRate least_rate_;
};

}  // namespace

std::shared_ptr<const Propulsion> Propulsion::of(const Ship& ship) {
  if (ship.engine.plant == Plant::ControllablePitch) return std::make_shared<const ControllablePitch>(ship);
  return std::make_shared<const FixedPitch>(ship.propeller);
}

}  // namespace keelway
