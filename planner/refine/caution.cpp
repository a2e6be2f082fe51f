#include "planner/refine/caution.hpp"

#include <algorithm>
#include <numeric>

#include "core/numerics/interpolation.hpp"
#include "planner/studies/risk.hpp"
#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

constexpr Duration doubt_step = hours(2);
/// Refinement moves her, so each doubt is the largest within this many steps.
constexpr std::size_t doubt_reach = 2;
/// One standard deviation of the height of the sea at the forecast's start, and the factor for a sea that is guessed.
constexpr double error_at_the_start = 0.03;
constexpr double error_of_a_guess = 1.5;
constexpr double least_deviation = 0.004;
constexpr double greatest_deviation = 0.2;
/// A strain that stays at one level for this long has had one chance to break its limit.
constexpr Duration one_chance = hours(6);
/// She sails on these orders until the next forecast. After it she can plan again, and much of the risk goes.
constexpr Duration next_forecast = hours(26);
constexpr double weight_after_it = 0.1;
/// Where she could not run to lower seas in this time, a wrong forecast is worse, by this factor.
constexpr Duration time_to_escape = hours(6);
constexpr double weight_with_no_escape = 2;

/// About the chance that an error passes a limit that is `-deviations` away. It falls faster than the normal tail, as
/// one error lasts for hours and only the peak of the strain can break the limit. It is convex, which refinement needs.
double tail_beyond(double deviations) {
  const double nearness = std::max(1 + deviations / 3, 0.0);
  return (nearness < 1 ? cube(nearness) * square(nearness) : 5 * nearness - 4) / 2;
}

Strains strains_in(const Problem& problem, const Voyage& voyage, const TrackSample& sample, Conditions conditions) {
  // Only wind and waves are in doubt.
  conditions.ice = conditions.cyclone = conditions.dated_area = 0;
  conditions.current = sample.conditions.current;
  conditions.depth = sample.conditions.depth;
  const ShipModel& model = problem.seaway.model;
  const EngineOrder& order = voyage.route.waypoints[sample.leg].order;
  return strains_of(problem,
                    sample.hove_to
                        ? heave_to(model, conditions).measures
                        : hold_course(model, conditions, sample.course, order, sample.regime.speed).regime.measures);
}

/// As in a StormChange.
Conditions higher_by(const Conditions& conditions, double share) {
  Conditions higher = conditions;
  higher.sea = {};
  for (const WaveSystem& system : conditions.sea.systems())
    higher.sea.add({system.height * (1 + share), system.peak_period * std::sqrt(1 + share), system.from, system.kind});
  const double stronger = std::cbrt(square(1 + share));
  higher.wind = {conditions.wind.east * stronger, conditions.wind.north * stronger};
  return higher;
}

Conditions weather_beside(const Weather& weather, const TrackSample& sample, Angle direction, Length off) {
  const Position place = travel(sample.position, direction, off);
  return weather.window().contains(place) ? weather.at(place, sample.time) : sample.conditions;
}

Strains deviations_at(const Problem& problem, const Voyage& voyage, const TrackSample& sample, UtcTime issued) {
  const StormChange& usual = usual_forecast_error;
  const double size = std::clamp((sample.time - issued) / usual.grown_at, 0.0, 1.5);
  const Weather& weather = problem.seaway.weather;
  const Strains here = strains_in(problem, voyage, sample, sample.conditions);
  Strains variances{};
  const auto add_the_worse = [&](const Conditions& one, const Conditions& other) {
    const Strains a = strains_in(problem, voyage, sample, one);
    const Strains b = strains_in(problem, voyage, sample, other);
    for (std::size_t group = 0; group < strain_groups; ++group)
      variances[group] += square(std::max({a[group], b[group], here[group]}) - here[group]);
  };
  const double height_error = std::hypot(error_at_the_start, usual.higher * size) *
                              (sample.conditions.estimated.wave_height ? error_of_a_guess : 1);
  add_the_worse(higher_by(sample.conditions, height_error), higher_by(sample.conditions, -height_error));
  add_the_worse(weather.at(sample.position, sample.time + usual.late * size),
                weather.at(sample.position, std::max(sample.time - usual.late * size, issued)));
  const Length shift = usual.shift * size / std::numbers::sqrt2;
  for (const Angle direction : {degrees(0), degrees(90)})
    add_the_worse(weather_beside(weather, sample, direction, shift),
                  weather_beside(weather, sample, direction + degrees(180), shift));
  Strains deviations{};
  for (std::size_t group = 0; group < strain_groups; ++group)
    deviations[group] =
        std::clamp(std::sqrt(variances[group]) / std::max(here[group], 0.7), least_deviation, greatest_deviation);
  return deviations;
}

bool has_an_escape(const Problem& problem, const SailingArea& area, const TrackSample& sample) {
  constexpr double clearly_lower = 0.9;
  const Weather& weather = problem.seaway.weather;
  for (int point = 0; point < 8; ++point) {
    const Position refuge = travel(sample.position, degrees(45) * point, 0.6 * problem.top_speed * time_to_escape);
    if (weather.window().contains(refuge) &&
        weather.at(refuge, sample.time + time_to_escape).sea.height() <
            clearly_lower * sample.conditions.sea.height() &&
        area.permits(LegLine(sample.position, refuge, LegGeometry::Rhumb)))
      return true;
  }
  return false;
}

double weight_at(const Problem& problem, const SailingArea* area, const TrackSample& sample) {
  const WeatherSource source = sample.conditions.source;
  const double in_forecast = source == WeatherSource::Forecast ? 1 : source == WeatherSource::Blend ? 0.3 : 0;
  const double later = std::clamp((sample.time - problem.departure - next_forecast) / hours(12), 0.0, 1.0);
  const Strains strains = strains_of(problem, sample.regime.measures);
  const bool is_trapped = area != nullptr && in_forecast > 0 &&
                          std::max(strains[WeatherStrain], strains[MotionStrain]) > 0.8 &&
                          !has_an_escape(problem, *area, sample);
  return in_forecast * mix(1.0, weight_after_it, later) * (is_trapped ? weight_with_no_escape : 1);
}

}  // namespace

Caution::Caution(const Problem& problem, const SailingArea* area, const Voyage& voyage, UtcTime issued)
    : start_(voyage.departure()) {
  std::vector<Doubt> own;
  for (UtcTime time = start_; own.size() < 2 || time < voyage.arrival() + doubt_step; time += doubt_step) {
    const TrackSample& sample = voyage.at(time);
    Doubt& doubt = own.emplace_back(Doubt{.weight = weight_at(problem, area, sample)});
    doubt.deviations.fill(least_deviation);
    if (doubt.weight > 0) doubt.deviations = deviations_at(problem, voyage, sample, issued);
  }
  doubts_ = own;
  for (std::size_t i = 0; i < own.size(); ++i) {
    for (std::size_t near = i - std::min(i, doubt_reach); near <= i + doubt_reach && near < own.size(); ++near)
      std::ranges::transform(own[near].deviations, doubts_[i].deviations, doubts_[i].deviations.begin(),
                             [](double a, double b) { return std::max(a, b); });
    doubts_[i].weight =
        (own[i - std::min<std::size_t>(i, 1)].weight + own[i].weight + own[std::min(i + 1, own.size() - 1)].weight) / 3;
  }
}

Caution::Doubt Caution::at(UtcTime time) const {
  const Bracket when = bracket_index((time - start_) / doubt_step, doubts_.size());
  const Doubt& before = doubts_[when.low];
  const Doubt& after = doubts_[when.high];
  Doubt doubt{.weight = mix(before.weight, after.weight, when.share)};
  for (std::size_t group = 0; group < strain_groups; ++group)
    doubt.deviations[group] = mix(before.deviations[group], after.deviations[group], when.share);
  return doubt;
}

double Caution::hazard(UtcTime time, const Strains& strains) const {
  const Doubt doubt = at(time);
  double chance = 0;
  for (std::size_t group = 0; group < strain_groups; ++group)
    chance += tail_beyond((strains[group] - 1) / doubt.deviations[group]);
  return doubt.weight * chance / one_chance.si();
}

double Caution::harmless_motions(UtcTime time) const {
  const Doubt doubt = at(time);
  return 1 - 2.4 * std::max(doubt.deviations[MotionStrain], doubt.deviations[ZoneStrain]);
}

std::vector<double> Caution::risks_of(const Problem& problem, const Voyage& voyage) const {
  std::vector<double> risks(voyage.legs.size());
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    const TrackSample& sample = voyage.track[i];
    risks[sample.leg] += hazard(sample.time, strains_of(problem, sample.regime.measures)) *
                         (sample.time - voyage.track[i - 1].time).si();
  }
  return risks;
}

double Caution::risk_of(const Problem& problem, const Voyage& voyage) const {
  const std::vector<double> risks = risks_of(problem, voyage);
  return std::accumulate(risks.begin(), risks.end(), 0.0);
}

}  // namespace keelway
