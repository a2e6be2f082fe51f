#pragma once

#include <vector>

#include <Eigen/Core>

namespace keelway {

/// The step x that makes slope x + x x / 2 least, within bounds and linear constraints, some of which may be broken at
/// a price.
class QuadraticStep {
 public:
  /// The bounds must let it stay at zero.
  QuadraticStep(Eigen::RowVectorXd slope, Eigen::VectorXd lower, Eigen::VectorXd upper);

  /// A linear function of the step, which should be zero or less.
  struct Constraint {
    double value = 0;
    Eigen::RowVectorXd slope;
  };
  /// If the step of zero keeps them all, they are kept. If not, the most by which any is broken, up to `most`, is one
  /// more variable, whose slope is `price`.
  void add(std::vector<Constraint> constraints, double price = 0, double most = HUGE_VAL);

  /// Solved by NLopt's SLSQP, whose first iteration solves exactly this quadratic program. Zero if it fails.
  [[nodiscard]] Eigen::VectorXd solve() const;

 private:
  struct Row {
    Constraint constraint;
    Eigen::Index excess = -1;  ///< the variable by which it may be broken
  };
  struct Excess {
    double start = 0;
    double price = 0;
    double most = 0;
  };

  Eigen::RowVectorXd slope_;
  Eigen::VectorXd lower_;
  Eigen::VectorXd upper_;
  std::vector<Row> rows_;
  std::vector<Excess> excesses_;
};

}  // namespace keelway
