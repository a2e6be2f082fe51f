#pragma once

#include "planner/planner.hpp"
#include "planner/rules/chart_rules.hpp"

namespace keelway {

/// The shortest route, kept for the next plan in the same waters.
using SharedTrack = std::optional<Track>;

/// Throws InputError or NoPlanError if the request makes no sense.
void check_request(const Ship& ship, const World& world, const PlanRequest& request);
/// The moving areas are criteria only when there are any.
ShipModel minding(const ShipModel& model, const Restrictions& restrictions);

/// The best plan for a request just as it stands, with its route check: it weighs no dues, and mends no load line.
Plan plan_single(const ShipModel& model, const World& world, const PlanRequest& request, SharedTrack& shared,
                 const Progress& progress);

}  // namespace keelway
