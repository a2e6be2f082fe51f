#pragma once

#include "planner/refine/refinement.hpp"
#include "planner/search/space_time_search.hpp"

namespace keelway {

/// The share of the cost that a plan may give up to be easier to steer.
inline constexpr double price_of_simplicity = 0.001;

/// How far a voyage is from meeting the problem; 0 if it does.
double shortfall(const Problem& problem, const Voyage& voyage);
/// In kg, with time off the schedule at its price.
double cost_on_schedule(const Problem& problem, const Voyage& voyage);
/// The one that comes nearer to meeting the problem; of two that meet it, the cheaper. The first wins a tie.
Voyage better_of(const Problem& problem, Voyage a, Voyage b);

/// Takes a rough way to a plan that can be steered and that the simulator has judged.
class Finisher {
 public:
  Finisher(const Problem& problem, const Waters& waters, const SailingArea* area, const Progress& progress);

  [[nodiscard]] Length coarse_spacing() const { return coarse_; }
  [[nodiscard]] Draft draft_from(const Sketch& sketch) const;
  /// Brings a route to about as many legs as may be steered, and refines it roughly.
  [[nodiscard]] Draft draft_from(const Route& route) const;
  /// Thins, refines finely and verifies.
  [[nodiscard]] Voyage finish(const Draft& rough) const;
  /// The same, but the waypoints are moved by `walk_trellis`. It needs a sailing area.
  [[nodiscard]] Voyage finish_without_slopes(const Route& route) const;
  /// Drops each waypoint that saves nothing.
  [[nodiscard]] Voyage pruned(Voyage voyage) const;
  /// Keeps further from her limits, as far as a `share` more of the cost allows.
  [[nodiscard]] Voyage with_margin(Voyage bare, double share) const;
  /// The same, for a forecast that was `issued` later than its first step.
  [[nodiscard]] Voyage with_margin(Voyage bare, double share, UtcTime issued) const;

 private:
  [[nodiscard]] std::size_t budget_for(const Route& route) const;
  [[nodiscard]] bool has_steerable_zigzags(const Voyage& voyage) const;
  [[nodiscard]] Voyage verified(Draft draft) const;

  const Problem& problem_;
  const Waters& waters_;
  const SailingArea* area_;
  const Progress& progress_;
  Length coarse_;  ///< between the stations of a draft
  Length fine_;
  std::size_t waypoint_budget_;
};

}  // namespace keelway
