#pragma once

#include <vector>

#include "charts/waters.hpp"
#include "core/progress.hpp"

namespace keelway {

/// A way through the water, as a chain of short rhumb lines near the shortest.
struct Way {
  /// A place, and what the line that starts there is.
  struct Step {
    Position position;
    bool in_channel = false;  ///< it follows a passage or a recognised route where open water would not do
    bool on_bank = false;
    bool is_unsure = false;  ///< neither in the open sea nor on a recognised route
  };

  std::vector<Step> steps;  ///< empty if there is none
  ChartBox reached;         ///< if so, round the water that one end is shut in
};

/// It searches a quadtree of the whole chart, which is split only where the search meets detail, and the recognised
/// routes. Other water than these and the open sea is entered only near the two ends, or where nothing else will do.
/// Banks are crossed only near the ends, and as little as may be. `pace` prices a canal's time.
Way find_way_through(const Waters& waters, Position from, Position to, Speed pace, const Progress& progress);

}  // namespace keelway
