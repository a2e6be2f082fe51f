#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "ui/commands/commands.hpp"
#include "ui/drawing/palette.hpp"
#include "ui/window/workbench.hpp"

namespace keelway {

struct WindowSettings {
  std::optional<Point> size;    ///< in the screen's pixels; most of the screen if absent
  std::optional<double> scale;  ///< by the window's size if absent
  Lighting lighting = Lighting::Day;
  EncCategory enc_category = EncCategory::Standard;
  std::vector<Position> extent;  ///< what to show at first; the plan if empty
};

/// Keeps the display open while it lives, as some X servers restart when their last client leaves. Throws if there is
/// none, where SFML would end the program.
std::shared_ptr<void> hold_display();

class ChartWindow {
 public:
  ChartWindow(Workbench& workbench, const WindowSettings& settings);
  ChartWindow(const ChartWindow&) = delete;
  ChartWindow& operator=(const ChartWindow&) = delete;
  ~ChartWindow();

  /// Once the plan is there.
  void start_study(const Command& command, const Settings& own);
  /// Until the user quits.
  void run();
  /// Once the background work is done.
  void save_screenshot(const std::filesystem::path& file);

  // For benchmarks.
  void settle();
  void draw_frame();
  void play();
  void pan(Point by);

 private:
  struct Parts;
  std::shared_ptr<void> display_ = hold_display();
  std::unique_ptr<Parts> parts_;
};

}  // namespace keelway
