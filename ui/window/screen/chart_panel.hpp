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
  void show_objects();
  void show_tool_marks(Point corner) const;
  [[nodiscard]] ChartContent content() const;

  Desk& desk_;
  BaseChart base_;
  WeatherFeed feed_;
  Canvas canvas_;
  std::optional<ChartGround> ground_;
  TextTable objects_;
  std::optional<Assignment> unplanned_;  ///< under the limits set for the next plan
  int arrivals_ = 0;
  std::tuple<ChartView, Lighting> ground_key_;
  std::tuple<int, UtcTime, UtcTime, const Weather*, ChartLayers, const RouteCheck*, std::optional<std::size_t>,
             std::shared_ptr<const ShownReport>>
      content_key_;
};

}  // namespace keelway
