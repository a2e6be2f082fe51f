#pragma once

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// Fills in one row of a grid's values.
using RowFiller = std::function<void(int row, std::span<double> values)>;
/// The point at a fractional row and column.
using GridPlacer = std::function<ChartPoint(double row, double column)>;

/// The lines along which a grid's values pass zero, by GDAL's contouring. A line ends half a cell beyond the grid's
/// edge, and half way to a NaN.
std::vector<Ring> trace_zero(int rows, int columns, const RowFiller& fill, const GridPlacer& place);

/// Closed rings round the nodes at which the values are positive. The nodes beyond the grid have the value `outside`.
std::vector<Ring> trace_positive(int rows, int columns, const RowFiller& excess, const GridPlacer& place,
                                 double outside = -1);

}  // namespace keelway
