#include "planner/control/warm_start.hpp"

#include <algorithm>

namespace keelway {
namespace {

/// A saved plan's positions are rounded.
bool is_at(const Waypoint& a, const Waypoint& b) { return distance(a.position, b.position) < metres(20); }

/// A user may have edited the plan. It serves only if it passes the track's places in turn, and each leg is one that
/// the planner could have made.
std::optional<Sketch> sketch_of(const Voyage& voyage, const Route& track, const SailingArea& area) {
  const std::vector<Waypoint>& given = voyage.route.waypoints;
  if (!is_at(given.front(), track.waypoints.front())) return std::nullopt;
  Sketch sketch;
  auto ahead = track.waypoints.begin();
  for (std::size_t i = 0; i < given.size(); ++i) {
    const auto next_place = std::find_if(ahead, track.waypoints.end(), std::mem_fn(&Waypoint::pinned));
    if (next_place == track.waypoints.end()) return std::nullopt;
    const auto same =
        std::find_if(ahead, next_place + 1, [&](const Waypoint& other) { return is_at(given[i], other); });
    Waypoint waypoint{given[i].position};
    if (same <= next_place) {
      waypoint = *same;
      ahead = same + 1;
      waypoint.fixed_leg = same->fixed_leg && i + 1 < given.size() && is_at(given[i + 1], *ahead);
    }
    if (!waypoint.fixed_leg) waypoint.geometry = given[i].geometry;
    waypoint.wait = given[i].wait;
    sketch.route.waypoints.push_back(waypoint);
    sketch.times.push_back(i < voyage.legs.size() ? voyage.legs[i].reached : voyage.arrival());
    if (i > 0 && !sketch.route.waypoints[i - 1].fixed_leg && !area.permits(sketch.route.leg(i - 1)))
      return std::nullopt;
  }
  return ahead == track.waypoints.end() ? std::optional(std::move(sketch)) : std::nullopt;
}

}  // namespace

const WarmStart::Groundwork& WarmStart::groundwork(const std::function<Track()>& lay, const Forecast& forecast) {
  // The search's time falls with the cube of this, and today's plan makes up for most of what it then misses.
  constexpr double coarseness = 1.7;
  const std::scoped_lock lock(turn_);
  if (groundwork_) return *groundwork_;
  const Track track = lay();
  const SailingArea area(track.room, track.route, forecast);
  return groundwork_.emplace(
      Groundwork{track, Lattice(track.route, track.waters, &area, coarseness), sketch_of(voyage_, track.route, area)});
}

}  // namespace keelway
