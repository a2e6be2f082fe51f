#pragma once

#include "planner/check/route_check.hpp"
#include "planner/files/json_file.hpp"
#include "planner/planner.hpp"

namespace keelway {

Json findings_to_json(const RouteCheck& check);
Json zones_to_json(const RouteCheck& check);
Json odds_to_json(const Odds& odds);
/// `verdict`, `findings`, `zones`, and `odds` if it has them.
Json verdict_to_json(const Plan& plan);

}  // namespace keelway
