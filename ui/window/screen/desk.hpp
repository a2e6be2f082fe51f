#pragma once

#include <memory>
#include <optional>
#include <string>

#include "ui/drawing/chart/chart_picture.hpp"
#include "ui/window/chart_tools.hpp"
#include "ui/window/screen/file_dialog.hpp"
#include "ui/window/screen/sfml_painter.hpp"
#include "ui/window/study_runner.hpp"
#include "ui/window/workbench.hpp"

namespace keelway {

/// What the panels share.
struct Desk {
  Desk(Workbench& bench, double scale, Lighting light)
      : workbench(bench), tools(bench, view), painter(scale), lighting(light) {}

  Workbench& workbench;
  ChartView view;
  ChartTools tools;
  SfmlPainter painter;
  FileDialog files;
  ChartLayers layers;
  Lighting lighting;
  StudyRunner study;
  std::optional<std::size_t> chosen_finding;
  bool playing = false;
  bool wants_fit = false;
  std::vector<Position> wanted_extent;  ///< what the next fit shows, in place of the plan
  std::string read_out;                 ///< of the place under the pointer

  [[nodiscard]] const Palette& palette() const { return Palette::of(lighting); }
  [[nodiscard]] const Document& document() const { return workbench.document(); }
  /// The room left in the current Dear ImGui window, and the pointer's place from a corner, in a scene's pixels.
  [[nodiscard]] Point room() const;
  [[nodiscard]] Point pointer_from(Point corner) const;

  void fit_the_plan() {
    wanted_extent.clear();
    wants_fit = true;
  }

  /// Of the plan on show. Null if there is none.
  const RouteCheck* route_check();

  /// The stations of the tide files that the settings name. Null if they cannot be read, which is said once.
  const Tides* tides();

  void ask_for_ship();
  void ask_for_forecast(bool adds);
  void ask_for_route();
  void ask_where_to_export();

 private:
  std::shared_ptr<const ChartPlan> checked_;
  std::optional<Settings::Texts> tide_files_;
  std::shared_ptr<const Tides> tides_;
};

}  // namespace keelway
