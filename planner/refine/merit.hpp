#pragma once

#include <span>

#include "planner/refine/leg_trial.hpp"

namespace keelway {

/// How refinement ranks routes: by cost, raised for what is over a target or off the arrival time.
struct Merit {
  /// The solver ends on its constraints, and may be this far to either side.
  static constexpr double slack = 0.0015;
  /// Shares of the cost: for a whole voyage's time off the arrival, and for each whole share over a limit.
  static constexpr double price_of_lateness = 20;
  static constexpr double price_over_a_limit = 10;
  static constexpr double price_over_target(std::size_t group) { return group == ZoneStrain ? 0.5 : 3; }

  Merit(const Problem& problem, std::span<const Strains> targets, Mass cost, UtcTime arrival,
        std::span<const Strains> strains);

  double cost = 0;     ///< kg, with time off the schedule at its price
  double penalty = 0;  ///< as a share of that
  bool sound = false;  ///< within the limits and on time

  [[nodiscard]] double value() const { return cost * (1 + penalty); }
};

}  // namespace keelway
