#pragma once

#include <vector>

#include "planner/search/sailing_area.hpp"

namespace keelway {

/// The line across the track along which refinement may move a waypoint, and how far each way.
struct OffsetBounds {
  ChartPoint origin;
  ChartPoint per_metre;  ///< to starboard
  Length to_port;
  Length to_starboard;

  [[nodiscard]] bool is_free() const { return to_port + to_starboard > metres(20); }
  [[nodiscard]] Position moved(Length starboard) const { return from_chart(origin + per_metre * starboard.si()); }
};

/// For each waypoint, up to `most` each way. Pinned waypoints, and those of a zigzag or a fixed leg, get none.
/// The room is found one waypoint at a time, so a route made with it must still be checked.
std::vector<OffsetBounds> find_offset_bounds(const Route& route, const SailingArea& area, Length most);

// Their names in release 0.1.0.
using Leeway = OffsetBounds;
inline std::vector<OffsetBounds> find_leeways(const Route& route, const SailingArea& area, Length most) {
  return find_offset_bounds(route, area, most);
}

}  // namespace keelway
