#pragma once

#include <memory>
#include <optional>

#include "core/numerics/dice.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

/// A short passage with a small, fierce low across it, and no land or current.
struct StormCase {
  ShipModel model;
  std::shared_ptr<World> world;
  PlanRequest request;
};
/// Even seeds fix the arrival; odd ones ask for the least time.
StormCase small_storm_case(unsigned seed);

/// The least cost of the case by dynamic programming over every place across the track and every time, at each of a row
/// of stages; then again on ever finer grids round the answer. It shares nothing with the planner but the ship and the
/// weather. Nothing if it finds no safe way.
std::optional<Mass> exhaustive_least_cost(const StormCase& storm);

}  // namespace keelway::test
