#include "planner/refine/leg_trial.hpp"

#include <algorithm>

#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

/// An ordered rpm is held within its range exactly, so it needs no margin; one that follows from a speed does.
void note_strains(const Problem& problem, const Measures& measures, Strains& strains) {
  using enum Criterion;
  const Limits& limits = problem.seaway.model.limits();
  const auto note = [&](StrainGroup group, Criterion first, Criterion last) {
    strains[group] = std::max<double>(strains[group], limits.largest_share(measures, first, last));
  };
  note(WeatherStrain, WaveHeight, DatedArea);
  note(EngineStrain, EngineLoad, problem.objective.speed ? EngineSpeed : EngineLoad);
  note(HelmStrain, Steerage, Headway);
  note(MotionStrain, GreenWater, CombinedLightDraught);
  note(ZoneStrain, RollResonance, SuccessiveWaves);
}

void try_waiting(const Problem& problem, const Stations& stations, Duration wait, Trial& trial) {
  // As many steps as the time that she would take between stations, but few enough to keep the leg quick.
  const Duration step = stations.length / problem.usual_speed / static_cast<double>(stations.points.size() - 1);
  const int steps = std::clamp(4 * static_cast<int>(std::ceil(wait / step / 4)), 4, 96);
  for (int i = 0; i <= steps; ++i) {
    const Conditions conditions = problem.seaway.at(stations.points.front().position, trial.end + wait * i / steps);
    const Regime regime = heave_to(problem.seaway.model, conditions);
    note_strains(problem, regime.measures, trial.strains);
    trial.cost += problem.objective.cost_rate(regime, conditions) * wait * (i == 0 || i == steps ? 0.5 : 1) / steps;
  }
  trial.end += wait;
}

}  // namespace

StrainGroup group_of(Criterion criterion) {
  if (is_weather_limit(criterion)) return WeatherStrain;
  if (is_engine_limit(criterion)) return EngineStrain;
  if (is_zone(criterion)) return ZoneStrain;
  return is_motion_limit(criterion) ? MotionStrain : HelmStrain;
}

std::size_t intervals_for(Length length, Length spacing) {
  return std::max<std::size_t>(2, static_cast<std::size_t>(std::ceil(length / spacing)));
}

Stations::Stations(const LegLine& line, std::size_t intervals) : length(line.length()) {
  points.reserve(intervals + 1);
  for (std::size_t i = 0; i <= intervals; ++i)
    points.push_back(line.at(static_cast<double>(i) / static_cast<double>(intervals)));
}

Trial try_leg(const Problem& problem, const Stations& stations, UtcTime start, Duration wait, double setting) {
  Trial trial{start};
  if (wait > Duration()) try_waiting(problem, stations, wait, trial);
  const EngineOrder order = problem.order(setting);
  // Routes are cut where the rules change, so those in the middle hold for the whole leg.
  const LocalRules rules = problem.seaway.rules_at(stations.points[stations.points.size() / 2].position);
  const Length piece = stations.length / static_cast<double>(stations.points.size() - 1);
  Speed speed;
  Duration before;  // the time that a piece takes at the last station's speed
  Mass cost_before;
  for (const TrackPoint& point : stations.points) {
    const Conditions conditions = problem.seaway.at(point.position, trial.end + before, rules);
    const UnderWay way = hold_course(problem.seaway.model, conditions, point.course, order, speed, rules);
    note_strains(problem, way.regime.measures, trial.strains);
    const Duration here = piece / way.over_ground;
    const Mass cost_here = problem.objective.cost_rate(way.regime, conditions) * here;
    if (&point != stations.points.data()) {
      trial.end += (before + here) / 2;
      trial.cost += (cost_before + cost_here) / 2;
    }
    speed = way.regime.speed;
    before = here;
    cost_before = cost_here;
  }
  return trial;
}

double setting_to_arrive(const Problem& problem, const Stations& stations, UtcTime start, UtcTime end) {
  const Duration wanted = std::max(end - start, seconds(1));
  double setting = problem.setting_for(std::min(stations.length / wanted, problem.top_speed));
  // Secant steps between the logarithms, in which the two are nearly in proportion.
  double slope = -1;
  double last_step = 0;
  double last_error = 0;
  for (int pass = 0; pass < 8; ++pass) {
    const double error =
        std::log(std::max(try_leg(problem, stations, start, {}, setting).end - start, seconds(1)) / wanted);
    if (pass > 0) slope = std::clamp((error - last_error) / last_step, -8.0, -0.3);
    const double next = std::clamp(setting * std::exp(-error / slope), problem.least_setting(), problem.top_setting());
    last_step = std::log(next / setting);
    last_error = error;
    setting = next;
    if (std::abs(last_step) < 1e-3) break;
  }
  return setting;
}

std::vector<Trial> try_route(const Problem& problem, const Route& route, Length spacing) {
  std::vector<Trial> trials;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine line = route.leg(i);
    trials.push_back(try_leg(problem, Stations(line, intervals_for(line.length(), spacing)),
                             i == 0 ? problem.departure : trials.back().end, route.waypoints[i].wait,
                             Problem::setting_of(route.waypoints[i].order)));
  }
  return trials;
}

}  // namespace keelway
