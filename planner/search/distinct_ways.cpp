#include "planner/search/distinct_ways.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace keelway {
namespace {

constexpr float unreachable = std::numeric_limits<float>::infinity();

Length distance_off(const Lattice& lattice, Vertex node, const std::vector<Vertex>& path,
                    std::span<const Vertex> nodes) {
  const ChartPoint point = lattice.nodes()[node].point;
  double least = 1e9;
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    least = std::min(least, norm(point - nearest_on_segment(point, lattice.nodes()[nodes[path[i - 1]]].point,
                                                            lattice.nodes()[nodes[path[i]]].point)));
  }
  return chart_scale(point.y) * least;
}

}  // namespace

void ExploredGraph::record(Vertex from, std::span<const Arc> arcs) {
  expansions_.push_back({from, arcs_.size(), arcs_.size() + arcs.size()});
  for (const Arc& arc : arcs) arcs_.push_back({arc.to, static_cast<float>(arc.cost)});
}

/// For each vertex, the next one on its best way to the finish, and that way's cost.
std::vector<ExploredGraph::Onward> ExploredGraph::best_onward(const SearchTree& tree, Vertex finish) const {
  std::vector<Onward> onward(tree.nodes.size(), {finish, unreachable});
  onward[finish].cost = 0;
  // Arcs lead forward in time, so one sweep from the latest vertex back settles them all.
  std::vector<Expansion> latest_first = expansions_;
  std::ranges::stable_sort(latest_first, std::greater(),
                           [&](const Expansion& one) { return tree.nodes[one.from].label; });
  for (const Expansion& one : latest_first) {
    for (std::size_t i = one.first; i < one.end; ++i) {
      const float cost = arcs_[i].cost + onward[arcs_[i].to].cost;
      if (cost < onward[one.from].cost) onward[one.from] = {arcs_[i].to, cost};
    }
  }
  return onward;
}

std::vector<std::vector<Vertex>> ExploredGraph::distinct_ways(const SearchTree& tree, Vertex finish,
                                                              const WayChoice& choice) const {
  std::vector<std::vector<Vertex>> ways{tree.path_to(finish)};
  const std::vector<Onward> onward = best_onward(tree, finish);
  const std::vector<Lattice::Node>& nodes = choice.lattice.nodes();
  std::vector<Onward> through(nodes.size(),
                              {finish, unreachable});  // the best vertex at each node, and its whole way's cost
  for (const Expansion& one : expansions_) {
    const float cost = static_cast<float>(tree.nodes[one.from].cost) + onward[one.from].cost;
    if (cost < through[choice.nodes[one.from]].cost) through[choice.nodes[one.from]] = {one.from, cost};
  }
  std::vector<Vertex> order(nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex node) { return through[node].cost; });
  for (const Vertex node : order) {
    if (ways.size() >= choice.most_ways ||
        !(through[node].cost <= (1 + choice.nearly_as_good) * tree.nodes[finish].cost))
      break;
    const auto is_downhill = [&](const Lattice::Link& link) {
      return link.passes_count == 0 && through[link.to].cost < 0.998F * through[node].cost;
    };
    const auto is_near = [&](const std::vector<Vertex>& way) {
      return distance_off(choice.lattice, node, way, choice.nodes) < 1.5 * choice.lattice.spacing();
    };
    if (std::ranges::any_of(nodes[node].links, is_downhill) || std::ranges::any_of(ways, is_near)) continue;
    std::vector<Vertex> way = tree.path_to(through[node].to);
    while (way.back() != finish) way.push_back(onward[way.back()].to);
    ways.push_back(std::move(way));
  }
  return ways;
}

}  // namespace keelway
