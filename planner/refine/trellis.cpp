#include "planner/refine/trellis.hpp"

#include "core/parallel.hpp"
#include "planner/refine/leg_trial.hpp"
#include "planner/refine/offset_bounds.hpp"

namespace keelway {
namespace {

constexpr int offsets_each_side = 12;
constexpr int widest_change = 6;  ///< of the offset, from one waypoint to the next

struct Node {
  Position position;
  UtcTime time;
  Mass cost = Mass(HUGE_VAL);
  std::size_t parent = 0;
};
using Rung = std::vector<Node>;

Rung nodes_across(const Waypoint& waypoint, const OffsetBounds& room, Length step) {
  Rung nodes;
  if (!room.is_free()) return {{waypoint.position}};
  for (int i = -offsets_each_side; i <= offsets_each_side; ++i)
    nodes.push_back({room.moved(std::clamp(step * i, -room.to_port, room.to_starboard))});
  return nodes;
}

void walk_once(const Problem& problem, const SailingArea& area, Route& route, Length step, Length spacing) {
  const std::vector<OffsetBounds> bounds = find_offset_bounds(route, area, step * offsets_each_side);
  const std::vector<Trial> before = try_route(problem, route, spacing);
  std::vector<Rung> rungs{{{route.waypoints.front().position, problem.departure, Mass()}}};
  for (std::size_t leg = 0; leg < route.leg_count(); ++leg) {
    const Waypoint& start = route.waypoints[leg];
    const Rung& from = rungs.back();
    Rung to = nodes_across(route.waypoints[leg + 1], bounds[leg + 1], step);
    parallel_for(to.size(), [&](std::size_t j) {
      for (std::size_t i = 0; i < from.size(); ++i) {
        if (!std::isfinite(from[i].cost.si()) ||
            (from.size() == to.size() && std::max(i, j) - std::min(i, j) > widest_change))
          continue;
        const LegLine line(from[i].position, to[j].position, start.geometry);
        const Trial trial = try_leg(problem, Stations(line, intervals_for(line.length(), spacing)), from[i].time,
                                    start.wait, Problem::setting_of(start.order));
        const Mass cost = from[i].cost + trial.cost + problem.schedule_price * (trial.end - from[i].time);
        bool holds = cost < to[j].cost;
        for (std::size_t group = 0; group < strain_groups; ++group)
          holds = holds && trial.strains[group] <= std::max(usual_targets.at(group), before[leg].strains[group] + 1e-3);
        if (holds && (from.size() + to.size() == 2 || area.permits(line))) to[j] = {to[j].position, trial.end, cost, i};
      }
    });
    rungs.push_back(std::move(to));
  }
  if (!std::isfinite(rungs.back().front().cost.si())) return;
  for (std::size_t rung = rungs.size(), node = 0; rung-- > 0; node = rungs[rung][node].parent)
    route.waypoints[rung].position = rungs[rung][node].position;
}

}  // namespace

Route walk_trellis(const Problem& problem, const SailingArea& area, const Route& route, std::size_t waypoint_budget,
                   Length station_spacing) {
  const Length leg = 1.2 * route.length() / static_cast<double>(waypoint_budget);
  Route walked = route.divided(leg);
  for (const double share : {0.2, 0.2, 0.07, 0.07, 0.02, 0.007})
    walk_once(problem, area, walked, leg * share, std::max(station_spacing, leg / 6));
  return walked;
}

}  // namespace keelway
