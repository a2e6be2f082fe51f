#pragma once

#include <vector>

#include "planner/objective.hpp"
#include "planner/search/lattice.hpp"

namespace keelway {

/// The part of a voyage between two places that it must pass, with every node's distances through it.
/// They are metres through the water, with the current at its kindest; infinite where a node cannot be reached.
struct Stage {
  Vertex first = 0;
  Vertex last = 0;
  std::vector<double> from_departure;
  std::vector<double> to_destination;
};

std::vector<Stage> measure_stages(const Problem& problem, const Lattice& lattice);

}  // namespace keelway
