#include "ui/drawing/plot.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "ui/drawing/geometry.hpp"

namespace keelway {

double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

Axis Axis::round(double low, double high, int tick_count) {
  const double step = round_step((high > low ? high - low : 1) / std::max(tick_count, 1));
  const auto first = std::lround(std::floor(low / step));
  const auto last = std::max(std::lround(std::ceil(high / step - 1e-9)), first + 1);
  Axis axis{static_cast<double>(first) * step, static_cast<double>(last) * step};
  for (long i = first; i <= last; ++i)
    axis.ticks.push_back({static_cast<double>(i) * step, fmt::format("{:g}", static_cast<double>(i) * step)});
  return axis;
}

Plot::Plot(Scene& scene, const Rect& area, Axis x, Axis y, const Palette& palette, double font_size)
    : scene_(scene), area_(area), x_(std::move(x)), y_(std::move(y)) {
  std::vector<Polyline> grid;
  for (const Tick& tick : x_.ticks) {
    grid.push_back({at(tick.value, y_.low), at(tick.value, y_.high)});
    if (!tick.label.empty())
      scene.text(at(tick.value, y_.low) + Point{0, font_size}, tick.label,
                 palette.faint_font(font_size, Align::Centre));
  }
  for (const Tick& tick : y_.ticks) {
    grid.push_back({at(x_.low, tick.value), at(x_.high, tick.value)});
    scene.text(at(x_.low, tick.value) - Point{5, 0}, tick.label, palette.faint_font(font_size, Align::Right));
  }
  scene.lines(std::move(grid), {palette.rule, 0.7});
  scene.line(area.outline(), {palette.faint_ink, 0.9});
}

Point Plot::at(double x, double y) const {
  return {area_.left + area_.width * (x - x_.low) / (x_.high - x_.low),
          area_.bottom() - area_.height * (y - y_.low) / (y_.high - y_.low)};
}

Polyline Plot::curve(const Polyline& values, const Pen& pen) {
  Polyline line;
  for (const Point value : values) line.push_back(at(value.x, value.y));
  std::vector<Polyline> parts = clipped(line, area_.grown(0.01));
  if (parts.empty()) return {};
  Polyline longest = *std::ranges::max_element(parts, {}, &Polyline::size);
  scene_.lines(std::move(parts), pen);
  return longest;
}

void Plot::band(double from, double to, Colour colour) {
  const double left = std::max(at(from, 0).x, area_.left);
  const double right = std::min(at(to, 0).x, area_.right());
  if (right > left) scene_.fill(Rect{left, area_.top, right - left, area_.height}.outline(), colour);
}

Axis time_axis(UtcTime first, UtcTime last, double width) {
  Axis axis{hours_of(first), hours_of(last)};
  constexpr std::array<long, 10> steps{1, 2, 3, 6, 12, 24, 48, 96, 168, 672};
  const auto* found = std::ranges::find_if(
      steps, [&](long step) { return width * static_cast<double>(step) / (axis.high - axis.low) > 52; });
  const long step = found != steps.end() ? *found : steps.back();
  for (long hour = step * std::lround(std::ceil(axis.low / static_cast<double>(step)));
       static_cast<double>(hour) <= axis.high; hour += step) {
    const std::string text = day_and_time(UtcTime(hours(static_cast<double>(hour))));
    axis.ticks.push_back({static_cast<double>(hour), hour % 24 == 0 ? text.substr(0, 6) : text.substr(7)});
  }
  return axis;
}

}  // namespace keelway
