#include "planner/planner.hpp"

#include <algorithm>

#include "charts/polar_waters.hpp"
#include "core/position_text.hpp"
#include "core/text.hpp"
#include "planner/no_plan.hpp"
#include "planner/optimiser.hpp"
#include "planner/search/shortest_route.hpp"
#include "planner/voyage/simulator.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {
namespace {

/// The waters for a voyage that must visit `places`. A user who names a place means to go there, so it opens the polar
/// waters that it lies in and eases the land clearance round it.
Waters waters_for(const Ship& ship, const World& world, const Restrictions& restrictions,
                  const std::vector<Waypoint>& places, Warnings& warnings) {
  std::vector<NamedArea> closed = restrictions.areas_to_avoid;
  for (const NamedArea& polar : polar_waters()) {
    const bool visited = std::ranges::any_of(
        places, [&](const Waypoint& place) { return polar.outlines.contains(to_chart(place.position)); });
    if (!visited && !restrictions.allow_polar) closed.push_back(polar);
    if (visited || (restrictions.allow_polar && !world.forecast().has(Element::Ice))) {
      warnings.add(
          "polar-waters",
          fmt::format("{} are open to this voyage. Ice is avoided only where the forecast holds it.", polar.name));
    }
  }
  Waters waters(world.land(), ship.navigation.land_clearance, std::move(closed));
  for (const Waypoint& place : places) {
    const auto offing = place.pinned ? waters.allow_approach_to(place.position) : std::nullopt;
    if (!offing) continue;
    warnings.add(
        "near-land",
        fmt::format("{} is only {:.1f} nm off the coastline, so the {:g} nm clearance is not kept near it.",
                    to_string(place.position), in_nautical_miles(*offing), in_nautical_miles(waters.clearance())));
  }
  warnings.add("no-enc",
               "The route is checked only against a coarse world coastline, with no depths, rocks or traffic lanes. "
               "Check it on an ECDIS.");
  return waters;
}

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

void require_clear(const Waters& waters, const Route& track) {
  for (std::size_t leg = 0; leg < track.leg_count(); ++leg) {
    if (const auto obstruction = waters.first_obstruction(track.leg(leg))) {
      throw NoPlanError("no speed can make this track safe: leg {} meets {} at {}", leg + 1, obstruction->what,
                        to_string(obstruction->position));
    }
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

}  // namespace

World::World(Outlines land, Forecast forecast, DiskCache cache)
    : land_(std::move(land)), forecast_(std::move(forecast)), cache_(std::move(cache)) {}

World::World(Forecast forecast, const DiskCache& cache) : World(world_land(cache), std::move(forecast), cache) {}

std::shared_ptr<const Weather> World::weather_over(const GeoBox& area) const {
  const std::scoped_lock lock(loading_);
  const GeoBox needed = area.widened(nautical_miles(30));
  if (weather_ && weather_->window().contains(needed)) return weather_;
  // Round figures let similar voyages share the decoded fields in the cache.
  return weather_ = std::make_shared<const Weather>(forecast_, needed.rounded_out(5), cache_);
}

bool Plan::baseline_is_feasible() const {
  if (!baseline || !baseline->feasible()) return false;
  return !objective || !objective->arrival || abs(baseline->arrival() - *objective->arrival) <= arrival_tolerance;
}

Plan plan_voyage(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress) {
  check_request(model.ship(), world, request);
  Route given = request.route;
  for (Waypoint& waypoint : given.waypoints) waypoint.pinned = waypoint.pinned || !request.keep_track;
  given.waypoints.front().pinned = given.waypoints.back().pinned = true;
  Warnings chart_warnings;
  const Waters waters = waters_for(model.ship(), world, request.restrictions, given.waypoints, chart_warnings);
  if (request.keep_track) require_clear(waters, given);
  for (Waypoint& waypoint : given.waypoints) waypoint.pinned = true;
  Route track = request.keep_track ? given : shortest_route(waters, given.waypoints, progress);
  if (track.length() < metres(100)) throw InputError("the route has no length");

  const SailingArea area(waters, track, world.forecast().areas());
  if (!area.has_forecast() && world.forecast().has_wind_or_waves()) throw_forecast_elsewhere(world.forecast());
  const auto weather =
      world.weather_over(request.keep_track ? GeoBox::around(track.points_along(nautical_miles(50))) : area.bounds());
  const Problem problem({model, *weather}, request.objective, request.departure, track.length());
  weather->prepare(request.departure,
                   request.objective.arrival.value_or(request.departure + 1.15 * problem.usual_duration()), progress);
  require_safe_ends(problem, track);

  const SailingArea* room = request.keep_track ? nullptr : &area;
  Attempts attempts = optimise(problem, waters, room, track, progress);
  if (!meets(problem, attempts.best)) {
    if (!request.objective.arrival) throw_no_plan(problem, attempts.best);
    attempts.best = plan_from_quickest(problem, waters, room, track, attempts.best, progress);
  }
  Plan plan{std::move(attempts.best), std::move(attempts.conventional), request.objective};
  plan.kept_track = request.keep_track;
  plan.voyage.route.name = request.route.name;
  plan.voyage.route.rtz_route = request.route.rtz_route;
  if (request.keep_track) {
    for (Waypoint& waypoint : plan.voyage.route.waypoints) {
      const auto original = std::ranges::find(request.route.waypoints, waypoint.position, &Waypoint::position);
      waypoint.pinned = original != request.route.waypoints.end() && original->pinned;
    }
  }
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast());
  plan.warnings.add(chart_warnings);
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
      if (!best || request.objective.cost_of(plan.voyage) < request.objective.cost_of(best->voyage))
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

Plan assess_route(const ShipModel& model, const World& world, Route route, UtcTime departure,
                  const Restrictions& restrictions, const Progress& progress) {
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
  const Waters waters = waters_for(model.ship(), world, restrictions, route.waypoints, notes);
  if (route.length() < metres(100)) throw InputError("the route has no length");
  if (world.forecast().has_wind_or_waves() && !SailingArea(waters, route, world.forecast().areas()).has_forecast())
    throw_forecast_elsewhere(world.forecast());
  const auto weather = world.weather_over(GeoBox::around(route.points_along(nautical_miles(50))));
  weather->prepare(departure, departure + route.length() / service_speed, progress);
  Plan plan{simulate({model, *weather}, waters, std::move(route), departure)};
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast());
  plan.warnings.add(notes);
  return plan;
}

}  // namespace keelway
