#include "planner/assignment.hpp"

#include <tuple>

#include "planner/accounts.hpp"
#include "planner/voyage/cautions.hpp"
#include "planner/voyage_loading.hpp"

namespace keelway {
namespace {

Plan plan_with(const Assignment& assignment, const ShipModel& model, const Progress& progress) {
  const PlanRequest request{{.waypoints = assignment.places},
                            false,
                            assignment.departure,
                            assignment.objective(),
                            assignment.restrictions,
                            assignment.precedent};
  return assignment.tracks.empty() ? plan_voyage(model, assignment.world, request, progress)
                                   : plan_best_of(model, assignment.world, assignment.tracks, request, progress);
}

/// How she changes depends on the fuel that she burns, so a first plan finds that.
Plan plan_as_she_lightens(const Assignment& assignment, const Progress& progress) {
  Plan first = plan_with(assignment, assignment.model, progress);
  return assignment.loading ? plan_with(assignment, lightening_ship(assignment, first.voyage, progress), progress)
                            : first;
}

/// The cheapest of the free optimum, if it falls inside, and of arrivals at the window's ends and middle.
Plan plan_in_window(const Assignment& assignment, const Progress& progress) {
  const Goal& goal = assignment.goal;
  if (!goal.arrive_after && !goal.arrive_by) return plan_as_she_lightens(assignment, progress);
  const bool time_counts = assignment.prices.daily_hire || goal.time_price || !goal.arrive_by;
  std::vector<std::optional<UtcTime>> arrivals;
  if (goal.arrive_by) arrivals.emplace_back(*goal.arrive_by - arrival_tolerance / 2);
  if (goal.arrive_after) arrivals.emplace_back(*goal.arrive_after + arrival_tolerance / 2);
  if (goal.arrive_after && goal.arrive_by)
    arrivals.emplace_back(*goal.arrive_after + (*goal.arrive_by - *goal.arrive_after) / 2);
  arrivals.emplace_back();
  std::optional<Plan> best;
  Mass least;
  std::string failure = "no plan was found that arrives inside the window";
  for (const auto arrival : arrivals) {
    if (!arrival && !time_counts && best) break;
    Assignment fixed = assignment;
    fixed.goal = {.arrival = arrival, .speed = goal.speed, .time_price = arrival ? std::nullopt : goal.time_price};
    try {
      Plan plan = plan_as_she_lightens(fixed, progress);
      const UtcTime reached = plan.voyage.arrival();
      if (reached < goal.arrive_after.value_or(reached) || reached > goal.arrive_by.value_or(reached)) continue;
      const Mass cost = !goal.arrive_by && !arrival ? Mass() : cost_in_fuel(assignment, plan.voyage);
      if (!best || cost < least) std::tie(best, least) = std::pair(std::move(plan), cost);
    } catch (const NoPlanError& error) {
      if (arrival == arrivals.front()) failure = error.what();
    }
  }
  if (!best) throw NoPlanError("{}", failure);
  return std::move(*best);
}

std::optional<std::string> lack_of_fuel(const Accounts& accounts) {
  if (!accounts.remaining || *accounts.remaining >= accounts.reserve) return std::nullopt;
  return fmt::format("she burns {:.1f} t, which with a reserve of {:.1f} t is more than the {:.1f} t on board",
                     in_tonnes(accounts.fuel()), in_tonnes(accounts.reserve),
                     in_tonnes(*accounts.remaining + accounts.fuel()));
}

Plan plan_within_bunkers(const Assignment& assignment, const Progress& progress) {
  Plan plan = plan_in_window(assignment, progress);
  const auto lack = lack_of_fuel(accounts_of(assignment, plan.voyage));
  if (!lack) return plan;
  if (assignment.goal.arrival || assignment.goal.arrive_by)
    throw NoPlanError("{}; arrive later, or take more fuel", *lack);
  for (int attempt = 0; attempt < 5; ++attempt) {
    const Accounts accounts = accounts_of(assignment, plan.voyage);
    // Fuel goes with about the square of the speed.
    const double excess =
        (accounts.fuel() + accounts.reserve) / (accounts.remaining.value_or(Mass()) + accounts.fuel());
    if (!(excess < 10)) break;
    Assignment slower = assignment;
    slower.goal = {
        .arrival = assignment.departure + 1.002 * std::pow(excess, 0.5 + 0.1 * attempt) * plan.voyage.duration(),
        .speed = assignment.goal.speed};
    plan = plan_as_she_lightens(slower, progress);
    if (lack_of_fuel(accounts_of(assignment, plan.voyage))) continue;
    plan.warnings.add("slowed-for-bunkers",
                      fmt::format("She is slowed so that her fuel will last: otherwise {}.", *lack));
    return plan;
  }
  throw NoPlanError("{}, and going slower does not mend that", *lack);
}

Plan judged(const Assignment& assignment, Plan plan) {
  Voyage& voyage = plan.voyage;
  if (const auto lack = lack_of_fuel(accounts_of(assignment, voyage)))
    voyage.violations.push_back({.obstruction = *lack,
                                 .leg = voyage.legs.size() - 1,
                                 .from = voyage.arrival(),
                                 .to = voyage.arrival(),
                                 .position = voyage.track.back().position,
                                 .kind = "bunkers"});
  if (assignment.loading) judge_loading(assignment, plan);
  if (assignment.world.charts().is_real())
    warn_of_shoal_seas(voyage, assignment.model.ship(), assignment.world.cache(), plan.warnings);
  plan.warnings.add(assignment.warnings);
  return plan;
}

}  // namespace

MassFlow Assignment::price_of_time() const {
  const MassFlow hire = tonnes(prices.daily_hire.value_or(0) / prices.fuel.value_or(1)) / days(1);
  return goal.time_price.value_or(hire) + model.ship().engine.auxiliary_fuel;
}

Objective Assignment::objective() const {
  if (goal.least_motion && !goal.arrival) throw InputError("least motion needs an arrival time");
  if (goal.time_price && goal.arrival) throw InputError("a price on time cannot be combined with a fixed arrival");
  if (goal.time_price && prices.daily_hire)
    throw InputError("give either the price of an hour in fuel, or the daily hire");
  if (goal.arrival && (goal.arrive_after || goal.arrive_by))
    throw InputError("give either an arrival time or a window");
  if (goal.arrive_after && goal.arrive_by && *goal.arrive_by - *goal.arrive_after < 2 * arrival_tolerance)
    throw InputError("the arrival window must be 20 minutes long or more");
  if (!prices.fuel && (prices.daily_hire || prices.control_area_fuel || !prices.dues.empty()))
    throw InputError("hire, dues and a price for low-sulphur fuel need the price of fuel too");
  const Ship& ship = model.ship();
  Objective chosen = Objective::least_time(ship);
  if (goal.time_price || prices.daily_hire) chosen = Objective::fuel_and_time(price_of_time());
  if (goal.arrival)
    chosen = goal.least_motion ? Objective::least_motion(ship, *goal.arrival) : Objective::least_fuel(*goal.arrival);
  chosen.speed = goal.speed;
  if (!prices.fuel || chosen.fuel_weight < 1) return chosen;
  chosen.counts_money = true;
  chosen.control_area_premium = prices.control_area_fuel.value_or(*prices.fuel) / *prices.fuel - 1;
  for (const auto& [passage, dues] : prices.dues) chosen.dues[passage] = tonnes(dues / *prices.fuel);
  return chosen;
}

Plan plan_assignment(const Assignment& assignment, const Progress& progress) {
  std::ignore = assignment.objective();
  return judged(assignment, plan_within_bunkers(assignment, progress));
}

Plan assess_assignment(const Assignment& assignment, const Route& route, const Progress& progress,
                       const ShipModel* as_sailed) {
  const auto sail = [&](const ShipModel& model) {
    return assess_route(model, assignment.world, route, assignment.departure, assignment.restrictions, progress);
  };
  Plan plan = sail(as_sailed != nullptr ? *as_sailed : assignment.model);
  return judged(assignment, assignment.loading && as_sailed == nullptr
                                ? sail(lightening_ship(assignment, plan.voyage, progress))
                                : std::move(plan));
}

}  // namespace keelway
