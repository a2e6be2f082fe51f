#include "planner/search/water_cells.hpp"

#include <algorithm>

#include "planner/search/graph_search.hpp"
#include "planner/search/spare_clearance.hpp"

namespace keelway {
namespace {

constexpr int coarsest_level = 8;   // 84 nm at the equator
constexpr int open_sea_level = 11;  // 11 nm; up to here a cell also has long arcs, for more headings
constexpr int coastal_level = 14;   // 1.3 nm
constexpr int harbour_level = 18;   // 150 m, close to the two ends

struct Cell {
  ChartPoint centre;
  int level = 0;
  enum class Kind { Unseen, Featureless, Coastal, Split } kind = Kind::Unseen;
  Vertex first_child = 0;

  [[nodiscard]] double half_size() const { return pi / (1 << level); }
  [[nodiscard]] ChartBox box(double growth = 1) const { return ChartBox::around(centre, centre, growth * half_size()); }
};

/// On a sphere, which is near enough for choosing a way.
double arc_between(ChartPoint a, ChartPoint b) {
  const double cosine = (std::sinh(a.y) * std::sinh(b.y) + std::cos(a.x - b.x)) / (std::cosh(a.y) * std::cosh(b.y));
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

ChartPoint copy_near(ChartPoint point, ChartPoint near) {
  return {near.x + std::remainder(point.x - near.x, 2 * pi), point.y};
}

class WaterCells {
 public:
  static constexpr Vertex start = 0;
  static constexpr Vertex goal = 1;

  WaterCells(const Waters& waters, Position from, Position to)
      : waters_(waters),
        cells_{{to_chart(from), harbour_level, Cell::Kind::Coastal},
               {to_chart(to), harbour_level, Cell::Kind::Coastal},
               {}} {
    near_goal_ = leaves_in(cells_[goal].box(terminal_reach));
  }

  [[nodiscard]] ChartPoint point(Vertex vertex) const { return cells_[vertex].centre; }

  void add_arcs(Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
    const Cell cell = cells_[vertex];
    const auto try_arc = [&](Vertex other, bool touches) {
      if (tree.is_settled(other)) return;
      const ChartPoint there = copy_near(point(other), cell.centre);
      const double length = norm(there - cell.centre) / std::cosh((there.y + cell.centre.y) / 2);
      if (other < tree.nodes.size() && tree.nodes[other].cost <= tree.nodes[vertex].cost + length) return;
      const bool surely_clear =
          touches && cell.kind == Cell::Kind::Featureless && cells_[other].kind == Cell::Kind::Featureless;
      if (surely_clear || waters_.is_clear(cell.centre, there, spare_for_search)) arcs.push_back({other, length});
    };
    for (const Vertex other : leaves_in(cell.box(vertex == start ? terminal_reach : 1.001)))
      try_arc(other, vertex != start);
    if (std::ranges::find(near_goal_, vertex) != near_goal_.end()) try_arc(goal, false);
    if (cell.level > open_sea_level) return;
    for (const ChartPoint step : {ChartPoint{2, 1}, {1, 2}, {4, 1}, {1, 4}, {3, 2}, {2, 3}}) {
      for (const ChartPoint turned : {step, step * -1, {-step.x, step.y}, {step.x, -step.y}}) {
        const ChartPoint there = cell.centre + turned * (2 * cell.half_size()) + ChartPoint{1e-9, 1e-9};
        if (const auto other = open_sea_at(there)) try_arc(*other, false);
      }
    }
  }

 private:
  static constexpr Vertex root = 2;
  static constexpr double terminal_reach = 8;

  [[nodiscard]] bool needs_splitting(const Cell& cell) const {
    const auto holds = [&](Vertex end) {
      return norm(copy_near(point(end), cell.centre) - cell.centre) < 12 * cell.half_size();
    };
    return cell.level < coastal_level || (cell.level < harbour_level && (holds(start) || holds(goal)));
  }

  void look_at(Vertex vertex) {
    Cell cell = cells_[vertex];
    if (cell.kind != Cell::Kind::Unseen) return;
    if (cell.level >= coarsest_level && waters_.is_featureless(cell.box())) {
      cell.kind = Cell::Kind::Featureless;
    } else if (needs_splitting(cell)) {
      cell.kind = Cell::Kind::Split;
      cell.first_child = static_cast<Vertex>(cells_.size());
      for (const ChartPoint corner : {ChartPoint{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) {
        cells_.push_back({cell.centre + corner * (cell.half_size() / 2), cell.level + 1});
      }
    } else {
      cell.kind = Cell::Kind::Coastal;
    }
    cells_[vertex] = cell;
  }

  std::optional<Vertex> open_sea_at(ChartPoint place) {
    place = copy_near(place, {});
    for (Vertex vertex = root; cells_[vertex].level <= open_sea_level;) {
      look_at(vertex);
      const Cell& cell = cells_[vertex];
      if (cell.kind == Cell::Kind::Featureless) return vertex;
      vertex = cell.first_child + (place.x > cell.centre.x ? 1 : 0) + (place.y > cell.centre.y ? 2 : 0);
    }
    return std::nullopt;
  }

  void collect(Vertex vertex, const ChartBox& box, std::vector<Vertex>& leaves) {
    if (!cells_[vertex].box().meets(box)) return;
    look_at(vertex);
    if (cells_[vertex].kind != Cell::Kind::Split) {
      leaves.push_back(vertex);
      return;
    }
    for (Vertex child = 0; child < 4; ++child) collect(cells_[vertex].first_child + child, box, leaves);
  }

  std::vector<Vertex> leaves_in(const ChartBox& box) {
    std::vector<Vertex> leaves;
    for (const double lap : {0.0, -2 * pi, 2 * pi})
      collect(root, {box.low + ChartPoint{lap, 0}, box.high + ChartPoint{lap, 0}}, leaves);
    return leaves;
  }

  const Waters& waters_;
  std::vector<Cell> cells_;
  std::vector<Vertex> near_goal_;
};

struct Attempt {
  std::vector<Position> way;
  bool gave_up = false;
};

Attempt search(const Waters& waters, Position from, Position to, std::size_t most_cells, const Progress& progress) {
  WaterCells cells(waters, from, to);
  std::size_t expanded = 0;
  const auto expand = [&](Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
    if (vertex == WaterCells::goal || ++expanded > most_cells) return false;
    if (expanded % 4096 == 0)
      progress.report("Finding the shortest way",
                      static_cast<double>(expanded) / static_cast<double>(expanded + 100'000));
    cells.add_arcs(vertex, tree, arcs);
    return true;
  };
  const SearchTree tree =
      a_star({expand, [&](Vertex vertex) { return arc_between(cells.point(vertex), cells.point(WaterCells::goal)); }},
             WaterCells::start);
  Attempt attempt{.gave_up = expanded > most_cells};
  if (!tree.is_settled(WaterCells::goal)) return attempt;
  for (const Vertex vertex : tree.path_to(WaterCells::goal)) attempt.way.push_back(from_chart(cells.point(vertex)));
  attempt.way.front() = from;
  attempt.way.back() = to;
  return attempt;
}

}  // namespace

std::optional<std::vector<Position>> find_way_through(const Waters& waters, Position from, Position to,
                                                      const Progress& progress) {
  // A short search backwards first: if the goal is shut in, that shows at once, and not after searching every ocean.
  constexpr std::size_t cells_in_an_inland_sea = 40'000;
  Attempt attempt = search(waters, to, from, cells_in_an_inland_sea, progress);
  std::ranges::reverse(attempt.way);
  if (attempt.gave_up) attempt = search(waters, from, to, SIZE_MAX, progress);
  return attempt.way.empty() ? std::nullopt : std::optional(attempt.way);
}

}  // namespace keelway
