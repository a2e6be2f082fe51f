#include "planner/refine/leg_trial.hpp"

#include <algorithm>

#include "planner/refine/caution.hpp"
#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

/// Below this strain, one step of refinement will hardly take her to a limit.
constexpr double far_from_a_limit = 0.85;
/// Under its target, for a peak of strain.
constexpr double worth_a_closer_look = 0.05;

/// An ordered rpm or power is held within its range exactly, so it needs no margin; one that follows from a speed does.
void note_strains(const Problem& problem, const Measures& measures, Strains& strains, bool with_motions = true) {
  using enum CriterionGroup;
  const Limits& limits = problem.seaway.model.limits();
  const auto note = [&](StrainGroup group, double share) { strains[group] = std::max(strains[group], share); };
  note(WeatherStrain, limits.largest_share<Weather>(measures));
  if (!problem.orders_power())
    note(EngineStrain, problem.objective.speed ? limits.largest_share<Engine>(measures)
                                               : limits.usage(Criterion::EngineLoad, measures).share);
  note(HelmStrain, limits.largest_share<Helm>(measures));
  if (!with_motions) return;
  note(MotionStrain, limits.largest_share<Motion>(measures));
  note(ZoneStrain, limits.largest_share<Zone>(measures));
}

MassFlow cost_of_risk(const Problem& problem, UtcTime time, const Strains& strains) {
  return problem.caution ? problem.caution->price * problem.caution->hazard(time, strains) / seconds(1) : MassFlow();
}

void try_waiting(const Problem& problem, const Stations& stations, Duration wait, Trial& trial) {
  // As many steps as the time that she would take between stations, but few enough to keep the leg quick.
  const Duration step = stations.length / problem.usual_speed / static_cast<double>(stations.points.size() - 1);
  const int steps = std::clamp(4 * static_cast<int>(std::ceil(wait / step / 4)), 4, 96);
  for (int i = 0; i <= steps; ++i) {
    const Conditions conditions = problem.seaway.at(stations.points.front().position, trial.end + wait * i / steps);
    const Regime regime = heave_to(problem.seaway.model, conditions);
    note_strains(problem, regime.measures, trial.strains);
    const MassFlow rate = problem.objective.cost_rate(regime, conditions) +
                          cost_of_risk(problem, trial.end + wait * i / steps, strains_of(problem, regime.measures));
    trial.cost += rate * wait * (i == 0 || i == steps ? 0.5 : 1) / steps;
  }
  trial.end += wait;
}

/// The top of a curve through evenly spaced values. Interpolated weather has sharp ridges, so the flanks on either side
/// of the highest value are drawn on until they meet.
double summit_of(std::span<const double> values) {
  const auto highest = static_cast<std::size_t>(std::ranges::max_element(values) - values.begin());
  double summit = values[highest];
  for (std::size_t left = std::max<std::size_t>(highest, 2) - 1; left <= highest && left + 2 < values.size(); ++left) {
    const double rise = values[left] - values[left - 1];
    const double fall = values[left + 1] - values[left + 2];
    if (rise <= 0 || fall <= 0) continue;
    summit = std::max(
        summit, values[left] + rise * std::clamp((values[left + 1] + fall - values[left]) / (rise + fall), 0.0, 1.0));
  }
  return summit;
}

/// One run along a leg's stations.
class LegRun {
 public:
  LegRun(const Problem& problem, const Stations& stations, double setting)
      : problem_(problem),
        stations_(stations),
        order_(problem.order(setting)),
        // Routes are cut where the rules change, so those in the middle hold for the whole leg.
        rules_(problem.seaway.rules_at(stations.points[stations.points.size() / 2].position)) {
    passings_.reserve(stations.points.size());
  }

  void sail(Trial& trial, StrainProfile& profile, const StrainProfile* like) {
    const Length piece = stations_.length / static_cast<double>(stations_.points.size() - 1);
    Speed speed;
    Duration before;  // the time that a piece takes at the last station's speed
    Mass cost_before;
    for (std::size_t i = 0; i < stations_.points.size(); ++i) {
      const TrackPoint& point = stations_.points[i];
      const Conditions conditions = problem_.seaway.at(point.position, trial.end + before, rules_);
      const double harmless = problem_.caution
                                  ? std::min(problem_.caution->harmless_motions(trial.end), far_from_a_limit)
                                  : far_from_a_limit;
      const bool with_motions =
          like == nullptr || std::max((*like)[i + 1][MotionStrain], (*like)[i + 1][ZoneStrain]) > harmless;
      const UnderWay way = hold_course(with_motions ? problem_.seaway.model : problem_.powering_model(), conditions,
                                       point.course, order_, speed, rules_);
      note_strains(problem_, way.regime.measures, profile[i + 1], with_motions);
      for (const StrainGroup group : {MotionStrain, ZoneStrain}) {
        if (!with_motions) profile[i + 1][group] = (*like)[i + 1][group];
      }
      const Duration here = piece / way.over_ground;
      const Mass cost_here = (problem_.objective.cost_rate(way.regime, conditions) +
                              cost_of_risk(problem_, trial.end + before, profile[i + 1])) *
                             here;
      passings_.push_back({trial.end + before, way.regime.speed});
      if (i > 0) {
        trial.end += (before + here) / 2;
        trial.cost += (cost_before + cost_here) / 2;
      }
      speed = way.regime.speed;
      before = here;
      cost_before = cost_here;
    }
  }

  /// Left to the stations alone, refinement would put one on each side of a ridge and call it safe.
  [[nodiscard]] double summit_beside(std::size_t station, const StrainProfile& profile, StrainGroup group) const {
    constexpr std::size_t parts = 4;
    const std::size_t first = std::max<std::size_t>(station, 1) - 1;
    const std::size_t last = std::min(station + 1, passings_.size() - 1);
    std::array<double, 2 * parts + 1> values{};
    const std::size_t count = (last - first) * parts + 1;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t from = first + i / parts;
      values.at(i) =
          i % parts == 0 ? profile[from + 1][group] : strain_after(from, static_cast<double>(i % parts) / parts, group);
    }
    return summit_of(std::span(values).first(count));
  }

 private:
  struct Passing {
    UtcTime time;
    Speed speed;
  };

  [[nodiscard]] double strain_after(std::size_t station, double share, StrainGroup group) const {
    const TrackPoint& from = stations_.points[station];
    const TrackPoint& to = stations_.points[station + 1];
    const Position position = lat_lon(
        mix(from.position.lat.degrees(), to.position.lat.degrees(), share),
        from.position.lon.degrees() + share * wrap_degrees(to.position.lon.degrees() - from.position.lon.degrees()));
    const Conditions conditions = problem_.seaway.at(
        position, passings_[station].time + (passings_[station + 1].time - passings_[station].time) * share, rules_);
    Strains strains{};
    note_strains(problem_,
                 group == WeatherStrain ? measure_weather(conditions)
                                        : hold_course(problem_.seaway.model, conditions,
                                                      from.course + turn_between(from.course, to.course) * share,
                                                      order_, passings_[station].speed, rules_)
                                              .regime.measures,
                 strains);
    return strains[group];
  }

  const Problem& problem_;
  const Stations& stations_;
  EngineOrder order_;
  LocalRules rules_;
  std::vector<Passing> passings_;
};

}  // namespace

Strains strains_of(const Problem& problem, const Measures& measures) {
  Strains strains{};
  note_strains(problem, measures, strains);
  return strains;
}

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
  StrainProfile profile;
  return try_leg(problem, stations, start, wait, setting, profile);
}

Trial try_leg(const Problem& problem, const Stations& stations, UtcTime start, Duration wait, double setting,
              StrainProfile& profile, const StrainProfile* like) {
  Trial trial{start};
  if (wait > Duration()) try_waiting(problem, stations, wait, trial);
  profile.assign(stations.points.size() + 1, {});
  profile.front() = trial.strains;
  LegRun run(problem, stations, setting);
  run.sail(trial, profile, like);
  for (const StrainGroup group : {WeatherStrain, MotionStrain, ZoneStrain}) {
    std::vector<std::pair<std::size_t, double>> summits;
    for (std::size_t place = 1; place < profile.size(); ++place) {
      if (is_peak(like != nullptr ? *like : profile, place, group))
        summits.emplace_back(place, run.summit_beside(place - 1, profile, group));
    }
    for (const auto& [place, strain] : summits) profile[place][group] = strain;
  }
  for (const Strains& strains : profile)
    std::ranges::transform(strains, trial.strains, trial.strains.begin(),
                           [](double a, double b) { return std::max(a, b); });
  return trial;
}

bool is_peak(const StrainProfile& profile, std::size_t place, std::size_t group) {
  const double strain = profile[place][group];
  return place > 0 && strain > usual_targets.at(group) - worth_a_closer_look &&
         (place == 1 || strain > profile[place - 1][group]) &&
         (place + 1 == profile.size() || strain >= profile[place + 1][group]);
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
