#pragma once

#include <Eigen/Core>

namespace keelway {

/// The x >= 0 that brings `columns` x nearest to `target`, by Lawson and Hanson's active-set method. It takes on no
/// further column once that would cut the squared misfit by less than the share `least_gain`.
Eigen::VectorXd nonnegative_fit(const Eigen::MatrixXd& columns, const Eigen::VectorXd& target, double least_gain = 0);

}  // namespace keelway
