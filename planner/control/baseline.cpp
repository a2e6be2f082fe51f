#include "planner/control/baseline.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "planner/refine/leg_trial.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

constexpr int stations_on_the_way = 400;
constexpr int changes_of_order = 26;

/// Where the weather would overload her engine at that setting, its governor holds her back.
void order_within_power(const Problem& problem, Route& route, double setting) {
  UtcTime time = problem.departure;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine line = route.leg(i);
    const Stations stations(line, intervals_for(line.length(), problem.distance / stations_on_the_way));
    Trial trial;
    const auto has_power = [&](double tried) {
      trial = try_leg(problem, stations, time, {}, tried);
      return trial.strains[EngineStrain] <= 0.99;
    };
    double held = setting;
    if (!has_power(setting)) {
      held = last_that_holds(has_power, problem.least_setting(), setting, 0.004 * setting);
      has_power(held);
    }
    route.waypoints[i].order = problem.order(held);
    time = trial.end;
  }
}

Voyage at_one_setting(const Problem& problem, const Waters& waters, Route route, UtcTime arrival, bool is_governed) {
  const auto set = [&](double setting) {
    if (is_governed) return order_within_power(problem, route, setting);
    for (Waypoint& waypoint : route.waypoints) waypoint.order = problem.order(setting);
  };
  const auto earliness = [&](double setting) {
    set(setting);
    return std::log((arrival - problem.departure) /
                    (try_route(problem, route, problem.distance / stations_on_the_way).back().end - problem.departure));
  };
  // The root is closed in from near by. A crawl or a dash would read the forecast where no plan goes.
  const auto stepped = [&](double setting, double step) {
    return std::clamp(setting * std::exp(step), problem.least_setting(), problem.top_setting());
  };
  double near = stepped(problem.setting_for(problem.usual_speed), 0);
  const double error = earliness(near);
  double step = -std::copysign(0.005 + 1.2 * std::abs(error), error);
  double far = stepped(near, step);
  while (far != near && earliness(far) * error > 0) near = std::exchange(far, stepped(far, step *= 2));
  set(far == near ? far
                  : rising_root(earliness, std::min(near, far), std::max(near, far),
                                (is_governed ? 3e-4 : 1e-6) * problem.top_setting()));
  return simulate(problem.seaway, waters, route, problem.departure);
}

/// Limits that no setting can meet are set aside: she sails on, and the simulator reports them.
double highest_safe_setting(const Problem& problem, const Stations& stations, UtcTime start, double usual) {
  const auto excess = [&](double setting) {
    const Strains strains = try_leg(problem, stations, start, {}, setting).strains;
    return std::max({strains[EngineStrain] / usual_targets[EngineStrain], strains[HelmStrain],
                     strains[MotionStrain] / usual_targets[MotionStrain], strains[ZoneStrain] / 0.99}) -
           1;
  };
  constexpr int steps = 16;
  const double step = (usual - problem.least_setting()) / steps;
  double least_bad = usual;
  double least_excess = HUGE_VAL;
  for (int i = 0; i <= steps; ++i) {
    const double setting = usual - i * step;
    const double over = excess(setting);
    if (over <= 0)
      return i == 0 ? usual
                    : last_that_holds([&](double s) { return excess(s) <= 0; }, setting, setting + step, step / 50);
    if (over < least_excess - 0.01) std::tie(least_bad, least_excess) = std::pair(setting, over);
  }
  return least_bad;
}

Voyage at_safe_speed(const Problem& problem, const Waters& waters, const Route& track) {
  const Route pieces = track.divided(std::min(problem.distance / changes_of_order, nautical_miles(250)));
  const double usual = problem.usual_speed > 0.999 * problem.top_speed ? problem.top_setting()
                                                                       : problem.setting_for(problem.usual_speed);
  Route route = track;
  route.waypoints.clear();
  UtcTime time = problem.departure;
  std::size_t next_turn = 0;
  for (std::size_t i = 0; i < pieces.leg_count(); ++i) {
    const LegLine line = pieces.leg(i);
    const Stations stations(line, intervals_for(line.length(), problem.distance / stations_on_the_way));
    const double setting = highest_safe_setting(problem, stations, time, usual);
    time = try_leg(problem, stations, time, {}, setting).end;
    const bool turns = pieces.waypoints[i].position == track.waypoints[next_turn].position;
    next_turn += turns ? 1 : 0;
    if (!turns && std::abs(Problem::setting_of(route.waypoints.back().order) / setting - 1) < 1e-9) continue;
    route.waypoints.push_back(pieces.waypoints[i]);
    route.waypoints.back().order = problem.order(setting);
  }
  route.waypoints.push_back(track.waypoints.back());
  return simulate(problem.seaway, waters, route, problem.departure);
}

}  // namespace

Voyage sail_conventionally(const Problem& problem, const Waters& waters, const Route& track) {
  Route bare = track;
  for (Waypoint& waypoint : bare.waypoints) waypoint.wait = {};
  if (!problem.objective.arrival) {
    Voyage safe = at_safe_speed(problem, waters, bare);
    if (!problem.objective.speed ||
        std::ranges::count(safe.violations, Criterion::EngineLoad, &Violation::criterion) == 0)
      return safe;
    // No ordered speed is within her power in that weather, so she keeps the engine setting of that speed instead.
    Objective by_setting = problem.objective;
    by_setting.speed.reset();
    const Problem governed(problem.seaway, by_setting, problem.departure, problem.distance);
    Route pieces = bare.divided(problem.distance / changes_of_order);
    order_within_power(governed, pieces, std::min(governed.setting_for(problem.usual_speed), governed.top_setting()));
    return simulate(problem.seaway, waters, pieces, problem.departure);
  }
  Voyage steady = at_one_setting(problem, waters, bare, *problem.objective.arrival, false);
  if (std::ranges::count(steady.violations, Criterion::EngineLoad, &Violation::criterion) == 0) return steady;
  return at_one_setting(problem, waters, bare.divided(problem.distance / changes_of_order), *problem.objective.arrival,
                        true);
}

}  // namespace keelway
