#pragma once

#include <vector>

#include "planner/search/sailing_area.hpp"

namespace keelway {

/// The line across the track along which refinement may move a waypoint, and how far each way.
struct Leeway {
  ChartPoint origin;
  ChartPoint per_metre;  ///< to starboard
  Length to_port;
  Length to_starboard;

  [[nodiscard]] bool is_free() const { return to_port + to_starboard > metres(20); }
  [[nodiscard]] Position moved(Length starboard) const { return from_chart(origin + per_metre * starboard.si()); }
};

/// For each waypoint, up to `most` each way. Pinned waypoints, and those of a zigzag or a fixed leg, get none.
/// The room is found one waypoint at a time, so a route made with it must still be checked.
std::vector<Leeway> find_leeways(const Route& route, const SailingArea& area, Length most);

}  // namespace keelway
