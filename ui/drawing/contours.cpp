#include "ui/drawing/contours.hpp"

#include <algorithm>

#include "charts/geometry/contours.hpp"
#include "core/parallel.hpp"

namespace keelway {
namespace {

/// Scales the values above and below a level, so that none is lost in the tracer's own allowance round zero.
RowFiller excess_over(const SampleGrid& grid, const std::vector<float>& values, double level, double for_nan) {
  return [&grid, &values, level, for_nan](int row, std::span<double> excess) {
    for (int column = 0; column < grid.columns; ++column) {
      const double scaled = 100 * (values[grid.index(column, row)] - level);
      excess[static_cast<std::size_t>(column)] = std::isnan(scaled) ? for_nan
                                                 : scaled > 0       ? scaled + 2e-3
                                                                    : scaled - 2e-3;
    }
  };
}

GridPlacer places_within(const SampleGrid& grid) {
  return [&grid](double row, double column) {
    const Point point = grid.point(std::clamp(column, 0.0, grid.columns - 1.0), std::clamp(row, 0.0, grid.rows - 1.0));
    return ChartPoint{point.x, point.y};
  };
}

std::vector<Polyline> as_polylines(const std::vector<Ring>& traced) {
  std::vector<Polyline> lines;
  for (const Ring& ring : traced) {
    Polyline& line = lines.emplace_back();
    for (const ChartPoint point : ring) line.push_back({point.x, point.y});
  }
  return lines;
}

}  // namespace

SampleGrid::SampleGrid(const Rect& over, double spacing)
    : area(over),
      columns(2 + static_cast<int>(over.width / spacing)),
      rows(2 + static_cast<int>(over.height / spacing)) {}

void SampleGrid::for_each(const std::function<void(std::size_t, Point)>& visit) const {
  parallel_for(static_cast<std::size_t>(rows), [&](std::size_t row) {
    for (int column = 0; column < columns; ++column)
      visit(index(column, static_cast<int>(row)), point(column, static_cast<double>(row)));
  });
}

std::vector<Polyline> contour_lines(const SampleGrid& grid, const std::vector<float>& values, double level) {
  return as_polylines(
      trace_zero(grid.rows, grid.columns, excess_over(grid, values, level, std::nan("")), places_within(grid)));
}

std::vector<Polyline> area_above(const SampleGrid& grid, const std::vector<float>& values, double level) {
  return as_polylines(trace_positive(grid.rows, grid.columns, excess_over(grid, values, level, -HUGE_VAL),
                                     places_within(grid), -HUGE_VAL));
}

}  // namespace keelway
