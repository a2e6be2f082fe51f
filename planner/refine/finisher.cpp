#include "planner/refine/finisher.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "planner/refine/thinning.hpp"
#include "planner/refine/trellis.hpp"
#include "planner/refine/variations.hpp"
#include "planner/refine/zigzags.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_waypoints_to_steer = 30;
/// A plan that misses a limit by more than this share after a first repair is not worth another.
constexpr double hopeless_miss = 0.06;

}  // namespace

double shortfall(const Problem& problem, const Voyage& voyage) {
  double worst = 0;
  for (const Violation& violation : voyage.violations)
    worst = std::max(worst, violation.criterion ? violation.share - 1 : 1);
  const Duration off = abs(voyage.arrival() - problem.objective.arrival.value_or(voyage.arrival()));
  return worst + (off > arrival_tolerance ? off / problem.usual_duration() : 0);
}

double cost_on_schedule(const Problem& problem, const Voyage& voyage) {
  return (problem.objective.cost_of(voyage) +
          problem.schedule_price * (voyage.arrival() - problem.objective.arrival.value_or(voyage.arrival())))
      .si();
}

Voyage better_of(const Problem& problem, Voyage a, Voyage b) {
  const auto rank = [&](const Voyage& voyage) {
    return std::pair(shortfall(problem, voyage), cost_on_schedule(problem, voyage));
  };
  return rank(a) <= rank(b) ? std::move(a) : std::move(b);
}

Finisher::Finisher(const Problem& problem, const Waters& waters, const SailingArea* area, const Progress& progress)
    : problem_(problem),
      waters_(waters),
      area_(area),
      progress_(progress),
      coarse_(std::min(problem.distance / 150, nautical_miles(30))),
      fine_(std::min(problem.distance / 450, nautical_miles(10))),
      waypoint_budget_(
          std::max(most_waypoints_to_steer, static_cast<std::size_t>(problem.distance / nautical_miles(200)))) {}

Draft Finisher::draft_from(const Sketch& sketch) const {
  Route route = sketch.route;
  parallel_for(route.leg_count(), [&](std::size_t i) {
    const LegLine line = sketch.route.leg(i);
    const Stations stations(line, intervals_for(line.length(), coarse_));
    route.waypoints[i].order = problem_.order(
        setting_to_arrive(problem_, stations, sketch.times[i] + route.waypoints[i].wait, sketch.times[i + 1]));
  });
  return draft_from(route);
}

Draft Finisher::draft_from(const Route& route) const {
  Route even = route.divided(1.5 * route.length() / static_cast<double>(waypoint_budget_));
  if (even.waypoints.size() > budget_for(even)) even = thin(problem_, area_, even, {coarse_, -1, budget_for(even)});
  return refine(problem_, area_, {even}, {coarse_, 3, 45}, progress_);
}

Voyage Finisher::finish(const Draft& rough) const {
  const auto meets = [&](const Voyage& voyage) { return shortfall(problem_, voyage) == 0; };
  const auto costs_over = [&](const Voyage& voyage, double allowances) {
    return cost_on_schedule(problem_, voyage) > (1 + allowances * price_of_simplicity) * rough.merit;
  };
  Route route = rough.route;
  for (Waypoint& waypoint : route.waypoints) {
    if (waypoint.wait < std::min(minutes(10), problem_.usual_duration() / 500)) waypoint.wait = {};
  }
  const auto thinned = [&](double allowance) {
    return verified({thin(problem_, area_, route, {coarse_, allowance, budget_for(route)})});
  };
  Voyage voyage = thinned(price_of_simplicity);
  // Thinning can only guess its cost, as it leaves small excesses for refinement to mend.
  if (meets(voyage) && costs_over(voyage, 2))
    voyage = better_of(problem_, std::move(voyage), thinned(price_of_simplicity / 4));
  if (!meets(voyage) || costs_over(voyage, 4)) voyage = better_of(problem_, std::move(voyage), verified({rough.route}));
  if (area_ == nullptr || !meets(voyage)) return voyage;
  const auto zigzagging = fold_into_zigzags(problem_, *area_, voyage.route, coarse_);
  if (!zigzagging) return voyage;
  Voyage folded = verified({*zigzagging});
  return meets(folded) && has_steerable_zigzags(folded) ? folded : voyage;
}

Voyage Finisher::finish_without_slopes(const Route& route) const {
  const Route moved = walk_trellis(problem_, *area_, route, waypoint_budget_, fine_);
  return verified({thin(problem_, area_, moved, {fine_, price_of_simplicity, budget_for(route)})});
}

Voyage Finisher::pruned(Voyage voyage) const {
  // About the doubt in the price of the minutes that she gains or loses.
  constexpr double nothing = 2e-4;
  for (std::size_t i = voyage.legs.size() - 1; i > 0 && area_ != nullptr; i = std::min(i, voyage.legs.size()) - 1) {
    const Waypoint& before = voyage.route.waypoints[i - 1];
    const Waypoint& here = voyage.route.waypoints[i];
    if (here.pinned || here.wait > Duration() || here.zigzag || before.zigzag || here.fixed_leg || before.fixed_leg)
      continue;
    const SailedLeg& first = voyage.legs[i - 1];
    const SailedLeg& second = voyage.legs[i];
    Route fewer = voyage.route;
    fewer.waypoints[i - 1].order =
        problem_.order(mix(Problem::setting_of(before.order), Problem::setting_of(here.order),
                           (second.ended - second.left) / (second.ended - first.left)));
    fewer.waypoints.erase(fewer.waypoints.begin() + static_cast<std::ptrdiff_t>(i));
    // The quick stand-in for the simulator rules most of them out.
    const auto tried = [&](const Route& route, std::size_t leg, UtcTime start) {
      const LegLine line = route.leg(leg);
      return try_leg(problem_, Stations(line, intervals_for(line.length(), coarse_)), start, route.waypoints[leg].wait,
                     Problem::setting_of(route.waypoints[leg].order));
    };
    const Trial joined = tried(fewer, i - 1, first.reached);
    const Trial last = tried(voyage.route, i, second.reached);
    const Mass loss = joined.cost + problem_.schedule_price * (joined.end - last.end) - last.cost -
                      tried(voyage.route, i - 1, first.reached).cost;
    const double cost = cost_on_schedule(problem_, voyage);
    if (loss.si() > 4 * nothing * cost || std::ranges::max(joined.strains) > 1.005 || !area_->permits(fewer.leg(i - 1)))
      continue;
    Voyage other = simulate(problem_.seaway, waters_, std::move(fewer), problem_.departure);
    if (shortfall(problem_, other) > 0 || cost_on_schedule(problem_, other) > (1 + nothing) * cost) continue;
    voyage = std::move(other);
    // The waypoint after it now ends a longer leg, so it is tried again.
    ++i;
  }
  return voyage;
}

std::size_t Finisher::budget_for(const Route& route) const {
  return waypoint_budget_ + static_cast<std::size_t>(std::ranges::count_if(route.waypoints, &Waypoint::fixed_leg));
}

bool Finisher::has_steerable_zigzags(const Voyage& voyage) const {
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    const Duration time = voyage.legs[i].ended - voyage.legs[i].left;
    if (voyage.route.waypoints[i].zigzag && time < problem_.seaway.model.ship().navigation.shortest_zigzag_leg)
      return false;
  }
  return true;
}

/// Refines finely and lets the simulator judge. What it finds between the stations lowers that leg's target; what
/// refinement saw and could not mend gets more waypoints.
Voyage Finisher::verified(Draft draft) const {
  constexpr int repairs = 4;
  for (int attempt = 0;; ++attempt) {
    draft = refine(problem_, area_, std::move(draft), {attempt < 2 ? fine_ : fine_ / 3, 2, 30}, progress_);
    Voyage voyage = simulate(problem_.seaway, waters_, draft.route, problem_.departure);
    const double miss = shortfall(problem_, voyage);
    if (miss == 0 || attempt == repairs || miss > (attempt > 0 ? 1 : 2) * hopeless_miss) return voyage;
    if (!draft.sound && area_ != nullptr && attempt < 2) draft = {loosened_at_violations(voyage)};
    for (const Violation& violation : voyage.violations) {
      if (violation.criterion && draft.sound)
        draft.targets[violation.leg][group_of(*violation.criterion)] -= violation.share - 1 + 0.002;
    }
  }
}

}  // namespace keelway
