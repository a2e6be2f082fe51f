#include "planner/planner.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "planner/check/verdict.hpp"
#include "planner/control/candidates.hpp"
#include "planner/control/no_plan.hpp"
#include "planner/pilotage/pilotage_plan.hpp"
#include "planner/search/sailing_area.hpp"
#include "planner/voyage/simulator.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {

bool Plan::baseline_is_feasible() const {
  if (!baseline || !baseline->feasible()) return false;
  return !objective || !objective->arrival || abs(baseline->arrival() - *objective->arrival) <= arrival_tolerance;
}

Plan plan_voyage(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress) {
  return best_of_candidates({{"as asked", model, request}}, usual_rules(world, request.objective, progress));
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

Plan assess_route(const ShipModel& model, const World& world, Route route, UtcTime departure,
                  const Restrictions& restrictions, const Progress& progress) {
  check_request(model.ship(), world, {.route = route, .departure = departure});
  Warnings notes;
  route.waypoints.front().pinned = route.waypoints.back().pinned = true;
  const Speed service_speed = model.ship().performance.service_speed;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    if (std::holds_alternative<ShaftRate>(route.waypoints[i].order) &&
        model.ship().engine.plant == Plant::ControllablePitch)
      notes.add("design-pitch",
                "The route has orders in rpm, but her propeller has a controllable pitch. Those legs are sailed at the "
                "design pitch.");
    if (!std::holds_alternative<std::monostate>(route.waypoints[i].order)) continue;
    route.waypoints[i].order = SpeedWhereSafe{service_speed};
    notes.add("speed-assumed",
              fmt::format("Legs with no speed are sailed at the service speed, {:g} kn, wherever that is safe.",
                          in_knots(service_speed)));
  }
  route.departure = departure;
  route.waypoints.back().expected = {};
  const Restrictions binding = with_pilotage_of(route, model, world, restrictions, notes);
  const Waters waters = waters_for_route(model, world, binding, route, notes);
  if (route.length() < metres(100)) throw InputError("the route has no length");
  if (world.forecast().has_wind_or_waves() && !SailingArea(waters, route, world.forecast()).has_forecast())
    throw_forecast_elsewhere(world.forecast());
  const auto weather = world.weather_over(GeoBox::around(route.points_along(nautical_miles(50))));
  weather->prepare(departure, departure + route.length() / service_speed, progress);
  const ShipModel minded = minding(model, binding);
  Plan plan{simulate({minded, *weather, &waters, &binding, departure}, waters, std::move(route), departure)};
  plan.warnings = voyage_warnings(plan.voyage, model.ship(), world.forecast(), binding.cyclones);
  warn_of_charts(plan.voyage.route, world.charts(), waters, plan.warnings);
  plan.warnings.add(notes);
  plan.model = std::make_shared<const ShipModel>(minded);
  judge_pilotage(world, binding, plan);
  check_plan(plan, world, binding);
  return plan;
}

}  // namespace keelway
