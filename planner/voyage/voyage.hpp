#pragma once

#include <optional>
#include <string>
#include <vector>

#include "planner/route/route.hpp"
#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {

/// The ship at one moment of a voyage.
struct TrackSample {
  UtcTime time;
  Position position;
  Angle course;  ///< over the ground
  Speed over_ground;
  Length run;  ///< since the departure
  Mass fuel_used;
  std::size_t leg = 0;
  bool hove_to = false;
  Conditions conditions;
  Regime regime;
  bool held_back = false;  ///< by a speed limit
};

/// Why a leg is sailed no faster.
struct SpeedRestraint {
  Criterion criterion = Criterion::EngineLoad;  ///< what a little more speed would break
  UtcTime from;
  UtcTime to;
};

struct SailedLeg {
  UtcTime reached;  ///< the waypoint at its start; any wait there comes first
  UtcTime left;
  UtcTime ended;
  Length length;
  Angle course;  ///< at its start
  Speed speed;   ///< means over the time under way; the speed is through the water
  ShaftRate rate;
  Power power;
  Speed weather_loss;  ///< against the same engine rate in a calm
  Mass fuel;
  Length highest_sea;
  Usage governing;
  std::size_t worst_sample = 0;  ///< where the governing criterion peaks
  Alert alert = Alert::None;
  std::optional<SpeedRestraint> restraint;
  std::string speed_limited_by;  ///< a passage or an area, if it held her back
  bool in_canal = false;
  std::optional<Turn> turn;  ///< onto this leg, if it is a large one in a seaway
};

/// One unbroken stretch over a limit, one meeting with land or a closed area, or a fault of the whole voyage.
struct Violation {
  std::optional<Criterion> criterion;
  std::string obstruction;  ///< if there is no criterion
  std::size_t leg = 0;
  UtcTime from;
  UtcTime to;
  Position position;  ///< of the worst point
  double value = 0;
  double limit = 0;
  double share = 0;  ///< see Usage
  /// If there is no criterion: "chart"; or "stability" or "bunkers", for which `obstruction` is the whole message.
  std::string kind = "chart";
};

/// A route as the simulator sailed it. Every figure that a user sees comes from one of these.
struct Voyage {
  Route route;
  Limits limits;
  std::vector<SailedLeg> legs;
  std::vector<TrackSample> track;  ///< a waypoint has a sample for the leg that ends there and one for the next
  std::vector<Violation> violations;

  [[nodiscard]] bool feasible() const { return violations.empty(); }
  [[nodiscard]] UtcTime departure() const { return track.front().time; }
  [[nodiscard]] UtcTime arrival() const { return track.back().time; }
  [[nodiscard]] Duration duration() const { return arrival() - departure(); }
  [[nodiscard]] Length distance() const { return track.back().run; }
  [[nodiscard]] Mass fuel() const { return track.back().fuel_used; }
  [[nodiscard]] Length highest_sea() const;
  /// The last sample at or before `time`; the first one before the departure.
  [[nodiscard]] const TrackSample& at(UtcTime time) const;
};

/// "wave height 7.1 m (limit 6 m) at 45°10.0'N 040°02.5'W, from 14 Mar 02:00 to 14 Mar 19:30"
std::string describe(const Violation& violation);
/// A criterion's value with its unit, to three figures.
std::string with_unit(Criterion criterion, double value);

}  // namespace keelway
