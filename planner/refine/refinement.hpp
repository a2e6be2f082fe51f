#pragma once

#include <vector>

#include "core/progress.hpp"
#include "planner/refine/leg_trial.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

struct Effort {
  Length station_spacing;
  int rounds = 1;       ///< each starts afresh from the best so far
  int evaluations = 0;  ///< the most routes that a round may try
};

/// A route with orders, as far as refinement has brought it.
struct Draft {
  Route route;
  std::vector<Strains> targets;  ///< of each leg; the usual ones if empty
  double merit = 0;              ///< its cost, raised for what is over a target or off the arrival time
  bool sound = false;            ///< within the limits and on time, as far as the stations show
  double cost = 0;               ///< its merit without the penalties
};

/// Moves waypoints across the track and changes orders and waits, all together, by sequential quadratic programming in
/// a trust region. With no `area` the track stays as it is. The result is never worse than the start.
Draft refine(const Problem& problem, const SailingArea* area, Draft draft, const Effort& effort,
             const Progress& progress);

}  // namespace keelway
