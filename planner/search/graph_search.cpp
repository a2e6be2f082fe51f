#include "planner/search/graph_search.hpp"

#include <algorithm>

#include <boost/graph/astar_search.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace keelway {
namespace {

struct Edge {
  Vertex from = 0;
  Arc arc;
  bool operator==(const Edge& other) const { return from == other.from && arc.to == other.arc.to; }
};

struct Workspace {
  SearchTree tree;
  std::vector<double> ranks;
  std::vector<boost::default_color_type> colours;
  std::vector<Edge> edges;  ///< of the vertex being expanded

  void make_room_for(Vertex vertex) {
    if (vertex < ranks.size()) return;
    const std::size_t size = vertex + vertex / 2 + 1;
    tree.nodes.resize(size);
    ranks.resize(size);
    colours.resize(size, boost::white_color);
  }
};

/// The view of the workspace that Boost's IncidenceGraph concept asks for.
struct GraphView {
  using vertex_descriptor = Vertex;
  using edge_descriptor = Edge;
  using directed_category = boost::directed_tag;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  using traversal_category = boost::incidence_graph_tag;
  using out_edge_iterator = std::vector<Edge>::const_iterator;
  using degree_size_type = std::size_t;
  const std::vector<Edge>& edges;
};

auto out_edges(Vertex /*expanded*/, const GraphView& graph) {
  return std::pair(graph.edges.begin(), graph.edges.end());
}
[[maybe_unused]] std::size_t out_degree(Vertex /*expanded*/, const GraphView& graph) { return graph.edges.size(); }
Vertex source(const Edge& edge, const GraphView& /*graph*/) { return edge.from; }
Vertex target(const Edge& edge, const GraphView& /*graph*/) { return edge.arc.to; }

/// Boost's searches can be stopped only by an exception.
struct Stop {};

class Visitor : public boost::default_astar_visitor {
 public:
  Visitor(const ImplicitGraph& graph, Workspace& work) : graph_(&graph), work_(&work) {}

  void examine_vertex(Vertex vertex, const GraphView& /*view*/) {
    work_->tree.nodes[vertex].settled = true;
    arcs_.clear();
    if (!graph_->expand(vertex, work_->tree, arcs_)) throw Stop();
    work_->edges.clear();
    for (const Arc& arc : arcs_) {
      work_->make_room_for(arc.to);
      if (!work_->tree.nodes[arc.to].settled) work_->edges.push_back({vertex, arc});
    }
  }
  void edge_relaxed(const Edge& edge, const GraphView& /*view*/) {
    work_->tree.nodes[edge.arc.to].label = edge.arc.label;
  }

 private:
  const ImplicitGraph* graph_;
  Workspace* work_;
  std::vector<Arc> arcs_;
};

template <typename Function>
auto vertex_map(Function function) {
  return boost::make_function_property_map<Vertex>(function);
}

}  // namespace

std::vector<Vertex> SearchTree::path_to(Vertex vertex) const {
  std::vector<Vertex> path{vertex};
  while (nodes[path.back()].parent != path.back()) path.push_back(nodes[path.back()].parent);
  std::ranges::reverse(path);
  return path;
}

SearchTree a_star(const ImplicitGraph& graph, Vertex start, double start_label) {
  Workspace work;
  work.make_room_for(start);
  work.tree.nodes[start] = {0, start_label, start};
  try {
    boost::astar_search_no_init(
        GraphView{work.edges}, start, [&](Vertex vertex) { return graph.estimate ? graph.estimate(vertex) : 0.0; },
        Visitor(graph, work), vertex_map([&](Vertex vertex) -> Vertex& { return work.tree.nodes[vertex].parent; }),
        vertex_map([&](Vertex vertex) -> double& { return work.ranks[vertex]; }),
        vertex_map([&](Vertex vertex) -> double& { return work.tree.nodes[vertex].cost; }),
        boost::make_function_property_map<Edge>([](const Edge& edge) { return edge.arc.cost; }),
        vertex_map([&](Vertex vertex) -> boost::default_color_type& { return work.colours[vertex]; }),
        boost::typed_identity_property_map<Vertex>(), std::less<>(), std::plus<>(), SearchTree::Node().cost, 0.0);
  } catch (const Stop&) {
    // The tree so far is the answer.
  }
  return std::move(work.tree);
}

}  // namespace keelway
