#include "planner/route/route.hpp"

namespace keelway {

Length Route::length() const {
  Length total;
  for (std::size_t i = 0; i < leg_count(); ++i) total += leg(i).length();
  return total;
}

std::vector<Position> Route::points_along(Length spacing) const {
  std::vector<Position> points;
  for (std::size_t i = 0; i < leg_count(); ++i) {
    const LegLine line = leg(i);
    const int pieces = static_cast<int>(std::ceil(line.length() / spacing));
    points.push_back(line.from());
    for (int piece = 1; piece < pieces; ++piece) points.push_back(line.at(1.0 * piece / pieces).position);
  }
  points.push_back(waypoints.back().position);
  return points;
}

Waypoint Waypoint::continued_at(Position place) const {
  return {.position = place,
          .geometry = geometry,
          .order = order,
          .zigzag = zigzag,
          .cross_track = cross_track,
          .rtz_leg = rtz_leg,
          .fixed_leg = fixed_leg};
}

Route Route::divided(Length longest) const {
  Route result = *this;
  result.waypoints.clear();
  for (std::size_t i = 0; i < leg_count(); ++i) {
    const Waypoint& start = waypoints[i];
    const LegLine line = leg(i);
    const int pieces = start.fixed_leg ? 1 : static_cast<int>(std::ceil(line.length() / longest));
    result.waypoints.push_back(start);
    for (int piece = 1; piece < pieces; ++piece)
      result.waypoints.push_back(start.continued_at(line.at(1.0 * piece / pieces).position));
  }
  result.waypoints.push_back(waypoints.back());
  return result;
}

std::vector<Waypoint> Route::named_places() const {
  std::vector<Waypoint> places;
  for (const Waypoint& waypoint : waypoints) {
    if (waypoint.pinned || &waypoint == &waypoints.front() || &waypoint == &waypoints.back())
      places.push_back({.position = waypoint.position, .name = waypoint.name, .pinned = true});
  }
  return places;
}

}  // namespace keelway
