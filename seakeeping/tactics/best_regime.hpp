#pragma once

#include <optional>
#include <vector>

#include "seakeeping/ship_model.hpp"

// What to do in one sea, from the storm diagram: courses every 5 deg from the waves, speeds every knot.

namespace keelway {

/// The fastest seaworthy regime on a heading, at or below `cap`. Safe speeds need not form one interval, so every knot
/// is tried from the top down; the border is then found exactly.
std::optional<Regime> fastest_safe_regime(const ShipModel& model, const Conditions& conditions, Angle heading,
                                          std::optional<Speed> cap = std::nullopt);

/// The same, but always with an answer: limits that no speed can meet are set aside, and where motions forbid every
/// speed the least bad one is taken.
Regime prudent_regime(const ShipModel& model, const Conditions& conditions, Angle heading, std::optional<Speed> cap);

/// The least speed at which rudder and hull hold her on a heading against the wind; never under her steerage speed.
Speed least_steering_speed(const ShipModel& model, const Conditions& conditions, Angle heading);

/// Of the limits that a regime breaks, the one that slowing down would cure least: the reason to change course.
Usage main_danger(const ShipModel& model, const Conditions& conditions, const Regime& regime);

/// Hove to on the heading, near the sea or the wind, that leaves the most margin. If she can hold none, it breaks the
/// steerage criterion.
Regime heave_to(const ShipModel& model, const Conditions& conditions);

/// The headings that she passes between two courses.
struct Turn {
  Duration time;
  Duration time_unsafe;         ///< on headings that break a limit of her motions
  Usage danger;                 ///< the worst of those limits
  double steerage = 0;          ///< the largest share of that limit
  double parametric_rolls = 0;  ///< how many times she rolls while parametric roll can build up

  [[nodiscard]] bool keeps_steerage() const { return steerage <= 1; }
  /// Parametric roll needs some five rolls to grow.
  [[nodiscard]] bool is_advisable() const { return keeps_steerage() && parametric_rolls < 5; }
};

/// The shorter way round, on her turning circle, losing speed to the rudder and to the weather.
Turn turn_through(const ShipModel& model, const Conditions& conditions, const Regime& from, const Regime& to);

/// Two courses, one on each side of the track, which together make it good.
struct Zigzag {
  Regime port;
  Regime starboard;
  double starboard_share = 0;  ///< of the time
  Speed made_good;             ///< between the turns
  Turn turn;
};

struct Advice {
  enum class Action { HoldCourse, SlowDown, Zigzag, HeaveTo, NoSafeRegime, SpeedUp };
  Action action = Action::HoldCourse;
  std::optional<Criterion> danger;  ///< what forbids the wanted course at the wanted speed
  std::optional<Regime> direct;     ///< the fastest safe regime on the wanted course
  std::optional<Regime> best;       ///< the safe regime that closes the waypoint fastest
  std::optional<Zigzag> zigzag;     ///< present if the wanted regime is unsafe and this beats slowing down
  Regime hove_to;
  std::optional<Regime> refuge;  ///< with NoSafeRegime: the course and speed with the most margin, wherever it leads
  bool refuge_is_safe = false;
  std::optional<Regime> faster;  ///< the slowest safe regime on the wanted course above an unsafe wanted speed
};

/// The best way to make good a course at up to `cap`, or at full power.
Advice advise(const ShipModel& model, const Conditions& conditions, Angle course,
              std::optional<Speed> cap = std::nullopt);

/// Whether any course and speed, or heaving to, is seaworthy. Coarser than `advise`, and far quicker.
bool has_safe_regime(const ShipModel& model, const Conditions& conditions);

}  // namespace keelway
