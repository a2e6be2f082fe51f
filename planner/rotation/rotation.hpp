#pragma once

#include <optional>
#include <vector>

#include "planner/assignment.hpp"

namespace keelway {

/// A port of a rotation. Its times are at the berth if it has pilotage legs, and else at the sea approach.
struct Call {
  Waypoint place;
  std::vector<Waypoint> via;  ///< on the way to it
  Duration stay;
  std::optional<UtcTime> earliest;  ///< of the arrival
  std::optional<UtcTime> latest;
  Mass bunkers_taken;
  std::optional<Route> inward;  ///< the user's own pilotage legs
  std::optional<Route> outward;
  std::optional<ShipModel> model;  ///< as she leaves, if her loading changes here
  std::optional<LoadingCondition> loading;
};

struct RotationPlan {
  struct Part {
    Assignment assignment;
    Plan plan;
    bool is_pilotage = false;
  };
  struct Visit {
    std::string name;
    Position position;
    UtcTime arrival;
    UtcTime departure;
    Length distance;  ///< since the call before, as is the fuel
    Mass fuel;
    std::optional<Mass> on_board;  ///< on arrival
    Mass bunkers_taken;
  };

  std::vector<Part> parts;
  std::vector<Visit> visits;  ///< one for each call after the first
};

inline constexpr std::size_t most_calls = 40;
/// On a pilotage leg that has no speed of its own.
inline constexpr Speed usual_pilotage_speed = knots(8);

/// The first call is the start, and only its place and outward legs count. The assignment's places and arrival do not.
/// Throws NoPlanError, naming the passage, if one has no plan or a window cannot be met.
RotationPlan plan_rotation(const Assignment& assignment, const std::vector<Call>& calls, const Progress& progress = {});

/// The whole rotation as one plan, in which a stay in port is a wait at a waypoint.
Plan joined_plan(const RotationPlan& rotation);

}  // namespace keelway
