#pragma once

#include "planner/objective.hpp"

// When there is no plan: why, and what would work.

namespace keelway {

/// Throws NoPlanError if the weather is over a limit at the start when she leaves, or at the destination when she must
/// arrive. No search could mend either.
void require_safe_ends(const Problem& problem, const Route& track);

/// Throws NoPlanError about the voyage that came `nearest` to meeting the problem.
[[noreturn]] void throw_no_plan(const Problem& problem, const Voyage& nearest,
                                std::optional<UtcTime> safe_arrival = std::nullopt);

/// Throws InputError: the forecast covers no part of the route.
[[noreturn]] void throw_forecast_elsewhere(const Forecast& forecast);

}  // namespace keelway
