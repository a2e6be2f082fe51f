#pragma once

#include "planner/refine/leg_trial.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

struct Thinning {
  Length station_spacing;
  double allowance = 0;            ///< the share by which the cost may rise
  std::size_t most_waypoints = 0;  ///< above this many, waypoints go whatever they cost
};

/// Drops the waypoints that do least, joining their legs into one rhumb line or great circle under one order. A joined
/// leg keeps clear of land and inside every limit, so a turn that avoids a danger stays. With no `area` the track
/// stays as it is, and only changes of order go.
Route thin(const Problem& problem, const SailingArea* area, Route route, const Thinning& thinning);

}  // namespace keelway
