#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "planner/assignment.hpp"
#include "planner/check/route_check.hpp"
#include "planner/planner.hpp"
#include "ui/drawing/chart/base_chart.hpp"
#include "ui/drawing/chart/enc_layers.hpp"

namespace keelway {

class Tides;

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
  bool enc = true;
  bool control_areas = false;
  EncCategory enc_category = EncCategory::Standard;
  bool soundings = true;
  bool corridor = true;
  bool tide_stations = true;
  bool operator==(const ChartLayers&) const = default;
};

struct OtherRoute {
  std::string name;
  const Voyage* voyage = nullptr;
  std::size_t colour = 0;
};

/// The real ship, as a monitor sees her.
struct OwnShip {
  Position position;
  Angle heading;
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
  const Charts* charts = nullptr;
  Length safety_depth;
  std::span<const Cyclone> cyclones;
  const Route* route = nullptr;  ///< one that is only checked, and not sailed
  std::span<const Finding> findings;
  std::optional<std::size_t> chosen_finding;
  std::optional<OwnShip> own_ship;
  const Tides* tides = nullptr;
  std::shared_ptr<const std::vector<NavWarning>> nav_warnings;
  /// The time is running: the weather is sampled more coarsely, and the ships are left to `draw_ship_on`.
  bool is_playing = false;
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
  Rect legend;  ///< empty if there is none
  Scene cards;  ///< the legend and the banners: they go over all, and stay put as the chart is dragged
  std::vector<Rect> card_areas;
};
ChartOverlays draw_chart_overlays(const ChartContent& content, const ChartView& view, const Palette& palette);

/// The ship of a plan or of its baseline, as she is at a time.
void draw_ship_on(Scene& scene, const Voyage& voyage, UtcTime time, bool is_own, const ChartView& view,
                  const Palette& palette);

/// If the legend hides any of these positions, fits them beside it and returns true.
bool fit_clear_of(const Rect& legend, std::span<const Position> extent, ChartView& view);

/// The whole chart as one scene.
Scene draw_chart(const BaseChart& base, const ChartContent& content, const ChartView& view, const Palette& palette);

/// The positions that a view must hold to show a plan and its baseline.
std::vector<Position> extent_of(const Plan& plan);
/// When the sea is highest on the shortest route, or else on the plan: the moment that best explains the plan.
UtcTime telling_time(const Plan& plan);

/// What is known of an assignment and its plan, at the plan's telling time. It refers to both.
ChartContent content_for(const Assignment& assignment, const Plan* plan);
/// The content with the world's weather, in a view that holds all its routes.
Scene chart_picture(ChartContent content, const World& world, Point size, const Palette& palette);
/// The plan on its chart, under a heading with its figures.
Scene plan_picture(const Assignment& assignment, const Plan& plan, Point size);

}  // namespace keelway
