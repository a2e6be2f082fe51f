#pragma once

#include "planner/files/json_file.hpp"
#include "planner/planner.hpp"

namespace keelway {

inline constexpr const char* plan_format = "keelway-plan/1";

Json plan_to_json(const Plan& plan, const Ship& ship);
/// The route and its orders. Everything else in the file follows from sailing them.
Route read_plan_json(const JsonFile& json);

/// {name: {value, limit, warning, margin}} for each criterion that has a limit.
Json criteria_to_json(const Limits& limits, const Measures& measures);
Json warnings_to_json(const Warnings& warnings);
/// The names of what was estimated.
Json estimates_to_json(const Estimates& estimated);
Json summary_to_json(const Voyage& voyage);

}  // namespace keelway
