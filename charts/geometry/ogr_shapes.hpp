#pragma once

#include <vector>

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// A feature's geometry on the chart. Outer rings run anticlockwise, and holes clockwise.
struct Shapes {
  std::vector<Ring> rings;
  std::vector<std::vector<ChartPoint>> lines;
  std::vector<ChartPoint> points;

  [[nodiscard]] std::size_t point_count() const;
  /// All of it, with points and lines as rings that have no inside.
  [[nodiscard]] std::vector<Ring> as_rings() const;
};

/// `geometry` is an OGRGeometryH in degrees of longitude and latitude.
Shapes shapes_of(const void* geometry);

}  // namespace keelway
