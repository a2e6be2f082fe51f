#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "ui/drawing/palette.hpp"
#include "ui/window/workbench.hpp"

namespace keelway {

struct WindowSettings {
  std::optional<Point> size;    ///< in the screen's pixels; most of the screen if absent
  std::optional<double> scale;  ///< by the window's size if absent
  Lighting lighting = Lighting::Day;
};

/// Whether a window can be opened. SFML would end the program if it tried and could not.
bool has_display();

class ChartWindow {
 public:
  ChartWindow(Workbench& workbench, const WindowSettings& settings);
  ChartWindow(const ChartWindow&) = delete;
  ChartWindow& operator=(const ChartWindow&) = delete;
  ~ChartWindow();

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
  std::unique_ptr<Parts> parts_;
};

}  // namespace keelway
