#include "planner/search/shortest_route.hpp"

#include "charts/shapes.hpp"
#include "core/position_text.hpp"
#include "core/text.hpp"
#include "planner/search/spare_clearance.hpp"
#include "planner/search/tightener.hpp"
#include "planner/search/water_cells.hpp"

namespace keelway {
namespace {

std::string role_of(std::size_t index, std::size_t count) {
  return index == 0 ? "the start" : index + 1 == count ? "the destination" : fmt::format("via point {}", index);
}

void open_banks_along(const Way& way, Waters& waters) {
  std::vector<Ring> strips;
  for (std::size_t i = 0; i + 1 < way.steps.size(); ++i) {
    if (!way.steps[i].on_bank) continue;
    const ChartPoint from = to_chart(way.steps[i].position);
    const ChartPoint to = to_chart(way.steps[i + 1].position, from);
    constexpr Length half_width = nautical_miles(2);
    const ChartPoint overlap = (to - from) * (half_width / chart_scale(from.y) / std::max(norm(to - from), 1e-12));
    std::ranges::move(strip_along(std::array{from - overlap, to + overlap}, half_width), std::back_inserter(strips));
  }
  waters.overrule(Barrier::Kind::Bank, Outlines(std::move(strips)));
}

bool is_in_line(Position a, Position b, Position c) {
  const ChartPoint middle = to_chart(b);
  return norm(nearest_on_segment(middle, to_chart(a, middle), to_chart(c, middle)) - middle) < 1e-7;
}

/// Adds all of a way but its end. Its start is the route's last waypoint.
void follow(const Way& way, const Waters& waters, Length turn_radius, Route& route) {
  const std::vector<Way::Step>& steps = way.steps;
  for (std::size_t first = 0, last = 0; first + 1 < steps.size(); first = last) {
    std::vector<Position> line{steps[first].position};
    const bool in_channel = steps[first].in_channel;
    while (last + 1 < steps.size() && steps[last].in_channel == in_channel) {
      const Position next = steps[++last].position;
      if (in_channel && line.size() > 1 && is_in_line(line[line.size() - 2], line.back(), next)) line.pop_back();
      line.push_back(next);
    }
    if (!in_channel) line = pull_taut(waters, std::move(line), turn_radius);
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
      if (first + i > 0) route.waypoints.push_back({line[i]});
      Waypoint& waypoint = route.waypoints.back();
      waypoint.fixed_leg = in_channel;
      // Over a short leg the two lines are within metres of each other, and one course is easier to steer.
      const bool as_rhumb =
          in_channel || (distance(line[i], line[i + 1]) < nautical_miles(40) &&
                         waters.is_clear(LegLine(line[i], line[i + 1], LegGeometry::Rhumb), spare_for_shortest / 2));
      waypoint.geometry = as_rhumb ? LegGeometry::Rhumb : LegGeometry::GreatCircle;
    }
  }
}

[[noreturn]] void throw_shut_in(const Waters& waters, const Way& way, const std::string& from, const std::string& to) {
  std::vector<std::string> closed;
  bool has_banks = false;
  bool has_charts = false;
  for (const Barrier& barrier : waters.barriers()) {
    if (!barrier.outlines.any_edge(way.reached, [](ChartPoint, ChartPoint) { return true; })) continue;
    has_banks = has_banks || barrier.kind == Barrier::Kind::Bank;
    has_charts = has_charts || barrier.kind == Barrier::Kind::Charted;
    if (barrier.kind == Barrier::Kind::Closed && closed.size() < 6) closed.push_back(barrier.what);
  }
  throw NoPlanError(
      "no way by sea leads from {} to {} that keeps {:g} nm off land{}{}. {}", from, to,
      in_nautical_miles(waters.clearance()), has_banks ? ", off the banks of the world depth grid" : "",
      has_charts ? ", and in charted water of the safety depth" : "",
      closed.empty() ? "A smaller clearance may open a narrow strait" : "Shut to her are " + join(closed, "; "));
}

}  // namespace

Route shortest_route(Waters& waters, const Ship& ship, std::span<const Waypoint> places, const Progress& progress) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const auto fault = waters.fault_of(places[i].position)) {
      throw NoPlanError("{} {} ({}); choose a position in open water", role_of(i, places.size()), *fault,
                        to_string(places[i].position));
    }
  }
  Route route;
  for (std::size_t i = 0; i < places.size(); ++i) {
    route.waypoints.push_back(
        {.position = places[i].position, .name = places[i].name, .geometry = LegGeometry::GreatCircle, .pinned = true});
    if (i + 1 == places.size()) break;
    const Position from = places[i].position;
    const Position to = places[i + 1].position;
    if (distance(from, to) < metres(100))
      throw InputError("{} and {} are the same place", role_of(i, places.size()), role_of(i + 1, places.size()));
    if (waters.is_afloat(to_chart(from)) &&
        waters.is_clear(LegLine(from, to, LegGeometry::GreatCircle), spare_for_shortest))
      continue;
    const Way way = find_way_through(waters, from, to, ship.performance.service_speed, progress);
    if (way.steps.empty()) throw_shut_in(waters, way, role_of(i, places.size()), role_of(i + 1, places.size()));
    open_banks_along(way, waters);
    follow(way, waters, ship.navigation.turn_radius, route);
  }
  return route;
}

}  // namespace keelway
