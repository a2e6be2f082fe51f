#include "tests/bench/two_step.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway::test {
namespace {

constexpr std::size_t stages = 15;
constexpr int nodes_each_side = 8;
using Offsets = std::array<Length, stages + 2>;

struct Setting {
  Seaway seaway;
  const Waters& waters;
  LegLine direct;
  UtcTime departure;

  [[nodiscard]] Position place(std::size_t stage, Length offset) const {
    const TrackPoint point = direct.at(static_cast<double>(stage) / (stages + 1));
    return offset == Length() ? point.position : travel(point.position, point.course + degrees(90), offset);
  }

  /// At the highest safe speed; nothing if a limit is broken even so.
  [[nodiscard]] std::optional<UtcTime> sail(const LegLine& leg, UtcTime time) const {
    const int steps = 1 + static_cast<int>(leg.length() / nautical_miles(12));
    for (int step = 0; step < steps; ++step) {
      const TrackPoint point = leg.at((step + 0.5) / steps);
      const UnderWay way = hold_course(seaway.model, seaway.weather.at(point.position, time), point.course, {});
      if (!seaway.model.limits().allow(way.regime.measures)) return std::nullopt;
      time += leg.length() / steps / way.over_ground;
    }
    return time;
  }
};

std::optional<Offsets> quickest(const Setting& setting, const Offsets& middle, Length reach) {
  struct Node {
    Offsets offsets;
    Position position;
    UtcTime time;
  };
  std::vector<Node> reached{{{}, setting.direct.from(), setting.departure}};
  for (std::size_t stage = 1; stage < middle.size(); ++stage) {
    std::vector<Node> next;
    const int side = stage + 1 < middle.size() ? nodes_each_side : 0;
    for (int across = -side; across <= side; ++across) {
      const Length offset = middle[stage] + reach * across / nodes_each_side;
      std::optional<Node> best;
      for (const Node& from : reached) {
        const LegLine leg(from.position, setting.place(stage, offset), LegGeometry::Rhumb);
        if ((best && from.time + leg.length() / (1.2 * setting.seaway.model.top_speed()) > best->time) ||
            !setting.waters.is_clear(leg))
          continue;
        if (const auto time = setting.sail(leg, from.time); time && (!best || *time < best->time))
          best = Node{from.offsets, leg.to(), *time};
      }
      if (!best) continue;
      best->offsets[stage] = offset;
      next.push_back(*best);
    }
    reached = std::move(next);
  }
  return reached.empty() ? std::nullopt : std::optional(reached.front().offsets);
}

}  // namespace

std::optional<Voyage> plan_in_two_steps(const ShipModel& model, const World& world, const PlanRequest& request) {
  const Weather weather(world.forecast());
  Waters waters(world.land(), model.ship().navigation.land_clearance);
  const Setting setting{
      {model, weather},
      waters,
      {request.route.waypoints.front().position, request.route.waypoints.back().position, LegGeometry::GreatCircle},
      request.departure};
  const auto wide = quickest(setting, {}, nautical_miles(600));
  const auto offsets = wide ? quickest(setting, *wide, nautical_miles(150)) : std::nullopt;
  if (!offsets || !request.objective.arrival) return std::nullopt;

  Route route;
  for (std::size_t stage = 0; stage < offsets->size(); ++stage)
    route.waypoints.push_back({setting.place(stage, (*offsets)[stage])});
  const auto sail = [&](Duration step) { return simulate(setting.seaway, waters, route, request.departure, step); };
  Voyage voyage = sail(minutes(30));
  if (voyage.arrival() > *request.objective.arrival) return std::nullopt;
  const Speed cut = knots(2);
  for (int round = 0; round < 300; ++round) {
    const auto saving = [&](const SailedLeg& leg) {
      if (leg.speed - cut < model.ship().performance.steerage_speed) return 0.0;
      const TrackSample& middle = voyage.at(leg.left + (leg.ended - leg.left) / 2);
      const auto per_metre = [&](Speed speed) {
        return (model.on(middle.conditions, middle.regime.heading).at_speed(speed).fuel / speed).si();
      };
      return per_metre(leg.speed) - per_metre(leg.speed - cut);
    };
    const auto steepest = std::ranges::max_element(voyage.legs, {}, saving);
    if (saving(*steepest) <= 0) return std::nullopt;
    const Speed before = steepest->speed;
    EngineOrder& order = route.waypoints[static_cast<std::size_t>(steepest - voyage.legs.begin())].order;
    const auto lateness = [&](double share) {
      order = SpeedWhereSafe{before - cut * share};
      voyage = sail(minutes(30));
      return (voyage.arrival() - *request.objective.arrival).si();
    };
    if (lateness(1) < 0) continue;
    lateness(rising_root(lateness, -1, 1, 1e-3));  // the last cut is only as deep as the time allows
    return sail(simulation_step);
  }
  return std::nullopt;
}

}  // namespace keelway::test
