#pragma once

#include "charts/waters.hpp"
#include "planner/objective.hpp"

namespace keelway {

/// The track sailed with no weather routing. With a fixed arrival, at the one steady engine setting that arrives on
/// time, or as near as the engine allows. Otherwise at her usual speed, eased about every 100 miles to what is safe.
Voyage sail_conventionally(const Problem& problem, const Waters& waters, const Route& track);

}  // namespace keelway
