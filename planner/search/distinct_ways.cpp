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

/// Arcs lead forward in time, so one sweep in this order settles every cost-to-go.
std::vector<ExploredGraph::Expansion> ExploredGraph::latest_first(const SearchTree& tree) const {
  std::vector<Expansion> sorted = expansions_;
  std::ranges::stable_sort(sorted, std::greater(), [&](const Expansion& one) { return tree.nodes[one.from].label; });
  return sorted;
}

std::vector<float> ExploredGraph::costs_to_go(const SearchTree& tree, std::span<const float> arc_costs,
                                              std::vector<float> unexplored) const {
  std::vector<float> costs = std::move(unexplored);
  for (const Expansion& one : latest_first(tree)) {
    float least = unreachable;
    for (std::size_t i = one.first; i < one.end; ++i) least = std::min(least, arc_costs[i] + costs[arcs_[i].to]);
    costs[one.from] = least;
  }
  return costs;
}

/// For each vertex, the next one on its best way to the finish, and that way's cost.
std::vector<ExploredGraph::Onward> ExploredGraph::best_onward(const SearchTree& tree, Vertex finish,
                                                              const WayChoice& choice) const {
  std::vector<Onward> onward(tree.nodes.size(), {finish, unreachable});
  onward[finish].cost = 0;
  const auto by_way_of = [&](Vertex next, double cost) {
    return Onward{next, next < onward.size() ? static_cast<float>(cost) + onward[next].cost : unreachable};
  };
  std::vector<Onward> ways;
  for (const Expansion& one : latest_first(tree)) {
    ways.clear();
    for (std::size_t i = one.first; i < one.end; ++i) ways.push_back(by_way_of(arcs_[i].to, arcs_[i].cost));
    // An estimate is checked only if it would be chosen, on a way that is good enough to be offered.
    const double worth_checking = (1 + choice.nearly_as_good) * tree.nodes[finish].cost - tree.nodes[one.from].cost;
    Onward& best = onward[one.from];
    for (auto way = std::ranges::min_element(ways, {}, &Onward::cost); way != ways.end() && way->cost < best.cost;
         way = std::ranges::min_element(ways, {}, &Onward::cost)) {
      Onward checked = *way;
      if (choice.true_arc && way->cost <= worth_checking) {
        const Arc arc = choice.true_arc(one.from, one.first + static_cast<std::size_t>(way - ways.begin()));
        checked = by_way_of(arc.to, arc.cost);
      }
      if (checked.cost < best.cost) best = checked;
      way->cost = unreachable;
    }
  }
  return onward;
}

std::vector<std::vector<Vertex>> ExploredGraph::distinct_ways(const SearchTree& tree, Vertex finish,
                                                              const WayChoice& choice) const {
  std::vector<std::vector<Vertex>> ways{tree.path_to(finish)};
  const std::vector<Onward> onward = best_onward(tree, finish, choice);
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
