#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "planner/control/warm_start.hpp"
#include "planner/planner.hpp"
#include "seakeeping/stability/loading_condition.hpp"

namespace keelway {

struct NavWarning;

/// What to make least, besides the default: time if the arrival is free, else fuel.
struct Goal {
  std::optional<UtcTime> arrival;
  std::optional<UtcTime> arrive_after;  ///< a window, in place of `arrival`
  std::optional<UtcTime> arrive_by;
  std::optional<Speed> speed;
  std::optional<MassFlow> time_price;  ///< least fuel plus this much for the time at sea
  bool least_motion = false;
};

/// In any one currency.
struct Prices {
  std::optional<double> fuel;  ///< for a tonne
  std::optional<double> control_area_fuel;
  std::optional<double> daily_hire;
  std::map<const Passage*, double> dues;
  std::optional<double> allowance;  ///< of the EU's emissions trading, for a tonne of CO2
  std::optional<double> ets_share;  ///< 0..1, in place of the one that follows from the ports
};

struct Bunkers {
  std::optional<Mass> on_board;
  std::optional<Mass> reserve;  ///< a tenth of what the voyage burns, if absent
};

/// One voyage as the user sets it: everything that `keelway plan` takes. Cheap to copy.
struct Assignment {
  ShipModel model;  ///< in her departure condition, under this voyage's limits
  World world;
  std::vector<Waypoint> places;  ///< the start, any via points, the destination
  UtcTime departure;
  Goal goal;
  Restrictions restrictions;
  std::vector<Route> tracks;  ///< in place of `places`: keep the best of these
  Prices prices;
  Bunkers bunkers;
  std::optional<LoadingCondition> loading;
  Warnings warnings;                     ///< from reading its files
  std::shared_ptr<WarmStart> precedent;  ///< as for a PlanRequest, as are the next two
  double margin = 0;
  std::shared_ptr<PlanTrace> trace;
  /// To tell of; the areas that they close are among the restrictions.
  std::shared_ptr<const std::vector<NavWarning>> nav_warnings;
  /// The share of her weather and motion limits to keep in hand, whatever it costs, if a plan can.
  double limit_reserve = 0;

  /// Throws InputError if the goal and the prices do not go together.
  [[nodiscard]] Objective objective() const;
  /// What an hour costs besides the main engine's fuel, in fuel.
  [[nodiscard]] MassFlow price_of_time() const;
};

/// Throws NoPlanError, saying why, if there is none. A loading condition that fails on the way is a violation.
Plan plan_assignment(const Assignment& assignment, const Progress& progress = {});
/// Sails a given route. `as_sailed` saves working out again how the ship changes as she burns her fuel.
Plan assess_assignment(const Assignment& assignment, const Route& route, const Progress& progress = {},
                       const ShipModel* as_sailed = nullptr);
/// The same, with the odds and the cyclones that it meets, which take longer.
Plan assess_in_full(const Assignment& assignment, const Route& route, const Progress& progress = {});
Plan assess_in_full(const Assignment& assignment, const Route& route, const Progress& progress,
                    const ShipModel* as_sailed);

}  // namespace keelway
