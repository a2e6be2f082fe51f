#pragma once

#include <optional>

#include "planner/route/route.hpp"

namespace keelway {

/// What the navigator set for one leg of an RTZ route.
struct LegLimits {
  std::optional<Speed> top_speed;      ///< speedMax
  std::optional<Length> safety_depth;  ///< the deeper of safetyContour and safetyDepth
};

/// One for each leg. They are read from the XML that the route keeps, so a saved plan has them too.
std::vector<LegLimits> leg_limits_of(const Route& route);

}  // namespace keelway
