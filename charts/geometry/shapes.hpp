#pragma once

#include <functional>
#include <span>
#include <vector>

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// The least distance between two segments, in chart units.
double segment_gap(ChartPoint a, ChartPoint b, ChartPoint c, ChartPoint d);
/// The point of the edge `a`-`b` that is nearest to a segment.
ChartPoint nearest_on_edge(ChartPoint a, ChartPoint b, ChartPoint from, ChartPoint to);

/// A ring through positions joined by rhumb lines, each the shorter way round.
Ring ring_through(std::span<const Position> corners);

/// A polygon that just holds a circle on the ground. The circle may not hold a pole.
Ring circle_round(Position centre, Length radius);

/// Reverses a ring if need be, so that it runs anticlockwise, as an outer ring should; or clockwise for a `hole`.
void orient(Ring& ring, bool hole = false);

/// A point or a line as a ring with no inside.
Ring there_and_back(std::span<const ChartPoint> line);

/// The ground within a distance of a line, cut square at its two ends.
std::vector<Ring> strip_along(std::span<const ChartPoint> line, Length half_width);

/// All the areas as one.
Outlines merged(std::span<const Outlines> parts);

/// Cuts a line at every crossing that `cut` appends, and calls `visit(from, to, middle)` for each piece. `from` and
/// `to` are shares of the line's length on the ground.
void for_each_piece(std::span<const ChartPoint> line,
                    const std::function<void(ChartPoint, ChartPoint, std::vector<double>&)>& cut,
                    const std::function<void(double, double, ChartPoint)>& visit);

}  // namespace keelway
