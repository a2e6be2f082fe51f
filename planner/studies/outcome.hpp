#pragma once

#include <functional>
#include <optional>
#include <string>

#include "planner/assignment.hpp"

namespace keelway {

/// A plan, or why there is none.
struct Outcome {
  std::optional<Plan> plan;
  std::string failure;

  [[nodiscard]] bool is_safe() const { return plan && plan->voyage.feasible(); }
};

/// Catches NoPlanError only: bad input is bad for the whole study.
Outcome outcome_of(const std::function<Plan()>& make);

/// Runs independent cases on all cores, and reports how many are done. Each gets a progress that can only cancel.
void for_each_case(std::size_t count, const Progress& progress,
                   const std::function<void(std::size_t, const Progress&)>& work);

}  // namespace keelway
