#pragma once

#include <optional>

#include "planner/planner.hpp"

namespace keelway::test {

/// The textbook's method. First the quickest route on 15 stages of 17 nodes, to 600 miles each side of the great
/// circle, and again on a narrower graph round the result. Then, from the highest safe speeds, 2 knots at a time off
/// the leg that saves most, until the arrival is met. Nothing if it finds no way, or cannot arrive in time.
std::optional<Voyage> plan_in_two_steps(const ShipModel& model, const World& world, const PlanRequest& request);

}  // namespace keelway::test
