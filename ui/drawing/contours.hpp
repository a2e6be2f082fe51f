#pragma once

#include <functional>

#include "ui/drawing/scene.hpp"

namespace keelway {

/// Points evenly spread over a rectangle, its edges included.
struct SampleGrid {
  SampleGrid(const Rect& over, double spacing);

  Rect area;
  int columns = 0;
  int rows = 0;

  [[nodiscard]] std::size_t size() const { return index(0, rows); }
  [[nodiscard]] std::size_t index(int column, int row) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns) + static_cast<std::size_t>(column);
  }
  [[nodiscard]] Point point(double column, double row) const {
    return {area.left + area.width * column / (columns - 1), area.top + area.height * row / (rows - 1)};
  }
  /// Calls `visit(index, point)` for each, on all cores.
  void for_each(const std::function<void(std::size_t, Point)>& visit) const;
};

/// The lines along which the values pass `level`. They end at the grid's edge and beside NaN.
std::vector<Polyline> contour_lines(const SampleGrid& grid, const std::vector<float>& values, double level);
/// Closed rings round the area in which the values are above `level`.
std::vector<Polyline> area_above(const SampleGrid& grid, const std::vector<float>& values, double level);

}  // namespace keelway
