#include "ui/window/document_work.hpp"

#include "core/storage/files.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_files.hpp"
#include "ui/commands/rotation_command.hpp"
#include "ui/settings/call_settings.hpp"

namespace keelway {
namespace {

/// `make` gets the document's ship, world and settings, and returns the plan.
void add_plan(Document& document, const Route& route, const Progress& progress,
              const std::function<Plan(Assignment)>& make) {
  if (!document.resources.model) throw InputError("open a ship first");
  if (!document.settings.has("depart") && !route.departure) throw InputError("set the time of departure first");
  Job job = document.job(progress);
  Assignment assignment = job.assignment_for(route);
  assignment.places = job.places;
  document.settings = job.settings;
  document.resources = job.resources;
  add_made_plan(document, {"", make(assignment), assignment, job.settings});
}

void take_places(Document& document, const std::vector<Waypoint>& places) {
  document.start = places.front();
  document.destination = places.back();
  document.vias.assign(places.begin() + 1, places.end() - 1);
}

/// A saved plan is shown beside its shortest route, as when it was made.
void restore_baseline(const std::filesystem::path& file, Assignment assignment, const Progress& progress, Plan& plan) {
  if (file_ending(file) != ".json") return;
  const JsonFile saved(read_text(file), file.string());
  if (!saved.root().contains("baseline") || !saved.root()["baseline"].is_object()) return;
  const Json& baseline = saved.root()["baseline"];
  plan.kept_track = baseline.contains("kept_track") && baseline["kept_track"] == true;
  plan.objective = assignment.objective();
  if (baseline.contains("waypoints")) {
    const Json as_plan{{"format", plan_format}, {"waypoints", baseline["waypoints"]}};
    Route route = read_plan_json(JsonFile(as_plan.dump(), file.string() + ": baseline"));
    for (Waypoint& waypoint : route.waypoints) {
      if (std::holds_alternative<std::monostate>(waypoint.order))
        waypoint.order = SpeedWhereSafe{plan.model->top_speed()};
    }
    plan.baseline = assess_assignment(assignment, route, progress).voyage;
    return;
  }
  // Release 0.1.0 saved only its figures, so it is found again.
  try {
    assignment.places = plan.voyage.route.named_places();
    plan.baseline = plan_assignment(assignment, progress).baseline;
  } catch (const NoPlanError& error) {
    plan.warnings.add("no-baseline", fmt::format("The shortest route could not be found again: {}.", error.what()));
  }
}

}  // namespace

void load_files(Document& document, const Progress& progress) {
  const World before = document.resources.world;
  document.resources.update(document.settings, progress);
  const auto span = document.resources.world.forecast().span();
  const auto departure = document.settings.time("depart");
  if (span && !before.has_the_weather_of(document.resources.world) &&
      (!departure || *departure < span->first || *departure > span->last))
    document.settings.set("depart", {to_iso(span->first)});
}

void load_settings(Document& document, const Settings& settings, const Progress& progress) {
  // A rotation may end at its last call. The window then has no destination, and the settings keep the start.
  const bool has_no_destination = has_rotation(settings) && !settings.has("to");
  document.settings = has_no_destination ? settings : settings.without({"from", "via", "to"});
  load_files(document, progress);
  if (settings.has("depart")) document.settings.set("depart", settings.list("depart"));
  if (has_no_destination) {
    document.start = document.destination = std::nullopt;
    document.vias.clear();
  } else if (const std::vector<Waypoint> places = places_in(settings, document.resources); !places.empty()) {
    take_places(document, places);
  }
}

void add_made_plan(Document& document, Report::NamedPlan made) {
  int number = 1;
  for (const auto& other : document.plans) number = std::max(number, other->number + 1);
  document.active = document.plans.size();
  document.plans.push_back(std::make_shared<const ChartPlan>(ChartPlan{std::move(made), number}));
}

void add_new_plan(Document& document, const Progress& progress) {
  if (has_rotation(document.settings)) {
    Job job = document.job(progress);
    return add_made_plan(document, show_rotation(job).plans.front());
  }
  add_plan(document, {}, progress, [&](const Assignment& assignment) {
    if (assignment.places.empty()) throw InputError("set the start and the destination first");
    return plan_assignment(assignment, progress);
  });
}

void add_speed_plan(Document& document, const Progress& progress) {
  if (!document.active) throw InputError("there is no route on show");
  const Route track = document.active_plan()->plan.voyage.route;
  add_plan(document, track, progress, [&](Assignment assignment) {
    assignment.tracks = {track};
    return plan_assignment(assignment, progress);
  });
}

void add_route(Document& document, const std::filesystem::path& file, const Progress& progress) {
  Warnings warnings;
  Route route = read_route(file, warnings);
  // A saved plan's own speed setting is already in its orders; any other replaces them, as for `keelway assess`.
  const bool is_its_own = document.settings.source("speed").starts_with(file.string() + ": setup:");
  take_places(document, route.named_places());
  add_plan(document, route, progress, [&](Assignment assignment) {
    assignment.warnings.add(warnings);
    for (Waypoint& waypoint : route.waypoints) {
      if (assignment.goal.speed && !is_its_own) waypoint.order = SpeedWhereSafe{*assignment.goal.speed};
    }
    Plan plan = assess_in_full(assignment, route, progress);
    restore_baseline(file, assignment, progress, plan);
    return plan;
  });
}

void add_plan_sailed_again(Document& document, const Progress& progress) {
  if (!document.active) return;
  const Voyage& before = document.active_plan()->plan.voyage;
  try {
    add_plan(document, before.route, progress, [&](Assignment assignment) {
      assignment.departure = before.departure();
      return assess_in_full(assignment, before.route, progress);
    });
  } catch (const InputError&) {
    document.active.reset();
  }
}

ChartPlan edited(const ChartPlan& original, const Route& route) {
  Assignment assignment = original.assignment;
  assignment.departure = original.plan.voyage.departure();
  Plan plan = assess_assignment(assignment, route, {}, original.plan.model.get());
  const std::vector<Waypoint>& before = original.plan.voyage.route.waypoints;
  if (route.waypoints.front().position == before.front().position &&
      route.waypoints.back().position == before.back().position)
    plan.baseline = original.plan.baseline;
  plan.kept_track = original.plan.kept_track;
  if (assignment.world.forecast().has_wind_or_waves() || !assignment.restrictions.cyclones.empty())
    plan.warnings.add("outlook-unchecked", "Cyclones and her odds are not worked out yet for the changed route.");
  return {{original.name, std::move(plan), std::move(assignment), original.settings}, original.number, true};
}

ChartPlan with_outlook(const ChartPlan& quick, const Progress& progress) {
  ChartPlan full = quick;
  full.plan = assess_in_full(quick.assignment, quick.plan.voyage.route, progress, quick.plan.model.get());
  full.plan.baseline = quick.plan.baseline;
  full.plan.kept_track = quick.plan.kept_track;
  return full;
}

}  // namespace keelway
