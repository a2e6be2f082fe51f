#pragma once

#include <map>
#include <optional>

#include "tests/support/fixtures.hpp"

namespace keelway::test {

struct SeededCrossing {
  std::string name;
  ShipModel model;
  World world;
  PlanRequest request;
  double wave_limit = 0;  ///< m
};

/// Storm crossings between random places in the open sea. Odd seeds are in real forecasts, if those are at hand.
class SeededCrossings {
 public:
  SeededCrossing operator()(unsigned seed);

 private:
  std::map<std::string, World> worlds_;
  std::map<std::string, ShipModel> models_;
};

/// How a crossing's plan stands against the plans of nearly the same question. Gains are in per cent.
struct PlanAudit {
  std::optional<double> cost;       ///< tonnes; nothing if there is no plan
  double gain_by_via = 0;           ///< the most that a forced via point 2 degrees off the plan saves
  double loss_by_looser_limit = 0;  ///< with a metre more of sea allowed; infinite if the plan is then lost
  std::string flaw;                 ///< a leg that doubles back, has no length, or could be dropped for nothing
};

std::optional<Plan> plan_of(const SeededCrossing& crossing);
std::string flaw_in(const SeededCrossing& crossing, const Plan& plan);
PlanAudit audit(const SeededCrossing& crossing);

}  // namespace keelway::test
