#pragma once

#include <optional>
#include <span>

#include "charts/tides/tides.hpp"
#include "planner/check/route_check.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// Whether a view is close enough to show tide stations.
inline bool shows_tide_stations(const ChartView& view) { return view.pixel_size() < metres(120); }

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
  /// The cross-track limits, turning arcs and wheel-over marks, if the scale is large enough to part them from the
  /// track.
  void draw_corridor(const Route& route, const Navigation& navigation);
  /// Each with its height or stream at `time`, if the scale is large enough.
  void draw_tide_stations(const Tides& tides, UtcTime time);

 private:
  /// `room` is the length of the leg before it.
  void draw_turn(Position waypoint, Angle before, Angle after, Length radius, Length lag, Length room);

  Scene& scene_;
  Labels& labels_;
  Legend& legend_;
  const ChartView& view_;
  const Palette& palette_;
};

}  // namespace keelway
