#include "planner/search/distances.hpp"

#include <algorithm>
#include <limits>

namespace keelway {
namespace {

using Adjacency = std::vector<std::vector<Arc>>;

Adjacency water_distances(const Problem& problem, const Lattice& lattice) {
  constexpr std::array moments{0.0, 0.33, 0.67, 1.0};
  const auto& nodes = lattice.nodes();
  const bool has_current = problem.seaway.weather.forecast().has(Element::Current);
  std::vector<std::array<Velocity, moments.size()>> currents(has_current ? nodes.size() : 0);
  for (std::size_t node = 0; node < currents.size(); ++node) {
    for (std::size_t i = 0; i < moments.size(); ++i) {
      currents[node][i] = problem.seaway.weather.current_at(nodes[node].position,
                                                            problem.departure + problem.usual_duration() * moments[i]);
    }
  }
  Adjacency arcs(nodes.size());
  for (Vertex node = 0; node < nodes.size(); ++node) {
    arcs[node].reserve(nodes[node].links.size());
    for (const Lattice::Link& link : nodes[node].links) {
      double help = has_current ? -0.8 : 0;
      for (std::size_t i = 0; has_current && i < moments.size(); ++i) {
        const ChartPoint run = nodes[link.to].point - nodes[node].point;
        const ChartPoint flow{(currents[node][i].east + currents[link.to][i].east).si() / 2,
                              (currents[node][i].north + currents[link.to][i].north).si() / 2};
        help = std::max(help, dot(flow, run) / std::max(norm(run), 1e-12) / problem.usual_speed.si());
      }
      arcs[node].push_back({link.to, link.metres / (1 + help)});
    }
  }
  return arcs;
}

Adjacency reversed(const Adjacency& arcs) {
  Adjacency back(arcs.size());
  for (Vertex node = 0; node < arcs.size(); ++node) {
    for (const Arc& arc : arcs[node]) back[arc.to].push_back({node, arc.cost});
  }
  return back;
}

std::vector<double> distances_from(const Adjacency& arcs, Vertex start, double already) {
  const SearchTree tree = a_star({[&](Vertex node, const SearchTree&, std::vector<Arc>& out) {
                                   out = arcs[node];
                                   return true;
                                 }},
                                 start);
  std::vector<double> distances(arcs.size(), std::numeric_limits<double>::infinity());
  for (Vertex node = 0; node < arcs.size(); ++node) {
    if (tree.is_settled(node)) distances[node] = already + tree.nodes[node].cost;
  }
  return distances;
}

}  // namespace

std::vector<Stage> measure_stages(const Problem& problem, const Lattice& lattice) {
  const std::vector<Waypoint>& spine = lattice.spine().waypoints;
  const bool has_grid = lattice.nodes().size() > spine.size();
  const Adjacency forward = water_distances(problem, lattice);
  const Adjacency backward = reversed(forward);
  std::vector<Stage> stages;
  for (Vertex node = 1; node < spine.size(); ++node) {
    if (node + 1 < spine.size() && !(has_grid && spine[node].pinned)) continue;
    const Vertex first = stages.empty() ? 0 : stages.back().last;
    stages.push_back(
        {first, node, distances_from(forward, first, stages.empty() ? 0 : stages.back().from_departure[first])});
  }
  double remaining = 0;
  for (std::size_t i = stages.size(); i-- > 0;) {
    Stage& stage = stages[i];
    stage.to_destination = distances_from(backward, stage.last, remaining);
    remaining = stage.to_destination[stage.first];
  }
  return stages;
}

}  // namespace keelway
