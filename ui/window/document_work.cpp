#include "ui/window/document_work.hpp"

#include <algorithm>

#include "planner/files/route_files.hpp"
#include "seakeeping/ship/ship_file.hpp"

namespace keelway {
namespace {

using Maker = std::function<Plan(const ChartPlan&)>;

/// `make` gets the ship, world and settings, and returns the plan.
void add_plan(Document& document, const Maker& make) {
  if (!document.model) throw InputError("open a ship first");
  int number = 1;
  for (const auto& other : document.plans) number = std::max(number, other->number + 1);
  ChartPlan made{.number = number,
                 .model = document.model->with(document.setup.overrides.applied_to(document.model->ship())),
                 .world = document.world,
                 .setup = document.setup,
                 .restrictions = {document.areas, document.setup.allow_polar}};
  made.plan = make(made);
  document.active = document.plans.size();
  document.plans.push_back(std::make_shared<const ChartPlan>(std::move(made)));
}

UtcTime departure_of(const Document& document) {
  if (!document.setup.departure) throw InputError("set the time of departure first");
  return *document.setup.departure;
}

PlanRequest request_for(const ChartPlan& made, Route route, UtcTime departure) {
  return {std::move(route), false, departure, made.setup.goal.objective_for(made.model.ship()), made.restrictions};
}

void take_places(Document& document, const std::vector<Waypoint>& places) {
  const auto bare = [](const Waypoint& place) {
    return Waypoint{.position = place.position, .name = place.name, .pinned = true};
  };
  document.start = bare(places.front());
  document.destination = bare(places.back());
  document.vias.clear();
  for (std::size_t i = 1; i + 1 < places.size(); ++i) {
    if (places[i].pinned) document.vias.push_back(bare(places[i]));
  }
}

}  // namespace

void load_ship(Document& document, const std::filesystem::path& file, const Progress& progress) {
  document.model = ShipModel(read_ship(file), document.world->cache(), progress);
  document.setup.ship = file;
}

void load_weather(Document& document, std::vector<std::filesystem::path> files) {
  document.world =
      std::make_shared<const World>(document.world->land(), Forecast::open(files), document.world->cache());
  document.setup.weather = std::move(files);
  const auto span = document.world->forecast().span();
  auto& departure = document.setup.departure;
  if (span && (!departure || *departure < span->first || *departure > span->last)) departure = span->first;
}

void load_setup(Document& document, const VoyageSetup& setup, const Progress& progress) {
  document.setup = setup;
  if (!setup.ship.empty()) load_ship(document, setup.ship, progress);
  load_weather(document, setup.weather);
  if (setup.departure) document.setup.departure = setup.departure;
  if (!setup.places.empty()) take_places(document, setup.places);
  std::ranges::move(setup.read_restrictions().areas_to_avoid, std::back_inserter(document.areas));
}

void add_new_plan(Document& document, const Progress& progress) {
  add_plan(document, [&](const ChartPlan& made) {
    if (!document.start || !document.destination) throw InputError("set the start and the destination first");
    return plan_voyage(made.model, *made.world,
                       request_for(made, {.waypoints = document.places()}, departure_of(document)), progress);
  });
}

void add_speed_plan(Document& document, const Progress& progress) {
  if (!document.active) throw InputError("there is no route on show");
  const Route track = document.active_plan()->plan.voyage.route;
  add_plan(document, [&](const ChartPlan& made) {
    return plan_best_of(made.model, *made.world, {&track, 1}, request_for(made, {}, departure_of(document)), progress);
  });
}

void add_route(Document& document, const std::filesystem::path& file, const Progress& progress) {
  Warnings warnings;
  const Route route = read_route(file, warnings);
  if (!document.setup.departure) document.setup.departure = route.departure;
  take_places(document, route.waypoints);
  add_plan(document, [&](const ChartPlan& made) {
    Plan plan = assess_route(made.model, *made.world, route, departure_of(document), made.restrictions, progress);
    plan.warnings.add(warnings);
    return plan;
  });
}

void add_plan_sailed_again(Document& document, const Progress& progress) {
  if (!document.active) return;
  const Voyage& before = document.active_plan()->plan.voyage;
  try {
    add_plan(document, [&](const ChartPlan& made) {
      return assess_route(made.model, *made.world, before.route, before.departure(), made.restrictions, progress);
    });
  } catch (const InputError&) {
    document.active.reset();
  }
}

ChartPlan edited(const ChartPlan& original, Route route) {
  Plan plan = assess_route(original.model, *original.world, std::move(route), original.plan.voyage.departure(),
                           original.restrictions);
  const std::vector<Waypoint>& now = plan.voyage.route.waypoints;
  const std::vector<Waypoint>& before = original.plan.voyage.route.waypoints;
  if (now.front().position == before.front().position && now.back().position == before.back().position)
    plan.baseline = original.plan.baseline;
  plan.kept_track = original.plan.kept_track;
  return {original.number, true,           std::move(plan),      original.model,
          original.world,  original.setup, original.restrictions};
}

}  // namespace keelway
