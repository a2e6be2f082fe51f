#pragma once

#include <memory>
#include <optional>
#include <tuple>

#include "ui/window/screen/desk.hpp"
#include "ui/window/study_runner.hpp"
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
  void pick(Point pixel);
  void show_objects();
  void show_measure(Point corner) const;
  [[nodiscard]] UtcTime time_on_show() const;
  void show_tool_marks(Point corner) const;
  [[nodiscard]] ChartContent content() const;

  Desk& desk_;
  BaseChart base_;
  WeatherFeed feed_;
  Canvas canvas_;
  std::optional<ChartGround> ground_;
  TextTable objects_;
  Canvas tide_canvas_;
  bool shows_tide_ = false;
  const Tides* tides_ = nullptr;
  std::vector<Position> extent_;
  std::optional<ChartView> fitted_;      ///< until the user moves it, the view keeps clear of the legend
  std::optional<Assignment> unplanned_;  ///< under the limits set for the next plan
  int arrivals_ = 0;
  std::tuple<ChartView, Lighting> ground_key_;
  std::tuple<int, UtcTime, UtcTime, const Weather*, ChartLayers, const RouteCheck*, std::optional<std::size_t>,
             std::shared_ptr<const ShownReport>, const Tides*>
      content_key_;
};

}  // namespace keelway
