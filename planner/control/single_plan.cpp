#include "planner/control/single_plan.hpp"

#include <algorithm>
#include <tuple>

#include "core/parallel.hpp"
#include "planner/check/cross_track.hpp"
#include "planner/check/turns.hpp"
#include "planner/check/verdict.hpp"
#include "planner/control/no_plan.hpp"
#include "planner/control/optimiser.hpp"
#include "planner/control/warm_start.hpp"
#include "planner/pilotage/pilotage_plan.hpp"
#include "planner/refine/finisher.hpp"
#include "planner/refine/variations.hpp"
#include "planner/voyage/simulator.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {
namespace {

/// A fixed arrival near the earliest possible leaves the search no room, so the quickest plan is the place to start.
Voyage plan_from_quickest(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                          const Voyage& nearest, const Leads& leads, const Progress& progress) {
  Objective hurry = Objective::least_time(problem.seaway.model.ship());
  hurry.speed = problem.objective.speed;
  const Problem quickest(problem.seaway, hurry, problem.departure, problem.distance);
  const UtcTime arrival = problem.objective.arrival.value_or(problem.departure);
  const Voyage earliest = follow_leads(quickest, waters, area, track, progress,
                                       {.change = leads.change, .trace = leads.trace, .is_last_resort = true})
                              .best;
  if (!earliest.feasible()) throw_no_plan(quickest, earliest);
  if (meets(problem, earliest)) return earliest;
  const auto too_late = [&] {
    return NoPlanError("she cannot arrive by {}: the earliest safe arrival is {}", to_string(arrival),
                       to_string(earliest.arrival() + seconds(30)));
  };
  // The quickest plan gives up a little time to save fuel and waypoints, and a fixed arrival may win that back.
  constexpr double share_given_up = 0.01;
  if (earliest.arrival() - arrival > share_given_up * earliest.duration()) throw too_late();
  const Finisher finisher(problem, waters, area, progress);
  Voyage eased = finisher.finish(finisher.draft_from(earliest.route));
  if (!meets(problem, eased) && earliest.arrival() > arrival) throw too_late();
  if (const auto simple = meets(problem, eased)
                              ? std::nullopt
                              : eased_to_arrive(problem, waters, earliest.route, finisher.coarse_spacing()))
    eased = better_of(problem, *simple, finisher.finish(finisher.draft_from(simple->route)));
  if (!meets(problem, eased)) throw_no_plan(problem, nearest, earliest.arrival());
  return finisher.with_margin(finisher.pruned(std::move(eased)), leads.margin, leads.issue_time(problem));
}

/// When weather and not her speed sets the earliest arrival, many ways are as quick, and some of them absurd.
Voyage thriftiest_as_quick(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                           Voyage quickest, const Leads& leads, const Progress& progress) {
  const Objective& hurry = problem.objective;
  const bool zigzags =
      std::ranges::any_of(quickest.route.waypoints, [](const Waypoint& w) { return w.zigzag.has_value(); });
  if (!hurry.is_least_time || hurry.arrival || zigzags || quickest.distance() < 1.3 * problem.distance) return quickest;
  Objective thrift = Objective::least_fuel(quickest.arrival());
  thrift.speed = hurry.speed;
  const Problem on_time(problem.seaway, thrift, problem.departure, problem.distance);
  Voyage other = follow_leads(on_time, waters, area, track, progress, leads).best;
  return meets(on_time, other) && other.fuel() < 0.98 * quickest.fuel() ? other : quickest;
}

/// An order in rpm that a speed limit overrides would mislead whoever reads it.
void order_limited_speeds(const Problem& problem, const Waters& waters, Voyage& voyage) {
  Route route = voyage.route;
  bool any = false;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    if (!route.waypoints[i].fixed_leg || !problem.seaway.rules_at(route.leg(i).at(0.5).position).speed_limit) continue;
    route.waypoints[i].order = voyage.legs[i].speed;
    any = true;
  }
  if (!any) return;
  if (Voyage ordered = simulate(problem.seaway, waters, route, problem.departure); meets(problem, ordered))
    voyage = std::move(ordered);
}

/// Refinement may shrink a wait to seconds, which no one would steer.
void drop_short_waits(const Problem& problem, const Waters& waters, Voyage& voyage) {
  Route route = voyage.route;
  bool any = false;
  for (Waypoint& waypoint : route.waypoints) {
    if (waypoint.waits_in_port || waypoint.wait <= Duration() || waypoint.wait > minutes(5)) continue;
    waypoint.wait = {};
    any = true;
  }
  if (!any) return;
  if (Voyage simpler = simulate(problem.seaway, waters, route, problem.departure); meets(problem, simpler))
    voyage = std::move(simpler);
}

/// Refinement knows nothing of her turning circle, and may not touch the legs of a recognised route.
void tidy_waypoints(const Problem& problem, const Waters& waters, Attempts& attempts) {
  const bool is_conventional = attempts.best.fuel() == attempts.conventional.fuel();
  const Length radius = problem.seaway.model.ship().navigation.turn_radius;
  for (const bool drops_idle : {true, false}) {
    Route route = attempts.best.route;
    const bool dropped = drops_idle && drop_idle_waypoints(route, waters);
    if (!ease_tight_turns(route, waters, radius) && !dropped) return;
    Voyage tidy = simulate(problem.seaway, waters, route, problem.departure);
    if (!meets(problem, tidy)) continue;
    if (is_conventional) attempts.conventional = tidy;
    attempts.best = std::move(tidy);
    return;
  }
}

void finish_waypoints(const PlanRequest& request, const Navigation& navigation, Route& route) {
  route.name = request.route.name;
  route.rtz_route = request.route.rtz_route;
  for (Waypoint& waypoint : route.waypoints) {
    if (request.keep_track) {
      const auto original = std::ranges::find(request.route.waypoints, waypoint.position, &Waypoint::position);
      waypoint.pinned = original != request.route.waypoints.end() && original->pinned;
      continue;
    }
    waypoint.cross_track = {navigation.cross_track, navigation.cross_track};
    waypoint.turn_radius = navigation.turn_radius;
  }
}

/// Where the search is likely to look at a time. The weather elsewhere is decoded only if it is asked for.
GeoBox likely_waters(const Problem& problem, const Route& track, UtcTime time) {
  constexpr Length widest_detour = nautical_miles(300);
  const Duration gone = std::max(time - problem.departure, Duration());
  const Duration left = problem.objective.arrival.value_or(problem.departure + 1.3 * problem.usual_duration()) - time;
  const Length farthest = problem.top_speed * gone;
  const Length least = problem.distance - problem.top_speed * left;
  constexpr Length step = nautical_miles(100);
  std::vector<Position> part;
  Length run;
  Position last = track.waypoints.front().position;
  for (const Position place : track.points_along(step)) {
    run += distance(std::exchange(last, place), place);
    if (run < least) part.clear();
    if (run < farthest + step || part.empty()) part.push_back(place);
  }
  const Length detour = 0.5 * problem.top_speed * std::max(std::min(gone, left), Duration());
  return GeoBox::around(part).widened(std::min(detour, widest_detour) + step);
}

Plan plan_once(const ShipModel& given_model, const World& world, const PlanRequest& request, SharedTrack& kept,
               const Progress& progress) {
  const ShipModel model = minding(given_model, request.restrictions);
  const auto lay = [&] {
    Route dated = request.route;
    dated.departure = request.departure;
    dated.waypoints.back().expected = {request.objective.arrival};
    return lay_track(model, world, request.restrictions, std::move(dated), request.keep_track, request.objective.speed,
                     progress);
  };
  const WarmStart::Groundwork* shared =
      request.precedent && !request.keep_track ? &request.precedent->groundwork(lay, world.forecast()) : nullptr;
  parallel_for(2, [&](std::size_t job) {
    if (job == 0 && !kept) kept = shared != nullptr ? shared->track : lay();
    // The cautions will need these, and laying the track leaves a core free.
    if (job == 1 && world.charts().is_real() && world.forecast().has_wind_or_waves())
      std::ignore = world.charts().world_depths();
  });
  const Track& track = *kept;
  const Route& line = track.route;
  const SailingArea area(track.room, line, world.forecast());
  if (!area.has_forecast() && world.forecast().has_wind_or_waves()) throw_forecast_elsewhere(world.forecast());
  const auto weather =
      world.weather_over(request.keep_track ? GeoBox::around(line.points_along(nautical_miles(50))) : area.bounds());
  const Seaway seaway{model,
                      *weather,
                      &track.waters,
                      &request.restrictions,
                      request.departure,
                      request.objective.control_area_premium != 0};
  const Problem problem(seaway, request.objective, request.departure, line.length());
  weather->prepare_within(
      request.departure, request.objective.arrival.value_or(request.departure + 1.15 * problem.usual_duration()),
      [&](UtcTime time) { return likely_waters(problem, line, time); }, progress);
  require_safe_ends(problem, line);

  const SailingArea* room = request.keep_track ? nullptr : &area;
  const Leads leads{.change = world.change(), .margin = request.margin, .trace = request.trace.get()};
  Attempts attempts;
  if (shared != nullptr) {
    Leads warm = leads;
    warm.lattice = &shared->lattice;
    warm.known = shared->sketch ? &*shared->sketch : nullptr;
    attempts = follow_leads(problem, track.waters, &area, line, progress, warm);
  }
  if (shared == nullptr || !meets(problem, attempts.best))
    attempts = follow_leads(problem, track.waters, room, line, progress, leads);
  if (!meets(problem, attempts.best)) {
    if (!request.objective.arrival) throw_no_plan(problem, attempts.best);
    attempts.best = plan_from_quickest(problem, track.waters, room, line, attempts.best, leads, progress);
  }
  attempts.best = thriftiest_as_quick(problem, track.waters, room, line, std::move(attempts.best), leads, progress);
  drop_short_waits(problem, track.waters, attempts.best);
  if (!request.keep_track) tidy_waypoints(problem, track.waters, attempts);
  order_limited_speeds(problem, track.waters, attempts.best);

  Plan plan{std::move(attempts.best), std::move(attempts.conventional), request.objective};
  plan.kept_track = request.keep_track;
  plan.model = std::make_shared<const ShipModel>(model);
  finish_waypoints(request, model.ship().navigation, plan.voyage.route);
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast(), request.restrictions.cyclones);
  plan.warnings.add(track.warnings);
  if (problem.orders_power())
    plan.warnings.add("orders-in-power", "Her engine orders are the powers in kW. The rpm follows from them.");
  warn_of_charts(plan.voyage.route, world.charts(), track.waters, plan.warnings);
  return plan;
}

}  // namespace

void check_request(const Ship& ship, const World& world, const PlanRequest& request) {
  if (request.route.leg_count() == 0) throw InputError("a voyage needs a start and a destination");
  world.forecast().require_dates_to_cover(request.departure, "the departure");
  const Objective& objective = request.objective;
  if (objective.arrival && *objective.arrival <= request.departure) {
    throw InputError("the arrival, {}, is not after the departure, {}", to_string(*objective.arrival),
                     to_string(request.departure));
  }
  if (objective.arrival && *objective.arrival - request.departure > longest_voyage / 2) {
    throw InputError("the arrival, {}, is more than {:.0f} days after the departure", to_string(*objective.arrival),
                     longest_voyage / days(2));
  }
  if (objective.speed && *objective.speed < ship.performance.steerage_speed) {
    throw NoPlanError("{:g} kn is below her steerage speed of {:.1f} kn", in_knots(*objective.speed),
                      in_knots(ship.performance.steerage_speed));
  }
}

ShipModel minding(const ShipModel& model, const Restrictions& restrictions) {
  const bool has_dates = std::ranges::any_of(restrictions.areas_to_avoid, &NamedArea::has_dates);
  if (restrictions.cyclones.empty() && !has_dates) return model;
  Limits limits = model.limits();
  if (!restrictions.cyclones.empty()) limits.set(Criterion::Cyclone, 1);
  if (has_dates) limits.set(Criterion::DatedArea, 1, 1);
  return model.with(limits);
}

Plan plan_single(const ShipModel& model, const World& world, const PlanRequest& request, SharedTrack& shared,
                 const Progress& progress) {
  check_request(model.ship(), world, request);
  Plan plan = plan_with_pilotage(
      model, world, request, progress,
      [&](const ShipModel& ship, const World& sea, const PlanRequest& asked, const Progress& told) {
        // In pilotage waters one request is planned in several ways.
        SharedTrack own;
        return plan_once(ship, sea, asked, sea.charts().enc().cells().empty() && !asked.keep_track ? shared : own,
                         told);
      });
  if (!request.keep_track && world.charts().is_real())
    widen_cross_track(plan.voyage.route, *plan.model, world, request.restrictions);
  check_plan(plan, world, request.restrictions);
  return plan;
}

}  // namespace keelway
