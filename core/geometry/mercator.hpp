#pragma once

#include "core/geometry/position.hpp"

namespace keelway {

/// A point on the WGS 84 Mercator chart, in equatorial radii. Rhumb lines are straight on it. `x` is not wrapped, so a
/// line may run on past 180 deg.
struct ChartPoint {
  double x = 0;
  double y = 0;
  ChartPoint operator+(ChartPoint other) const { return {x + other.x, y + other.y}; }
  ChartPoint operator-(ChartPoint other) const { return {x - other.x, y - other.y}; }
  ChartPoint operator*(double factor) const { return {x * factor, y * factor}; }
};

inline double dot(ChartPoint a, ChartPoint b) { return a.x * b.x + a.y * b.y; }
inline double cross(ChartPoint a, ChartPoint b) { return a.x * b.y - a.y * b.x; }
inline double norm(ChartPoint a) { return std::sqrt(dot(a, a)); }
/// The point of the segment `a`-`b` that is nearest to `point`.
ChartPoint nearest_on_segment(ChartPoint point, ChartPoint a, ChartPoint b);

inline constexpr Length equatorial_radius = metres(6378137);
inline constexpr double earth_flattening = 1 / 298.257223563;

ChartPoint to_chart(Position position);
/// The copy of `position`, among those 360 deg apart, that is nearest to `near`.
ChartPoint to_chart(Position position, ChartPoint near);
Position from_chart(ChartPoint point);
/// The length on the ground of one chart unit at a chart's `y`, to 0.4 %.
inline Length chart_scale(double y) { return equatorial_radius / std::cosh(y); }

}  // namespace keelway
