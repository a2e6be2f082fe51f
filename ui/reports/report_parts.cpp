#include "ui/reports/report_parts.hpp"

#include "core/text/position_text.hpp"
#include "planner/check/verdict.hpp"
#include "planner/costs/accounts.hpp"
#include "planner/files/plan_json.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/reports/plan_files.hpp"

namespace keelway {
namespace {

/// As many decimals as the limit's size calls for.
std::string figure_for(const Requirement& requirement, double value) {
  const double size = std::max(std::abs(requirement.limit), std::abs(requirement.value));
  return fmt::format("{:.{}f}", value,
                     size >= 100 || (requirement.unit.empty() && value == std::round(value)) ? 0
                     : size >= 12                                                            ? 1
                     : size >= 0.5                                                           ? 2
                                                                                             : 3);
}

std::string limit_text(const Requirement& requirement) {
  return fmt::format("{} {}", requirement.sense == Requirement::Sense::AtLeast ? "at least" : "at most",
                     figure_for(requirement, requirement.limit));
}

}  // namespace

TextTable requirements_table(std::span<const Requirement> requirements) {
  TextTable table{{{"Criterion"}, {"Value", true}, {"Limit", true}, {"Margin", true}, {"Unit"}, {"Verdict"}}};
  for (const Requirement& one : requirements)
    table.add({one.label, figure_for(one, one.value), limit_text(one), figure_for(one, one.margin()), one.unit,
               one.is_met()    ? "met"
               : one.is_advice ? "not as advised"
                               : "FAILS"},
              one.is_met()    ? Alert::None
              : one.is_advice ? Alert::Warning
                              : Alert::Alarm);
  return table;
}

Json requirements_to_json(std::span<const Requirement> requirements) {
  Json list = Json::array();
  for (const Requirement& one : requirements)
    list.push_back({{"name", one.key},
                    {"label", one.label},
                    {"value", rounded(one.value, 4)},
                    {"limit", rounded(one.limit, 4)},
                    {"sense", one.sense == Requirement::Sense::AtLeast ? "at-least" : "at-most"},
                    {"margin", rounded(one.margin(), 4)},
                    {"unit", one.unit},
                    {"met", one.is_met()},
                    {"advice", one.is_advice}});
  return list;
}

std::string failures_among(std::span<const Requirement> requirements) {
  std::vector<std::string> failures;
  for (const Requirement& one : requirements) {
    if (one.fails())
      failures.push_back(fmt::format("{} is {}, and must be {}", one.label,
                                     trim(figure_for(one, one.value) + " " + one.unit), limit_text(one)));
  }
  return join(failures, "; ");
}

TextTable findings_table(const RouteCheck& check) {
  TextTable table{{{"Leg", true}, {"At nm", true}, {"Position"}, {"Level"}, {"Finding"}}};
  for (const Finding& finding : check.findings)
    table.add({std::to_string(finding.leg + 1), fmt::format("{:.1f}", in_nautical_miles(finding.run)),
               to_string(finding.from),
               finding.level == Alert::Alarm ? "DANGER" : std::string(level_name(finding.level)), finding.message},
              finding.level);
  return table;
}

std::string describe(const RouteCheck& check) {
  const auto counted = [&](Alert level) {
    return fmt::format("{} {}{}", check.count(level), level_name(level), check.count(level) == 1 ? "" : "s");
  };
  const std::vector<std::string> left = left_unchecked(check);
  if (left.empty())
    return fmt::format("{}, {}.", check.count(Alert::Alarm) == 0 ? "No danger found" : counted(Alert::Alarm),
                       counted(Alert::Warning));
  return fmt::format("NOT FULLY CHECKED. In what was checked: {}, {}. Not checked: {}.", counted(Alert::Alarm),
                     counted(Alert::Warning), join(left, "; "));
}

TextTable outcome_table(const std::vector<std::string>& first_headings, const Assignment& assignment) {
  TextTable table;
  for (const std::string& heading : first_headings) table.columns.push_back({heading});
  table.columns.insert(table.columns.end(), {{"nm", true}, {"Arrival UTC"}, {"Fuel t", true}});
  if (assignment.prices.fuel) table.columns.push_back({"Cost", true});
  table.columns.insert(table.columns.end(), {{"Sea m", true}, {"Limits"}});
  return table;
}

void add_outcome(TextTable& table, std::vector<std::string> cells, const Assignment& assignment,
                 const Outcome& outcome) {
  if (!outcome.plan) {
    cells.resize(table.columns.size() - 1);
    cells.push_back("NO PLAN: " + outcome.failure);
    return table.add(std::move(cells), Alert::Alarm);
  }
  const Voyage& voyage = outcome.plan->voyage;
  const auto costs = accounts_of(assignment, voyage).costs;
  cells.insert(cells.end(), {fmt::format("{:.0f}", in_nautical_miles(voyage.distance())),
                             day_and_time(voyage.arrival()), fmt::format("{:.1f}", in_tonnes(voyage.fuel()))});
  if (cells.size() + 2 < table.columns.size()) cells.push_back(costs ? fmt::format("{:.0f}", costs->total()) : "");
  std::vector<std::string> broken;
  for (const Violation& violation : voyage.violations) {
    const std::string name(violation.criterion         ? info_of(*violation.criterion).label
                           : violation.kind == "chart" ? violation.obstruction
                                                       : violation.kind);
    if (std::ranges::find(broken, name) == broken.end()) broken.push_back(name);
  }
  cells.insert(cells.end(), {fmt::format("{:.1f}", voyage.highest_sea().si()),
                             broken.empty() ? "kept" : "BROKEN: " + join(broken, ", ")});
  table.add(std::move(cells), broken.empty() ? Alert::None : Alert::Alarm);
}

Json outcome_to_json(const Assignment& assignment, const Outcome& outcome) {
  if (!outcome.plan) return {{"feasible", false}, {"reason", outcome.failure}};
  const Voyage& voyage = outcome.plan->voyage;
  Json json{{"feasible", voyage.feasible()}};
  json.update(summary_to_json(voyage));
  json["accounts"] = accounts_to_json(accounts_of(assignment, voyage));
  json["violations"] = Json::array();
  for (const Violation& violation : voyage.violations) json["violations"].push_back(describe(violation));
  return json;
}

Picture chart_of(const Assignment& assignment, const Plan& plan, std::vector<std::pair<std::string, Voyage>> others) {
  return [assignment, plan, routes = std::move(others)](Point size, const Palette& palette) {
    ChartContent content = content_for(assignment, &plan);
    content.layers.baseline = content.layers.dangers = content.layers.wind = content.layers.wave_directions =
        routes.empty();
    for (const auto& [name, voyage] : routes) content.others.push_back({name, &voyage, content.others.size()});
    return chart_picture(content, assignment.world, size, palette);
  };
}

Picture storm_diagram_of(const ShipModel& model, const Conditions& conditions, Angle heading, Speed speed) {
  return [=](Point size, const Palette& palette) {
    const Situation situation{conditions, heading, speed};
    const double side = std::min(size.y, 0.62 * size.x);
    StormDiagram diagram = draw_storm_diagram(model, situation, advise(model, conditions, heading, speed),
                                              PolarFrame(model, situation, Orientation::NorthUp, {0, 0, side, side}),
                                              std::min(size.x - side - 16, 380.0), palette);
    diagram.plot.place(diagram.legend, {side + 12, 8});
    return diagram.plot;
  };
}

void set_json(Report& report, const char* format, const Json& fields) {
  Json json{{"format", format}};
  json.update(fields);
  json["warnings"] = warnings_to_json(report.warnings);
  report.json = to_json_text(json);
}

}  // namespace keelway
