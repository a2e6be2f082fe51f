#include "planner/planner.hpp"

#include <algorithm>

#include "core/position_text.hpp"
#include "core/text.hpp"
#include "planner/chart_rules.hpp"
#include "planner/check/turns.hpp"
#include "planner/check/verdict.hpp"
#include "planner/no_plan.hpp"
#include "planner/optimiser.hpp"
#include "planner/pilotage/pilotage_plan.hpp"
#include "planner/precedent.hpp"
#include "planner/sea_rules.hpp"
#include "planner/voyage/simulator.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {
namespace {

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

/// A fixed arrival near the earliest possible leaves the search no room, so the quickest plan is the place to start.
Voyage plan_from_quickest(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                          const Voyage& nearest, const Progress& progress) {
  Objective hurry = Objective::least_time(problem.seaway.model.ship());
  hurry.speed = problem.objective.speed;
  const Problem quickest(problem.seaway, hurry, problem.departure, problem.distance);
  const UtcTime arrival = problem.objective.arrival.value_or(problem.departure);
  const Voyage earliest = optimise(quickest, waters, area, track, progress).best;
  if (!earliest.feasible()) throw_no_plan(quickest, earliest);
  if (meets(problem, earliest)) return earliest;
  if (earliest.arrival() > arrival) {
    throw NoPlanError("she cannot arrive by {}: the earliest safe arrival is {}", to_string(arrival),
                      to_string(earliest.arrival() + seconds(30)));
  }
  Voyage eased = optimise(problem, waters, area, track, progress, &earliest.route).best;
  if (!meets(problem, eased)) throw_no_plan(problem, nearest, earliest.arrival());
  return eased;
}

/// When weather and not her speed sets the earliest arrival, many ways are as quick, and some of them absurd.
Voyage thriftiest_as_quick(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                           Voyage quickest, const Progress& progress) {
  const Objective& hurry = problem.objective;
  const bool only_time_counts = !hurry.arrival && hurry.fuel_weight < 0.01;
  const bool zigzags =
      std::ranges::any_of(quickest.route.waypoints, [](const Waypoint& w) { return w.zigzag.has_value(); });
  if (!only_time_counts || zigzags || quickest.distance() < 1.3 * problem.distance) return quickest;
  Objective thrift = Objective::least_fuel(quickest.arrival());
  thrift.speed = hurry.speed;
  const Problem on_time(problem.seaway, thrift, problem.departure, problem.distance);
  Voyage other = optimise(on_time, waters, area, track, progress).best;
  return meets(on_time, other) && other.fuel() < 0.98 * quickest.fuel() ? other : quickest;
}

/// The moving areas are criteria only when there are any.
ShipModel minding(const ShipModel& model, const Restrictions& restrictions) {
  const bool has_dates = std::ranges::any_of(restrictions.areas_to_avoid, &NamedArea::has_dates);
  if (restrictions.cyclones.empty() && !has_dates) return model;
  Limits limits = model.limits();
  if (!restrictions.cyclones.empty()) limits.set(Criterion::Cyclone, 1);
  if (has_dates) limits.set(Criterion::DatedArea, 1, 1);
  return model.with(limits);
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

Plan plan_once(const ShipModel& given_model, const World& world, const PlanRequest& request, const Progress& progress) {
  const ShipModel model = minding(given_model, request.restrictions);
  const auto lay = [&] {
    Route dated = request.route;
    dated.departure = request.departure;
    dated.waypoints.back().expected = {request.objective.arrival};
    return lay_track(model, world, request.restrictions, std::move(dated), request.keep_track, request.objective.speed,
                     progress);
  };
  const Precedent::Groundwork* shared =
      request.precedent && !request.keep_track ? &request.precedent->groundwork(lay, world.forecast()) : nullptr;
  const Track track = shared != nullptr ? shared->track : lay();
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
  weather->prepare(request.departure,
                   request.objective.arrival.value_or(request.departure + 1.15 * problem.usual_duration()), progress);
  require_safe_ends(problem, line);

  const SailingArea* room = request.keep_track ? nullptr : &area;
  Attempts attempts;
  if (shared != nullptr)
    attempts = optimise_again(problem, track.waters, area, line, shared->lattice,
                              shared->sketch ? &*shared->sketch : nullptr, progress);
  if (shared == nullptr || !meets(problem, attempts.best))
    attempts = optimise(problem, track.waters, room, line, progress);
  if (!meets(problem, attempts.best)) {
    if (!request.objective.arrival) throw_no_plan(problem, attempts.best);
    attempts.best = plan_from_quickest(problem, track.waters, room, line, attempts.best, progress);
  }
  attempts.best = thriftiest_as_quick(problem, track.waters, room, line, std::move(attempts.best), progress);
  if (!request.keep_track) tidy_waypoints(problem, track.waters, attempts);
  order_limited_speeds(problem, track.waters, attempts.best);

  Plan plan{std::move(attempts.best), std::move(attempts.conventional), request.objective};
  plan.kept_track = request.keep_track;
  plan.model = std::make_shared<const ShipModel>(model);
  finish_waypoints(request, model.ship().navigation, plan.voyage.route);
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast(), request.restrictions.cyclones);
  plan.warnings.add(track.warnings);
  warn_of_charts(plan.voyage.route, world.charts(), track.waters, plan.warnings);
  return plan;
}

/// Where she would be overloaded, the zone is shut to her for as far as she must run to burn the excess.
Plan plan_within_load_lines(const ShipModel& model, const World& world, const PlanRequest& request,
                            const Progress& progress) {
  Plan plan = plan_once(model, world, request, progress);
  PlanRequest round = request;
  round.precedent = nullptr;
  std::string first_fault;
  for (int attempt = 0;; ++attempt) {
    const auto overload =
        world.charts().is_real() ? first_overload(plan.voyage, model.ship(), request.restrictions) : std::nullopt;
    if (!overload && attempt > 0)
      plan.warnings.add(
          "load-line",
          fmt::format("She goes round until she has burnt enough fuel. On the direct way {}.", first_fault));
    if (!overload) return plan;
    if (attempt == 0) first_fault = describe(overload->violation);
    const Mass burnt = plan.voyage.fuel() + model.ship().engine.auxiliary_fuel * plan.voyage.duration();
    const Length radius = (1.02 + 0.1 * attempt) * plan.voyage.distance() * (overload->to_burn / burnt);
    if (request.keep_track || attempt == 3 || overload->violation.from == request.departure) break;
    round.restrictions.areas_to_avoid.push_back(
        shut_by(*overload, request.route.waypoints.front().position, radius, model.ship()));
    try {
      plan = plan_once(model, world, round, progress);
    } catch (const NoPlanError&) {
      break;
    }
  }
  throw NoPlanError("{}, and no way round that was found; load less", first_fault);
}

Mass cost_with_dues(const Objective& objective, const Voyage& voyage) {
  Mass cost = objective.cost_of(voyage);
  for (const Passage* passage : passages_on(voyage.route))
    cost += objective.dues.contains(passage) ? objective.dues.at(passage) : Mass();
  return cost;
}

/// The search sees the sea at points miles apart, and may not find the way round a small area that has dates.
Plan plan_round_dated_areas(const ShipModel& model, const World& world, const PlanRequest& request,
                            const Progress& progress) {
  if (request.keep_track || std::ranges::none_of(request.restrictions.areas_to_avoid, &NamedArea::has_dates))
    return plan_within_load_lines(model, world, request, progress);
  PlanRequest shut = request;
  shut.precedent = nullptr;
  std::erase_if(shut.restrictions.areas_to_avoid,
                [&](const NamedArea& area) { return area.until && *area.until < request.departure; });
  for (NamedArea& area : shut.restrictions.areas_to_avoid) area.from = area.until = std::nullopt;
  std::optional<Plan> round;
  try {
    round = plan_within_load_lines(model, world, shut, progress);
  } catch (const NoPlanError&) {
    return plan_within_load_lines(model, world, request, progress);
  }
  try {
    Plan timed = plan_within_load_lines(model, world, request, progress);
    if (request.objective.cost_of(timed.voyage) <= request.objective.cost_of(round->voyage)) return timed;
  } catch (const NoPlanError&) {
    // The way round stands.
  }
  return std::move(*round);
}

}  // namespace

bool Plan::baseline_is_feasible() const {
  if (!baseline || !baseline->feasible()) return false;
  return !objective || !objective->arrival || abs(baseline->arrival() - *objective->arrival) <= arrival_tolerance;
}

Plan plan_voyage(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress) {
  check_request(model.ship(), world, request);
  Plan plan = plan_with_pilotage(model, world, request, progress, plan_round_dated_areas);
  check_plan(plan, world, request.restrictions);
  for (const Passage* passage : request.keep_track ? std::vector<const Passage*>() : passages_on(plan.voyage.route)) {
    if (!request.objective.dues.contains(passage)) continue;
    PlanRequest without = request;
    without.precedent = nullptr;
    without.restrictions.closed_passages.push_back(passage);
    try {
      Plan other = plan_voyage(model, world, without, progress);
      if (cost_with_dues(request.objective, other.voyage) >= cost_with_dues(request.objective, plan.voyage)) continue;
      other.baseline = std::move(plan.baseline);
      other.warnings.add("dues-avoided",
                         fmt::format("It costs less to go round {} than to pay its dues.", passage->name));
      return other;
    } catch (const NoPlanError&) {
      continue;  // she has to pay
    }
  }
  return plan;
}

Plan plan_best_of(const ShipModel& model, const World& world, std::span<const Route> tracks, PlanRequest request,
                  const Progress& progress) {
  request.keep_track = true;
  std::optional<Plan> best;
  std::vector<std::string> outcomes;
  for (const Route& track : tracks) {
    request.route = track;
    try {
      Plan plan = plan_voyage(model, world, request, progress);
      outcomes.push_back(fmt::format("'{}': {:.1f} t in {}", track.name, in_tonnes(plan.voyage.fuel()),
                                     to_string(plan.voyage.duration())));
      if (!best || cost_with_dues(request.objective, plan.voyage) < cost_with_dues(request.objective, best->voyage))
        best = std::move(plan);
    } catch (const NoPlanError& error) {
      if (tracks.size() == 1) throw;
      outcomes.push_back(fmt::format("'{}': {}", track.name, error.what()));
    }
  }
  if (!best) throw NoPlanError("none of the routes will do. {}", join(outcomes, ". "));
  if (tracks.size() > 1)
    best->warnings.add("route-chosen", fmt::format("The best of the routes is '{}'. {}.", best->voyage.route.name,
                                                   join(outcomes, ". ")));
  return std::move(*best);
}

Plan assess_route(const ShipModel& model, const World& world, Route route, UtcTime departure, const Restrictions& given,
                  const Progress& progress) {
  check_request(model.ship(), world, {.route = route, .departure = departure});
  Warnings notes;
  route.waypoints.front().pinned = route.waypoints.back().pinned = true;
  const Speed service_speed = model.ship().performance.service_speed;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    if (!std::holds_alternative<std::monostate>(route.waypoints[i].order)) continue;
    route.waypoints[i].order = SpeedWhereSafe{service_speed};
    notes.add("speed-assumed",
              fmt::format("Legs with no speed are sailed at the service speed, {:g} kn, wherever that is safe.",
                          in_knots(service_speed)));
  }
  route.departure = departure;
  route.waypoints.back().expected = {};
  const Restrictions restrictions = with_pilotage_of(route, model, world, given, notes);
  const Waters waters = waters_for_route(model, world, restrictions, route, notes);
  if (route.length() < metres(100)) throw InputError("the route has no length");
  if (world.forecast().has_wind_or_waves() && !SailingArea(waters, route, world.forecast()).has_forecast())
    throw_forecast_elsewhere(world.forecast());
  const auto weather = world.weather_over(GeoBox::around(route.points_along(nautical_miles(50))));
  weather->prepare(departure, departure + route.length() / service_speed, progress);
  const ShipModel minded = minding(model, restrictions);
  Plan plan{simulate({minded, *weather, &waters, &restrictions, departure}, waters, std::move(route), departure)};
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast(), restrictions.cyclones);
  warn_of_charts(plan.voyage.route, world.charts(), waters, plan.warnings);
  plan.warnings.add(notes);
  plan.model = std::make_shared<const ShipModel>(minded);
  judge_pilotage(world, restrictions, plan);
  check_plan(plan, world, restrictions);
  return plan;
}

}  // namespace keelway
