#pragma once

#include "planner/studies/outcome.hpp"

namespace keelway {

/// For a ship at sea whose voyage has no plan, as she cannot stay in port until it has. She gives up her arrival time,
/// if that lets her keep her limits. If she is over a limit already, she first makes the run that gets her clear with
/// the least excess; that plan is then not feasible. Nothing if neither helps.
std::optional<Plan> way_out(const Assignment& assignment, const Progress& progress = {});

/// What to do, and what it gives up.
std::string describe_way_out(const Plan& plan);

}  // namespace keelway
