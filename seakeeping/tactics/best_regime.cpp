#include "seakeeping/tactics/best_regime.hpp"

#include <algorithm>
#include <functional>

#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/windage.hpp"

namespace keelway {
namespace {

constexpr Angle course_step = degrees(5);
constexpr int courses = 72;

/// Just past its border parametric roll jumps to its full size, so advice stays this far inside it.
constexpr double parametric_margin = 0.95;

bool is_clear_of_parametric_roll(const Limits& limits, const Measures& measures) {
  return limits.usage(Criterion::ParametricRoll, measures).share <= parametric_margin;
}

/// Of the limits that her course and speed decide.
Usage strain_of(const ShipModel& model, const Regime& regime) {
  return model.limits().governing(regime.measures, std::not_fn(is_weather_limit));
}

/// Roll and its accelerations are only the effects, where parametric roll is at work.
Usage cause_of(const Limits& limits, const Measures& measures, Usage usage) {
  using enum Criterion;
  const Usage parametric = limits.usage(ParametricRoll, measures);
  const bool is_effect =
      usage.criterion == Roll || usage.criterion == LateralAcceleration || usage.criterion == EffectiveHeel;
  return is_effect && parametric.is_broken() ? parametric : usage;
}

/// A resonance can be left behind by going faster, too.
std::optional<Regime> slowest_safe_above(const ShipModel& model, const ShipModel::Course& course, Speed wanted) {
  const Speed top = course.at_full_power().speed;
  Speed speed = knots(std::floor(in_knots(wanted) + 1e-6) + 1);
  while (speed <= top) {
    const Regime regime = course.at_speed(speed);
    if (model.limits().allow(regime.measures) && is_clear_of_parametric_roll(model.limits(), regime.measures))
      return regime;
    speed += knots(1);
  }
  return std::nullopt;
}

Regime wanted_regime(const ShipModel::Course& course, std::optional<Speed> cap) {
  const Regime full = course.at_full_power();
  return cap && *cap < full.speed ? course.at_speed(*cap) : full;
}

/// A course on the very border of a zone is in it half the time, as she yaws.
bool is_steerable(const ShipModel& model, const Conditions& conditions, const Regime& regime) {
  constexpr Angle yaw = degrees(1);
  return std::ranges::all_of(std::array{-yaw, yaw}, [&](Angle off) {
    const Measures measures = model.on(conditions, regime.heading + off).at_speed(regime.speed).measures;
    return is_clear_of_parametric_roll(model.limits(), measures) &&
           !model.limits().usage(Criterion::Broaching, measures).is_broken() &&
           !model.limits().usage(Criterion::SurfRiding, measures).is_broken();
  });
}

/// The quickest pair of courses between which she can turn.
std::optional<Zigzag> best_zigzag(const ShipModel& model, const Conditions& conditions, const std::vector<Regime>& safe,
                                  Angle course) {
  struct Pair {
    const Regime* port;
    const Regime* starboard;
    double share;
    Speed made_good;
  };
  std::vector<Pair> pairs;
  for (const Regime& port : safe) {
    for (const Regime& starboard : safe) {
      const Speed leftward = -port.speed * sin(port.heading - course);
      const Speed rightward = starboard.speed * sin(starboard.heading - course);
      if (std::min(leftward, rightward) < knots(0.01)) continue;
      const double share = leftward / (leftward + rightward);
      const Speed made_good =
          mix(port.speed * cos(port.heading - course), starboard.speed * cos(starboard.heading - course), share);
      if (made_good > knots(0.01)) pairs.push_back({&port, &starboard, share, made_good});
    }
  }
  std::ranges::stable_sort(pairs, std::greater(), &Pair::made_good);
  for (const Pair& pair : pairs) {
    const Turn turn = turn_through(model, conditions, *pair.port, *pair.starboard);
    if (turn.is_advisable()) return Zigzag{*pair.port, *pair.starboard, pair.share, pair.made_good, turn};
  }
  return std::nullopt;
}

/// Parametric roll counts double: it comes without warning, and is far worse just past its limit than the others are.
Regime most_margin(const ShipModel& model, const Conditions& conditions) {
  std::optional<Regime> best;
  double least = HUGE_VAL;
  for (int i = 0; i < courses; ++i) {
    const ShipModel::Course course = model.on(conditions, compass(conditions.sea.dominant().from + course_step * i));
    const Speed top = course.at_full_power().speed;
    Speed speed = std::ceil(in_knots(model.ship().performance.steerage_speed) + 0.5) * knots(1);
    do {
      const Regime regime = course.at_speed(speed);
      const double parametric = model.limits().usage(Criterion::ParametricRoll, regime.measures).share;
      const double strain =
          std::max(strain_of(model, regime).share, parametric > parametric_margin ? 2 * parametric : 0);
      if (strain < least) std::tie(best, least) = std::pair(regime, strain);
      speed += knots(1);
    } while (speed < top);
  }
  return best.value_or(Regime());
}

}  // namespace

Regime prudent_regime(const ShipModel& model, const Conditions& conditions, Angle heading, std::optional<Speed> cap) {
  const ShipModel::Course course = model.on(conditions, heading);
  const auto strain = [&](const Regime& regime) { return strain_of(model, regime); };
  const auto will_do = [&](const Regime& regime) {
    return !strain(regime).is_broken() && is_clear_of_parametric_roll(model.limits(), regime.measures);
  };
  Regime least_bad = wanted_regime(course, cap);
  if (!strain(least_bad).is_broken()) return least_bad;
  const auto is_safe = [&](double speed) { return will_do(course.at_speed(knots(speed))); };
  const double least = in_knots(model.ship().performance.steerage_speed);
  for (double unsafe = in_knots(least_bad.speed); unsafe > least;) {
    const double slower = std::max(std::ceil(unsafe) - 1, least);
    const Regime regime = course.at_speed(knots(slower));
    if (will_do(regime)) return course.at_speed(knots(last_that_holds(is_safe, slower, unsafe, 0.01)));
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

Speed least_steering_speed(const ShipModel& model, const Conditions& conditions, Angle heading) {
  const Speed wind = conditions.wind.speed();
  const Angle off_bow = conditions.wind.from() - heading;
  const auto steers = [&](double speed) {
    return wind_balance(model.ship().hull, wind * cos(off_bow), wind * sin(off_bow), Speed(speed)).steering_share() <=
           1;
  };
  const Speed least = model.ship().performance.steerage_speed;
  // From the top down, as she may happen to balance at one low speed and not at those above it.
  for (Speed speed = 2 * model.top_speed(); speed > least; speed -= knots(0.5)) {
    const Speed slower = std::max(speed - knots(0.5), least);
    if (!steers(slower.si())) return Speed(last_that_holds(steers, speed.si(), slower.si(), 0.005));
  }
  return least;
}

Usage main_danger(const ShipModel& model, const Conditions& conditions, const Regime& regime) {
  const Limits& limits = model.limits();
  const Measures slower = model.on(conditions, regime.heading).at_speed(0.6 * regime.speed).measures;
  const Usage lasting = limits.governing(
      regime.measures, [&](Criterion criterion) { return limits.usage(criterion, slower).is_broken(); });
  return cause_of(limits, regime.measures, lasting.is_broken() ? lasting : limits.governing(regime.measures));
}

Regime heave_to(const ShipModel& model, const Conditions& conditions) {
  const Angle into_wind = conditions.wind.from();
  const bool has_wind = conditions.wind.speed() > Speed();
  const Angle into_sea = conditions.sea.systems().empty() && has_wind ? into_wind : conditions.sea.dominant().from;
  const auto strain = [&](const Regime& regime) {
    using enum CriterionGroup;
    return model.limits().largest_share<Helm, Motion, Zone>(regime.measures);
  };
  Regime best = model.on(conditions, into_sea).hove_to();
  const auto consider = [&](Angle heading, double unless_under) {
    if (strain(best) < unless_under) return;
    const Regime other = model.on(conditions, compass(heading)).hove_to();
    if (strain(other) < strain(best)) best = other;
  };
  for (const double off : {20.0, -20.0, 40.0, -40.0}) consider(into_sea + degrees(off), 0.8);
  for (const double off : {60.0, -60.0}) consider(into_sea + degrees(off), 0.95);
  if (has_wind && abs(turn_between(into_sea, into_wind)) > degrees(5)) {
    for (const double off : {0.0, 20.0, -20.0}) consider(into_wind + degrees(off), 0.8);
  }
  return best;
}

Turn turn_through(const ShipModel& model, const Conditions& conditions, const Regime& from, const Regime& to) {
  // With moderate helm a merchant ship keeps about this share of her speed through a right angle.
  constexpr double speed_kept = 0.75;
  const Angle whole = turn_between(from.heading, to.heading);
  const int steps = std::max(static_cast<int>(std::ceil(abs(whole) / degrees(10))), 1);
  const Length arc = model.ship().navigation.turn_radius * (abs(whole).si() / steps);
  const double kept = mix(1.0, speed_kept, std::min(abs(whole) / degrees(90), 1.0));
  Turn turn;
  for (int step = 0; step < steps; ++step) {
    const double share = (step + 0.5) / steps;
    const ShipModel::Course course = model.on(conditions, compass(from.heading + whole * share));
    const Speed ordered = mix(from.speed, to.speed, share);
    const Speed best = kept * course.at_full_power().speed;  // she may use all her power to get round
    const Speed slowed = std::max(std::min(kept * ordered, best), knots(0.1));
    const Duration time = arc / slowed;
    // She is at her ordered speed as she starts the turn, and has lost way by its end.
    Usage danger;
    bool rolls_parametrically = false;
    for (const Speed speed : {ordered, slowed}) {
      const Measures measures = course.at_speed(speed).measures;
      danger = std::max(danger, cause_of(model.limits(), measures, model.limits().governing(measures, is_motion_limit)),
                        [](Usage a, Usage b) { return a.share < b.share; });
      rolls_parametrically =
          rolls_parametrically || model.limits().usage(Criterion::ParametricRoll, measures).is_broken();
    }
    turn.time += time;
    if (danger.is_broken()) turn.time_unsafe += time;
    if (danger.share > turn.danger.share) turn.danger = danger;
    if (rolls_parametrically) turn.parametric_rolls += time / model.ship().loading.roll_period;
    turn.steerage =
        std::max(turn.steerage, model.limits().usage(Criterion::Steerage, course.at_speed(best).measures).share);
  }
  return turn;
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
  if (cap) advice.faster = slowest_safe_above(model, model.on(conditions, course), *cap);
  if (advice.faster && !advice.direct) {
    advice.action = SpeedUp;
    advice.best = advice.faster;
    return advice;
  }
  advice.zigzag = best_zigzag(model, conditions, safe, course);
  if (advice.zigzag && advice.direct) {
    const double turning = advice.zigzag->turn.time / model.ship().navigation.shortest_zigzag_leg;
    if (advice.zigzag->made_good < advice.direct->speed * (worth_the_turns + turning)) advice.zigzag.reset();
  }
  advice.action = advice.zigzag                                   ? Zigzag
                  : advice.direct                                 ? SlowDown
                  : model.limits().allow(advice.hove_to.measures) ? HeaveTo
                                                                  : NoSafeRegime;
  if (advice.action == NoSafeRegime) {
    advice.refuge = most_margin(model, conditions);
    advice.refuge_is_safe = model.limits().allow(advice.refuge->measures);
  }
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
