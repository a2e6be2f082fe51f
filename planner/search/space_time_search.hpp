#pragma once

#include <vector>

#include "core/progress.hpp"
#include "planner/objective.hpp"
#include "planner/search/lattice.hpp"

namespace keelway {

/// A first draft of a plan: a route with no engine orders, and the time at which she reaches each waypoint.
struct Sketch {
  Route route;
  std::vector<UtcTime> times;
};

/// A* over place and time, since speed decides which weather the ship meets. Returns the best way and up to
/// `most_ways - 1` others that are nearly as good and go another way round; none if the arrival cannot be made.
/// A limit may be broken, at a steep price, so that when nothing is safe the result shows what is least unsafe.
std::vector<Sketch> search_space_time(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                      const Progress& progress);
/// The same, but it does not count on refinement to mend a limit that is slightly broken.
std::vector<Sketch> search_strictly(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                    const Progress& progress);

}  // namespace keelway
