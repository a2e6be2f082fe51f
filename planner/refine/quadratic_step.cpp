#include "planner/refine/quadratic_step.hpp"

#include <algorithm>
#include <memory>

#include <nlopt.h>

namespace keelway {
namespace {

using Eigen::Index;

/// The problem as NLopt sees it: the excesses follow the step's own variables, as changes from their start.
struct Programme {
  Eigen::RowVectorXd slope;
  Eigen::VectorXd values;
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> slopes;
};

double programme_cost(unsigned size, const double* values, double* slope, void* data) {
  const Programme& programme = *static_cast<const Programme*>(data);
  const auto x = Eigen::VectorXd::Map(values, size);
  if (slope != nullptr) Eigen::RowVectorXd::Map(slope, size) = programme.slope + x.transpose();
  return programme.slope.dot(x) + x.squaredNorm() / 2;
}

void programme_constraints(unsigned count, double* values, unsigned size, const double* x, double* slopes, void* data) {
  const Programme& programme = *static_cast<const Programme*>(data);
  Eigen::VectorXd::Map(values, count) = programme.values + programme.slopes.lazyProduct(Eigen::VectorXd::Map(x, size));
  if (slopes != nullptr) std::copy_n(programme.slopes.data(), programme.slopes.size(), slopes);
}

}  // namespace

QuadraticStep::QuadraticStep(Eigen::RowVectorXd slope, Eigen::VectorXd lower, Eigen::VectorXd upper)
    : slope_(std::move(slope)), lower_(std::move(lower)), upper_(std::move(upper)) {}

void QuadraticStep::add(std::vector<Constraint> constraints, double price, double most) {
  double worst = 0;
  for (const Constraint& constraint : constraints) worst = std::max(worst, constraint.value);
  const Index excess = worst > 0 ? slope_.size() + std::ssize(excesses_) : -1;
  if (worst > 0) excesses_.push_back({worst, price, std::max(most, worst)});
  for (Constraint& constraint : constraints) {
    // The solver's time grows with the rows, and most are out of the step's reach.
    const auto slope = constraint.slope.transpose().array();
    if (constraint.value + (slope * lower_.array()).max(slope * upper_.array()).sum() <= 0) continue;
    constraint.value -= worst;
    rows_.push_back({std::move(constraint), excess});
  }
}

Eigen::VectorXd QuadraticStep::solve() const {
  const Index own = slope_.size();
  const Index size = own + std::ssize(excesses_);
  Programme programme{Eigen::RowVectorXd(size), Eigen::VectorXd(std::ssize(rows_))};
  programme.slopes.setZero(std::ssize(rows_), size);
  Eigen::VectorXd lower(size);
  Eigen::VectorXd upper(size);
  programme.slope.head(own) = slope_;
  lower.head(own) = lower_;
  upper.head(own) = upper_;
  for (Index i = own; i < size; ++i) {
    const Excess& excess = excesses_[static_cast<std::size_t>(i - own)];
    programme.slope[i] = excess.price;
    lower[i] = -excess.start;
    upper[i] = excess.most - excess.start;
  }
  for (Index i = 0; i < programme.values.size(); ++i) {
    const Row& row = rows_[static_cast<std::size_t>(i)];
    programme.values[i] = row.constraint.value;
    programme.slopes.row(i).head(own) = row.constraint.slope;
    if (row.excess >= 0) programme.slopes(i, row.excess) = -1;
  }
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(
      nlopt_create(NLOPT_LD_SLSQP, static_cast<unsigned>(size)), nlopt_destroy);
  nlopt_set_lower_bounds(solver.get(), lower.data());
  nlopt_set_upper_bounds(solver.get(), upper.data());
  nlopt_set_min_objective(solver.get(), programme_cost, &programme);
  const std::vector<double> tolerances(rows_.size(), 1e-4);
  nlopt_add_inequality_mconstraint(solver.get(), static_cast<unsigned>(rows_.size()), programme_constraints, &programme,
                                   tolerances.data());
  nlopt_set_maxeval(solver.get(), 2);
  Eigen::VectorXd x = Eigen::VectorXd::Zero(size);
  double least = 0;
  // Stopping at the limit of evaluations or of rounding is usual, and leaves a good step. Any other failure leaves
  // none.
  const nlopt_result status = nlopt_optimize(solver.get(), x.data(), &least);
  if (status == NLOPT_OUT_OF_MEMORY) throw std::bad_alloc();
  return (status > 0 || status == NLOPT_ROUNDOFF_LIMITED) && x.allFinite() ? x.head(own).eval()
                                                                           : Eigen::VectorXd::Zero(own);
}

}  // namespace keelway
