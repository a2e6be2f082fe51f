#pragma once

#include <functional>

#include "planner/assignment.hpp"

namespace keelway {

/// The least share of her weather and motion limits that a voyage leaves unused.
double reserve_of(const Voyage& voyage);

/// A plan that keeps the assignment's `limit_reserve` of her weather and motion limits in hand; failing that half of
/// it, and failing that none. A warning says which, and the price. Its figures are against her real limits.
Plan plan_with_reserve(const Assignment& assignment, const std::function<Plan(const Assignment&)>& plan_for,
                       const Progress& progress);

}  // namespace keelway
