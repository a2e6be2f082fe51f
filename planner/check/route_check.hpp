#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "planner/rules/chart_rules.hpp"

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
    NoEnc,
    Reef,
    UnknownWater,
    RecognisedRoute,
    Zone,
    Overhead,
    AidToNavigation,
    SurveyQuality,
    Tide
  };

  Kind kind = Kind::Land;
  Alert level = Alert::Alarm;  ///< a danger, a caution, or only a note
  std::size_t leg = 0;
  Position from;
  Position to;
  Length run;  ///< from the start of the leg to `from`
  std::string message;
  std::optional<Length> vertical_clearance;  ///< of something overhead, if it is charted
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
  Length wheel_over;           ///< before the waypoint
  std::string survey_quality;  ///< the worst zone of confidence (CATZOC), "A1" to "U"; empty with no ENC
  Length survey_allowance;
};

/// A part of a route that lies in a zone with a rule of its own, in its season.
struct ZoneVisit {
  std::string name;
  std::string kind;  ///< "winter", "tropical", "war-risk", "navigating-limits", "speed-limit" or "emission-control"
  std::string meaning;
  Alert level = Alert::None;
  std::size_t first_leg = 0;
  std::size_t last_leg = 0;
  UtcTime from;
  UtcTime to;
  Position entry;
  Length run;  ///< from the start of the first leg to `entry`
};

struct RouteCheck {
  std::vector<Finding> findings;  ///< in order along the route
  std::vector<CheckedLeg> legs;
  std::vector<ZoneVisit> zones;
  bool has_users_lanes = false;

  [[nodiscard]] std::size_t count(Alert level) const {
    return static_cast<std::size_t>(std::ranges::count(findings, level, &Finding::level));
  }
};

/// Sweeps each leg's cross-track corridor and each turn, as an ECDIS does. Seasons count from the route's departure,
/// or from now if it has none.
RouteCheck check_route(const ShipModel& model, const World& world, const Route& route,
                       const Restrictions& restrictions = {});

}  // namespace keelway
