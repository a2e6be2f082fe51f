#pragma once

#include "planner/route/route.hpp"
#include "seakeeping/ship_model.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/contours.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The course and engine order whose dangers the chart shows.
struct Helm {
  const ShipModel& model;
  Angle course;
  EngineOrder order;
};

/// The weather over a view at one time, sampled once for all the layers that show it. Each layer adds what it has drawn
/// to the legend.
class WeatherLayers {
 public:
  /// `spacing` is in pixels between the samples.
  WeatherLayers(const Weather& weather, UtcTime time, const ChartView& view, const Palette& palette, Legend& legend,
                double spacing = 7);

  void draw_wave_heights(Scene& scene) const;
  void draw_ice(Scene& scene) const;
  void draw_wave_directions(Scene& scene) const;
  void draw_wind(Scene& scene) const;
  void draw_currents(Scene& scene) const;
  void draw_isobars(Scene& scene, Labels& labels) const;
  /// Where the ship could not hold her course and order, by cause; and where nothing that she could do is safe.
  void draw_dangers(Scene& scene, const Helm& helm) const;
  void draw_forecast_edge(Scene& scene, Labels& labels) const;

 private:
  [[nodiscard]] std::optional<Conditions> at(Point pixel) const;
  /// Symbols stand on a lattice that is fixed to the earth, so that they do not swim as the chart is dragged.
  void for_symbols(double spacing, double stagger, const std::function<void(Point, const Conditions&)>& draw) const;

  const Weather& weather_;
  UtcTime time_;
  const ChartView& view_;
  const Palette& palette_;
  Legend& legend_;
  SampleGrid grid_;
  std::vector<std::optional<Conditions>> samples_;
};

/// A bar of the wave heights' colours, with its figures.
void draw_wave_scale(Scene& scene, const Rect& bar, const Palette& palette);

}  // namespace keelway
