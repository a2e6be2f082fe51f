#pragma once

#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "charts/tides/tides.hpp"
#include "planner/planner.hpp"

namespace keelway {

/// What the tide means to a voyage.
struct TidalPassage {
  struct Clearance {
    Length under_keel;  ///< charted depth and tide, less her deepest draught and her squat
    UtcTime time;
    Position position;
    Length charted;
    Length tide;
    Length squat;
    std::optional<TideStation> station;  ///< absent if no tide was counted there
  };
  /// A stretch that she can pass only on some states of the tide.
  struct Window {
    Position position;  ///< where it starts
    UtcTime reached;
    TimeSpan open;  ///< the times between which she may reach it
  };

  std::optional<Clearance> least;  ///< absent if no ENC shows a depth near her draught
  std::vector<Window> windows;
};

/// Slows her, or makes her wait in deep water, so that the tide serves wherever she needs it. With a fixed arrival she
/// may also go faster before or after. Throws NoPlanError, saying when it does serve, if that cannot be done.
void time_to_the_tide(const World& world, const Restrictions& restrictions, const Objective& objective, Plan& plan);

/// Sets `plan.tide`, and says the same in its warnings. Taking the ground while she waits is a violation.
void state_the_tide(const World& world, const Restrictions& restrictions, Plan& plan);

nlohmann::ordered_json tide_to_json(const TidalPassage& passage);

}  // namespace keelway
