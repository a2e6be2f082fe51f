#include "seakeeping/tactics/best_regime.hpp"

#include <algorithm>
#include <functional>

#include "core/roots.hpp"

namespace keelway {
namespace {

constexpr Angle course_step = degrees(5);
constexpr int courses = 72;

Regime wanted_regime(const ShipModel::Course& course, std::optional<Speed> cap) {
  const Regime full = course.at_full_power();
  return cap && *cap < full.speed ? course.at_speed(*cap) : full;
}

/// A course on the very border of a zone is in it half the time, as she yaws.
bool is_steerable(const ShipModel& model, const Conditions& conditions, const Regime& regime) {
  constexpr Angle yaw = degrees(1);
  return std::ranges::all_of(std::array{-yaw, yaw}, [&](Angle off) {
    const Measures measures = model.on(conditions, regime.heading + off).at_speed(regime.speed).measures;
    return !model.limits().usage(Criterion::Broaching, measures).is_broken() &&
           !model.limits().usage(Criterion::SurfRiding, measures).is_broken();
  });
}

std::optional<Zigzag> best_zigzag(const std::vector<Regime>& safe, Angle course) {
  std::optional<Zigzag> best;
  for (const Regime& port : safe) {
    for (const Regime& starboard : safe) {
      const Speed leftward = -port.speed * sin(port.heading - course);
      const Speed rightward = starboard.speed * sin(starboard.heading - course);
      if (std::min(leftward, rightward) < knots(0.01)) continue;
      const double share = leftward / (leftward + rightward);
      const Speed made_good =
          mix(port.speed * cos(port.heading - course), starboard.speed * cos(starboard.heading - course), share);
      if (made_good > (best ? best->made_good : Speed())) best = Zigzag{port, starboard, share, made_good};
    }
  }
  return best;
}

}  // namespace

Regime prudent_regime(const ShipModel& model, const Conditions& conditions, Angle heading, std::optional<Speed> cap) {
  const ShipModel::Course course = model.on(conditions, heading);
  const auto strain = [&](const Regime& regime) {
    return model.limits().governing(regime.measures, std::not_fn(is_weather_limit));
  };
  Regime least_bad = wanted_regime(course, cap);
  if (!strain(least_bad).is_broken()) return least_bad;
  const auto is_safe = [&](double speed) { return !strain(course.at_speed(knots(speed))).is_broken(); };
  const double least = in_knots(model.ship().performance.steerage_speed);
  for (double unsafe = in_knots(least_bad.speed); unsafe > least;) {
    const double slower = std::max(std::ceil(unsafe) - 1, least);
    const Regime regime = course.at_speed(knots(slower));
    if (!strain(regime).is_broken()) return course.at_speed(knots(last_that_holds(is_safe, slower, unsafe, 0.01)));
    if (strain(regime).share < strain(least_bad).share - 0.01) least_bad = regime;
    unsafe = slower;
  }
  return least_bad;
}

std::optional<Regime> fastest_safe_regime(const ShipModel& model, const Conditions& conditions, Angle heading,
                                          std::optional<Speed> cap) {
  const Regime regime = prudent_regime(model, conditions, heading, cap);
  return model.limits().allow(regime.measures) ? std::optional(regime) : std::nullopt;
}

Usage main_danger(const ShipModel& model, const Conditions& conditions, const Regime& regime) {
  const Limits& limits = model.limits();
  const Measures slower = model.on(conditions, regime.heading).at_speed(0.6 * regime.speed).measures;
  const Usage lasting = limits.governing(
      regime.measures, [&](Criterion criterion) { return limits.usage(criterion, slower).is_broken(); });
  return lasting.is_broken() ? lasting : limits.governing(regime.measures);
}

Regime heave_to(const ShipModel& model, const Conditions& conditions) {
  const Angle into_sea = conditions.sea.dominant().from;
  const auto strain = [&](const Regime& regime) {
    return model.limits().governing(regime.measures, is_motion_limit).share;
  };
  Regime best = model.on(conditions, into_sea).hove_to();
  for (const double off : {20.0, -20.0, 40.0, -40.0}) {
    if (strain(best) < 0.8) break;
    const Regime other = model.on(conditions, compass(into_sea + degrees(off))).hove_to();
    if (strain(other) < strain(best)) best = other;
  }
  return best;
}

Advice advise(const ShipModel& model, const Conditions& conditions, Angle course, std::optional<Speed> cap) {
  Advice advice{.direct = fastest_safe_regime(model, conditions, course, cap), .hove_to = heave_to(model, conditions)};
  const auto closing = [&](const Regime& regime) { return regime.speed * cos(regime.heading - course); };
  std::vector<Regime> safe;
  advice.best = advice.direct;
  for (int i = 0; i < courses; ++i) {
    const auto regime =
        fastest_safe_regime(model, conditions, compass(conditions.sea.dominant().from + course_step * i), cap);
    if (!regime || !is_steerable(model, conditions, *regime)) continue;
    safe.push_back(*regime);
    if (closing(*regime) > (advice.best ? closing(*advice.best) : knots(0.01))) advice.best = regime;
  }
  const Usage wanted = main_danger(model, conditions, wanted_regime(model.on(conditions, course), cap));
  if (!wanted.is_broken()) return advice;

  using enum Advice::Action;
  constexpr double worth_the_turns = 1.02;
  advice.danger = wanted.criterion;
  advice.zigzag = best_zigzag(safe, course);
  if (advice.zigzag && advice.direct && advice.zigzag->made_good < advice.direct->speed * worth_the_turns)
    advice.zigzag.reset();
  advice.action = advice.zigzag                                   ? Zigzag
                  : advice.direct                                 ? SlowDown
                  : model.limits().allow(advice.hove_to.measures) ? HeaveTo
                                                                  : NoSafeRegime;
  return advice;
}

bool has_safe_regime(const ShipModel& model, const Conditions& conditions) {
  const Regime waiting = heave_to(model, conditions);
  if (model.limits().allow(waiting.measures)) return true;
  if (model.limits().governing(waiting.measures, is_weather_limit).is_broken()) return false;
  const Speed least = model.ship().performance.steerage_speed;
  for (int i = 0; i < 18; ++i) {
    const ShipModel::Course course = model.on(conditions, conditions.sea.dominant().from + degrees(20) * i);
    for (Speed speed = least; speed < model.top_speed(); speed += knots(2)) {
      if (model.limits().allow(course.at_speed(speed).measures)) return true;
    }
  }
  return false;
}

}  // namespace keelway
