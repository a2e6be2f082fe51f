#pragma once

#include <span>
#include <vector>

#include "planner/search/lattice.hpp"

namespace keelway {

struct WayChoice {
  const Lattice& lattice;
  std::span<const Vertex> nodes;  ///< the lattice node of each vertex
  std::size_t most_ways = 1;
  double nearly_as_good = 0;  ///< as a share of the best way's cost
  /// If some arcs were only estimated: the true one, given its vertex and its number among all those recorded.
  std::function<Arc(Vertex, std::size_t)> true_arc;
};

/// The arcs that a search looked at. A search tree alone forgets every way but the best where two ways meet.
class ExploredGraph {
 public:
  void record(Vertex from, std::span<const Arc> arcs);
  /// By its number among all those recorded.
  [[nodiscard]] Arc arc(std::size_t number) const { return {arcs_[number].to, arcs_[number].cost}; }

  /// The best path to `finish`; then the best ones through nodes that lie in another valley of the cost, well away from
  /// the ways already taken.
  [[nodiscard]] std::vector<std::vector<Vertex>> distinct_ways(const SearchTree& tree, Vertex finish,
                                                               const WayChoice& choice) const;
  /// For each vertex, the least cost to the finish, by a backward sweep. `arc_costs` stand in for the recorded ones,
  /// and `unexplored` holds the value of each vertex that the search did not expand.
  [[nodiscard]] std::vector<float> costs_to_go(const SearchTree& tree, std::span<const float> arc_costs,
                                               std::vector<float> unexplored) const;

 private:
  struct Onward {
    Vertex to = 0;
    float cost = 0;
  };
  struct Expansion {
    Vertex from = 0;
    std::size_t first = 0;
    std::size_t end = 0;
  };
  [[nodiscard]] std::vector<Onward> best_onward(const SearchTree& tree, Vertex finish, const WayChoice& choice) const;
  [[nodiscard]] std::vector<Expansion> latest_first(const SearchTree& tree) const;

  std::vector<Expansion> expansions_;
  std::vector<Onward> arcs_;
};

}  // namespace keelway
