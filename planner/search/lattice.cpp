#include "planner/search/lattice.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "charts/geometry/shapes.hpp"
#include "core/parallel.hpp"
#include "planner/search/channel_network.hpp"
#include "planner/search/spare_clearance.hpp"

namespace keelway {
namespace {

constexpr int cells_along_the_route = 34;
constexpr Length widest_spacing = nautical_miles(110);
constexpr int longest_step = 3;

struct Step {
  int east;
  int north;
  Angle course;
  ChartPoint unit;
};

/// Every direction in which a grid node lies within three cells, with none nearer on the same line.
const std::array<Step, Lattice::grid_headings>& grid_steps() {
  static const auto steps = [] {
    std::array<Step, Lattice::grid_headings> made{};
    std::size_t count = 0;
    for (int east = -longest_step; east <= longest_step; ++east) {
      for (int north = -longest_step; north <= longest_step; ++north) {
        const ChartPoint run{1.0 * east, 1.0 * north};
        if (std::gcd(east, north) == 1)
          made.at(count++) = {east, north, direction_of(east, north), run * (1 / norm(run))};
      }
    }
    return made;
  }();
  return steps;
}

std::size_t nearest_heading(ChartPoint run) {
  const auto& steps = grid_steps();
  return static_cast<std::size_t>(
      std::ranges::max_element(steps, {}, [&](const Step& step) { return dot(run, step.unit); }) - steps.begin());
}

/// Which node, if any, stands at each crossing of the grid.
class GridIndex {
 public:
  GridIndex(ChartPoint origin, double cell, int columns, int rows)
      : origin_(origin),
        cell_(cell),
        columns_(columns),
        rows_(rows),
        nodes_(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows)) {}

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] double cell() const { return cell_; }
  [[nodiscard]] ChartPoint point(std::size_t index) const {
    const auto [row, column] = std::div(static_cast<int>(index), columns_);
    return origin_ + ChartPoint{1.0 * column, 1.0 * row} * cell_;
  }
  void set(std::size_t index, Vertex node) { nodes_[index] = node; }
  [[nodiscard]] std::optional<Vertex> nearest(ChartPoint place) const {
    const long column = std::lround((place.x - origin_.x) / cell_);
    const long row = std::lround((place.y - origin_.y) / cell_);
    if (column < 0 || column >= columns_ || row < 0 || row >= rows_) return std::nullopt;
    return nodes_[static_cast<std::size_t>(row * columns_ + column)];
  }

 private:
  ChartPoint origin_;
  double cell_;
  int columns_;
  int rows_;
  std::vector<std::optional<Vertex>> nodes_;
};

GridIndex grid_over(const GeoBox& bounds, std::span<const Lattice::Node> spine, Length spacing) {
  double mean_scale = 0;
  for (const Lattice::Node& node : spine)
    mean_scale += chart_scale(node.point.y).si() / static_cast<double>(spine.size());
  const double cell = spacing.si() / mean_scale;
  const auto [west, east] = std::ranges::minmax(spine, {}, [](const Lattice::Node& node) { return node.point.x; });
  const double width =
      std::max(degrees(bounds.width).si(), east.point.x - west.point.x + 0.6 * (bounds.circles_the_earth() ? 1 : 0));
  const double south = to_chart(lat_lon(std::max(bounds.south, -85.0), 0)).y;
  const double north = to_chart(lat_lon(std::min(bounds.north, 85.0), 0)).y;
  return {{(west.point.x + east.point.x - width) / 2, south},
          cell,
          static_cast<int>(width / cell) + 1,
          static_cast<int>((north - south) / cell) + 1};
}

/// A long link notes the nodes that it passes, so that it cannot step over a storm unseen.
Lattice::Link link_between(ChartPoint from, ChartPoint to, Vertex target, std::size_t heading, const GridIndex& grid) {
  Lattice::Link link{target, static_cast<float>((chart_scale((from.y + to.y) / 2) * norm(to - from)).si()),
                     static_cast<std::uint8_t>(heading)};
  const long cells = std::min<long>(
      std::lround(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)) / grid.cell()), longest_step);
  for (int passed = 1; passed < cells; ++passed) {
    if (const auto near = grid.nearest(mix(from, to, (passed + 1e-3) / static_cast<double>(cells))))
      link.passes.at(link.passes_count++) = *near;
  }
  return link;
}

/// Water with a speed limit is sailed only along the spine.
bool is_free(const SailingArea& area, ChartPoint from, ChartPoint to, double spare) {
  if (area.is_wide_open(from, to)) return true;
  const Waters& waters = area.waters();
  return waters.is_clear(from, to, spare) &&
         !(waters.has_speed_areas() &&
           meets_a_speed_limit(waters, LegLine(from_chart(from), from_chart(to), LegGeometry::Rhumb)));
}

bool is_usable(const Fairway& leg, const Waters& waters) {
  const bool is_open_passage = std::ranges::count(waters.passages(), leg.passage) > 0;
  return (leg.passage == nullptr || is_open_passage) && waters.is_clear_in_passage(leg.from, leg.to) &&
         !waters.lanes().fault(leg.from, leg.to, false) &&
         (is_open_passage || waters.directions()->routes_are_clear || waters.keeps_off_coast(leg.from, leg.to, 0)) &&
         !meets_a_speed_limit(waters, LegLine(from_chart(leg.from), from_chart(leg.to), LegGeometry::Rhumb));
}

void link_across_grid(Lattice::Node& node, const GridIndex& grid, const SailingArea& area) {
  node.links.reserve(Lattice::grid_headings);
  for (std::size_t heading = 0; heading < Lattice::grid_headings; ++heading) {
    const Step& step = grid_steps().at(heading);
    const ChartPoint there = node.point + ChartPoint{1.0 * step.east, 1.0 * step.north} * grid.cell();
    const auto other = grid.nearest(there);
    if (!other || !is_free(area, node.point, there, spare_for_search)) continue;
    node.links.push_back(link_between(node.point, there, *other, heading, grid));
  }
}

}  // namespace

Lattice::Lattice(const Route& route, const Waters& waters, const SailingArea* area, double coarseness)
    : spacing_(coarseness * std::min(route.length() / cells_along_the_route, widest_spacing)),
      spine_(route.divided(spacing_)) {
  lay_spine(waters);
  if (area != nullptr) lay_grid(*area, [&](ChartPoint place) { return area->is_worth_searching(from_chart(place)); });
}

Lattice::Lattice(const Route& route, const Waters& waters, const SailingArea& area, double coarseness,
                 std::span<const Route> near, Length reach)
    : Lattice(route, waters, nullptr, coarseness) {
  std::vector<Ring> lines;
  for (const Route& one : near) {
    std::vector<ChartPoint> line;
    for (const Position place : one.points_along(reach))
      line.push_back(to_chart(place, line.empty() ? ChartPoint() : line.back()));
    lines.push_back(there_and_back(line));
  }
  const Outlines middle(std::move(lines));
  lay_grid(area, [&](ChartPoint place) {
    return middle.comes_within(place, place, reach / chart_scale(place.y)) &&
           area.is_worth_searching(from_chart(place));
  });
}

Angle Lattice::course(Vertex node, std::size_t heading) const {
  return heading < grid_headings ? grid_steps()[heading].course
                                 : nodes_[node].spine_courses.at(heading - grid_headings);
}

void Lattice::lay_spine(const Waters& waters) {
  for (const Waypoint& waypoint : spine_.waypoints) {
    nodes_.push_back({waypoint.position,
                      nodes_.empty() ? to_chart(waypoint.position) : to_chart(waypoint.position, nodes_.back().point)});
  }
  for (Vertex i = 0; i < spine_.leg_count(); ++i) {
    const LegLine leg = spine_.leg(i);
    nodes_[i].links.push_back({i + 1, static_cast<float>(leg.length().si()), spine_out});
    nodes_[i].links.back().has_speed_limit = waters.rules_at(to_chart(leg.at(0.5).position)).speed_limit.has_value();
    nodes_[i].spine_courses[0] = leg.at(0).course;
    nodes_[i + 1].spine_courses[1] = leg.at(1).course;
  }
}

std::vector<Vertex> Lattice::lay_other_routes(const SailingArea& area,
                                              const std::function<bool(ChartPoint)>& is_wanted) {
  std::vector<Vertex> added;
  const Waters& waters = area.waters();
  const Directions* directions = waters.directions();
  if (directions == nullptr) return added;
  const auto spine_size = static_cast<Vertex>(spine_.waypoints.size());
  std::map<std::pair<long, long>, Vertex> junctions;
  for (Vertex i = 0; i < spine_size; ++i) junctions.try_emplace(junction_key(nodes_[i].point), i);
  const auto node_at = [&](ChartPoint place) {
    const auto [entry, is_new] = junctions.try_emplace(junction_key(place), static_cast<Vertex>(nodes_.size()));
    if (is_new) {
      added.push_back(entry->second);
      nodes_.push_back({from_chart(place),
                        to_chart(from_chart(place), nodes_[spine_size / 2].point),
                        {},
                        {},
                        directions->offing->sea_room(place) < Length()});
    }
    return entry->second;
  };
  const auto link = [&](Vertex from, Vertex to) {
    const ChartPoint run = nodes_[to].point - nodes_[from].point;
    if (std::max(from, to) < spine_size || norm(run) > pi) return;
    nodes_[from].links.push_back(
        {.to = to,
         .metres = static_cast<float>(distance(nodes_[from].position, nodes_[to].position).si()),
         .heading = static_cast<std::uint8_t>(nearest_heading(run)),
         .is_on_route = !waters.is_clear(nodes_[from].point, nodes_[to].point, spare_for_search)});
  };
  for (const Fairway& leg : directions->routes.all()) {
    if (!leg.takes(directions->draught) || !is_wanted(leg.from) || !is_wanted(leg.to) || !is_usable(leg, waters))
      continue;
    const int pieces = 1 + static_cast<int>(chart_scale(leg.from.y) * norm(leg.to - leg.from) / spacing_);
    for (int piece = 0; piece < pieces; ++piece) {
      const Vertex from = node_at(mix(leg.from, leg.to, 1.0 * piece / pieces));
      const Vertex to = node_at(mix(leg.from, leg.to, (piece + 1.0) / pieces));
      link(from, to);
      if (leg.traffic == Fairway::Traffic::TwoWay) link(to, from);
    }
  }
  return added;
}

void Lattice::lay_grid(const SailingArea& area, const std::function<bool(ChartPoint)>& is_wanted) {
  const std::size_t spine_size = nodes_.size();
  GridIndex grid = grid_over(area.bounds(), nodes_, spacing_);
  std::vector<char> wanted(grid.size());
  parallel_for(grid.size(), [&](std::size_t i) {
    wanted[i] = is_wanted(grid.point(i)) && area.waters().is_afloat(grid.point(i)) ? 1 : 0;
  });
  for (std::size_t i = 0; i < grid.size(); ++i) {
    if (wanted[i] == 0) continue;
    grid.set(i, static_cast<Vertex>(nodes_.size()));
    nodes_.push_back({from_chart(grid.point(i)), grid.point(i)});
  }
  parallel_for(nodes_.size() - spine_size,
               [&](std::size_t i) { link_across_grid(nodes_[spine_size + i], grid, area); });

  std::vector<Vertex> off_the_grid = lay_other_routes(area, is_wanted);
  for (Vertex on_spine = 0; on_spine < spine_size; ++on_spine) off_the_grid.push_back(on_spine);
  for (const Vertex node : off_the_grid) {
    const ChartPoint here = nodes_[node].point;
    if (nodes_[node].is_in_channel) continue;
    for (int cell = 0; cell < 25; ++cell) {
      const auto [north, east] = std::div(cell, 5);
      const auto other = grid.nearest(here + ChartPoint{east - 2.0, north - 2.0} * grid.cell());
      if (!other) continue;
      const ChartPoint there = nodes_[*other].point;
      if (norm(there - here) < 0.5 * grid.cell() || !is_free(area, here, there, spare_for_refinement)) continue;
      nodes_[node].links.push_back(link_between(here, there, *other, nearest_heading(there - here), grid));
      if (area.is_wide_open(there, here) || area.waters().is_clear(there, here, spare_for_refinement))
        nodes_[*other].links.push_back(link_between(there, here, node, nearest_heading(here - there), grid));
    }
  }
}

}  // namespace keelway
