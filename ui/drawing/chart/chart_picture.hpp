#pragma once

#include "planner/planner.hpp"
#include "ui/drawing/chart/base_chart.hpp"

namespace keelway {

struct ChartLayers {
  bool wave_heights = true;
  bool wave_directions = true;
  bool wind = true;
  bool isobars = true;
  bool currents = true;
  bool ice = true;
  bool dangers = true;
  bool baseline = true;
  bool ports = true;
  bool legend = true;
  bool operator==(const ChartLayers&) const = default;
};

struct OtherRoute {
  std::string name;
  const Voyage* voyage = nullptr;
  std::size_t colour = 0;
};

/// What is on the chart. Anything may be absent.
struct ChartContent {
  const Weather* weather = nullptr;
  UtcTime time;
  UtcTime weather_time;  ///< behind `time` while the next step is being decoded
  const ShipModel* model = nullptr;
  const Plan* plan = nullptr;
  std::vector<OtherRoute> others;
  std::vector<Waypoint> places;
  std::vector<NamedArea> areas;
  ChartLayers layers;
};

/// The parts that change only with the view, kept while the time runs.
struct ChartGround {
  ChartGround(const BaseChart& base, const ChartView& view, const Palette& palette)
      : sea(base.sea(view, palette)), land(base.land(view, palette)) {}
  Scene sea;
  Scene land;
};

/// What goes between the sea and the land, and what goes over both.
struct ChartOverlays {
  Scene on_water;
  Scene on_top;
};
ChartOverlays draw_chart_overlays(const ChartContent& content, const ChartView& view, const Palette& palette);

/// The whole chart as one scene.
Scene draw_chart(const BaseChart& base, const ChartContent& content, const ChartView& view, const Palette& palette);

/// The positions that a view must hold to show a plan and its baseline.
std::vector<Position> extent_of(const Plan& plan);
/// When the sea is highest on the shortest route, or else on the plan: the moment that best explains the plan.
UtcTime telling_time(const Plan& plan);

/// The plan on its chart at that moment, under a heading with its figures.
Scene chart_picture(const Plan& plan, const ShipModel& model, const World& world, const Restrictions& restrictions,
                    Point size, bool with_heading = true);

}  // namespace keelway
