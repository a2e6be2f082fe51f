#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/mercator.hpp"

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

/// The edges of areas, indexed for quick tests. A point is inside if the rings wind round it, so areas that run the
/// same way round may overlap, and a hole runs the other way. The chart repeats every 360 deg, and so do the areas.
/// Cheap to copy.
class Outlines {
 public:
  using EdgeTest = std::function<bool(ChartPoint, ChartPoint)>;

  Outlines() : Outlines(std::vector<Ring>()) {}
  explicit Outlines(std::vector<Ring> rings);

  /// Gives the areas in the square degree with this south-west corner; `west` lies in -180..179.
  using TileMaker = std::function<std::vector<Ring>(int south, int west)>;
  /// These areas together with finer ones all over the world, which are made only where they are asked about.
  [[nodiscard]] Outlines with_tiles(TileMaker make) const;
  [[nodiscard]] bool is_tiled() const { return tiles_ != nullptr; }
  [[nodiscard]] Outlines only_tiles() const;
  [[nodiscard]] Outlines without_tiles() const;
  [[nodiscard]] const Outlines& tile(int south, int west) const;

  /// Without those of any tiles; and so are the bounds.
  [[nodiscard]] const std::vector<Ring>& rings() const;
  [[nodiscard]] bool empty() const { return rings().empty() && !is_tiled(); }
  [[nodiscard]] const ChartBox& bounds() const;
  [[nodiscard]] bool contains(ChartPoint point) const;
  /// Whether any edge is within `reach` chart units of a segment.
  [[nodiscard]] bool comes_within(ChartPoint from, ChartPoint to, double reach) const;
  /// Appends the shares (0..1) of a segment at which it crosses an edge.
  void add_crossings(ChartPoint from, ChartPoint to, std::vector<double>& shares) const;
  /// Whether `test` holds for any edge whose bounds meet `box`. Edges arrive in the box's own copy of the chart.
  [[nodiscard]] bool any_edge(const ChartBox& box, const EdgeTest& test) const;
  /// The nearest point of any edge within `reach` chart units.
  [[nodiscard]] std::optional<ChartPoint> nearest_edge(ChartPoint point, double reach) const;

 private:
  struct Index;
  struct Tiles;
  [[nodiscard]] bool any_own_edge(const ChartBox& box, const EdgeTest& test) const;
  [[nodiscard]] bool own_rings_contain(ChartPoint point) const;

  std::shared_ptr<const Index> index_;
  std::shared_ptr<const Tiles> tiles_;
};

/// Finds which of many boxes meet another, in any copy of the chart. Cheap to copy.
class BoxIndex {
 public:
  BoxIndex() : BoxIndex(std::span<const ChartBox>()) {}
  explicit BoxIndex(std::span<const ChartBox> boxes);
  /// In rising order.
  [[nodiscard]] std::vector<std::size_t> meeting(const ChartBox& box) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace keelway
