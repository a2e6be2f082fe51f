#pragma once

#include <span>
#include <vector>

#include "planner/refine/merit.hpp"
#include "planner/refine/quadratic_step.hpp"
#include "planner/refine/route_variables.hpp"

namespace keelway {

/// The cost and the constraints near a route, linearised from its Jacobian. A leg's largest strain is not smooth where
/// it moves from one station to another, so several stations of a leg are separate constraints.
class LocalModel {
 public:
  /// `here` has slopes, and must outlive the model.
  LocalModel(const Problem& problem, std::span<const Strains> targets, const RouteVariables::Outcome& here);

  /// The least cost, as a share of that here, under the arrival time and the strains.
  [[nodiscard]] QuadraticStep question(const Eigen::VectorXd& lower, const Eigen::VectorXd& upper) const;
  [[nodiscard]] Merit predict(const Eigen::VectorXd& step) const;
  /// Its name in release 0.1.0.
  [[nodiscard]] Merit foretell(const Eigen::VectorXd& step) const { return predict(step); }
  /// Shifts the model to agree with what was found after a step, so that the next try allows for its curvature.
  void correct(const Eigen::VectorXd& step, const RouteVariables::Outcome& found);

 private:
  struct Watch {
    std::size_t place = 0;  ///< in the leg's profile
    double strain = 0;
    Eigen::RowVectorXd slope;
    std::size_t drift = 0;  ///< a peak is still the same one when it has moved by this many stations
  };
  void watch_peaks(const RouteVariables::Outcome& outcome);

  const Problem& problem_;
  std::span<const Strains> targets_;
  const RouteVariables::Outcome& here_;
  UtcTime arrival_;
  std::vector<std::vector<Watch>> watches_;  ///< by leg and group
};

}  // namespace keelway
