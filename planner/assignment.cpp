#include "planner/assignment.hpp"

#include "planner/control/candidates.hpp"
#include "planner/control/limit_reserve.hpp"
#include "planner/control/voyage_loading.hpp"
#include "planner/costs/accounts.hpp"
#include "planner/costs/emissions_trading.hpp"
#include "planner/cyclones/encounters.hpp"
#include "planner/notices/nav_warning.hpp"
#include "planner/studies/odds.hpp"
#include "planner/voyage/cautions.hpp"

namespace keelway {
namespace {

/// What a tonne of fuel costs, with the allowances that it needs.
double full_price(const Assignment& assignment, double price, FuelKind fuel) {
  const Prices& prices = assignment.prices;
  const std::vector<Waypoint>& places =
      assignment.tracks.empty() ? assignment.places : assignment.tracks.front().waypoints;
  if (!prices.allowance || places.empty()) return price;
  const int year = date_of(assignment.departure)[0];
  return price + *prices.allowance * allowances_for_a_tonne(fuel, year) *
                     ets_share(prices, places.front().position, places.back().position, year);
}

Candidate candidate_for(const Assignment& assignment, std::string name) {
  return {std::move(name),
          assignment.model,
          {{.waypoints = assignment.places},
           !assignment.tracks.empty(),
           assignment.departure,
           assignment.objective(),
           assignment.restrictions,
           assignment.precedent,
           assignment.margin,
           assignment.trace}};
}

/// In a window: its end, its start, its middle, and the free optimum in case that falls inside.
std::vector<Candidate> seeds_for(const Assignment& assignment) {
  const Goal& goal = assignment.goal;
  if (!goal.arrive_after && !goal.arrive_by) return {candidate_for(assignment, "as asked")};
  std::vector<std::optional<UtcTime>> arrivals;
  if (goal.arrive_by) arrivals.emplace_back(*goal.arrive_by - arrival_tolerance / 2);
  if (goal.arrive_after) arrivals.emplace_back(*goal.arrive_after + arrival_tolerance / 2);
  if (goal.arrive_after && goal.arrive_by)
    arrivals.emplace_back(*goal.arrive_after + (*goal.arrive_by - *goal.arrive_after) / 2);
  arrivals.emplace_back();
  std::vector<Candidate> seeds;
  for (const auto arrival : arrivals) {
    Assignment fixed = assignment;
    fixed.goal = {.arrival = arrival, .speed = goal.speed, .time_price = arrival ? std::nullopt : goal.time_price};
    seeds.push_back(candidate_for(fixed, arrival ? "arriving " + to_string(*arrival) : "with a free arrival"));
    seeds.back().track = seeds.front().track;
  }
  // With no end to the window the free optimum is what was asked for; if time has no price, it is only a last resort.
  seeds.back().rank = !goal.arrive_by ? -1 : assignment.prices.daily_hire || goal.time_price ? 0 : 1;
  return seeds;
}

std::optional<Rejection> test_window(const Goal& goal, const Plan& plan) {
  const UtcTime reached = plan.voyage.arrival();
  if (reached >= goal.arrive_after.value_or(reached) && reached <= goal.arrive_by.value_or(reached))
    return std::nullopt;
  return Rejection{.detail = "it arrives outside the window"};
}

/// How she changes depends on the fuel that she burns, so a first plan finds that.
std::optional<Rejection> test_loading(const Assignment& assignment, const Candidate& candidate, const Plan& plan,
                                      const Progress& progress) {
  if (!assignment.loading || candidate.is_lightened) return std::nullopt;
  Candidate lighter = candidate;
  lighter.name += ", as she lightens";
  lighter.model = lightening_ship(assignment, plan.voyage, progress);
  lighter.is_lightened = true;
  return Rejection{.repair = std::move(lighter)};
}

std::optional<std::string> lack_of_fuel(const Accounts& accounts) {
  if (!accounts.remaining || *accounts.remaining >= accounts.reserve) return std::nullopt;
  return fmt::format("she burns {:.1f} t, which with a reserve of {:.1f} t is more than the {:.1f} t on board",
                     in_tonnes(accounts.fuel()), in_tonnes(accounts.reserve),
                     in_tonnes(*accounts.remaining + accounts.fuel()));
}

std::optional<Rejection> test_bunkers(const Assignment& assignment, const Candidate& candidate, const Plan& plan) {
  constexpr int most_repairs = 5;
  if (!assignment.bunkers.on_board) return std::nullopt;
  const Accounts accounts = accounts_of(assignment, plan.voyage);
  const auto lack = lack_of_fuel(accounts);
  if (!lack) return std::nullopt;
  if (assignment.goal.arrival || assignment.goal.arrive_by)
    return Rejection{*lack + "; arrive later, or take more fuel"};
  const std::string first_lack = candidate.notes.has("slowed-for-bunkers") ? candidate.first_fault : *lack;
  Rejection rejection{first_lack + ", and going slower does not mend that"};
  const double excess = (accounts.fuel() + accounts.reserve) / *assignment.bunkers.on_board;
  if (candidate.repairs >= most_repairs || !(excess < 10)) return rejection;
  // Fuel goes with about the square of the speed.
  const UtcTime arrival =
      assignment.departure + 1.002 * std::pow(excess, 0.5 + 0.1 * candidate.repairs) * plan.voyage.duration();
  Assignment later = assignment;
  later.goal = {.arrival = arrival, .speed = assignment.goal.speed};
  Candidate& slower = rejection.repair.emplace(candidate.elsewhere("slower for her bunkers"));
  slower.request.objective = later.objective();
  slower.notes.add("slowed-for-bunkers",
                   fmt::format("She is slowed so that her fuel will last: otherwise {}.", first_lack));
  slower.first_fault = first_lack;
  ++slower.repairs;
  return rejection;
}

/// A careful master passes behind a cyclone, and outside its gales, if that costs little.
std::optional<Candidate> prudent_rival(const Assignment& assignment, const Candidate& candidate, Plan& plan) {
  std::vector<CycloneEncounter> met = encounters_of(plan.voyage, assignment.world, assignment.restrictions.cyclones);
  const bool may_do_better = assignment.margin > 0 && !candidate.keeps_clear_of_cyclones &&
                             std::ranges::any_of(met, &CycloneEncounter::is_imprudent);
  auto rival = may_do_better ? std::optional(keeping_clear_of(candidate, plan, met)) : std::nullopt;
  record_encounters(plan, std::move(met));
  return rival;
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
    warn_of_shoal_seas(voyage, assignment.model.ship(), assignment.world.charts(), plan.warnings);
  plan.warnings.add(assignment.warnings);
  if (assignment.nav_warnings)
    tell_of_nav_warnings(*assignment.nav_warnings, voyage.route, voyage.departure(), plan.warnings);
  return plan;
}

Plan best_plan(const Assignment& assignment, const Progress& progress) {
  const Objective objective = assignment.objective();
  CandidateRules rules = usual_rules(assignment.world, objective, progress);
  if (!assignment.tracks.empty())
    rules.plan = [&](const Candidate& one) {
      return plan_best_of(one.model, assignment.world, assignment.tracks, one.request, progress);
    };
  if (assignment.goal.arrive_after || assignment.goal.arrive_by)
    rules.cost = [&](const Plan& plan) { return cost_in_fuel(assignment, plan.voyage); };
  rules.tests.insert(
      rules.tests.end(),
      {[&](const Candidate& one, const Plan& plan) { return test_loading(assignment, one, plan, progress); },
       [&](const Candidate&, const Plan& plan) { return test_window(assignment.goal, plan); },
       [&](const Candidate& one, const Plan& plan) { return test_bunkers(assignment, one, plan); }});
  rules.rival = [&](const Candidate& one, Plan& plan) { return prudent_rival(assignment, one, plan); };
  return judged(assignment, best_of_candidates(seeds_for(assignment), rules));
}

}  // namespace

MassFlow Assignment::price_of_time() const {
  const MassFlow hire =
      tonnes(prices.daily_hire.value_or(0) / full_price(*this, prices.fuel.value_or(1), model.ship().engine.fuel)) /
      days(1);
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
  if (!prices.fuel && prices.allowance) throw InputError("the price of an allowance needs the price of fuel too");
  const Ship& ship = model.ship();
  Objective chosen = Objective::least_time(ship);
  if (goal.time_price || prices.daily_hire) chosen = Objective::fuel_and_time(price_of_time());
  if (goal.arrival)
    chosen = goal.least_motion ? Objective::least_motion(ship, *goal.arrival) : Objective::least_fuel(*goal.arrival);
  chosen.speed = goal.speed;
  if (!prices.fuel || chosen.is_least_time || goal.least_motion) return chosen;
  chosen.counts_money = true;
  const double price = full_price(*this, *prices.fuel, ship.engine.fuel);
  chosen.control_area_premium = (prices.control_area_fuel.value_or(*prices.fuel) - *prices.fuel) / price;
  for (const auto& [passage, dues] : prices.dues) chosen.dues[passage] = tonnes(dues / price);
  return chosen;
}

Plan plan_assignment(const Assignment& assignment, const Progress& progress) {
  constexpr double poor_odds = 0.79;
  const auto plan_for = [&](const Assignment& one) { return best_plan(one, progress); };
  Plan plan = assignment.limit_reserve > 0 ? plan_with_reserve(assignment, plan_for, progress) : plan_for(assignment);
  // A storm variant is itself one of the ways in which the forecast may err.
  if (const auto odds = assignment.precedent ? std::nullopt : odds_of(assignment, plan, progress))
    plan.odds = std::make_shared<const Odds>(*odds);
  if (plan.odds && plan.odds->next_two_days < poor_odds && assignment.limit_reserve == 0)
    plan.warnings.add("poor-odds",
                      "A small error of the forecast would take her past a limit within 48 h. Try --limit-reserve 10 "
                      "for a safer plan and its price.");
  return plan;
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

Plan assess_in_full(const Assignment& assignment, const Route& route, const Progress& progress) {
  return assess_in_full(assignment, route, progress, nullptr);
}

Plan assess_in_full(const Assignment& assignment, const Route& route, const Progress& progress,
                    const ShipModel* as_sailed) {
  // Wide enough to hold a cyclone that matters.
  if (assignment.world.forecast().has(Element::Wind) && route.leg_count() > 0)
    std::ignore = assignment.world.weather_over(
        GeoBox::around(route.points_along(nautical_miles(50))).widened(nautical_miles(500)));
  Plan plan = assess_assignment(assignment, route, progress, as_sailed);
  record_encounters(plan, encounters_of(plan.voyage, assignment.world, assignment.restrictions.cyclones));
  if (const auto odds = plan.voyage.feasible() ? odds_of(assignment, plan, progress) : std::nullopt)
    plan.odds = std::make_shared<const Odds>(*odds);
  return plan;
}

}  // namespace keelway
