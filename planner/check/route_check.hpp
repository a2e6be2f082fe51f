#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "planner/chart_rules.hpp"

namespace keelway {

struct Finding {
  enum class Kind {
    Land,
    SafetyContour,
    IsolatedDanger,
    ProhibitedArea,
    RestrictedArea,
    WrongWay,
    ObliqueCrossing,
    TightTurn,
    LookAhead,
    SpeedLimit,
    Shoal,
    Passage,
    NoEnc
  };

  Kind kind = Kind::Land;
  Alert level = Alert::Alarm;  ///< a danger, a caution, or only a note
  std::size_t leg = 0;
  Position from;
  Position to;
  Length run;  ///< from the start of the leg to `from`
  std::string message;
};

std::string_view name_of(Finding::Kind kind);
/// "danger", "caution" or "note".
std::string_view level_name(Alert level);

/// A leg as it was checked, with the turn at its start.
struct CheckedLeg {
  Speed speed;
  Length safety_depth;
  Length port;
  Length starboard;
  Angle turn;  ///< positive to starboard
  Length turn_radius;
  Length wheel_over;  ///< before the waypoint
};

struct RouteCheck {
  std::vector<Finding> findings;  ///< in order along the route
  std::vector<CheckedLeg> legs;

  [[nodiscard]] std::size_t count(Alert level) const {
    return static_cast<std::size_t>(std::ranges::count(findings, level, &Finding::level));
  }
};

/// Sweeps each leg's cross-track corridor and each turn, as an ECDIS does.
RouteCheck check_route(const ShipModel& model, const World& world, const Route& route,
                       const Restrictions& restrictions = {});

}  // namespace keelway
