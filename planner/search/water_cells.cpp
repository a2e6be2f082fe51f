#include "planner/search/water_cells.hpp"

#include <atomic>
#include <future>

#include "charts/shapes.hpp"
#include "planner/search/cell_graph.hpp"

namespace keelway {
namespace {

/// On a sphere, which is near enough for choosing a way.
double arc_between(ChartPoint a, ChartPoint b) {
  const double cosine = (std::sinh(a.y) * std::sinh(b.y) + std::cos(a.x - b.x)) / (std::cosh(a.y) * std::cosh(b.y));
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

/// Nothing if `gives_up`, which is asked with the number of cells so far, stops it.
std::optional<Way> search_cells(const CellSearch& search, const std::function<bool(std::size_t)>& gives_up,
                                const Progress& progress) {
  CellGraph graph(search);
  std::size_t expanded = 0;
  bool gave_up = false;
  Way way{.reached = ChartBox::around(graph.point(CellGraph::start), graph.point(CellGraph::start), 0)};
  const auto expand = [&](Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
    if (vertex == CellGraph::goal) return false;
    gave_up = gives_up(++expanded);
    if (expanded % 4096 == 0)
      progress.report("Finding the shortest way",
                      static_cast<double>(expanded) / static_cast<double>(expanded + 100'000));
    way.reached = {ChartBox::around(way.reached.low, graph.point(vertex), 0).low,
                   ChartBox::around(way.reached.high, graph.point(vertex), 0).high};
    graph.add_arcs(vertex, tree, arcs);
    return !gave_up;
  };
  const SearchTree tree =
      a_star({expand, [&](Vertex vertex) { return arc_between(graph.point(vertex), graph.point(CellGraph::goal)); }},
             CellGraph::start);
  if (gave_up) return std::nullopt;
  way.reached = ChartBox::around(way.reached.low, way.reached.high, 0.003);
  if (tree.is_settled(CellGraph::goal)) way.steps = graph.steps_of(tree.path_to(CellGraph::goal));
  return way;
}

/// From both ends at once: if either is shut in, that shows without searching every ocean from the other. A way that is
/// found comes from the forward search alone, so it does not depend on which is quicker.
Way search_both_ways(const CellSearch& forward, const Progress& progress) {
  std::atomic<bool> finished = false;
  std::atomic<bool> shut_in = false;
  CellSearch backward = forward;
  backward.backward = true;
  std::future<std::optional<Way>> other = std::async(std::launch::async, [&] {
    auto way = search_cells(backward, [&](std::size_t) { return finished.load(); }, {});
    shut_in = way && way->steps.empty();
    return way;
  });
  const std::shared_ptr<void> stop_the_other(nullptr, [&](void*) { finished = true; });
  const auto way = search_cells(
      forward, [&](std::size_t) { return shut_in.load(); }, progress);
  return way ? *way : other.get().value_or(Way());
}

}  // namespace

Way find_way_through(const Waters& waters, Position from, Position to, Speed pace, const Progress& progress) {
  constexpr std::size_t cells_on_an_ordinary_voyage = 20'000;
  if (auto way = search_cells(
          {waters, from, to, pace, true}, [](std::size_t cells) { return cells > cells_on_an_ordinary_voyage; },
          progress))
    return *way;

  // Round a continent the search would creep into every bay, so it first finds the way coarsely.
  const Way rough = search_both_ways({waters, from, to, pace, false, true}, progress);
  if (rough.steps.empty()) return search_both_ways({waters, from, to, pace}, progress);
  std::vector<ChartPoint> line;
  for (const Way::Step& step : rough.steps)
    line.push_back(to_chart(step.position, line.empty() ? ChartPoint() : line.back()));
  const Way fine = search_cells(
                       {waters, from, to, pace, false, false, Outlines({there_and_back(line)})},
                       [](std::size_t) { return false; }, progress)
                       .value_or(rough);
  return fine.steps.empty() ? rough : fine;
}

}  // namespace keelway
