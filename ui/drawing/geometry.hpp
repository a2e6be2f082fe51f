#pragma once

#include <functional>
#include <span>

#include "core/units.hpp"
#include "ui/drawing/scene.hpp"

namespace keelway {

/// The point `distance` away on a bearing, with north up.
inline Point towards(Point from, Angle bearing, double distance) {
  return {from.x + distance * sin(bearing), from.y - distance * cos(bearing)};
}

/// Closed, with a corner on `bearing`.
Polyline regular_polygon(Point centre, double radius, int corners, Angle bearing = {});
Polyline circle(Point centre, double radius);
/// A shaft and two barbs.
std::vector<Polyline> arrow(Point tail, Point head, double barb);

/// Where horizontal lines at `first + n step` (n < `count`) run inside rings: calls `visit(y, from_x, to_x)` for each.
void scan(std::span<const Polyline> rings, double first, double step, int count,
          const std::function<void(double, double, double)>& visit);

/// Parallel lines that fill the rings. They are fixed to the picture, so that neighbouring areas' hatching joins up.
std::vector<Polyline> hatching(std::vector<Polyline> rings, Angle slope, double spacing);

/// The parts of a line inside a rectangle.
std::vector<Polyline> clipped(const Polyline& line, const Rect& area);
std::vector<Polyline> dashes(const Polyline& line, double dash, double gap);

}  // namespace keelway
