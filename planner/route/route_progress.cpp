#include "planner/route/route_progress.hpp"

#include "charts/geometry/shapes.hpp"

namespace keelway {
namespace {

/// When a leg was to be under way.
std::optional<std::pair<UtcTime, UtcTime>> times_of(const Route& route, std::size_t leg) {
  const auto from = route.waypoints[leg].expected.time;
  const auto to = route.waypoints[leg + 1].expected.time;
  return from && to ? std::optional(std::pair(*from + route.waypoints[leg].wait, *to)) : std::nullopt;
}

/// Her speed changes along a leg, so the hourly track tells better than the leg's ends when she was due abreast.
std::optional<UtcTime> time_on_track(const Route& route, const RouteProgress& progress) {
  const auto times = times_of(route, progress.leg);
  if (!times || route.expected_track.empty()) return std::nullopt;
  const LegLine leg = route.leg(progress.leg);
  const Position end = leg.at(1).position;
  const Length left = distance(leg.at(progress.share).position, end);
  std::pair before(times->first, distance(leg.at(0).position, end));
  for (const auto& [time, position] : route.expected_track) {
    if (time <= times->first) continue;
    const auto after =
        time < times->second ? std::pair(time, distance(position, end)) : std::pair(times->second, Length());
    if (after.second <= left)
      return before.first + (after.first - before.first) *
                                ((before.second - left) / std::max(before.second - after.second, metres(1)));
    before = after;
  }
  return std::nullopt;
}

}  // namespace

RouteProgress progress_on(const Route& route, Position position) {
  RouteProgress progress;
  Length least(HUGE_VAL);
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine leg = route.leg(i);
    double share = 0.5;
    Angle off;
    // Each step goes as far along the leg as the ship lies ahead of the last point.
    for (int step = 0; step < 6; ++step) {
      const TrackPoint point = leg.at(share);
      const LegLine to_ship(point.position, position, LegGeometry::GreatCircle);
      off = turn_between(point.course, to_ship.at(0).course);
      share = std::clamp(share + cos(off) * (to_ship.length() / std::max(leg.length(), metres(1))), 0.0, 1.0);
    }
    const Length apart = distance(leg.at(share).position, position);
    if (apart > least + metres(1)) continue;
    least = apart;
    progress = {i, share, off < Angle() ? -apart : apart};
  }
  const LegLine ahead(position, route.waypoints[progress.leg + 1].position, route.waypoints[progress.leg].geometry);
  progress.to_go = ahead.length();
  progress.course_to_waypoint = ahead.at(0).course;
  for (std::size_t i = progress.leg + 1; i < route.leg_count(); ++i) progress.to_go += route.leg(i).length();
  if (const auto times = times_of(route, progress.leg))
    progress.expected = times->first + (times->second - times->first) * progress.share;
  if (progress.expected) progress.expected = time_on_track(route, progress).value_or(*progress.expected);
  return progress;
}

std::optional<Position> expected_position(const Route& route, UtcTime time) {
  for (std::size_t i = 1; i < route.expected_track.size(); ++i) {
    const auto& [before, from] = route.expected_track[i - 1];
    const auto& [after, to] = route.expected_track[i];
    if (time >= before && time < after)
      return LegLine(from, to, LegGeometry::Rhumb).at((time - before) / (after - before)).position;
  }
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const auto times = times_of(route, i);
    if (times && time >= route.waypoints[i].expected.time && time < times->second)
      return route.leg(i).at(std::max((time - times->first) / (times->second - times->first), 0.0)).position;
  }
  return std::nullopt;
}

Route remainder_of(const Route& route, Position position) {
  const RouteProgress progress = progress_on(route, position);
  std::size_t leg = progress.leg;
  if (leg + 1 < route.leg_count() && distance(position, route.waypoints[leg + 1].position) < nautical_miles(1)) ++leg;
  Route rest = route;
  rest.expected_track.clear();
  rest.waypoints.erase(rest.waypoints.begin(), rest.waypoints.begin() + static_cast<std::ptrdiff_t>(leg));
  Waypoint& start = rest.waypoints.front();
  const Expectation whole_leg = start.expected;
  start = start.continued_at(position);
  start.pinned = true;
  start.expected = {
      progress.expected,
      whole_leg.fuel ? std::optional(*whole_leg.fuel * (leg == progress.leg ? 1 - progress.share : 1)) : std::nullopt,
      whole_leg.highest_sea};
  return rest;
}

}  // namespace keelway
