#pragma once

#include <map>
#include <memory>
#include <optional>

#include "planner/voyage/helm.hpp"
#include "planner/voyage/seaway.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

class Caution;

/// What a plan should make least. Everything is priced in fuel. Safety is never part of it: that is a constraint.
struct Objective {
  double fuel_weight = 1;
  MassFlow time_price;
  MassFlow motion_price;  ///< for each (0.1 g)^2 of acceleration on the bridge
  std::optional<UtcTime> arrival;
  std::optional<Speed>
      speed;  ///< orders are speeds through the water, up to this; otherwise they are the engine's settings
  double control_area_premium = 0;  ///< the share by which fuel is dearer in an emission control area
  std::map<const Passage*, Mass> dues;
  bool counts_money = false;   ///< the prices above come from prices in money
  bool is_least_time = false;  ///< fuel only chooses between plans that are as quick

  /// Fuel still counts a little in these two, to choose between plans that are otherwise as good.
  static Objective least_time(const Ship& ship) {
    return {.fuel_weight = 1e-3, .time_price = ship.engine.rated_fuel, .is_least_time = true};
  }
  static Objective least_motion(const Ship& ship, UtcTime arrival) {
    return {.fuel_weight = 0.1, .motion_price = ship.engine.rated_fuel, .arrival = arrival};
  }
  static Objective least_fuel(UtcTime arrival) { return {.arrival = arrival}; }
  static Objective fuel_and_time(MassFlow time_price) { return {.time_price = time_price}; }

  [[nodiscard]] MassFlow cost_rate(const Regime& regime, const Conditions& conditions) const {
    const double shaking = square(10 * regime.measures.measure(Criterion::BridgeAcceleration)) +
                           square(10 * regime.measures.measure(Criterion::LateralAcceleration));
    return fuel_weight * (1 + control_area_premium * conditions.control_area) * regime.fuel + time_price +
           motion_price * shaking;
  }
  /// Dues are left out.
  [[nodiscard]] Mass cost_of(const Voyage& voyage) const;
};

/// A plan's arrival is this near to the time asked for, or nearer.
inline constexpr Duration arrival_tolerance = minutes(10);

/// One question for the planner, with the figures that all its stages share.
struct Problem {
  Problem(const Seaway& sea, const Objective& goal, UtcTime start, Length shortest_distance);

  Seaway seaway;
  Objective objective;
  UtcTime departure;
  Length distance;
  Speed least_speed;
  Speed top_speed;
  Speed usual_speed;        ///< the best one in a calm
  MassFlow schedule_price;  ///< with a fixed arrival, what an hour gained early is worth later, in a calm
  ShipModel brisk_model;    ///< read it through `powering_model`
  std::shared_ptr<const Caution> caution;  ///< if set, refinement counts the risk from errors of the forecast as a cost

  /// The ship with speed, power and fuel but no motions, which is quicker to evaluate. Use it only where the motions
  /// are known to be far from their limits. If the objective puts a price on motions, this is the full model.
  [[nodiscard]] const ShipModel& powering_model() const { return brisk_model; }
  [[nodiscard]] Duration usual_duration() const { return distance / usual_speed; }
  /// In a calm, at a steady speed.
  [[nodiscard]] MassFlow calm_cost_rate(Speed speed) const {
    return objective.fuel_weight * seaway.model.calm_fuel_rate(speed) + objective.time_price;
  }

  /// Orders are handled as one number that goes about as her speed: m/s, revolutions a second, or the cube root of
  /// watts.
  [[nodiscard]] EngineOrder order(double setting) const {
    if (objective.speed) return Speed(setting);
    return orders_power() ? EngineOrder(Power(cube(setting))) : ShaftRate(setting);
  }
  [[nodiscard]] bool orders_power() const {
    return !objective.speed && seaway.model.ship().engine.is_ordered_in_power();
  }
  [[nodiscard]] static double setting_of(const EngineOrder& order);
  [[nodiscard]] double setting_for(Speed calm_speed) const;
  [[nodiscard]] double least_setting() const;
  [[nodiscard]] double top_setting() const;
};

}  // namespace keelway
