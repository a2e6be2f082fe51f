#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "core/units.hpp"

namespace keelway {

/// A place between two neighbouring entries of a table.
struct Bracket {
  std::size_t low = 0;
  std::size_t high = 0;
  double share = 0;  ///< 0 at `low`, 1 at `high`
};

/// Where `value` lies on a rising axis; beyond an end, at that end.
inline Bracket bracket(std::span<const double> axis, double value) {
  if (value <= axis.front()) return {};
  if (value >= axis.back()) return {axis.size() - 1, axis.size() - 1, 0};
  const auto high = static_cast<std::size_t>(std::ranges::upper_bound(axis, value) - axis.begin());
  return {high - 1, high, (value - axis[high - 1]) / (axis[high] - axis[high - 1])};
}

/// The same for a fractional index into `count` evenly spaced entries, two or more.
inline Bracket bracket_index(double index, std::size_t count) {
  const int last = static_cast<int>(count) - 1;
  const double inside = index > 0 ? std::min(index, static_cast<double>(last)) : 0;
  const int low = std::min(static_cast<int>(inside), last - 1);
  return {static_cast<std::size_t>(low), static_cast<std::size_t>(low) + 1, inside - low};
}

inline double interpolate(std::span<const double> values, Bracket at) {
  return mix(values[at.low], values[at.high], at.share);
}

}  // namespace keelway
