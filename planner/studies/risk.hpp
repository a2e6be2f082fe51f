#pragma once

#include <functional>
#include <map>
#include <vector>

#include "planner/studies/outcome.hpp"

namespace keelway {

/// The ways in which the weather may turn out.
struct Ensemble {
  std::vector<World> members;
  bool is_perturbed = false;  ///< made up from one forecast, and not a weather centre's own
};

/// One standard deviation of a made-up member's error, five days into the forecast. It grows in step with the lead.
inline constexpr StormChange usual_forecast_error{
    .higher = 0.15, .late = hours(6), .shift = nautical_miles(100), .grown_at = days(5)};

/// The forecast's own members if it has any; else `count` seeded perturbations.
Ensemble ensemble_of(const World& world, std::size_t count, unsigned seed);

struct Risk {
  std::vector<Voyage> voyages;  ///< one for each member

  [[nodiscard]] double safe_share() const;
  /// The share of members that break each limit, for those that any breaks.
  [[nodiscard]] std::map<Criterion, double> chances() const;
  /// The value that a `share` of the members stay at or under.
  [[nodiscard]] double quantile(double share, const std::function<double(const Voyage&)>& figure) const;
};

/// Sails a plan's own orders through each member.
Risk risk_of(const Assignment& assignment, const Plan& plan, const Ensemble& ensemble, const Progress& progress = {});

/// Plans under ever tighter limits until a `share` of the members keep the real ones. Throws NoPlanError, with the best
/// share that it reached, if none does.
Plan plan_for_safe_share(const Assignment& assignment, const Ensemble& ensemble, double share,
                         const Progress& progress = {});

}  // namespace keelway
