#include "seakeeping/monitor/rainflow.hpp"

#include <cmath>

namespace keelway {

void Rainflow::count(double range, double cycles, std::map<double, double>& counts) const {
  counts[width_ * std::ceil(range / width_ - 1e-9)] += cycles;
}

void Rainflow::add(double value) {
  const auto back = [&](std::size_t steps) { return turns_[turns_.size() - 1 - steps]; };
  if (turns_.size() >= 2 && (value - back(0)) * (back(0) - back(1)) > 0) {
    turns_.back() = value;
  } else if (turns_.empty() || std::abs(value - back(0)) > width_ / 5) {
    turns_.push_back(value);
  }
  while (turns_.size() >= 3 && std::abs(back(0) - back(1)) >= std::abs(back(1) - back(2))) {
    const bool holds_the_start = turns_.size() == 3;
    count(std::abs(back(1) - back(2)), holds_the_start ? 0.5 : 1, closed_);
    turns_.erase(turns_.end() - 3, turns_.end() - (holds_the_start ? 2 : 1));
  }
}

std::map<double, double> Rainflow::cycles() const {
  std::map<double, double> all = closed_;
  for (std::size_t i = 1; i < turns_.size(); ++i) count(std::abs(turns_[i] - turns_[i - 1]), 0.5, all);
  return all;
}

}  // namespace keelway
