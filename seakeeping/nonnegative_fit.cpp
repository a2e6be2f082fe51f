#include "seakeeping/nonnegative_fit.hpp"

#include <algorithm>
#include <vector>

#include <Eigen/Cholesky>

namespace keelway {
namespace {

/// Moves `x` to the best fit by the `active` columns, and drops those that reach zero on the way.
void settle(const Eigen::MatrixXd& columns, const Eigen::VectorXd& target, std::vector<Eigen::Index>& active,
            Eigen::VectorXd& x) {
  while (!active.empty()) {
    const Eigen::Map<const Eigen::ArrayX<Eigen::Index>> picked(active.data(), std::ssize(active));
    const Eigen::MatrixXd chosen = columns(Eigen::all, picked);
    const Eigen::VectorXd best =
        chosen.transpose().lazyProduct(chosen).eval().ldlt().solve(chosen.transpose() * target);
    double step = 1;
    for (Eigen::Index i = 0; i < best.size(); ++i) {
      const double now = x[active[static_cast<std::size_t>(i)]];
      if (best[i] <= 0) step = std::min(step, now / std::max(now - best[i], 1e-300));
    }
    x(picked) += step * (best - x(picked));
    for (const Eigen::Index column : active) x[column] = x[column] > 1e-14 ? x[column] : 0;
    if (std::erase_if(active, [&](Eigen::Index column) { return x[column] == 0; }) == 0) return;
  }
}

}  // namespace

Eigen::VectorXd nonnegative_fit(const Eigen::MatrixXd& columns, const Eigen::VectorXd& target, double least_gain) {
  const Eigen::ArrayXd sizes = columns.colwise().norm().transpose().array().max(1e-300);
  Eigen::VectorXd x = Eigen::VectorXd::Zero(columns.cols());
  Eigen::VectorXd misfit = target;
  std::vector<Eigen::Index> active;
  for (Eigen::Index pass = 0; pass < 3 * columns.cols(); ++pass) {
    Eigen::ArrayXd pull = (columns.transpose() * misfit).array() / sizes;
    for (const Eigen::Index column : active) pull[column] = 0;
    Eigen::Index next = 0;
    if (!(pull.maxCoeff(&next) > 1e-10 * target.norm())) break;
    active.push_back(next);
    Eigen::VectorXd tried = x;
    settle(columns, target, active, tried);
    Eigen::VectorXd left = target;
    for (const Eigen::Index column : active) left -= tried[column] * columns.col(column);
    if (!(left.squaredNorm() < (1 - (pass > 0 ? least_gain : 0)) * misfit.squaredNorm())) break;
    x = std::move(tried);
    misfit = std::move(left);
  }
  return x;
}

}  // namespace keelway
