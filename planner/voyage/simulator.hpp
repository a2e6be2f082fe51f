#pragma once

#include "charts/waters.hpp"
#include "planner/voyage/helm.hpp"
#include "planner/voyage/seaway.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

inline constexpr Duration simulation_step = minutes(5);
/// No voyage is followed for longer than this.
inline constexpr Duration longest_voyage = days(400);

/// Sails a route under its orders, and judges each step against the limits and each leg against the waters.
/// A leg with no order is sailed at full safe speed.
Voyage simulate(const Seaway& seaway, const Waters& waters, Route route, UtcTime departure,
                Duration step = simulation_step);

/// Only the limits that she breaks, in the order of time. It is quicker, as the chart is not checked.
std::vector<Violation> limits_broken_on(const Seaway& seaway, const Waters& waters, Route route, UtcTime departure,
                                        Duration step);

}  // namespace keelway
