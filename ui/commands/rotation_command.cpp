#include "ui/commands/rotation_command.hpp"

#include "core/storage/files.hpp"
#include "planner/check/verdict.hpp"
#include "planner/files/json_file.hpp"
#include "ui/reports/passage/ships_clock.hpp"
#include "ui/reports/passage_plan.hpp"
#include "ui/reports/plan_files.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/verdict_report.hpp"
#include "ui/reports/warning_order.hpp"
#include "ui/settings/call_settings.hpp"

namespace keelway {
namespace {

TextTable calls_table(const RotationPlan& rotation) {
  TextTable table{{{"Call"},
                   {"Arrives UTC"},
                   {"Local time"},
                   {"Leaves UTC"},
                   {"Run nm", true},
                   {"Fuel t", true},
                   {"On board t", true},
                   {"Bunkers t", true}}};
  for (const RotationPlan::Visit& visit : rotation.visits) {
    const Duration offset = local_time_at({visit.position, visit.name}, visit.arrival).offset;
    table.add({visit.name, day_and_time(visit.arrival),
               fmt::format("{} {}", day_and_time(visit.arrival + offset), offset_in_words(offset)),
               &visit == &rotation.visits.back() && visit.departure - visit.arrival < arrival_tolerance
                   ? ""
                   : day_and_time(visit.departure),
               fmt::format("{:.0f}", in_nautical_miles(visit.distance)), fmt::format("{:.1f}", in_tonnes(visit.fuel)),
               visit.on_board ? fmt::format("{:.1f}", in_tonnes(*visit.on_board)) : "",
               visit.bunkers_taken > Mass() ? fmt::format("{:.1f}", in_tonnes(visit.bunkers_taken)) : ""});
  }
  return table;
}

Json calls_to_json(std::span<const RotationPlan::Visit> visits) {
  Json list = Json::array();
  for (const RotationPlan::Visit& visit : visits) {
    list.push_back({{"place", visit.name},
                    {"lat", rounded(visit.position.lat.degrees(), 5)},
                    {"lon", rounded(visit.position.lon.degrees(), 5)},
                    {"arrival", to_iso(visit.arrival)},
                    {"departure", to_iso(visit.departure)},
                    {"distance_nm", rounded(in_nautical_miles(visit.distance), 1)},
                    {"fuel_t", rounded(in_tonnes(visit.fuel), 3)},
                    {"bunkers_taken_t", rounded(in_tonnes(visit.bunkers_taken), 3)}});
    if (visit.on_board) list.back()["fuel_on_arrival_t"] = rounded(in_tonnes(*visit.on_board), 3);
  }
  return list;
}

std::string part_title(const RotationPlan& rotation, std::size_t index) {
  const RotationPlan::Part& part = rotation.parts[index];
  return fmt::format("Part {}{}. {}", index + 1, part.is_pilotage ? ", pilotage" : "",
                     voyage_title(part.plan.voyage.route, part.assignment.model.ship()));
}

/// The overview, and then a passage plan to sign for each part.
Report rotation_booklet(Report booklet, const RotationPlan& rotation, const Settings& settings) {
  for (std::size_t i = 0; i < rotation.parts.size(); ++i) {
    Report part = passage_plan(rotation.parts[i].assignment, rotation.parts[i].plan, settings);
    std::get<Report::Heading>(part.blocks.front()) = {part_title(rotation, i), true};
    std::ranges::move(part.blocks, std::back_inserter(booklet.blocks));
  }
  booklet.own_file = nullptr;
  return booklet;
}

}  // namespace

Report show_rotation(Job& job) {
  const Settings asked = job.settings;
  for (const char* name : {"route", "least-motion", "alternatives", "trace"}) {
    if (asked.has(name)) throw InputError("{} cannot be used with port calls or pilotage legs", asked.source(name));
  }
  job.settings = without_rotation(asked);
  Assignment assignment = job.assignment_for({});
  const std::vector<Call> calls = calls_in(asked, job.places, job.resources, job.progress, assignment.warnings);
  const auto rotation = std::make_shared<const RotationPlan>(plan_rotation(assignment, calls, job.progress));
  const Plan whole = joined_plan(*rotation);
  for (const RotationPlan::Visit& visit : std::span(rotation->visits).first(rotation->visits.size() - 1)) {
    if (assignment.bunkers.on_board) *assignment.bunkers.on_board += visit.bunkers_taken;
  }
  assignment.places = whole.voyage.route.named_places();
  const Report::NamedPlan made{"rotation", whole, assignment, job.settings};

  Report report{.title = "Rotation. " + voyage_title(whole.voyage.route, assignment.model.ship()),
                .warnings = in_order_of_weight(whole.warnings),
                .failure = whole.voyage.feasible()
                               ? ""
                               : "the route breaks its limits: " + describe(whole.voyage.violations.front())};
  const Verdict verdict = verdict_of(whole);
  report.list(calls_table(*rotation));
  report.say(fmt::format("In all: {:.0f} nm in {}, and {:.1f} t for the main engine. {}",
                         in_nautical_miles(whole.voyage.distance()), to_string(whole.voyage.duration()),
                         in_tonnes(whole.voyage.fuel()), describe(accounts_of(assignment, whole.voyage))));
  report.say("Verdict: " + verdict.text, verdict.alert());
  report.show({chart_of(assignment, whole)}, 440);
  std::string parts;
  for (std::size_t i = 0; i < rotation->parts.size(); ++i) {
    const RotationPlan::Part& part = rotation->parts[i];
    parts += fmt::format(
        "Part {}. {}{}\n", i + 1,
        plan_report(part.plan, part.assignment.model.ship(), accounts_of(part.assignment, part.plan.voyage)),
        verdict_report(part.plan));
  }
  const std::size_t given_calls = asked.list("call").size();
  report.own_file = [made, rotation, given_calls, overview = report](const std::filesystem::path& file) {
    if (file_ending(file) == ".pdf") return rotation_booklet(overview, *rotation, made.settings).file_bytes(file);
    std::string bytes = plan_file_bytes(made, file);
    if (file_ending(file) != ".json") return bytes;
    Json json = Json::parse(bytes);
    json["calls"] = calls_to_json(std::span(rotation->visits).first(given_calls));
    return to_json_text(json);
  };
  if (asked.flag("json")) report.json = report.file_bytes("plan.json");
  report.text = parts + report.to_text();
  report.plans = {made};
  return report;
}

Command rotation_command() {
  return {.name = "rotation",
          .help = "Plan a voyage with port calls and your own pilotage legs; 'plan' does the same",
          .options = rotation_options(),
          .run = show_rotation,
          .takes = Command::Takes::Voyage,
          .positional = "voyage",
          .endings = {plan_endings.begin(), plan_endings.end()},
          .menu = "Port calls and pilotage"};
}

}  // namespace keelway
