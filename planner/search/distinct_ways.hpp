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
};

/// The arcs that a search looked at. A search tree alone forgets every way but the best where two ways meet.
class ExploredGraph {
 public:
  void record(Vertex from, std::span<const Arc> arcs);

  /// The best path to `finish`; then the best ones through nodes that lie in another valley of the cost, well away from
  /// the ways already taken.
  [[nodiscard]] std::vector<std::vector<Vertex>> distinct_ways(const SearchTree& tree, Vertex finish,
                                                               const WayChoice& choice) const;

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
  [[nodiscard]] std::vector<Onward> best_onward(const SearchTree& tree, Vertex finish) const;

  std::vector<Expansion> expansions_;
  std::vector<Onward> arcs_;
};

}  // namespace keelway
