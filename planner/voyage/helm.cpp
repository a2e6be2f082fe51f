#include "planner/voyage/helm.hpp"

#include <algorithm>

#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

Regime obey(const ShipModel& model, const Conditions& conditions, Angle heading, const EngineOrder& order,
            Speed guess) {
  if (const auto setting = setting_in(order)) return model.on(conditions, heading).at_setting(*setting, guess);
  if (const auto* speed = std::get_if<Speed>(&order)) return model.on(conditions, heading).at_speed(*speed);
  const auto* where_safe = std::get_if<SpeedWhereSafe>(&order);
  return prudent_regime(model, conditions, heading,
                        where_safe != nullptr ? std::optional(where_safe->speed) : std::nullopt);
}

}  // namespace

UnderWay hold_course(const ShipModel& model, const Conditions& conditions, Angle course, const EngineOrder& order,
                     Speed guess) {
  const Velocity current = conditions.current;
  if (current.east == Speed() && current.north == Speed()) {
    const Regime regime = obey(model, conditions, course, order, guess);
    return {regime, regime.speed};
  }
  const Speed along = current.east * sin(course) + current.north * cos(course);
  const Speed to_starboard = current.east * cos(course) - current.north * sin(course);
  const auto heading_at = [&](Speed speed) {
    return compass(course - Angle(std::asin(std::clamp(to_starboard / speed, -1.0, 1.0))));
  };

  // Her heading depends on her speed, which depends a little on her heading; one correction settles both.
  Speed speed = guess > Speed() ? guess : model.ship().performance.service_speed;
  if (const auto* ordered = std::get_if<Speed>(&order)) {
    speed = *ordered;
  } else if (const auto setting = setting_in(order)) {
    speed = model.on(conditions, heading_at(speed)).speed_for(*setting, guess);
  } else {
    speed = obey(model, conditions, heading_at(speed), order, guess).speed;
  }
  UnderWay way{obey(model, conditions, heading_at(speed), order, speed)};
  speed = way.regime.speed;
  const Speed least_headway = 0.02 * model.ship().performance.service_speed;
  way.over_ground =
      std::max(along + Speed(std::sqrt(std::max(square(speed.si()) - square(to_starboard.si()), 0.0))), least_headway);
  way.regime.measures.set(Criterion::Headway,
                          Velocity{to_starboard, std::max(least_headway - along, Speed())}.speed() / speed);
  return way;
}

UnderWay hold_course(const ShipModel& model, const Conditions& conditions, Angle course, const EngineOrder& order,
                     Speed guess, const LocalRules& rules) {
  UnderWay way = hold_course(model, conditions, course, order, guess);
  if (!rules.speed_limit) return way;
  const Speed fair_current = std::max(way.over_ground - way.regime.speed, Speed());
  const Speed permitted = std::min(std::max(*rules.speed_limit - fair_current, knots(0.5)), model.top_speed());
  if (way.regime.speed < permitted - knots(1e-6) && !rules.is_canal()) return way;
  way = hold_course(model, conditions, course, permitted);
  way.held_back = true;
  // Below the engine's least rate she keeps such a speed by kicks ahead.
  way.regime.measures.set(Criterion::Steerage, model.ship().performance.steerage_speed / permitted);
  way.over_ground = way.over_ground * rules.share_under_way();
  way.regime.fuel = way.regime.fuel * rules.share_under_way();
  return way;
}

}  // namespace keelway
