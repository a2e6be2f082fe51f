#pragma once

#include <atomic>
#include <vector>

#include "charts/waters.hpp"

namespace keelway {

/// Remembers which squares of the chart hold no barrier, lane or speed limit, so that a line through only such squares
/// needs no other test. Safe on several threads.
class OpenWater {
 public:
  /// It refers to the waters.
  explicit OpenWater(const Waters& waters);

  /// If true, the line is clear, and so is a great circle of up to 50 nm between its ends. If false, nothing is known.
  [[nodiscard]] bool holds(ChartPoint from, ChartPoint to) const;

 private:
  enum class Square : char { Unseen, Open, NotOpen };
  [[nodiscard]] bool is_open(int column, int row) const;

  const Waters& waters_;
  mutable std::vector<std::atomic<Square>> squares_;
};

}  // namespace keelway
