#include "planner/refine/variations.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "planner/check/turns.hpp"
#include "planner/control/optimiser.hpp"
#include "planner/refine/leg_trial.hpp"
#include "planner/refine/offset_bounds.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {

std::optional<Route> bent(const Route& route, const SailingArea& area, double share, Length offset) {
  constexpr double half_width = 0.3;  // of the route's length
  const std::vector<OffsetBounds> lines = find_offset_bounds(route, area, metres(1));
  const Length total = route.length();
  for (const double part : {1.0, 0.5}) {
    Route moved = route;
    Length run;
    bool any = false;
    for (std::size_t i = 1; i < route.leg_count(); ++i) {
      run += route.leg(i - 1).length();
      const double along = run / total;
      const double weight = 1 - std::abs(along - share) / std::min(half_width, along < share ? share : 1 - share);
      if (weight <= 0 || lines[i].to_port + lines[i].to_starboard <= Length()) continue;
      moved.waypoints[i].position = lines[i].moved(part * weight * offset);
      any = true;
    }
    bool is_permitted = any;
    for (std::size_t i = 0; i < moved.leg_count() && is_permitted; ++i)
      is_permitted = moved.waypoints[i].fixed_leg || area.permits(moved.leg(i));
    if (is_permitted) return moved;
  }
  return std::nullopt;
}

std::optional<Route> with_waits_for_loops(const Problem& problem, const SailingArea& area, const Route& route,
                                          Length station_spacing) {
  // A part this many times as long as the line between its ends.
  constexpr double roundabout = 1.8;
  const std::vector<Trial> trials = try_route(problem, route, station_spacing);
  const std::vector<Waypoint>& waypoints = route.waypoints;
  Route direct = route;
  direct.waypoints.clear();
  for (std::size_t from = 0; from < waypoints.size();) {
    direct.waypoints.push_back(waypoints[from]);
    std::size_t best = from + 1;
    Length saved;
    Length run;
    for (std::size_t to = from + 1; to < waypoints.size(); ++to) {
      run += route.leg(to - 1).length();
      const LegLine line(waypoints[from].position, waypoints[to].position, LegGeometry::Rhumb);
      if (run > roundabout * line.length() && run - roundabout * line.length() > saved && area.permits(line)) {
        best = to;
        saved = run - roundabout * line.length();
      }
      if (waypoints[to].pinned) break;
    }
    if (best > from + 1) {
      Waypoint& start = direct.waypoints.back();
      const Duration taken = trials[best - 1].end - (from > 0 ? trials[from - 1].end : problem.departure);
      start.geometry = LegGeometry::Rhumb;
      start.fixed_leg = false;
      start.order = problem.order(problem.setting_for(problem.usual_speed));
      start.wait =
          std::max(taken - distance(start.position, waypoints[best].position) / problem.usual_speed, Duration());
      if (distance(start.position, waypoints[best].position) < nautical_miles(1) && !waypoints[best].pinned &&
          best + 1 < waypoints.size()) {
        start.wait += waypoints[best].wait;
        start.order = waypoints[best++].order;
      }
    }
    from = best;
  }
  return direct.waypoints.size() < waypoints.size() ? std::optional(direct) : std::nullopt;
}

Route loosened_at_violations(const Voyage& voyage) {
  const Route& route = voyage.route;
  Route loose = route;
  loose.waypoints.clear();
  bool may_wait = true;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const Waypoint& start = route.waypoints[i];
    loose.waypoints.push_back(start);
    const LegLine line = route.leg(i);
    if (std::ranges::count(voyage.violations, i, &Violation::leg) == 0 || start.fixed_leg || start.zigzag) continue;
    // Only a wait that is there can be made longer.
    if (std::exchange(may_wait, false)) loose.waypoints.back().wait = std::max(start.wait, minutes(5));
    if (line.length() < nautical_miles(15)) continue;
    for (const double share : {1 / 3.0, 2 / 3.0})
      loose.waypoints.push_back(start.continued_at(line.at(share).position));
  }
  loose.waypoints.push_back(route.waypoints.back());
  return loose;
}

std::optional<Voyage> eased_to_arrive(const Problem& problem, const Waters& waters, const Route& quick,
                                      Length station_spacing) {
  constexpr std::size_t most_tries = 12;
  const UtcTime arrival = problem.objective.arrival.value_or(problem.departure);
  for (std::size_t first = 0; first < quick.leg_count(); first += 1 + quick.leg_count() / most_tries) {
    Route route = quick;
    const auto earliness = [&](double setting) {
      for (Waypoint& waypoint : std::span(route.waypoints).subspan(first)) waypoint.order = problem.order(setting);
      return (arrival - try_route(problem, route, station_spacing).back().end).si();
    };
    const double spare =
        earliness(rising_root(earliness, problem.least_setting(), problem.top_setting(), 1e-5 * problem.top_setting()));
    if (spare > arrival_tolerance.si() / 2) route.waypoints[first].wait += seconds(spare);
    if (Voyage voyage = simulate(problem.seaway, waters, route, problem.departure); meets(problem, voyage))
      return voyage;
  }
  return std::nullopt;
}

Voyage without_turning_back(const Problem& problem, const Waters& waters, Voyage voyage) {
  const auto sail = [&](const Route& route) { return simulate(problem.seaway, waters, route, problem.departure); };
  // The waypoint after the dropped one then has its index. She waits there, or at the one before.
  const auto without = [&](std::size_t index) -> std::optional<Voyage> {
    Route route = voyage.route;
    route.waypoints[index - 1].geometry = LegGeometry::Rhumb;
    route.waypoints.erase(route.waypoints.begin() + static_cast<std::ptrdiff_t>(index));
    if (route.leg(index - 1).length() < nautical_miles(1)) return std::nullopt;
    const Duration saved = voyage.legs[index].ended - sail(route).legs[index - 1].ended;
    for (const std::size_t waits_at : {index, index - 1}) {
      if (waits_at == route.leg_count() || saved < minutes(10)) continue;
      Route waiting = route;
      waiting.waypoints[waits_at].wait += saved;
      Voyage other = sail(waiting);
      if (meets(problem, other) && problem.objective.cost_of(other) < 1.001 * problem.objective.cost_of(voyage))
        return other;
    }
    return std::nullopt;
  };
  for (std::size_t i = 1; i < voyage.legs.size(); ++i) {
    const auto near = std::span(voyage.route.waypoints).subspan(i - 1, 2);
    const bool is_bound =
        near[1].pinned || std::ranges::any_of(near, [](const Waypoint& one) { return one.fixed_leg || one.zigzag; });
    if (is_bound || abs(turn_at(voyage.route, i)) < degrees(80)) continue;
    if (std::optional<Voyage> simpler = without(i)) {
      voyage = std::move(*simpler);
      i = 0;
    }
  }
  return voyage;
}

}  // namespace keelway
