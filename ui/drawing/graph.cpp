#include "ui/drawing/graph.hpp"

#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/route_layers.hpp"
#include "ui/drawing/geometry.hpp"
#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

Pen pen_of(const Graph::Series& series, const Palette& palette) {
  using enum Graph::Style;
  const Colour colour = plan_colour(series.colour, palette);
  if (series.style == Faint) return {palette.faint_ink.faded(0.4), 0.9};
  if (series.style == Limit) return {palette.danger, 1.5};
  return series.style == Dashed ? Pen{colour, 1.5, 6, 4} : Pen{colour, 2};
}

void draw_marks_of(Scene& scene, const Graph::Series& series, const Polyline& pixels, double base, double bar_width,
                   const Palette& palette) {
  using enum Graph::Style;
  const Colour colour = pen_of(series, palette).colour;
  for (const Point at : pixels) {
    if (series.style == Dots || series.style == LineWithDots)
      scene.shape(regular_polygon(at, 4, series.colour % 2 == 0 ? 14 : 4), colour, {palette.paper, 0.8});
    if (series.style == Bars)
      scene.fill(Rect{at.x - bar_width / 2, at.y, bar_width, base - at.y}.outline(), colour.faded(0.8));
  }
}

bool has_line(const Graph::Series& series) {
  return series.style != Graph::Style::Dots && series.style != Graph::Style::Bars;
}

/// Returns its bottom.
double draw_key(Scene& scene, const Graph& graph, Point corner, const Palette& palette) {
  Point at = corner;
  bool any = false;
  for (const Graph::Series& series : graph.series) {
    if (series.name.empty()) continue;
    const double width = text_width(series.name, palette.font(11)) + 42;
    if (std::exchange(any, true) && at.x + width > scene.width) at = {corner.x, at.y + 15};
    if (has_line(series)) scene.line({at, at + Point{22, 0}}, pen_of(series, palette));
    draw_marks_of(scene, series, {at + Point{11, series.style == Graph::Style::Bars ? -5.0 : 0}}, at.y + 5, 12,
                  palette);
    scene.text(at + Point{27, 0}, series.name, palette.font(11));
    at.x += width;
  }
  return at.y + (any ? 14 : 0);
}

}  // namespace

Scene draw_graph(const Graph& graph, Point size, const Palette& palette) {
  Scene scene{size.x, size.y};
  constexpr double left = 54;
  scene.text({left, 11}, fitted(graph.title, palette.bold_font(12.5), size.x - left), palette.bold_font(12.5));
  const double top = draw_key(scene, graph, {left, 29}, palette);
  Polyline all;
  for (const Graph::Series& series : graph.series) all.insert(all.end(), series.points.begin(), series.points.end());
  if (all.empty()) {
    scene.text(scene.bounds().centre(), "Nothing to show", palette.faint_font(12, Align::Centre));
    return scene;
  }
  const auto [west, east] = std::ranges::minmax(all, {}, &Point::x);
  const auto [low, high] = std::ranges::minmax(all, {}, &Point::y);
  const Rect frame{left, top, size.x - left - 26, size.y - top - 42};
  const bool has_bars = std::ranges::count(graph.series, Graph::Style::Bars, &Graph::Series::style) > 0;
  const double spare = east.x == west.x ? std::max(1.0, graph.x_is_time ? 0 : std::abs(east.x) / 2)
                       : has_bars       ? (east.x - west.x) / static_cast<double>(all.size())
                       : graph.x_is_time && !graph.marks.empty() ? (east.x - west.x) / 30
                                                                 : 0;
  const double rise = std::max(high.y - low.y, 1e-3 * std::abs(high.y));
  Plot plot(scene, frame,
            graph.x_is_time ? time_axis(UtcTime(hours(west.x - spare)), UtcTime(hours(east.x + spare)), frame.width)
                            : Axis::round(west.x - spare, east.x + spare, static_cast<int>(frame.width / 55)),
            Axis::round(graph.from_zero ? std::min(low.y, 0.0) : low.y - 0.08 * rise, high.y + 0.06 * rise,
                        static_cast<int>(frame.height / 30)),
            palette);
  scene.text({frame.centre().x, size.y - 11}, graph.x_title, palette.font(11, Align::Centre));
  Labels labels(frame);
  for (const Graph::Series& series : graph.series) {
    if (has_line(series)) plot.curve(series.points, pen_of(series, palette));
    Polyline pixels;
    for (const Point point : series.points) pixels.push_back(plot.at(point.x, point.y));
    draw_marks_of(scene, series, pixels, plot.at(0, 0).y,
                  std::min(0.5 * frame.width / static_cast<double>(pixels.size() + 2), 40.0), palette);
  }
  for (const Graph::Mark& mark : graph.marks) {
    const Point at = plot.at(mark.at.x, mark.at.y);
    scene.line(circle(at, 7), {palette.ink, 1.4});
    labels.put_beside(at, 8, mark.text, palette.label_font(11, palette.ink, true));
  }
  scene.place(labels.scene());
  return scene;
}

}  // namespace keelway
