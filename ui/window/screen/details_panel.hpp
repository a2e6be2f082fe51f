#pragma once

#include <tuple>
#include <vector>

#include "ui/drawing/voyage_plots.hpp"
#include "ui/reports/text_table.hpp"
#include "ui/window/screen/desk.hpp"

namespace keelway {

/// Under the chart: the time slider, then the plots along the voyage, the leg table, the warnings and the route check.
class DetailsPanel {
 public:
  explicit DetailsPanel(Desk& desk) : desk_(desk) {}
  /// With `slider_only` the area holds nothing else.
  void show(const Rect& area, bool slider_only);

 private:
  void show_slider();
  void show_plots(const Plan& plan);
  void show_legs(const Plan& plan);
  void show_findings(const RouteCheck* check);
  void show_tide(const TidalPassage& passage);
  void show_warnings(const Plan& plan) const;

  Desk& desk_;
  Canvas canvas_;
  Canvas tide_canvas_;
  std::tuple<int, Lighting, Point> tide_key_;
  TextTable legs_;
  std::vector<VoyageSeries> series_;
  int revision_ = -1;
  std::size_t first_plot_ = 0;
  std::tuple<int, Lighting, Point, std::size_t> key_;
};

}  // namespace keelway
