#include "planner/refine/merit.hpp"

#include <algorithm>

namespace keelway {

Merit::Merit(const Problem& problem, std::span<const Strains> targets, Mass bare_cost, UtcTime arrival,
             std::span<const Strains> strains) {
  constexpr double limit = 1.000001;
  const Duration late = arrival - problem.objective.arrival.value_or(arrival);
  const Duration on_time = std::min(arrival_tolerance / 10, problem.usual_duration() / 1000);
  cost = (bare_cost + problem.schedule_price * late).si();
  penalty = price_of_lateness * (std::max(abs(late) - on_time, Duration()) / problem.usual_duration());
  sound = abs(late) < arrival_tolerance;
  for (std::size_t leg = 0; leg < strains.size(); ++leg) {
    for (std::size_t group = 0; group < strain_groups; ++group) {
      const double strain = strains[leg][group];
      penalty += price_over_target(group) * std::max(strain - targets[leg][group] - slack, 0.0) +
                 price_over_a_limit * std::max(strain - limit, 0.0);
      sound = sound && strain <= limit;
    }
  }
}

}  // namespace keelway
