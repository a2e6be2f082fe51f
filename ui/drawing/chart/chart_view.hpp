#pragma once

#include <span>

#include "core/geometry/geo_box.hpp"
#include "core/geometry/geodesy.hpp"
#include "ui/drawing/scene.hpp"

namespace keelway {

/// The part of the Mercator chart that is on show. The chart repeats every 360 deg, so it has no seam.
class ChartView {
 public:
  /// The whole world.
  explicit ChartView(Point size = {1600, 900});

  [[nodiscard]] Rect bounds() const { return {0, 0, size_.x, size_.y}; }
  [[nodiscard]] double pixels_per_unit() const { return scale_; }
  /// The ground under one pixel at the centre.
  [[nodiscard]] Length pixel_size() const { return chart_scale(centre_y_) / scale_; }
  [[nodiscard]] GeoBox area() const;

  [[nodiscard]] Point pixel(ChartPoint point) const {
    return {size_.x / 2 + (point.x - centre_x_) * scale_, size_.y / 2 - (point.y - centre_y_) * scale_};
  }
  /// Of the copy nearest to the centre.
  [[nodiscard]] Point pixel(Position position) const { return pixel(to_chart(position, {centre_x_, 0})); }
  [[nodiscard]] ChartPoint chart_point(Point pixel) const {
    return {centre_x_ + (pixel.x - size_.x / 2) / scale_, centre_y_ - (pixel.y - size_.y / 2) / scale_};
  }
  [[nodiscard]] Position position(Point pixel) const { return from_chart(chart_point(pixel)); }

  /// The shifts in x, by whole turns of the earth, that bring something from `west` to `east` into view.
  [[nodiscard]] std::vector<double> laps(double west, double east) const;
  /// Every copy of a line that is in view, cut to the view.
  [[nodiscard]] std::vector<Polyline> line(std::span<const ChartPoint> points) const;
  /// Every copy of a ring that is in view, with what lies outside pressed against the view's edge.
  [[nodiscard]] std::vector<Polyline> ring(std::span<const ChartPoint> points) const;

  void resize(Point size);
  void pan(Point by);
  /// The place under `anchor` stays there.
  void zoom(double factor, Point anchor);
  /// Shows all of a line, with a margin, and to the right of the first `left` pixels.
  void fit(std::span<const Position> line, double left = 0);
  bool operator==(const ChartView&) const = default;

 private:
  void keep_on_the_chart();

  Point size_;
  double centre_x_ = 0;
  double centre_y_ = 0.35;
  double scale_ = 0;
};

/// Sutherland and Hodgman's cut by one edge: keeps the side on which `depth` is positive.
template <typename Depth>
Polyline cut_ring(const Polyline& ring, Depth depth) {
  Polyline kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1 == ring.size() ? 0 : i + 1];
    if (depth(a) >= 0) kept.push_back(a);
    if ((depth(a) >= 0) != (depth(b) >= 0)) kept.push_back(mix(a, b, depth(a) / (depth(a) - depth(b))));
  }
  return kept;
}

/// Positions as one unbroken line on the chart.
std::vector<ChartPoint> unbroken(std::span<const Position> line);

}  // namespace keelway
