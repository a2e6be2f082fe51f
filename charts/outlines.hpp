#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/mercator.hpp"

namespace keelway {

/// A closed line on the chart: the last point repeats the first.
using Ring = std::vector<ChartPoint>;

struct ChartBox {
  ChartPoint low;
  ChartPoint high;

  static ChartBox around(ChartPoint a, ChartPoint b, double margin) {
    return {{std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin},
            {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin}};
  }
  [[nodiscard]] bool meets(const ChartBox& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
};

/// The edges of areas, indexed for quick tests. A point is inside if an odd number of rings go round it. The chart
/// repeats every 360 deg, and so do the areas. Cheap to copy.
class Outlines {
 public:
  using EdgeTest = std::function<bool(ChartPoint, ChartPoint)>;

  explicit Outlines(std::vector<Ring> rings = {});

  [[nodiscard]] const std::vector<Ring>& rings() const;
  [[nodiscard]] bool contains(ChartPoint point) const;
  /// Whether `test` holds for any edge whose bounds meet `box`. Edges arrive in the box's own copy of the chart.
  [[nodiscard]] bool any_edge(const ChartBox& box, const EdgeTest& test) const;
  /// The nearest point of any edge within `reach` chart units.
  [[nodiscard]] std::optional<ChartPoint> nearest_edge(ChartPoint point, double reach) const;

 private:
  struct Index;
  std::shared_ptr<const Index> index_;
};

/// The least distance between two segments, in chart units.
double segment_gap(ChartPoint a, ChartPoint b, ChartPoint c, ChartPoint d);

/// A ring through positions joined by rhumb lines, each the shorter way round.
Ring ring_through(std::span<const Position> corners);

}  // namespace keelway
