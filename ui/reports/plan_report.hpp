#pragma once

#include <string>

#include "planner/costs/accounts.hpp"
#include "planner/planner.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

/// A row for each waypoint, with the leg that starts there.
TextTable leg_table(const Voyage& voyage);
/// The plan beside its baseline, if it has one.
TextTable summary_table(const Plan& plan);
/// Each criterion that has a limit, with its value and margin.
TextTable criteria_table(const Limits& limits, const Measures& measures);

/// "least fuel, arriving 2023-03-21T06:00Z"
std::string describe_objective(const Plan& plan);
/// How the plan compares with the shortest route, in a sentence; empty if there is no baseline.
std::string describe_gain(const Plan& plan);
/// When and why speed is given up on a leg, and any caution, wait or zigzag; empty if there is nothing to say.
std::string leg_notes(const Plan& plan, std::size_t index);
/// What breaks no limit, but the master should read before signing: a sentence or two each.
std::vector<std::string> plan_cautions(const Plan& plan, const Ship& ship);

/// Carbon, and whichever of auxiliary fuel, control areas, bunkers and money apply.
std::string describe(const Accounts& accounts);
std::string voyage_title(const Route& route, const Ship& ship);

/// All of it, for the terminal.
std::string plan_report(const Plan& plan, const Ship& ship, const Accounts& accounts);

inline constexpr const char* disclaimer =
    "Keelway is an aid to planning, not a type-approved ECDIS. The master remains responsible.";

}  // namespace keelway
