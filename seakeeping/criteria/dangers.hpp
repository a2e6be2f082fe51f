#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "seakeeping/criteria/criteria.hpp"

namespace keelway {

/// Criteria that a navigator thinks of as one danger.
struct Danger {
  std::string_view name;
  std::vector<Criterion> criteria;

  /// The largest share of a limit.
  [[nodiscard]] double share(const Limits& limits, const Measures& measures) const;
  [[nodiscard]] Alert alert(const Limits& limits, const Measures& measures) const;
};

/// The six lamps of a seaworthiness monitor.
const std::array<Danger, 6>& standing_warnings();
/// The causes by which the chart marks dangerous water. Every motion and engine criterion is in one of them.
const std::array<Danger, 7>& chart_dangers();

}  // namespace keelway
