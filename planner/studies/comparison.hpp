#pragma once

#include <span>
#include <string>
#include <vector>

#include "planner/studies/outcome.hpp"

namespace keelway {

struct Scenario {
  std::string name;
  Assignment assignment;                ///< with one track, that route is what is compared
  bool differs_only_in_storms = false;  ///< from today's voyage; then it is planned quickly, from today's plan
};

struct Comparison {
  Outcome unchanged;  ///< today's plan, or the given route, sailed under its own orders
  Outcome best;
};

std::vector<Comparison> compare_scenarios(const Plan& today, std::span<const Scenario> scenarios,
                                          const Progress& progress = {});

}  // namespace keelway
