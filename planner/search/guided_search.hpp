#pragma once

#include <optional>

#include "planner/search/cost_to_go.hpp"
#include "planner/search/space_time_search.hpp"

namespace keelway {

struct SearchSettings {
  std::size_t most_ways = 1;
  bool is_strict = false;           ///< as in `search_strictly`
  const CostToGo* guide = nullptr;  ///< from a coarser search between the same places
  bool makes_guide = false;
};

struct SearchResult {
  std::vector<Sketch> sketches;
  std::optional<CostToGo> cost_to_go;  ///< if it was asked for, and a way was found
  double saving_at_looser_limits = 0;  ///< the share of the cost that 5 % more strain would save; with the cost-to-go
};

/// `search_space_time`, as one level of a search from coarse to fine.
SearchResult search_level(const Problem& problem, const Lattice& lattice, const SearchSettings& settings,
                          const Progress& progress);

}  // namespace keelway
