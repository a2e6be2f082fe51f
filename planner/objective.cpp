#include "planner/objective.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"

namespace keelway {

Mass Objective::cost_of(const Voyage& voyage) const {
  Mass cost;
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    const TrackSample& before = voyage.track[i - 1];
    cost +=
        (cost_rate(before.regime, before.conditions) + cost_rate(voyage.track[i].regime, voyage.track[i].conditions)) /
        2 * (voyage.track[i].time - before.time);
  }
  return cost;
}

Problem::Problem(const Seaway& sea, const Objective& goal, UtcTime start, Length shortest_distance)
    : seaway(sea),
      objective(goal),
      departure(start),
      distance(shortest_distance),
      brisk_model(goal.motion_price > MassFlow() ? sea.model : sea.model.without_motions()) {
  const ShipModel& model = seaway.model;
  top_speed = std::min(model.top_speed(), objective.speed.value_or(model.top_speed()));
  least_speed = std::min(1.01 * std::max(model.ship().performance.steerage_speed, model.least_speed()), top_speed);
  // What one more hour at sea saves, at a given speed.
  const auto saving = [&](Speed speed) {
    return (calm_cost_rate(1.02 * speed) - calm_cost_rate(0.98 * speed)) / 0.04 - calm_cost_rate(speed);
  };
  if (objective.arrival) {
    usual_speed = std::clamp(distance / (*objective.arrival - departure), least_speed, top_speed);
    schedule_price = std::max(saving(usual_speed), MassFlow());
  } else {
    usual_speed = Speed(
        rising_root([&](double speed) { return saving(Speed(speed)).si(); }, least_speed.si(), top_speed.si(), 1e-4));
  }
}

double Problem::setting_of(const EngineOrder& order) {
  if (const auto* power = std::get_if<Power>(&order)) return std::cbrt(power->si());
  const auto* speed = std::get_if<Speed>(&order);
  return speed != nullptr ? speed->si() : std::get<ShaftRate>(order).si();
}

double Problem::setting_for(Speed calm_speed) const {
  return std::clamp(objective.speed ? calm_speed.si() : setting_of(order_for(seaway.model.calm_setting(calm_speed))),
                    least_setting(), top_setting());
}

double Problem::least_setting() const {
  const Ship& ship = seaway.model.ship();
  if (orders_power()) {
    // A fair wind lets her steer on less power than a calm.
    const EngineSetting slowest = seaway.model.calm_setting(0.8 * ship.performance.steerage_speed);
    return std::min(setting_of(std::max(std::get<Power>(slowest), ship.engine.least_power)), top_setting());
  }
  return objective.speed ? std::min(ship.performance.steerage_speed, *objective.speed).si()
                         : ship.engine.least_rate.si();
}

double Problem::top_setting() const {
  if (orders_power()) {
    const Limits& limits = seaway.model.limits();
    const double permitted = limits.is_on(Criterion::EngineLoad) ? limits.limit(Criterion::EngineLoad) / 100 : 1;
    return setting_of(seaway.model.ship().engine.highest_power * std::min(permitted, 1.0));
  }
  return objective.speed ? objective.speed->si() : seaway.model.ship().engine.highest_rate.si();
}

}  // namespace keelway
