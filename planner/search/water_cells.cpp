#include "planner/search/water_cells.hpp"

#include <atomic>
#include <future>

#include "charts/geometry/shapes.hpp"
#include "planner/search/cell_graph.hpp"
#include "planner/search/channel_network.hpp"

namespace keelway {
namespace {

/// On a sphere, which is near enough for choosing a way.
double arc_between(ChartPoint a, ChartPoint b) {
  const double cosine = (std::sinh(a.y) * std::sinh(b.y) + std::cos(a.x - b.x)) / (std::cosh(a.y) * std::cosh(b.y));
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

using GivesUp = std::function<bool(std::size_t, const ChartBox&)>;

/// Nothing if `gives_up` stops it, which is asked with the number of cells so far and the box round them.
std::optional<Way> search_cells(const CellSearch& search, const GivesUp& gives_up, const Progress& progress) {
  CellGraph graph(search);
  std::size_t expanded = 0;
  bool gave_up = false;
  Way way{.reached = ChartBox::around(graph.point(CellGraph::start), graph.point(CellGraph::start), 0)};
  const auto expand = [&](Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
    if (vertex == CellGraph::goal) return false;
    gave_up = gives_up(++expanded, way.reached);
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
    auto way = search_cells(backward, [&](std::size_t, const ChartBox&) { return finished.load(); }, {});
    shut_in = way && way->steps.empty();
    return way;
  });
  const std::shared_ptr<void> stop_the_other(nullptr, [&](void*) { finished = true; });
  const auto way = search_cells(
      forward, [&](std::size_t, const ChartBox&) { return shut_in.load(); }, progress);
  return way ? *way : other.get().value_or(Way());
}

Way search_to_the_end(const CellSearch& search, const Progress& progress) {
  return search_cells(
             search, [](std::size_t, const ChartBox&) { return false; }, progress)
      .value_or(Way());
}

Way search_near(const Way& rough, CellSearch search, const Progress& progress) {
  std::vector<ChartPoint> line;
  for (const Way::Step& step : rough.steps)
    line.push_back(to_chart(step.position, line.empty() ? ChartPoint() : line.back()));
  search.corridor = Outlines({there_and_back(line)});
  return search_to_the_end(search, progress);
}

Way search_anywhere(const CellSearch& forward, const Progress& progress) {
  constexpr std::size_t cells_on_an_ordinary_voyage = 20'000;
  CellSearch other = forward;
  other.backward = true;
  if (auto way = search_cells(
          other, [](std::size_t cells, const ChartBox&) { return cells > cells_on_an_ordinary_voyage; }, progress))
    return *way;

  // Round a continent the search would creep into every bay, so it first finds the way coarsely.
  other.backward = false;
  other.coarse = true;
  const Way rough = search_both_ways(other, progress);
  if (rough.steps.empty()) return search_both_ways(forward, progress);
  const Way fine = search_near(rough, forward, progress);
  return fine.steps.empty() ? rough : fine;
}

/// It starts from the destination, and only if that is not shut in does it search from the start.
Way search_known_water(const CellSearch& forward, const Progress& progress) {
  constexpr double wider_than_an_inland_sea = 0.5;  // chart units
  CellSearch backward = forward;
  backward.backward = true;
  const auto is_out = [&](std::size_t, const ChartBox& box) {
    return norm(box.high - box.low) > wider_than_an_inland_sea;
  };
  const auto way = search_cells(backward, is_out, progress);
  return way ? *way : search_to_the_end(forward, progress);
}

/// How far a place is from the open sea or a recognised route, whatever lies between.
Length distance_from_known_water(const Directions& directions, const ChannelNetwork& channels, Position place) {
  const ChartPoint centre = to_chart(place);
  Length radius;
  for (; radius < nautical_miles(400); radius = 1.2 * radius + nautical_miles(3)) {
    const double reach = radius / chart_scale(centre.y);
    const ChartBox box = ChartBox::around(centre, centre, reach);
    if (!channels.near(box).empty() || directions.offing->sea_room_in(box).second > nautical_miles(5)) break;
  }
  return radius;
}

}  // namespace

Way find_way_through(const Waters& waters, Position from, Position to, Speed pace, const Progress& progress) {
  CellSearch search{.waters = waters,
                    .from = from,
                    .to = to,
                    .pace = pace,
                    .channels = std::make_shared<const ChannelNetwork>(waters)};
  const auto is_a = [](Barrier::Kind kind) { return [kind](const Barrier& barrier) { return barrier.kind == kind; }; };
  if (std::ranges::none_of(waters.barriers(), is_a(Barrier::Kind::Unsure))) return search_anywhere(search, progress);

  // A grid of the whole world and the user's lanes are slow to search, so the way is first found without them.
  const auto is_read_by_windows = [&](const Barrier& barrier) {
    return is_a(Barrier::Kind::Charted)(barrier) && barrier.outlines.is_tiled();
  };
  Way rough;
  if (std::ranges::any_of(waters.barriers(), is_read_by_windows) || !waters.lanes().all().empty()) {
    Waters plain = waters.with_only(std::not_fn(is_read_by_windows));
    plain.set_lanes(std::make_shared<const Lanes>());
    rough = find_way_through(plain, from, to, pace, progress);
    if (rough.steps.empty()) return rough;
  }

  // Between two places on one coast the direct way must be open to her.
  const Length apart = distance(from, to);
  const Length least = nautical_miles(12) + (apart < nautical_miles(200) ? 0.7 * apart : Length());
  const auto reach_from = [&](Position place) {
    return least + 2.5 * distance_from_known_water(*waters.directions(), *search.channels, place);
  };
  const std::pair first_reach{reach_from(from), reach_from(to)};
  for (const double growth : {1, 4, 16}) {
    search.reach = {std::min(growth * first_reach.first, nautical_miles(1000)),
                    std::min(growth * first_reach.second, nautical_miles(1000))};
    search.coarse = growth > 4;
    Way way = rough.steps.empty() ? Way() : search_near(rough, search, progress);
    if (way.steps.empty()) way = search_known_water(search, progress);
    if (!way.steps.empty()) return way;
  }
  search.reach.reset();
  search.coarse = false;
  return search_anywhere(search, progress);
}

}  // namespace keelway
