#include "planner/search/shortest_route.hpp"

#include "charts/geometry/shapes.hpp"
#include "charts/rules/directions.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/search/spare_clearance.hpp"
#include "planner/search/tightener.hpp"
#include "planner/search/water_cells.hpp"

namespace keelway {
namespace {

std::string role_of(std::size_t index, std::size_t count) {
  return index == 0 ? "the start" : index + 1 == count ? "the destination" : fmt::format("via point {}", index);
}

/// Opens a strip along the steps of a way that lie in barriers of one kind.
void open_along(const Way& way, bool Way::Step::*lies_in, Barrier::Kind kind, Length half_width, Waters& waters) {
  std::vector<Ring> strips;
  for (std::size_t i = 0; i + 1 < way.steps.size(); ++i) {
    if (!(way.steps[i].*lies_in)) continue;
    const ChartPoint from = to_chart(way.steps[i].position);
    const ChartPoint to = to_chart(way.steps[i + 1].position, from);
    const ChartPoint overlap = (to - from) * (half_width / chart_scale(from.y) / std::max(norm(to - from), 1e-12));
    std::ranges::move(strip_along(std::array{from - overlap, to + overlap}, half_width), std::back_inserter(strips));
  }
  waters.overrule(kind, Outlines(std::move(strips)));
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
          in_channel || (distance(line[i], line[i + 1]) < nautical_miles(100) &&
                         waters.is_clear(LegLine(line[i], line[i + 1], LegGeometry::Rhumb), spare_for_shortest / 2));
      waypoint.geometry = as_rhumb ? LegGeometry::Rhumb : LegGeometry::GreatCircle;
    }
  }
}

/// The first thing that stops her on the way that a small ship would take with nothing closed. What is shut far
/// from the water that one end is `shut_in`, she could have gone round.
std::optional<Obstruction> what_blocks(const Waters& waters, const ChartBox& shut_in, Position from, Position to,
                                       Speed pace) {
  Waters eased(waters.barriers().front().outlines, std::min(waters.clearance(), nautical_miles(0.3)));
  if (const Directions* directions = waters.directions()) {
    Directions for_any_ship = *directions;
    for_any_ship.draught = {};
    for_any_ship.routes_are_clear = true;
    eased.set_directions(std::make_shared<const Directions>(std::move(for_any_ship)));
    for (const Passage& passage : named_passages()) eased.open(passage);
  }
  for (const Position place : {from, to}) eased.allow_approach_to(place);
  if (!eased.is_afloat(to_chart(from)) && eased.rules_at(to_chart(from)).passage == nullptr) return std::nullopt;
  eased.keep_to_known_water(std::array{from, to});
  const std::vector<Way::Step> steps = find_way_through(eased, from, to, pace, {}).steps;
  // A gate says more than the shore of the shut passage that leads up to it.
  for (const bool closed_only : {true, false}) {
    for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
      const LegLine line(steps[i].position, steps[i + 1].position, LegGeometry::Rhumb);
      const ChartPoint a = to_chart(line.from());
      for (const Barrier& barrier : waters.barriers()) {
        const bool is_shut =
            barrier.kind == Barrier::Kind::Closed || (!closed_only && barrier.kind == Barrier::Kind::Avoided);
        if (is_shut && barrier.outlines.any_edge(shut_in, [](ChartPoint, ChartPoint) { return true; }) &&
            barrier.outlines.comes_within(a, to_chart(line.to(), a), 0))
          return Obstruction{line.at(0.5).position, barrier.what};
      }
      if (auto found = closed_only ? std::nullopt : waters.first_obstruction(line)) return found;
    }
  }
  return std::nullopt;
}

[[noreturn]] void throw_shut_in(const Waters& waters, const Way& way, const std::string& from, const std::string& to,
                                const std::optional<Obstruction>& block) {
  std::vector<std::string> closed;
  bool has_banks = false;
  bool has_charts = false;
  for (const Barrier& barrier : waters.barriers()) {
    if (barrier.kind == Barrier::Kind::Coast ||
        !(barrier.outlines.is_tiled() ||
          barrier.outlines.any_edge(way.reached, [](ChartPoint, ChartPoint) { return true; })))
      continue;
    has_banks = has_banks || barrier.kind == Barrier::Kind::Bank;
    has_charts = has_charts || barrier.kind == Barrier::Kind::Charted;
    if (barrier.kind == Barrier::Kind::Closed && closed.size() < 6 && !(block && block->what == barrier.what))
      closed.push_back(barrier.what);
  }
  std::string reasons =
      block ? fmt::format(" At {} the usual way meets {}.", to_string(block->position), block->what) : "";
  if (!closed.empty()) reasons += fmt::format(" {} to her are {}.", block ? "Also shut" : "Shut", join(closed, "; "));
  if (closed.empty() && !(block && block->what.find("clearance") == std::string::npos))
    reasons += " A smaller clearance may open a narrow strait.";
  reasons.pop_back();
  throw NoPlanError("no way by sea leads from {} to {} that keeps {:g} nm off land{}{}.{}", from, to,
                    in_nautical_miles(waters.clearance()), has_banks ? ", off the banks of the world depth grid" : "",
                    has_charts ? ", and in charted water of the safety depth" : "", reasons);
}

}  // namespace

Route shortest_route(Waters& waters, const Ship& ship, std::span<const Waypoint> places, const Progress& progress) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const auto fault = waters.fault_of(places[i].position)) {
      throw NoPlanError("{} {} ({}); choose a position in open water", role_of(i, places.size()), *fault,
                        to_string(places[i].position));
    }
  }
  std::vector<Position> positions(places.size());
  std::ranges::transform(places, positions.begin(), &Waypoint::position);
  waters.keep_to_known_water(positions);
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
    if (way.steps.empty())
      throw_shut_in(waters, way, role_of(i, places.size()), role_of(i + 1, places.size()),
                    what_blocks(waters, ChartBox::around(way.reached.low, way.reached.high, 0.03), from, to,
                                ship.performance.service_speed));
    open_along(way, &Way::Step::on_bank, Barrier::Kind::Bank, nautical_miles(2), waters);
    open_along(way, &Way::Step::is_unsure, Barrier::Kind::Unsure, nautical_miles(1), waters);
    follow(way, waters, ship.navigation.turn_radius, route);
  }
  return route;
}

}  // namespace keelway
