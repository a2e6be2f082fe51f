#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "charts/waters.hpp"
#include "planner/objective.hpp"
#include "planner/world.hpp"

namespace keelway {

struct CycloneEncounter;
struct Odds;
class PlanTrace;
class WarmStart;
using Precedent = WarmStart;  ///< its name in release 0.1.0
struct RouteCheck;
struct TidalPassage;

struct PlanRequest {
  Route route;  ///< the start, any via points and the destination; or, with `keep_track`, the whole track
  bool keep_track = false;
  UtcTime departure;
  Objective objective;
  Restrictions restrictions;
  std::shared_ptr<WarmStart> precedent;  ///< share it only between requests that differ in storms and objectives
  /// The share of the cost that may be spent on keeping further from her limits; 0 gives the bare optimum.
  double margin = 0;
  std::shared_ptr<PlanTrace> trace;  ///< if set, it is told what was tried
};

struct Plan {
  Voyage voyage;
  std::optional<Voyage> baseline;  ///< absent for a route that was only assessed
  std::optional<Objective> objective;
  Warnings warnings;
  bool kept_track = false;                   ///< then the baseline is the given track, not the shortest route
  std::shared_ptr<const ShipModel> model;    ///< the ship as she was sailed
  std::shared_ptr<const RouteCheck> check;   ///< its dangers are also among the voyage's violations
  std::shared_ptr<const TidalPassage> tide;  ///< only if the tide was counted
  std::shared_ptr<const Odds> odds;          ///< only if they were worked out
  std::shared_ptr<const std::vector<CycloneEncounter>> cyclones;  ///< null if none was met, or none was looked for

  /// Whether the baseline keeps the limits, and the arrival time if one was set.
  [[nodiscard]] bool baseline_is_feasible() const;
};

/// The best plan that keeps every limit. Throws NoPlanError, saying why and what would work, if there is none.
Plan plan_voyage(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress = {});

/// Plans the speeds of each track under `request`, and returns the best. A warning says how the others fared.
Plan plan_best_of(const ShipModel& model, const World& world, std::span<const Route> tracks, PlanRequest request,
                  const Progress& progress = {});

/// Sails a given route under its own orders. Legs with none are sailed at the service speed wherever that is safe.
/// The result may break limits.
Plan assess_route(const ShipModel& model, const World& world, Route route, UtcTime departure,
                  const Restrictions& restrictions = {}, const Progress& progress = {});

}  // namespace keelway
