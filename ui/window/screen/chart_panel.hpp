#pragma once

#include "ui/window/screen/desk.hpp"
#include "ui/window/weather_feed.hpp"

namespace keelway {

class ChartPanel {
 public:
  explicit ChartPanel(Desk& desk);
  void show(const Rect& area);
  [[nodiscard]] bool is_loading() const { return feed_.is_loading(); }

 private:
  void fit_view();
  void follow_pointer(Point corner);
  void read_out(Point pointer);
  void repaint();
  void show_tool_marks(Point corner) const;
  [[nodiscard]] ChartContent content() const;

  Desk& desk_;
  BaseChart base_;
  WeatherFeed feed_;
  Canvas canvas_;
  std::optional<ChartGround> ground_;
  std::optional<ShipModel> unplanned_model_;  ///< under the limits set for the next plan
  int arrivals_ = 0;
  std::tuple<ChartView, Lighting> ground_key_;
  std::tuple<int, UtcTime, UtcTime, const Weather*, ChartLayers> content_key_;
};

}  // namespace keelway
