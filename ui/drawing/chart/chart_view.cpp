#include "ui/drawing/chart/chart_view.hpp"

#include <algorithm>

#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

constexpr double top_of_chart = 2.9;  // 83.7 deg
constexpr Length finest_pixel = metres(1);
/// Shapes are cut this far outside the view, so that the cuts do not show.
constexpr double overscan = 12;

}  // namespace

std::vector<ChartPoint> unbroken(std::span<const Position> line) {
  std::vector<ChartPoint> points;
  for (const Position position : line)
    points.push_back(points.empty() ? to_chart(position) : to_chart(position, points.back()));
  return points;
}

ChartView::ChartView(Point size) : size_(size) { keep_on_the_chart(); }

void ChartView::keep_on_the_chart() {
  scale_ =
      std::clamp(scale_, std::max(size_.x / (2 * pi), size_.y / (2 * top_of_chart)), equatorial_radius / finest_pixel);
  const double reach = std::max(top_of_chart - size_.y / 2 / scale_, 0.0);
  centre_y_ = std::clamp(centre_y_, -reach, reach);
  centre_x_ = std::remainder(centre_x_, 2 * pi);
}

GeoBox ChartView::area() const {
  const Position south_west = position({0, size_.y});
  return {south_west.lat.degrees(), position({}).lat.degrees(), south_west.lon.degrees(),
          std::min(in_degrees(Angle(size_.x / scale_)), 360.0)};
}

std::vector<double> ChartView::laps(double west, double east) const {
  const double reach = (size_.x / 2 + overscan) / scale_;
  std::vector<double> shifts;
  for (auto lap = std::lround(std::ceil((centre_x_ - reach - east) / (2 * pi)));
       west + 2 * pi * static_cast<double>(lap) <= centre_x_ + reach; ++lap) {
    shifts.push_back(2 * pi * static_cast<double>(lap));
  }
  return shifts;
}

std::vector<Polyline> ChartView::line(std::span<const ChartPoint> points) const {
  std::vector<Polyline> parts;
  if (points.empty()) return parts;
  const auto [west, east] = std::ranges::minmax(points, {}, &ChartPoint::x);
  for (const double lap : laps(west.x, east.x)) {
    Polyline whole;
    for (const ChartPoint point : points) {
      const Point next = pixel(point + ChartPoint{lap, 0});
      if (whole.size() > 1 && length_of(whole.back() - whole[whole.size() - 2]) < 2) whole.pop_back();
      whole.push_back(next);
    }
    std::ranges::move(clipped(whole, bounds().grown(overscan)), std::back_inserter(parts));
  }
  return parts;
}

std::vector<Polyline> ChartView::ring(std::span<const ChartPoint> points) const {
  std::vector<Polyline> copies;
  if (points.empty()) return copies;
  const Rect keep = bounds().grown(overscan);
  const auto [west, east] = std::ranges::minmax(points, {}, &ChartPoint::x);
  for (const double lap : laps(west.x, east.x)) {
    Polyline copy;
    bool all_inside = true;
    for (const ChartPoint point : points)
      all_inside = keep.contains(copy.emplace_back(pixel(point + ChartPoint{lap, 0}))) && all_inside;
    if (!all_inside) {
      copy = cut_ring(cut_ring(copy, [&](Point p) { return p.x - keep.left; }),
                      [&](Point p) { return keep.right() - p.x; });
      copy = cut_ring(cut_ring(copy, [&](Point p) { return p.y - keep.top; }),
                      [&](Point p) { return keep.bottom() - p.y; });
    }
    if (copy.size() < 3) continue;
    if (copy.back() != copy.front()) copy.push_back(copy.front());
    copies.push_back(std::move(copy));
  }
  return copies;
}

void ChartView::resize(Point size) {
  size_ = {std::max(size.x, 16.0), std::max(size.y, 16.0)};
  keep_on_the_chart();
}

void ChartView::pan(Point by) {
  centre_x_ -= by.x / scale_;
  centre_y_ += by.y / scale_;
  keep_on_the_chart();
}

void ChartView::zoom(double factor, Point anchor) {
  const ChartPoint fixed = chart_point(anchor);
  scale_ *= factor;
  keep_on_the_chart();
  pan(anchor - pixel(fixed));
}

void ChartView::fit(std::span<const Position> line, double left) {
  const std::vector<ChartPoint> points = unbroken(line);
  if (points.empty()) return;
  const auto [west, east] = std::ranges::minmax(points, {}, &ChartPoint::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &ChartPoint::y);
  constexpr double least_span = 0.0003;
  centre_y_ = (south.y + north.y) / 2;
  scale_ = std::min(0.86 * std::max(size_.x - left, 16.0) / std::max(east.x - west.x, least_span),
                    0.68 * size_.y / std::max(north.y - south.y, least_span));
  centre_x_ = (west.x + east.x - left / scale_) / 2;
  keep_on_the_chart();
}

}  // namespace keelway
