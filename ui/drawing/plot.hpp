#pragma once

#include <string>
#include <vector>

#include "core/utc_time.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

struct Tick {
  double value = 0;
  std::string label;
};

struct Axis {
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks;

  /// From `low` up to a round figure at or above `high`, with about `tick_count` round ticks.
  static Axis round(double low, double high, int tick_count);
};

/// A time as a value on a time axis.
inline double hours_of(UtcTime time) { return in_hours(time.since_1970()); }
/// With as many ticks as fit in `width` pixels.
Axis time_axis(UtcTime first, UtcTime last, double width);

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
double round_step(double least);

/// A frame with a grid, in which curves are given in the axes' own units.
class Plot {
 public:
  /// The tick labels go outside `area`, to its left and below it.
  Plot(Scene& scene, const Rect& area, Axis x, Axis y, const Palette& palette, double font_size = 11);

  [[nodiscard]] const Rect& area() const { return area_; }
  [[nodiscard]] Point at(double x, double y) const;
  /// Returns the longest part that is inside the frame, in pixels, for labelling.
  Polyline curve(const Polyline& values, const Pen& pen);
  void level(double y, const Pen& pen) { curve({{x_.low, y}, {x_.high, y}}, pen); }
  /// Shades from one x to another.
  void band(double from, double to, Colour colour);

 private:
  Scene& scene_;
  Rect area_;
  Axis x_;
  Axis y_;
};

}  // namespace keelway
