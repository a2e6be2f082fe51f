#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "ui/drawing/chart/chart_view.hpp"
#include "ui/window/workbench.hpp"

namespace keelway {

/// What a click on the chart does.
enum class Tool { Navigate, PickStart, PickVia, PickDestination, DrawArea, Measure };

/// Turns the pointer's doings on the chart into changes of the view and commands to the workbench.
class ChartTools {
 public:
  ChartTools(Workbench& workbench, ChartView& view) : workbench_(workbench), view_(view) {}

  [[nodiscard]] Tool tool() const { return tool_; }
  void choose(Tool tool);
  /// What to do next with the tool, for the status line.
  [[nodiscard]] std::string_view hint() const;
  [[nodiscard]] const std::vector<Position>& corners() const { return corners_; }
  /// "045.0°  2.31 nm": the rhumb line from the first place clicked to the second, or until then to the pointer.
  [[nodiscard]] std::string range_and_bearing(Point pointer) const;
  [[nodiscard]] std::optional<std::size_t> waypoint_at(Point pixel) const;
  [[nodiscard]] std::optional<std::size_t> leg_at(Point pixel) const;

  /// The place that was last clicked with no tool chosen, given out once.
  std::optional<Point> take_click() { return std::exchange(click_, std::nullopt); }

  void press(Point pixel);
  void drag(Point pixel);
  void release(Point pixel);
  /// On a leg it adds a waypoint; while drawing it closes the area.
  void double_click(Point pixel);
  /// On a waypoint it deletes it; while drawing it closes the area.
  void right_click(Point pixel);
  void finish_area();

 private:
  void pick(Point pixel);

  Workbench& workbench_;
  ChartView& view_;
  Tool tool_ = Tool::Navigate;
  std::vector<Position> corners_;
  std::optional<Point> last_;  ///< while the button is down
  std::optional<std::size_t> held_;
  bool moved_ = false;
  std::optional<Point> click_;
};

}  // namespace keelway
