#pragma once

#include <vector>

#include <Eigen/Core>

#include "planner/refine/leg_trial.hpp"
#include "planner/refine/offset_bounds.hpp"

namespace keelway {

/// A route as a vector of numbers for the optimiser: waypoints' offsets across the track, engine settings, and waits.
/// Zero is the route as given. They are scaled so that in a calm the cost has unit curvature in each of them, which
/// saves the optimiser from spending one step for every waypoint on learning that.
class RouteVariables {
 public:
  RouteVariables(const Problem& problem, Route route, std::vector<OffsetBounds> bounds, Length station_spacing);

  /// One leg as it was sailed, with the derivatives of its strains.
  struct LegOutcome {
    Stations stations;
    UtcTime start;
    Trial trial;
    StrainProfile profile;
    std::vector<StrainProfile> nudged;  ///< the profile after each nudge
    std::vector<Eigen::RowVectorXd> nudges_per_variable;

    [[nodiscard]] Eigen::RowVectorXd strain_slope(std::size_t place, std::size_t group) const;
  };

  /// The route sailed for one value of the variables, with the Jacobian of its results if that was asked for.
  struct Outcome {
    Mass cost;
    UtcTime arrival;
    std::vector<Strains> strains;      ///< of each leg
    Eigen::RowVectorXd cost_slope;     ///< kg
    Eigen::RowVectorXd arrival_slope;  ///< s
    Eigen::MatrixXd strain_slopes;     ///< a row for each leg and group
    Route route;
    std::vector<LegOutcome> legs;
  };

  [[nodiscard]] Eigen::Index size() const { return lower_.size(); }
  [[nodiscard]] const Eigen::VectorXd& lower() const { return lower_; }
  [[nodiscard]] const Eigen::VectorXd& upper() const { return upper_; }
  [[nodiscard]] const std::vector<OffsetBounds>& offset_bounds() const { return offset_bounds_; }
  /// Its name in release 0.1.0.
  [[nodiscard]] const std::vector<OffsetBounds>& leeways() const { return offset_bounds_; }
  /// Metres to starboard for each waypoint, as a linear map of the variables.
  [[nodiscard]] const Eigen::MatrixXd& offsets() const { return offsets_; }

  [[nodiscard]] Route route_at(const Eigen::VectorXd& x) const;
  [[nodiscard]] Outcome sail(const Eigen::VectorXd& x, bool with_slopes) const;
  /// Adds the slopes of cost and arrival, and of the strains at each station; motions far from a limit get none.
  void add_slopes(Outcome& outcome) const;

 private:
  struct LegVariables {
    std::size_t intervals = 0;
    Eigen::Index setting = 0;
    double setting_scale = 0;  ///< of its logarithm
    Eigen::Index wait = -1;
  };
  void add_slopes(Outcome& outcome, bool of_all_motions) const;
  /// Sails a leg again after each nudge. The first is of its start time, whose slope is not yet known.
  [[nodiscard]] std::vector<Trial> nudge_leg(Outcome& outcome, std::size_t leg, bool of_all_motions) const;

  const Problem& problem_;
  Route route_;
  std::vector<OffsetBounds> offset_bounds_;
  std::vector<LegVariables> legs_;
  Duration wait_scale_;
  Eigen::MatrixXd offsets_;
  Eigen::VectorXd lower_;
  Eigen::VectorXd upper_;
};

}  // namespace keelway
