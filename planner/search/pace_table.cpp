#include "planner/search/pace_table.hpp"

#include <algorithm>
#include <numeric>

#include <Eigen/Core>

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

/// Between a safe pace and the unsafe one on the next rung.
Pace at_the_limit(const Pace& below, const Pace& above) {
  const float share = (1 - below.strain) / (above.strain - below.strain);
  return {1 / (1 / below.seconds_per_metre + share * (1 / above.seconds_per_metre - 1 / below.seconds_per_metre)),
          below.cost_rate > 0 ? below.cost_rate * std::pow(above.cost_rate / below.cost_rate, share) : 0, 1};
}

}  // namespace

PaceTable::PaceTable(const Problem& problem, const Lattice& lattice)
    : problem_(problem), lattice_(lattice), ladder_(speed_ladder(problem)), choices_(ladder_.size()) {
  std::iota(choices_.begin(), choices_.end(), 0);
  // In a hurry, the only reason to ease down is to let weather pass, and heaving to covers the rest of that.
  if (is_in_a_hurry(problem)) choices_ = {ladder_.size() / 3, ladder_.size() - 1};
  const auto rung_near = [&](Speed speed) {
    return static_cast<std::size_t>(
        std::ranges::min_element(ladder_, {}, [&](Speed rung) { return abs(rung - speed); }) - ladder_.begin());
  };
  anchors_[1] = std::max<std::size_t>(rung_near(1.1 * problem.usual_speed), 1);
  anchors_[0] = std::min(rung_near(0.75 * problem.usual_speed), anchors_[1] - 1);
  for (std::size_t rung = 0; rung < ladder_.size(); ++rung) in_a_calm_[rung] = powering({}, {}, rung);
}

Pace PaceTable::powering(const Conditions& conditions, Angle course, std::size_t rung) const {
  const UnderWay way = hold_course(problem_.powering_model(), conditions, course, ladder_[rung]);
  return {static_cast<float>(1 / way.over_ground.si()),
          static_cast<float>(problem_.objective.cost_rate(way.regime, conditions).si()),
          problem_.seaway.model.limits().largest_share<CriterionGroup::Engine>(way.regime.measures)};
}

/// What the weather adds to her speed, to her cost for each mile and to her engine's load is nearly linear in speed.
const PaceTable::Paces& PaceTable::estimate(std::uint32_t spot_index, std::size_t heading) {
  const Spot& spot = spots_[spot_index];
  using ByRung = Eigen::Array<float, most_rungs, 1>;
  ByRung speeds = ByRung::Ones();
  for (std::size_t rung = 0; rung < ladder_.size(); ++rung)
    speeds[static_cast<Eigen::Index>(rung)] = static_cast<float>(ladder_[rung].si());
  std::array<Pace, 2> added;
  for (std::size_t i = 0; i < 2; ++i) {
    const Pace pace = powering(spot.conditions, lattice_.course(spot.node, heading), anchors_[i]);
    const Pace& calm = in_a_calm_[anchors_[i]];
    added[i] = {1 / pace.seconds_per_metre - 1 / calm.seconds_per_metre,
                (pace.cost_rate - calm.cost_rate) * calm.seconds_per_metre, pace.strain - calm.strain};
  }
  const auto low = static_cast<float>(ladder_[anchors_[0]].si());
  const ByRung shares = (speeds - low) / std::max(static_cast<float>(ladder_[anchors_[1]].si()) - low, 1e-3F);
  const auto between = [&](float Pace::*part) -> ByRung {
    return added[0].*part + shares * (added[1].*part - added[0].*part);
  };
  const ByRung over_ground = (speeds + between(&Pace::seconds_per_metre)).max(0.1F);
  const ByRung costs = speeds * between(&Pace::cost_rate);
  const ByRung strains = between(&Pace::strain);

  Paces& paces = rough_.emplace_back();
  Pace below;
  for (std::size_t rung = 0; rung < ladder_.size(); ++rung) {
    const auto at = static_cast<Eigen::Index>(rung);
    const Pace pace{1 / over_ground[at], std::max(in_a_calm_[rung].cost_rate + costs[at], 0.0F),
                    in_a_calm_[rung].strain + strains[at]};
    paces[rung] = rung == 0 || pace.strain <= 1 ? pace
                  : below.strain <= 1           ? at_the_limit(below, pace)
                                                : paces[rung - 1];
    below = pace;
  }
  for (Pace& pace : paces) pace.strain = spot.weather_strain;
  rough_at_[spot_index * Lattice::heading_count + heading] = &paces;
  return paces;
}

std::uint32_t PaceTable::open(Vertex node, UtcTime time) {
  Spot& spot =
      spots_.emplace_back(Spot{.node = node, .conditions = problem_.seaway.at(lattice_.nodes()[node].position, time)});
  spot.weather_strain = static_cast<float>(
      problem_.seaway.model.limits().governing(measure_weather(spot.conditions), is_weather_limit).share);
  spot.is_harmless = problem_.seaway.model.is_harmless(spot.conditions);
  row_at_.resize(spots_.size() * Lattice::heading_count);
  rough_at_.resize(row_at_.size());
  return static_cast<std::uint32_t>(spots_.size() - 1);
}

Pace PaceTable::hove_to(std::uint32_t spot) const {
  const Regime regime = heave_to(problem_.seaway.model, spots_[spot].conditions);
  return {0, static_cast<float>(problem_.objective.cost_rate(regime, spots_[spot].conditions).si()),
          static_cast<float>(problem_.seaway.model.limits().governing(regime.measures).share)};
}

const Pace& PaceTable::exact(const Spot& spot, Row& row, std::size_t heading, std::size_t rung) const {
  Pace& pace = row.exact[rung];
  if (pace.seconds_per_metre >= 0) return pace;
  using enum CriterionGroup;
  const ShipModel& model = spot.is_harmless ? problem_.powering_model() : problem_.seaway.model;
  const UnderWay way = hold_course(model, spot.conditions, lattice_.course(spot.node, heading), ladder_[rung]);
  pace = {static_cast<float>(1 / way.over_ground.si()),
          static_cast<float>(problem_.objective.cost_rate(way.regime, spot.conditions).si()),
          spot.is_harmless ? model.limits().largest_share<Engine, Helm>(way.regime.measures)
                           : model.limits().largest_share<Engine, Helm, Motion, Zone>(way.regime.measures)};
  return pace;
}

const Pace& PaceTable::work_out(std::uint32_t spot_index, std::size_t heading, std::size_t rung) {
  const Spot& spot = spots_[spot_index];
  Row*& known = row_at_[spot_index * Lattice::heading_count + heading];
  if (known == nullptr) known = &rows_.emplace_back();
  Row& row = *known;
  Pace pace = exact(spot, row, heading, rung);
  for (std::size_t lower = rung; lower > 0 && pace.strain > 1; --lower) {
    const Pace& below = exact(spot, row, heading, lower - 1);
    const Pace& above = row.exact[lower];
    if (below.strain <= 1) {
      pace = at_the_limit(below, above);
    } else if (below.strain < pace.strain) {
      pace = below;
    }
  }
  pace.strain = std::max(pace.strain, spot.weather_strain);
  return row.prudent[rung] = pace;
}

Pace PaceTable::under_rules(Vertex node, UtcTime time, std::size_t rung) const {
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
