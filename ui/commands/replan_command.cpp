#include "ui/commands/replan_command.hpp"

#include <tuple>

#include "core/text/position_text.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/odds.hpp"
#include "ui/commands/plan_offers.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

/// What the old plan expected of the rest of the voyage, beside what its orders now give.
void say_what_changed(const Replanning& result, UtcTime now, Report& report, Json& json) {
  const std::vector<Waypoint>& waypoints = result.remainder.waypoints;
  std::string text;
  if (const auto due = waypoints.front().expected.time) {
    json["hours_behind_plan"] = rounded(in_hours(now - *due), 2);
    text = abs(now - *due) < minutes(5) ? "She is on time. "
                                        : fmt::format("She is {} {} the old plan. ", to_string(abs(now - *due)),
                                                      now >= *due ? "behind" : "ahead of");
  }
  const auto arrival = waypoints.back().expected.time;
  Mass fuel;
  Length sea;
  for (const Waypoint& waypoint : waypoints)
    std::tie(fuel, sea) = std::pair(fuel + waypoint.expected.fuel.value_or(Mass()),
                                    std::max(sea, waypoint.expected.highest_sea.value_or(Length())));
  if (arrival && fuel > Mass() && result.old_orders.plan) {
    const Voyage& voyage = result.old_orders.plan->voyage;
    text += fmt::format(
        "For the rest it expected about {:.0f} t, seas to {:.1f} m and an arrival on {}; its orders now give {:.0f} t, "
        "{:.1f} m and {}.",
        in_tonnes(fuel), sea.si(), day_and_time(*arrival), in_tonnes(voyage.fuel()), voyage.highest_sea().si(),
        day_and_time(voyage.arrival()));
    json["expected"] = {{"fuel_t", rounded(in_tonnes(fuel), 1)},
                        {"max_wave_height_m", rounded(sea.si(), 2)},
                        {"arrival", to_iso(*arrival)}};
  }
  if (!text.empty()) report.say(text);
}

Report replan_from_here(Job& job) {
  const bool has_todays_fuel = job.settings.has("bunkers") && !job.shown;
  if (job.settings.has("plan")) job.take_defaults_from(job.settings.text("plan"));
  const Review review = review_voyage(job, has_todays_fuel);
  const Replanning& result = review.result;
  Report report{
      .title = fmt::format("Replan from {} at {}", to_string(review.position), to_string(review.assignment.departure))};
  Json json;
  say_review(review, report, json);
  const auto& advised = result.way_out ? result.way_out : result.advised().plan;
  std::vector<std::pair<std::string, Voyage>> others;
  for (const auto& [label, outcome] : {std::pair("Old plan", &result.old_orders), {"New route", &result.new_route}}) {
    if (outcome->plan && &outcome->plan != &advised) others.emplace_back(label, outcome->plan->voyage);
  }
  if (advised) report.show({chart_of(review.assignment, *advised, std::move(others))}, 520);
  if (advised && report.failure.empty()) {
    report.head("The advised plan");
    if (advised->odds) report.say(describe(*advised->odds));
    report.list(leg_table(advised->voyage));
  }
  if (advised && (report.failure.empty() || (result.way_out && job.settings.flag("take-way-out")))) {
    offer_plan(report, {"replanned", *advised, review.assignment, job.settings.without({"take-way-out"})});
    save_plan(job, report.plans.back());
  }
  set_json(report, "keelway-replan/1", json);
  return report;
}

}  // namespace

std::vector<Option> review_options() {
  return {plan_option("The plan that she is sailing"),
          {"time", "TIME", "The present time"},
          {"at", "PLACE", "Her present position (where the plan expects her)"},
          {"worth", "PERCENT", "The least gain that is worth a change (1)"},
          save_option()};
}

Review review_voyage(Job& job, bool has_todays_fuel) {
  Settings& settings = job.settings;
  Warnings warnings;
  const Route old_plan = job.given_route(warnings);
  settings.require("time");
  const UtcTime now = settings.time("time").value_or(UtcTime());
  const auto position = settings.has("at") ? place_in(settings, "at") : expected_position(old_plan, now);
  if (!position) throw InputError("--at is required, as the old plan does not say where she is at {}", to_string(now));
  if (!settings.has("at"))
    warnings.add("position-assumed",
                 fmt::format("No position was given, so she is taken to be where the old plan has her, {}.",
                             to_string(*position)));
  settings.set("depart", {to_iso(now)});
  Assignment assignment = job.assignment_for(old_plan);
  assignment.warnings.add(warnings);
  if (assignment.bunkers.on_board && !has_todays_fuel) {
    *assignment.bunkers.on_board -= fuel_burnt_before(old_plan, *position, now, assignment.model.ship());
    settings.set("bunkers", {fmt::format("{:.1f}", std::max(in_tonnes(*assignment.bunkers.on_board), 0.1))});
  }
  if (assignment.loading)
    assignment.warnings.add("loading-as-given",
                            "The loading condition is taken as it stands in its file: give today's with --loading.");
  Replanning result =
      replan(assignment, old_plan, *position, settings.number("worth", {0, 50}).value_or(1) / 100, job.progress);
  return {old_plan, *position, std::move(assignment), std::move(result)};
}

void say_review(const Review& review, Report& report, Json& json) {
  const Replanning& result = review.result;
  const bool is_stuck = result.verdict == Replanning::Verdict::NoSafePlan;
  const auto& advised = result.way_out ? result.way_out : result.advised().plan;
  report.warnings = advised ? advised->warnings : review.assignment.warnings;
  report.failure = is_stuck ? "no plan keeps every limit" : "";
  json["verdict"] =
      std::array{"keep", "change-speeds", "change-route", "no-safe-plan"}.at(static_cast<std::size_t>(result.verdict));
  json["reason"] = result.reason;
  report.say(result.reason, is_stuck ? Alert::Alarm : Alert::None);
  say_what_changed(result, review.assignment.departure, report, json);
  TextTable table = outcome_table({"From here"}, review.assignment);
  for (const auto& [key, label, outcome] : {std::tuple("old_orders", "Old plan", &result.old_orders),
                                            {"old_track", "Old track, new speeds", &result.old_track},
                                            {"new_route", "New route", &result.new_route}}) {
    add_outcome(table, {label}, review.assignment, *outcome);
    json[key] = outcome_to_json(review.assignment, *outcome);
  }
  if (result.way_out) add_outcome(table, {"Way out"}, review.assignment, {result.way_out});
  report.list(table);
  if (!result.way_out) return;
  json["way_out"] = plan_to_json(*result.way_out, review.assignment.model.ship());
  report.head("The way out");
  report.list(leg_table(result.way_out->voyage));
  report.say("It is written to a file only by `keelway replan --take-way-out`, with --save or --out.");
}

Command replan_command() {
  std::vector<Option> options = review_options();
  options.push_back({"take-way-out", "", "If no plan is safe and on time, write the way out to --save and --out",
                     Option::Kind::Flag});
  return {"replan",
          "From the present position with a new forecast: is it worth changing?",
          options,
          replan_from_here,
          Command::Takes::Voyage,
          "plan",
          {".json", ".csv", ".png", ".svg", ".pdf", ".rtz", ".gpx", ".geojson", ".s421"},
          "Replan from the present position"};
}

}  // namespace keelway
