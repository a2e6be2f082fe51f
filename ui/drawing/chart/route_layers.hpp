#pragma once

#include <span>
#include <string>
#include <vector>

#include "charts/geometry/polygon_files.hpp"
#include "planner/planner.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// Routes, ships and closed areas on the chart. Each adds what it has drawn to the legend.
class RouteLayers {
 public:
  RouteLayers(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette)
      : scene_(scene), labels_(labels), legend_(legend), view_(view), palette_(palette) {}

  void draw_areas(std::span<const NamedArea> areas);
  /// Dashed, with the stretches that break a limit marked.
  void draw_baseline(const Voyage& voyage, const std::string& name);
  /// A thin line, for comparison.
  void draw_other(const Voyage& voyage, const std::string& name, std::size_t colour_index);
  /// Coloured by margin and by the route check, with numbered waypoints, and zigzags about their base track.
  void draw_plan(const Plan& plan);
  /// The start, via points and destination, before there is a plan.
  void draw_places(std::span<const Waypoint> places);
  void draw_ship(const Voyage& voyage, UtcTime time, bool is_own);
  /// Where she really is.
  void draw_own_ship(Position position, Angle heading);

 private:
  [[nodiscard]] std::vector<Polyline> track(std::span<const TrackSample> samples) const;
  void draw_obstructions(const Voyage& voyage);
  void draw_zigzags(const Voyage& voyage);

  Scene& scene_;
  Labels& labels_;
  Legend& legend_;
  const ChartView& view_;
  const Palette& palette_;
};

/// What the colour of a stretch of the plan says. It is green only where an ENC was checked and nothing was found.
enum class TrackState { Clear, Unchecked, Caution, Unsafe };
/// `alert` is that of her limits there.
TrackState track_state(const Plan& plan, std::size_t leg, Alert alert);
Colour colour_of(TrackState state, const Palette& palette);

/// The colour that tells a kept plan from the others.
Colour plan_colour(std::size_t index, const Palette& palette);

}  // namespace keelway
