#include "planner/refine/offset_bounds.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "core/parallel.hpp"

namespace keelway {
namespace {

OffsetBounds across_track(const Route& route, std::size_t i) {
  const ChartPoint here = to_chart(route.waypoints[i].position);
  const Angle in = route.leg(i - 1).at(1).course;
  const Angle mean = in + turn_between(in, route.leg(i).at(0).course) / 2;
  return {here, ChartPoint{cos(mean), -sin(mean)} * (1 / chart_scale(here.y).si())};
}

}  // namespace

std::vector<OffsetBounds> find_offset_bounds(const Route& route, const SailingArea& area, Length most) {
  const std::vector<Waypoint>& waypoints = route.waypoints;
  const auto is_movable = [&](std::size_t i) {
    return i > 0 && i + 1 < waypoints.size() && !waypoints[i].pinned && !waypoints[i].zigzag &&
           !waypoints[i - 1].zigzag && !waypoints[i].fixed_leg && !waypoints[i - 1].fixed_leg;
  };
  std::vector<OffsetBounds> bounds(waypoints.size());
  for (std::size_t i = 0; i < waypoints.size(); ++i)
    bounds[i] = is_movable(i) ? across_track(route, i) : OffsetBounds{to_chart(waypoints[i].position)};
  parallel_for(waypoints.size(), [&](std::size_t i) {
    if (!is_movable(i)) return;
    const auto has_room = [&](double starboard) {
      const Position moved = bounds[i].moved(metres(starboard));
      return area.permits(LegLine(waypoints[i - 1].position, moved, waypoints[i - 1].geometry)) &&
             area.permits(LegLine(moved, waypoints[i + 1].position, waypoints[i].geometry));
    };
    // Outward in growing steps, so that an island on the way is likely to be met and not jumped.
    const auto room = [&](double side) {
      double good = 0;
      for (const double share : {0.01, 0.06, 0.2, 0.5, 1.0}) {
        const double offset = side * share * most.si();
        if (!has_room(offset))
          return metres(std::abs(last_that_holds(has_room, good, offset, std::abs(offset - good) / 10)));
        good = offset;
      }
      return most;
    };
    bounds[i].to_port = room(-1);
    bounds[i].to_starboard = room(1);
  });
  return bounds;
}

}  // namespace keelway
