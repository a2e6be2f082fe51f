#pragma once

#include <span>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "planner/check/route_check.hpp"
#include "planner/studies/outcome.hpp"
#include "seakeeping/criteria/requirement.hpp"
#include "ui/reports/report.hpp"

namespace keelway {

// Tables, JSON and pictures that several reports share.

TextTable requirements_table(std::span<const Requirement> requirements);
nlohmann::ordered_json requirements_to_json(std::span<const Requirement> requirements);
/// The labels of those that fail, with their figures; empty if none does.
std::string failures_among(std::span<const Requirement> requirements);

TextTable findings_table(const RouteCheck& check);
/// "2 dangers, 5 cautions."
std::string describe(const RouteCheck& check);

/// Distance, arrival, fuel, cost if there are prices, highest sea, and the limits. Text columns go before them.
TextTable outcome_table(const std::vector<std::string>& first_headings, const Assignment& assignment);
void add_outcome(TextTable& table, std::vector<std::string> first_cells, const Assignment& assignment,
                 const Outcome& outcome);
nlohmann::ordered_json outcome_to_json(const Assignment& assignment, const Outcome& outcome);

/// A plan and other routes on one chart.
Picture chart_of(const Assignment& assignment, const Plan& plan,
                 std::vector<std::pair<std::string, Voyage>> others = {});
/// The storm diagram with its legend beside it.
Picture storm_diagram_of(const ShipModel& model, const Conditions& conditions, Angle heading, Speed speed);
/// Sets the report's JSON, with its format first and its warnings last.
void set_json(Report& report, const char* format, const nlohmann::ordered_json& fields);

}  // namespace keelway
