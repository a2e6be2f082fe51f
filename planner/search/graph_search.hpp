#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace keelway {

/// Vertices are small numbers that the graph hands out as it goes.
using Vertex = std::uint32_t;

struct Arc {
  Vertex to = 0;
  double cost = 0;   ///< not negative
  double label = 0;  ///< stays with the vertex if this is the best way to it: a time of arrival, say
};

struct SearchTree {
  struct Node {
    double cost = 1e300;
    double label = 0;
    Vertex parent = 0;
    bool settled = false;
  };
  std::vector<Node> nodes;

  [[nodiscard]] bool is_settled(Vertex vertex) const { return vertex < nodes.size() && nodes[vertex].settled; }
  /// From the start to a vertex that was reached.
  [[nodiscard]] std::vector<Vertex> path_to(Vertex vertex) const;
};

/// A graph that exists only as far as it is explored.
struct ImplicitGraph {
  /// Called once for each vertex, when its cost and label are final: appends its arcs, or returns false to stop.
  std::function<bool(Vertex, const SearchTree&, std::vector<Arc>&)> expand;
  /// The least cost from a vertex to the goal. Without it the search is Dijkstra's.
  std::function<double(Vertex)> estimate;
};

/// Boost.Graph's A*, with no vertex opened twice.
SearchTree a_star(const ImplicitGraph& graph, Vertex start, double start_label = 0);

}  // namespace keelway
