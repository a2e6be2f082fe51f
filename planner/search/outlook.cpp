#include "planner/search/outlook.hpp"

#include <algorithm>
#include <numeric>

#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

bool is_in_a_hurry(const Problem& problem) {
  return !problem.objective.arrival && problem.usual_speed > 0.99 * problem.top_speed;
}

std::vector<Speed> speed_ladder(const Problem& problem) {
  // A following wind lets her pass her calm-water top speed.
  const Speed top = problem.objective.speed ? problem.top_speed : 1.03 * problem.top_speed;
  std::vector<Speed> ladder{problem.least_speed, top};
  if (is_in_a_hurry(problem)) {
    for (const double share : {0.2, 0.4, 0.57, 0.72, 0.86}) ladder.push_back(mix(problem.least_speed, top, share));
  } else {
    for (const double factor : {0.72, 0.88, 1.0, 1.1, 1.25}) {
      const Speed speed = factor * problem.usual_speed;
      if (speed > 1.03 * problem.least_speed && speed < 0.97 * top) ladder.push_back(speed);
    }
  }
  std::ranges::sort(ladder);
  return ladder;
}

}  // namespace

Outlook::Outlook(const Problem& problem, const Lattice& lattice)
    : problem_(problem), lattice_(lattice), ladder_(speed_ladder(problem)), choices_(ladder_.size()) {
  std::iota(choices_.begin(), choices_.end(), 0);
  // In a hurry, the only reason to ease down is to let weather pass, and heaving to covers the rest of that.
  if (is_in_a_hurry(problem)) choices_ = {ladder_.size() / 3, ladder_.size() - 1};
}

std::uint32_t Outlook::open(Vertex node, UtcTime time) {
  Spot& spot =
      spots_.emplace_back(Spot{.node = node, .conditions = problem_.seaway.at(lattice_.nodes()[node].position, time)});
  spot.weather_strain = static_cast<float>(
      problem_.seaway.model.limits().governing(measure_weather(spot.conditions), is_weather_limit).share);
  spot.is_harmless = problem_.seaway.model.is_harmless(spot.conditions);
  row_at_.resize(spots_.size() * Lattice::heading_count);
  return static_cast<std::uint32_t>(spots_.size() - 1);
}

Pace Outlook::hove_to(std::uint32_t spot) const {
  const Regime regime = heave_to(problem_.seaway.model, spots_[spot].conditions);
  return {0, static_cast<float>(problem_.objective.cost_rate(regime, spots_[spot].conditions).si()),
          static_cast<float>(problem_.seaway.model.limits().governing(regime.measures).share)};
}

const Pace& Outlook::exact(const Spot& spot, Row& row, std::size_t heading, std::size_t rung) const {
  Pace& pace = row.exact[rung];
  if (pace.seconds_per_metre >= 0) return pace;
  using enum CriterionGroup;
  const ShipModel& model = spot.is_harmless ? problem_.brisk_model : problem_.seaway.model;
  const UnderWay way = hold_course(model, spot.conditions, lattice_.course(spot.node, heading), ladder_[rung]);
  pace = {static_cast<float>(1 / way.over_ground.si()),
          static_cast<float>(problem_.objective.cost_rate(way.regime, spot.conditions).si()),
          spot.is_harmless ? model.limits().largest_share<Engine, Helm>(way.regime.measures)
                           : model.limits().largest_share<Engine, Helm, Motion, Zone>(way.regime.measures)};
  return pace;
}

const Pace& Outlook::work_out(std::uint32_t spot_index, std::size_t heading, std::size_t rung) {
  const Spot& spot = spots_[spot_index];
  Row*& known = row_at_[spot_index * Lattice::heading_count + heading];
  if (known == nullptr) known = &rows_.emplace_back();
  Row& row = *known;
  Pace pace = exact(spot, row, heading, rung);
  for (std::size_t lower = rung; lower > 0 && pace.strain > 1; --lower) {
    const Pace& below = exact(spot, row, heading, lower - 1);
    const Pace& above = row.exact[lower];
    if (below.strain <= 1) {
      const double share = (1 - below.strain) / (above.strain - below.strain);
      pace = {static_cast<float>(1 / mix(1.0 / below.seconds_per_metre, 1.0 / above.seconds_per_metre, share)),
              static_cast<float>(below.cost_rate * std::pow(above.cost_rate / below.cost_rate, share)), 1};
    } else if (below.strain < pace.strain) {
      pace = below;
    }
  }
  pace.strain = std::max(pace.strain, spot.weather_strain);
  return row.prudent[rung] = pace;
}

Pace Outlook::under_rules(Vertex node, UtcTime time, std::size_t rung) const {
  const TrackPoint middle = lattice_.spine().leg(node).at(0.5);
  const LocalRules rules = problem_.seaway.rules_at(middle.position);
  const Conditions conditions = problem_.seaway.at(middle.position, time, rules);
  const ShipModel& model = problem_.seaway.model;
  const UnderWay way = hold_course(model, conditions, middle.course, ladder_[rung], {}, rules);
  return {static_cast<float>(1 / way.over_ground.si()),
          static_cast<float>(problem_.objective.cost_rate(way.regime, conditions).si()),
          static_cast<float>(model.limits().governing(way.regime.measures).share)};
}

}  // namespace keelway
