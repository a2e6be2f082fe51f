#include "ui/commands/job.hpp"

#include "core/storage/files.hpp"
#include "planner/files/route_files.hpp"
#include "ui/settings/assignment_settings.hpp"
#include "ui/settings/saved_setup.hpp"
#include "ui/settings/voyage_options.hpp"

namespace keelway {

void Job::take_defaults_from(const std::filesystem::path& file) {
  readable_size(file);
  SavedSetup base =
      file_ending(file) == ".toml" ? SavedSetup{read_voyage_file(file)} : read_saved_setup(file).value_or(SavedSetup());
  base.settings.overlay(settings);
  settings = std::move(base.settings);
  areas = std::move(base.areas);
}

std::filesystem::path Job::log_file() const {
  if (settings.has("log")) return settings.text("log");
  std::filesystem::path plan = settings.has("plan") ? std::filesystem::path(settings.text("plan")) : shown_file;
  if (plan.empty() && shown) throw InputError("the log is kept beside the plan: export the plan first, or name a log");
  if (plan.empty()) settings.require("log");
  return plan.replace_extension(".log.toml");
}

Route Job::given_route(Warnings& warnings) const {
  if (settings.has("plan")) return read_route(settings.text("plan"), warnings);
  if (!shown) throw InputError("give a plan or a route file");
  return shown->voyage.route;
}

Assignment Job::assignment_for(const Route& route) {
  check_settings(settings);
  if (!settings.has("depart") && !route.departure)
    throw InputError("--depart is required{}",
                     route.waypoints.empty() ? "" : ", as the route gives no time of departure");
  if (!settings.has("depart")) settings.set("depart", {to_iso(*route.departure)});
  if (!settings.has("ship") && !settings.has("loading")) settings.require("ship");
  resources.update(settings, progress);
  Assignment made = assignment_from(settings, resources);
  std::ranges::copy(areas, std::back_inserter(made.restrictions.areas_to_avoid));
  return made;
}

Assignment Job::assignment() {
  Warnings warnings;
  std::vector<Route> tracks;
  for (const std::filesystem::path& file : settings.paths("route")) tracks.push_back(read_route(file, warnings));
  const Route given = settings.has("plan") ? given_route(warnings) : tracks.empty() ? Route() : tracks.front();
  const bool has_places = settings.has("from") || settings.has("to") || settings.has("via");
  if (has_places ? !tracks.empty() : places.empty() && given.waypoints.empty())
    throw InputError("give either --from and --to, or --route");
  Assignment made = assignment_for(given);
  made.warnings.add(warnings);
  made.tracks = std::move(tracks);
  made.places = has_places ? places_in(settings, resources) : places;
  if (made.places.empty()) made.places = given.named_places();
  return made;
}

Plan Job::todays_plan(const Assignment& assignment) const {
  if (!shown && !settings.has("plan")) return plan_assignment(assignment, progress);
  Warnings already_said;
  Plan plan = assess_in_full(assignment, given_route(already_said), progress);
  plan.objective = shown ? shown->objective : std::nullopt;
  return plan;
}

}  // namespace keelway
