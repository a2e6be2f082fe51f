#pragma once

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// Rings round the nodes of a grid at which `excess(row, values)` is positive. Rows run from north to south, and
/// `place` takes a fractional row and column.
std::vector<Ring> trace_positive(int rows, int columns, const std::function<void(int, std::span<double>)>& excess,
                                 const std::function<ChartPoint(double, double)>& place);

}  // namespace keelway
