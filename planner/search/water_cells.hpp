#pragma once

#include <optional>
#include <vector>

#include "charts/waters.hpp"
#include "core/progress.hpp"

namespace keelway {

/// A way through the water from one place to another, as a chain of short rhumb lines near the shortest; nothing if
/// there is none. It searches a quadtree of the whole chart, which is split only where the search meets a coast.
std::optional<std::vector<Position>> find_way_through(const Waters& waters, Position from, Position to,
                                                      const Progress& progress);

}  // namespace keelway
