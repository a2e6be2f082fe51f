#include "planner/route/route.hpp"

namespace keelway {

Length Route::length() const {
  Length total;
  for (std::size_t i = 0; i < leg_count(); ++i) total += leg(i).length();
  return total;
}

std::vector<Position> Route::points_along(Length spacing) const {
  std::vector<Position> points;
  for (const Waypoint& waypoint : divided(spacing).waypoints) points.push_back(waypoint.position);
  return points;
}

Route Route::divided(Length longest) const {
  Route result = *this;
  result.waypoints.clear();
  for (std::size_t i = 0; i < leg_count(); ++i) {
    const Waypoint& start = waypoints[i];
    const LegLine line = leg(i);
    const int pieces = static_cast<int>(std::ceil(line.length() / longest));
    result.waypoints.push_back(start);
    for (int piece = 1; piece < pieces; ++piece) {
      result.waypoints.push_back({.position = line.at(static_cast<double>(piece) / pieces).position,
                                  .geometry = start.geometry,
                                  .order = start.order,
                                  .zigzag = start.zigzag,
                                  .cross_track = start.cross_track,
                                  .rtz_leg = start.rtz_leg});
    }
  }
  result.waypoints.push_back(waypoints.back());
  return result;
}

}  // namespace keelway
