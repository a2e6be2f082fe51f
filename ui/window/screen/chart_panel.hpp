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
  /// Whether the picture still shows an earlier view.
  [[nodiscard]] bool is_behind() const { return ground_ && std::get<ChartView>(ground_key_) != desk_.view; }

 private:
  void fit_view();
  void follow_pointer(Point corner);
  void read_out(Point pointer);
  [[nodiscard]] std::optional<Point> slide() const;
  [[nodiscard]] bool may_wait_to_repaint() const;
  void repaint();
  void show_layers(Point corner);
  void pick(Point pixel);
  void show_objects();
  void show_measure(Point corner) const;
  [[nodiscard]] UtcTime time_on_show() const;
  void show_tool_marks(Point corner) const;
  [[nodiscard]] ChartContent content() const;

  Desk& desk_;
  BaseChart base_;
  WeatherFeed feed_;
  // A texture for each layer that moves on its own.
  Canvas canvas_;
  Canvas cards_;
  std::array<Canvas, 2> ships_;
  std::vector<Rect> card_areas_;
  bool was_playing_ = false;  ///< when the chart was painted, so that it has no ships
  double painted_at_ = 0;     ///< these two by Dear ImGui's clock
  double moved_at_ = 0;
  ChartView last_view_;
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
