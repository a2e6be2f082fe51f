#pragma once

#include <functional>
#include <string>
#include <vector>

#include "planner/control/single_plan.hpp"

namespace keelway {

/// One form of the question, which one run of the planner can answer: with this arrival, that canal shut, and so on.
struct Candidate {
  std::string name;  ///< for the trace
  ShipModel model;
  PlanRequest request;
  /// Copies share it, so one whose waters differ needs a new one.
  std::shared_ptr<SharedTrack> track = std::make_shared<SharedTrack>();
  double worth = 1;                ///< it wins even at this many times the cost of another
  std::string offer;               ///< if set, the user is told what this would have cost
  Warnings notes;                  ///< for its plan, if it wins
  std::optional<Voyage> baseline;  ///< in place of its own
  int rank = 0;                    ///< a lower one wins, whatever it costs; one above 0 is tried only as a last resort
  int repairs = 0;
  std::string first_fault;  ///< of the plan that it repairs
  bool is_lightened = false;
  bool keeps_clear_of_cyclones = false;

  /// The same, but in other waters.
  [[nodiscard]] Candidate elsewhere(const std::string& change) const;
};

/// Why a plan will not do, and what to try in its place.
struct Rejection {
  std::string reason;  ///< for the user, if no plan is left; may be empty
  std::optional<Candidate> repair;
  std::string detail;  ///< for the trace, if there is no reason
};

struct CandidateRules {
  std::function<Plan(const Candidate&)> plan;
  std::function<Mass(const Plan&)> cost;
  /// In order. Only the plan that is winning is put to them.
  std::vector<std::function<std::optional<Rejection>(const Candidate&, const Plan&)>> tests;
  /// What to try as well, given the plan that is winning and has passed the tests. It may mark that plan.
  std::function<std::optional<Candidate>(const Candidate&, Plan&)> rival;
};

/// Plans by `plan_single`, counts dues, and minds her load lines. It refers to its arguments.
CandidateRules usual_rules(const World& world, const Objective& objective, const Progress& progress);
Mass cost_with_dues(const Objective& objective, const Voyage& voyage);

/// Plans the seeds, and then works on whichever plan is winning: repairs it if it fails a test, and otherwise tries it
/// round the canals that it pays for and the areas that have dates. Stops when the winner has nothing left to try, or
/// the budget of plans is spent. Throws NoPlanError if none will do.
Plan best_of_candidates(const std::vector<Candidate>& seeds, const CandidateRules& rules);

}  // namespace keelway
