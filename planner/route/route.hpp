#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/geometry/geodesy.hpp"
#include "core/utc_time.hpp"
#include "core/warnings.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// This speed through the water, or the highest lower one that is safe.
struct SpeedWhereSafe {
  Speed speed;
};

/// What the engine is told for a leg: nothing yet, a rate of revolution, a speed through the water, or a power.
using EngineOrder = std::variant<std::monostate, ShaftRate, Speed, SpeedWhereSafe, Power>;

inline EngineOrder order_for(const EngineSetting& setting) {
  return std::visit([](auto value) { return EngineOrder(value); }, setting);
}
/// Nothing if the order is a speed, or there is none.
inline std::optional<EngineSetting> setting_in(const EngineOrder& order) {
  if (const auto* rate = std::get_if<ShaftRate>(&order)) return *rate;
  const auto* power = std::get_if<Power>(&order);
  return power != nullptr ? std::optional<EngineSetting>(*power) : std::nullopt;
}

/// How far the ship may stray from a leg.
struct CrossTrackLimits {
  std::optional<Length> port;
  std::optional<Length> starboard;
  bool operator==(const CrossTrackLimits&) const = default;
};

/// What a plan expected when it was made: the time at a waypoint, and the figures of the leg that starts there.
struct Expectation {
  std::optional<UtcTime> time;
  std::optional<Mass> fuel;
  std::optional<Length> highest_sea;
};

/// A waypoint, and the leg that starts at it.
struct Waypoint {
  Position position;
  std::string name;
  LegGeometry geometry = LegGeometry::Rhumb;
  EngineOrder order;
  Duration wait;                    ///< hove to here before the leg starts
  bool pinned = false;              ///< given by the user: the planner neither moves nor drops it
  std::optional<Criterion> zigzag;  ///< the leg is part of a storm zigzag that avoids this danger
  CrossTrackLimits cross_track;
  std::optional<Length> turn_radius;
  /// The XML of an RTZ file that it came from, so that what Keelway does not use is written back.
  std::string rtz_waypoint;
  std::string rtz_leg;
  /// The leg follows a channel or has a speed limit, so the planner neither moves it nor cuts it up.
  bool fixed_leg = false;
  Expectation expected;
  bool waits_in_port = false;  ///< the wait is a stay at a berth, where the main engine and the sea do not count

  /// A waypoint on this one's leg, which carries the leg on as it is.
  [[nodiscard]] Waypoint continued_at(Position place) const;
};

struct Route {
  std::string name;
  std::optional<UtcTime> departure;
  std::vector<Waypoint> waypoints;
  std::string rtz_route;  ///< as for a waypoint: the whole file but its waypoints
  /// Where a saved plan expected her to be, hour by hour.
  std::vector<std::pair<UtcTime, Position>> expected_track;

  [[nodiscard]] std::size_t leg_count() const { return waypoints.empty() ? 0 : waypoints.size() - 1; }
  [[nodiscard]] LegLine leg(std::size_t index) const {
    return {waypoints[index].position, waypoints[index + 1].position, waypoints[index].geometry};
  }
  [[nodiscard]] Length length() const;
  /// The two ends and the pinned waypoints between them, with no orders: the places to plan it again through.
  [[nodiscard]] std::vector<Waypoint> named_places() const;
  /// The waypoints, and enough points between them to be at most `spacing` apart.
  [[nodiscard]] std::vector<Position> points_along(Length spacing) const;
  /// The same track with no leg longer than `longest`. The pieces of a leg keep its order.
  [[nodiscard]] Route divided(Length longest) const;
};

/// The most waypoints that a route may have.
inline constexpr std::size_t most_waypoints = 5000;

}  // namespace keelway
