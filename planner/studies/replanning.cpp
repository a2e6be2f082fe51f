#include "planner/studies/replanning.hpp"

#include "planner/control/limit_reserve.hpp"
#include "planner/costs/accounts.hpp"
#include "planner/cyclones/encounters.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/odds.hpp"
#include "planner/studies/way_out.hpp"

namespace keelway {
namespace {

/// Old orders need not hit the arrival to the minute; the next forecast will move it again.
constexpr Duration near_enough = minutes(30);

/// Each forecast moves the reserve a little, and that alone is no reason for new orders.
constexpr double reserve_to_lose = 0.01;

/// Of the chance that her limits hold for 48 h. One or two members in forty are noise.
constexpr double odds_to_lose = 0.06;

/// Why a voyage will not do; empty if it will.
std::string fault_in(const Goal& goal, double least_reserve, const Outcome& outcome) {
  if (!outcome.plan) return outcome.failure;
  const Voyage& voyage = outcome.plan->voyage;
  if (!voyage.feasible()) return describe(voyage.violations.front());
  if (least_reserve > 0 && reserve_of(voyage) < least_reserve)
    return fmt::format("it keeps only {:.0f} % of her limits in reserve", std::floor(100 * reserve_of(voyage)));
  const UtcTime arrival = voyage.arrival();
  const UtcTime wanted = goal.arrival.value_or(
      std::min(std::max(arrival, goal.arrive_after.value_or(arrival)), goal.arrive_by.value_or(arrival + days(1000))));
  if (abs(arrival - wanted) <= (goal.arrival ? near_enough : Duration())) return {};
  return fmt::format("she would arrive {} {}", to_string(abs(arrival - wanted)), arrival > wanted ? "late" : "early");
}

const CycloneEncounter* imprudence_of(const Plan& plan) {
  if (!plan.cyclones) return nullptr;
  const auto found = std::ranges::find_if(*plan.cyclones, &CycloneEncounter::is_imprudent);
  return found != plan.cyclones->end() ? &*found : nullptr;
}

/// A new plan pays for its caution, so by cost alone an old one that has lost its own would always win.
std::string lack_of_caution(const Plan& old, const Plan& fresh) {
  if (const CycloneEncounter* met = imprudence_of(old); met != nullptr && imprudence_of(fresh) == nullptr)
    return fmt::format("she would {} {}", met->crossing_ahead ? "cross ahead of" : "enter the danger area of",
                       met->cyclone.name());
  if (old.odds && fresh.odds && old.odds->next_two_days < fresh.odds->next_two_days - odds_to_lose)
    return fmt::format("the chance that her limits hold for 48 h is {}, where a new plan has {}",
                       chance_in_words(old.odds->next_two_days), chance_in_words(fresh.odds->next_two_days));
  return {};
}

}  // namespace

Replanning replan(Assignment assignment, const Route& old_plan, Position position, double worth,
                  const Progress& progress) {
  Replanning result{remainder_of(old_plan, position)};
  assignment.places = result.remainder.named_places();
  assignment.tracks.clear();
  Assignment on_track = assignment;
  on_track.tracks = {result.remainder};
  result.old_orders = outcome_of([&] { return assess_in_full(assignment, result.remainder, progress); });
  for_each_case(2, progress, [&](std::size_t i, const Progress& quiet) {
    (i == 0 ? result.new_route : result.old_track) =
        outcome_of([&] { return plan_assignment(i == 0 ? assignment : on_track, quiet); });
  });

  const std::optional<Plan>& fresh = result.new_route.plan;
  const double least_reserve =
      std::min(assignment.limit_reserve, fresh ? reserve_of(fresh->voyage) : 0) - reserve_to_lose;
  const bool sets_the_caution =
      assignment.margin > 0 && fresh && fault_in(assignment.goal, least_reserve, result.new_route).empty();
  const auto fault_of = [&](const Outcome& outcome) {
    const std::string fault = fault_in(assignment.goal, least_reserve, outcome);
    return fault.empty() && sets_the_caution ? lack_of_caution(*outcome.plan, *fresh) : fault;
  };
  const Objective objective = assignment.objective();
  const bool is_time = objective.is_least_time && !assignment.goal.arrive_by;
  const auto cost = [&](const Outcome& outcome) {
    if (!fault_of(outcome).empty()) return HUGE_VAL;
    const Voyage& voyage = outcome.plan->voyage;
    return is_time || assignment.goal.least_motion ? objective.cost_of(voyage).si()
                                                   : cost_in_fuel(assignment, voyage).si();
  };
  using enum Replanning::Verdict;
  if (cost(result.old_track) < (1 - worth) * cost(result.old_orders)) result.verdict = ChangeSpeeds;
  if (cost(result.new_route) < (1 - worth) * cost(result.advised())) result.verdict = ChangeRoute;
  const std::string fault = fault_of(result.old_orders);
  const double gain = 100 * (1 - std::min(cost(result.old_track), cost(result.new_route)) / cost(result.old_orders));
  const char* what = result.verdict == ChangeRoute ? "the route" : "the speeds, and keep the track";
  if (!std::isfinite(cost(result.advised()))) {
    result.verdict = NoSafePlan;
    result.reason =
        fmt::format("The old plan will not do: {}. Nor is there another: {}.", fault, fault_of(result.new_route));
    result.way_out = way_out(assignment, progress);
    if (result.way_out)
      result.reason = fmt::format("The old plan will not do: {}. {}", fault, describe_way_out(*result.way_out));
  } else if (!fault.empty()) {
    result.reason = fmt::format("Change {}. The old plan will not do: {}.", what, fault);
  } else if (result.verdict == Keep) {
    result.reason = fmt::format("Keep the plan. It still holds every limit, and a change would gain only {:.1f} %.",
                                std::max(gain, 0.0));
  } else {
    result.reason = fmt::format("Change {}. The old plan still holds every limit, but that gains {:.1f} % in {}.", what,
                                100 * (1 - cost(result.advised()) / cost(result.old_orders)),
                                is_time                        ? "time"
                                : assignment.goal.least_motion ? "comfort"
                                : objective.counts_money       ? "cost"
                                                               : "fuel");
  }
  return result;
}

Mass fuel_burnt_before(const Route& old_plan, Position position, UtcTime now, const Ship& ship) {
  Mass burnt = ship.engine.auxiliary_fuel * (now - old_plan.departure.value_or(now));
  for (const Waypoint& waypoint : old_plan.waypoints) burnt += waypoint.expected.fuel.value_or(Mass());
  for (const Waypoint& waypoint : remainder_of(old_plan, position).waypoints)
    burnt -= waypoint.expected.fuel.value_or(Mass());
  return burnt;
}

}  // namespace keelway
