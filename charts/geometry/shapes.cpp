#include "charts/geometry/shapes.hpp"

#include <algorithm>
#include <array>

#include "core/geometry/geodesy.hpp"

namespace keelway {

double segment_gap(ChartPoint a, ChartPoint b, ChartPoint c, ChartPoint d) {
  if (cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0) return 0;
  const auto gap2 = [](ChartPoint point, ChartPoint from, ChartPoint to) {
    const ChartPoint offset = point - nearest_on_segment(point, from, to);
    return dot(offset, offset);
  };
  return std::sqrt(std::min({gap2(a, c, d), gap2(b, c, d), gap2(c, a, b), gap2(d, a, b)}));
}

Ring ring_through(std::span<const Position> corners) {
  Ring ring;
  for (const Position& corner : corners)
    ring.push_back(ring.empty() ? to_chart(corner) : to_chart(corner, ring.back()));
  if (!ring.empty()) ring.push_back(ring.front());
  orient(ring);
  return ring;
}

Ring circle_round(Position centre, Length radius) {
  const int count = radius > nautical_miles(10) ? 36 : 12;
  std::vector<Position> corners;
  corners.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i)
    corners.push_back(travel(centre, degrees(360.0 * i / count), radius / std::cos(pi / count)));
  return ring_through(corners);
}

void orient(Ring& ring, bool hole) {
  double area = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  if ((area < 0) != hole) std::ranges::reverse(ring);
}

Ring there_and_back(std::span<const ChartPoint> line) {
  Ring ring(line.begin(), line.end());
  ring.insert(ring.end(), line.rbegin(), line.rend());
  return ring;
}

std::vector<Ring> strip_along(std::span<const ChartPoint> line, Length half_width) {
  std::vector<Ring> rings;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const ChartPoint a = line[i - 1];
    const ChartPoint b = line[i];
    if (norm(b - a) == 0) continue;
    const double reach = half_width / chart_scale(a.y);
    const ChartPoint side = ChartPoint{b.y - a.y, a.x - b.x} * (reach / norm(b - a));
    rings.push_back({a + side, b + side, b - side, a - side, a + side});
    if (i == 1) continue;
    constexpr int corners = 12;
    Ring& bend = rings.emplace_back();
    for (int corner = 0; corner <= corners; ++corner) {
      const Angle angle = degrees(360.0 * (corner % corners) / corners);
      bend.push_back(a + ChartPoint{cos(angle), sin(angle)} * reach);
    }
  }
  return rings;
}

Outlines merged(std::span<const Outlines> parts) {
  std::vector<Ring> rings;
  for (const Outlines& part : parts) rings.insert(rings.end(), part.rings().begin(), part.rings().end());
  return Outlines(std::move(rings));
}

void for_each_piece(std::span<const ChartPoint> line,
                    const std::function<void(ChartPoint, ChartPoint, std::vector<double>&)>& cut,
                    const std::function<void(double, double, ChartPoint)>& visit) {
  // Along a rhumb line the ground distance goes with the latitude, which is the Gudermannian of y.
  const auto ground = [](ChartPoint a, ChartPoint b) {
    const double rise = b.y - a.y;
    return norm(b - a) * (std::abs(rise) < 1e-6 ? 1 / std::cosh(a.y)
                                                : (std::atan(std::sinh(b.y)) - std::atan(std::sinh(a.y))) / rise);
  };
  double total = 0;
  for (std::size_t i = 1; i < line.size(); ++i) total += ground(line[i - 1], line[i]);
  if (total == 0) return visit(0, 1, line.front());
  double run = 0;
  std::vector<double> shares;
  for (std::size_t i = 1; i < line.size(); ++i) {
    shares = {0, 1};
    cut(line[i - 1], line[i], shares);
    std::ranges::sort(shares);
    for (std::size_t piece = 1; piece < shares.size(); ++piece) {
      const ChartPoint a = mix(line[i - 1], line[i], shares[piece - 1]);
      const ChartPoint b = mix(line[i - 1], line[i], shares[piece]);
      if (norm(b - a) < 1e-10) continue;
      const double start = run;
      run += ground(a, b) / total;
      visit(start, std::min(run, 1.0), mix(a, b, 0.5));
    }
  }
}

ChartPoint nearest_on_edge(ChartPoint a, ChartPoint b, ChartPoint from, ChartPoint to) {
  const double across = cross(b - a, to - from);
  const ChartPoint on_both_lines =
      across != 0 ? mix(a, b, std::clamp(cross(from - a, to - from) / across, 0.0, 1.0)) : a;
  return std::ranges::min(std::array{on_both_lines, a, b, nearest_on_segment(from, a, b), nearest_on_segment(to, a, b)},
                          {}, [&](ChartPoint point) { return norm(nearest_on_segment(point, from, to) - point); });
}

}  // namespace keelway
