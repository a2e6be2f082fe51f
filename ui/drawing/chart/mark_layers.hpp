#pragma once

#include <optional>
#include <span>

#include "planner/check/route_check.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// Rules and warnings on the chart. Each adds what it has drawn to the legend.
class MarkLayers {
 public:
  MarkLayers(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette)
      : scene_(scene), labels_(labels), legend_(legend), view_(view), palette_(palette) {}

  void draw_control_areas(UtcTime time);
  /// Lanes with their direction, separation zones, and speed limits.
  void draw_traffic(const Charts& charts);
  /// Its track, and at `time` its gale radii, danger area and dangerous semicircle.
  void draw_cyclone(const Cyclone& cyclone, UtcTime time);
  /// Dangers and cautions, to go under the route.
  void draw_findings(std::span<const Finding> findings, std::optional<std::size_t> chosen);
  void draw_bare_route(const Route& route);

 private:
  Scene& scene_;
  Labels& labels_;
  Legend& legend_;
  const ChartView& view_;
  const Palette& palette_;
};

}  // namespace keelway
