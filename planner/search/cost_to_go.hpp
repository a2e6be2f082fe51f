#pragma once

#include <array>
#include <span>
#include <vector>

#include "planner/search/distances.hpp"
#include "planner/search/time_slots.hpp"

namespace keelway {

/// What the weather adds to the calm-water cost of the rest of the voyage, by place and time. It comes from a backward
/// sweep over a coarse search, and is the heuristic of the finer ones. Costs are in kg of fuel.
class CostToGo {
 public:
  /// At one node in one stage, for each time slot. Negative infinity where the coarse search did not go.
  using Surcharges = std::array<float, TimeSlots::count>;
  struct Place {
    ChartPoint point;
    std::size_t stage = 0;
    double remaining = 0;  ///< m to the destination
    Surcharges surcharges{};
  };
  /// The surcharge along the best way, by the distance that remains. It stands in where nothing better is known.
  struct Profile {
    std::vector<double> remaining;  ///< m, rising
    std::vector<double> surcharges;
    [[nodiscard]] double at(double metres_to_go) const;
  };

  CostToGo(std::vector<Place> places, Profile usual, const TimeSlots& slots, Length spacing, double least_cost);

  /// Of the whole voyage, as the coarse search found it.
  [[nodiscard]] double least_cost() const { return least_cost_; }
  /// For a node of another lattice, in that lattice's own slots. It errs low: the least of the coarse nodes round it.
  [[nodiscard]] Surcharges at(ChartPoint point, std::size_t stage, double remaining, const TimeSlots& slots) const;

 private:
  std::vector<Place> places_;
  Profile usual_;
  TimeSlots slots_;
  Length spacing_;
  double least_cost_;
};

}  // namespace keelway
