#include "core/storage/files.hpp"
#include "core/text/position_text.hpp"
#include "planner/control/trace.hpp"
#include "planner/files/check_json.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/commands/alternatives_command.hpp"
#include "ui/commands/charts_command.hpp"
#include "ui/commands/commands.hpp"
#include "ui/commands/rotation_command.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/enc_report.hpp"
#include "ui/reports/plan_files.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/verdict_report.hpp"
#include "ui/reports/warning_order.hpp"
#include "ui/settings/call_settings.hpp"
#include "ui/settings/saved_setup.hpp"

namespace keelway {
namespace {

Report deliver(const Job& job, const Assignment& assignment, const Plan& plan) {
  const Report::NamedPlan made{"", plan, assignment, job.settings};
  return {
      .text = plan_report(plan, assignment.model.ship(), accounts_of(assignment, plan.voyage)) + verdict_report(plan),
      .json = job.settings.flag("json") ? plan_file_bytes(made, "plan.json") : "",
      .warnings = in_order_of_weight(plan.warnings),
      .failure =
          plan.voyage.feasible() ? "" : "the route breaks its limits: " + describe(plan.voyage.violations.front()),
      .own_file = [made](const std::filesystem::path& file) { return plan_file_bytes(made, file); }};
}

/// A saved plan is written out as it stands, unless something that it was made for is given anew.
std::optional<Report> saved_plan_as_it_is(Job& job) {
  const Settings& settings = job.settings;
  const std::string file = settings.text("voyage");
  if (file_ending(file) != ".json" || settings.has("from") || settings.has("to") || settings.has("route"))
    return std::nullopt;
  const Settings saved = read_saved_setup(file).value_or(SavedSetup()).settings;
  job.settings.set("plan", {file});
  const auto is_changed = [&](const Option& option) { return settings.list(option.name) != saved.list(option.name); };
  if (std::ranges::any_of(planning_options(), is_changed) || settings.has("alternatives") || settings.has("trace"))
    return std::nullopt;
  const Assignment assignment = job.assignment();
  Warnings already_said;
  return deliver(job, assignment, assess_in_full(assignment, job.given_route(already_said), job.progress));
}

Report plan(Job& job) {
  if (has_rotation(job.settings)) return show_rotation(job);
  if (auto report = saved_plan_as_it_is(job)) return std::move(*report);
  if (job.settings.flag("alternatives")) return show_alternatives(job);
  Assignment assignment = job.assignment();
  if (!job.settings.flag("trace")) return deliver(job, assignment, plan_assignment(assignment, job.progress));
  assignment.trace = std::make_shared<PlanTrace>();
  const auto show_trace = [&] {
    for (const PlanTrace::Line& line : assignment.trace->lines())
      print_note("trace", fmt::format("{:6.2f} s {:{}}{}", line.seconds, "", 2 * line.depth, line.text));
  };
  try {
    const Plan plan = plan_assignment(assignment, job.progress);
    show_trace();
    return deliver(job, assignment, plan);
  } catch (const NoPlanError&) {
    show_trace();
    throw;
  }
}

/// `--speed` replaces the route's own orders.
std::pair<Route, Assignment> route_to_sail(Job& job, bool needs_departure) {
  Warnings warnings;
  Route route = job.given_route(warnings);
  if (!needs_departure && !route.departure) route.departure = time_now();
  Assignment assignment = job.assignment_for(route);
  assignment.warnings.add(warnings);
  route.departure = assignment.departure;
  for (Waypoint& waypoint : route.waypoints)
    waypoint.order = assignment.goal.speed ? SpeedWhereSafe{*assignment.goal.speed} : waypoint.order;
  return {route, assignment};
}

Report assess(Job& job) {
  const auto [route, assignment] = route_to_sail(job, true);
  return deliver(job, assignment, assess_in_full(assignment, route, job.progress));
}

Json check_to_json(const RouteCheck& check) {
  Json json{{"safe", check.count(Alert::Alarm) == 0},
            {"dangers", check.count(Alert::Alarm)},
            {"cautions", check.count(Alert::Warning)},
            {"findings", findings_to_json(check)},
            {"not_checked", left_unchecked(check)},
            {"zones", zones_to_json(check)},
            {"legs", Json::array()}};
  const auto miles = [](Length length) { return rounded(in_nautical_miles(length), 3); };
  for (const CheckedLeg& leg : check.legs)
    json["legs"].push_back({{"speed_kn", rounded(in_knots(leg.speed), 2)},
                            {"safety_depth_m", rounded(leg.safety_depth.si(), 2)},
                            {"port_xtd_nm", miles(leg.port)},
                            {"starboard_xtd_nm", miles(leg.starboard)},
                            {"turn_deg", rounded(in_degrees(leg.turn), 1)},
                            {"turn_radius_nm", miles(leg.turn_radius)},
                            {"wheel_over_nm", miles(leg.wheel_over)},
                            {"catzoc", leg.survey_quality.empty() ? Json() : Json(leg.survey_quality)},
                            {"survey_allowance_m", rounded(leg.survey_allowance.si(), 2)}});
  return json;
}

TextTable checked_legs(const Route& route, const RouteCheck& check) {
  TextTable table{{{"Leg", true},
                   {"From"},
                   {"Course"},
                   {"nm", true},
                   {"kn", true},
                   {"Safety depth m", true},
                   {"CATZOC"},
                   {"XTD nm"},
                   {"Turn", true},
                   {"Radius nm", true},
                   {"Wheel over nm", true}}};
  for (std::size_t i = 0; i < check.legs.size(); ++i) {
    const CheckedLeg& leg = check.legs[i];
    const auto miles = [](Length length) { return fmt::format("{:.2f}", in_nautical_miles(length)); };
    table.add({std::to_string(i + 1), to_string(route.waypoints[i].position), three_figures(route.leg(i).at(0).course),
               miles(route.leg(i).length()), fmt::format("{:.1f}", in_knots(leg.speed)),
               fmt::format("{:.1f}", leg.safety_depth.si()), leg.survey_quality,
               miles(leg.port) + " / " + miles(leg.starboard)});
    if (i > 0)
      table.rows.back().insert(table.rows.back().end(),
                               {fmt::format("{:.0f}° {}", in_degrees(abs(leg.turn)), leg.turn < Angle() ? "P" : "S"),
                                miles(leg.turn_radius), miles(leg.wheel_over)});
  }
  return table;
}

/// The tide is read at the times at which she really passes.
void take_times_from(const Voyage& sailed, Route& route) {
  route.departure = sailed.departure();
  for (std::size_t i = 0; i < route.waypoints.size(); ++i)
    route.waypoints[i].expected = sailed.route.waypoints[i].expected;
}

Report check(Job& job) {
  const bool uses_tide = job.settings.flag("use-tide");
  std::pair<Route, Assignment> given = route_to_sail(job, uses_tide);
  if (uses_tide) take_times_from(assess_assignment(given.second, given.first, job.progress).voyage, given.first);
  const Route& route = given.first;
  const Assignment& assignment = given.second;
  const RouteCheck found = check_route(assignment.model, assignment.world, route, assignment.restrictions);
  const bool unsafe = found.count(Alert::Alarm) > 0;
  Report report{.title = "Route check. " + voyage_title(route, assignment.model.ship()),
                .warnings = assignment.warnings,
                .failure = unsafe ? "the route has dangers" : ""};
  if (std::ranges::count(assignment.model.ship().estimated, "manoeuvring.tactical_diameter_m") > 0)
    report.warnings.add("manoeuvring-estimated",
                        "The ship file has no turning figures, so they are the worst that the IMO's standards allow.");
  report.say(describe(found), unsafe                                                              ? Alert::Alarm
                              : left_unchecked(found).empty() && found.count(Alert::Warning) == 0 ? Alert::None
                                                                                                  : Alert::Warning);
  report.show({[route, assignment, found](Point size, const Palette& palette) {
                ChartContent content = content_for(assignment, nullptr);
                content.route = &route;
                content.findings = found.findings;
                content.safety_depth = std::ranges::max(found.legs, {}, &CheckedLeg::safety_depth).safety_depth;
                return chart_picture(content, assignment.world, size, palette);
              }},
              640);
  if (!found.findings.empty()) {
    report.head("Findings");
    report.list(findings_table(found));
  }
  if (!found.zones.empty()) {
    report.head("Zones");
    report.list(zones_table(found));
  }
  report.head("Legs as checked");
  report.list(checked_legs(route, found));
  const Enc& enc = assignment.world.charts().enc();
  if (!enc.cells().empty()) {
    report.head("ENC cells");
    report.list(cells_table(enc));
  }
  Json json = check_to_json(found);
  json["cells"] = cells_to_json(enc);
  set_json(report, "keelway-check/1", json);
  return report;
}

}  // namespace

std::vector<Command> plan_commands() {
  using enum Command::Takes;
  const std::vector<std::string> endings(plan_endings.begin(), plan_endings.end());
  const Option route = plan_option("A saved plan, or RTZ, RTZP, GPX, RT3, GeoJSON or CSV");
  std::vector<Option> own = rotation_options();
  own.insert(own.end(),
             {{"trace", "", "Show what was tried, and why it lost", Option::Kind::Flag},
              {"alternatives", "", "Show the cheapest, the default and a safe plan side by side", Option::Kind::Flag}});
  return {{"plan", "Find the best safe route and engine orders", own, plan, Voyage, "voyage", endings},
          {"assess", "Sail a given route, and report what happens", {route}, assess, Sailing, "plan", endings},
          {"check", "Check a route against the charts, as an ECDIS does", {route}, check, Sailing, "plan"},
          alternatives_command(),
          rotation_command(),
          charts_command()};
}

}  // namespace keelway
