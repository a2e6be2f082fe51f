#include "ui/drawing/chart/direction_layers.hpp"

#include "charts/rules/control_areas.hpp"
#include "charts/rules/fairways.hpp"
#include "charts/rules/sea_zones.hpp"
#include "charts/world/dangers.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

/// On a smaller scale routes and dangers would only clutter the chart.
constexpr Length routes_shown_under = nautical_miles(1.2);
constexpr Length dangers_shown_under = nautical_miles(2.5);

void draw_listed_dangers(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette) {
  const AreaStyle reef{palette.tinted(rgb(0x6B5B2E)), degrees(45), 6, true, 0.6, 0.1};
  const AreaStyle avoided{palette.magenta, degrees(135), 14, false, 0.7, 0.04};
  bool any_reef = false;
  bool any_avoided = false;
  for (const ListedDanger& danger : listed_dangers()) {
    const bool is_avoided = danger.kind == ListedDanger::Kind::Avoid;
    for (const Ring& ring : danger.outlines.rings()) {
      const std::vector<Polyline> copies = view.ring(ring);
      if (copies.empty()) continue;
      (is_avoided ? any_avoided : any_reef) = true;
      draw_area(scene, copies, is_avoided ? avoided : reef);
      if (view.pixel_size() < nautical_miles(0.5) && &ring == &danger.outlines.rings().front())
        labels.put_along(copies.front(), danger.name, palette.label_font(10, palette.faint_ink));
    }
  }
  if (any_reef) legend.area(reef, "Reefs and banks, approximate");
  if (any_avoided) legend.area(avoided, "Area to be avoided");
}

void draw_recognised_routes(Scene& scene, Legend& legend, const ChartView& view, const Palette& palette) {
  const Pen pen{palette.magenta.faded(0.55), 1, 5, 3};
  std::vector<Polyline> lines;
  std::vector<Polyline> arrows;
  for (const Fairway& leg : recognised_routes().all()) {
    for (const Polyline& line : view.line(std::array{leg.from, leg.to})) {
      lines.push_back(line);
      const Point run = line.back() - line.front();
      const double length = std::hypot(run.x, run.y);
      if (leg.traffic == Fairway::Traffic::TwoWay || length < 26) continue;
      const Point middle = line.front() + run * 0.5;
      std::ranges::move(arrow(middle - run * (6 / length), middle + run * (6 / length), 5), std::back_inserter(arrows));
    }
  }
  if (lines.empty()) return;
  scene.lines(std::move(lines), pen);
  scene.lines(std::move(arrows), {palette.magenta.faded(0.8), 1.1});
  legend.line(pen, "Recognised route, approximate");
}

/// A zone that runs round the earth meets itself along an edge, which is no border.
bool is_seam(const Ring& ring, std::size_t end) {
  const auto is_a_lap_from = [](ChartPoint a, ChartPoint b) {
    return std::abs(std::abs(a.x - b.x) - 2 * pi) + std::abs(a.y - b.y) < 1e-6;
  };
  return std::ranges::adjacent_find(ring, [&](ChartPoint a, ChartPoint b) {
           return is_a_lap_from(a, ring[end]) && is_a_lap_from(b, ring[end - 1]);
         }) != ring.end();
}

void draw_visited_zones(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette,
                        std::span<const ZoneVisit> visits) {
  std::vector<std::string> explained;
  const auto draw = [&](const std::string& name, const Outlines& outlines, const Pen& pen, const std::string& meaning) {
    if (std::ranges::find(visits, name, &ZoneVisit::name) == visits.end()) return;
    std::vector<Polyline> lines;
    for (const Ring& ring : outlines.rings()) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        if (!is_seam(ring, i))
          std::ranges::move(view.line(std::span(ring).subspan(i - 1, 2)), std::back_inserter(lines));
      }
    }
    if (lines.empty()) return;
    const auto length = [](const Polyline& line) {
      return std::hypot(line.back().x - line.front().x, line.back().y - line.front().y);
    };
    const Polyline longest = std::ranges::max(lines, {}, length);
    labels.put(longest.front() + (longest.back() - longest.front()) * 0.5, name, palette.label_font(10, pen.colour));
    scene.lines(std::move(lines), pen);
    if (std::ranges::count(explained, meaning) == 0) legend.line(pen, explained.emplace_back(meaning));
  };
  for (const SeaZone& zone : sea_zones()) {
    using enum SeaZone::Kind;
    if (zone.kind == Winter) draw(zone.name, zone.outlines, {palette.blue, 1, 10, 5}, "Winter load-line zone");
    if (zone.kind == Tropical)
      draw(zone.name, zone.outlines, {palette.faint_ink, 0.8, 10, 5}, "Tropical load-line zone");
    if (zone.kind == WarRisk)
      draw(zone.name, zone.outlines, {palette.danger, 1.3, 6, 3}, "War-risk area, " + zone.dated);
    if (zone.kind == NavigatingLimit)
      draw(zone.name, zone.outlines, {palette.caution, 1.3, 6, 3}, "Navigating limits, " + zone.dated);
    if (zone.kind == SpeedLimit) draw(zone.name, zone.outlines, {palette.magenta, 1.2, 2, 3}, "Seasonal speed zone");
  }
  for (const NamedArea& area : emission_control_areas())
    draw(area.name, area.outlines, {palette.safe, 1, 9, 4}, "Emission control area");
}

}  // namespace

void draw_directions(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette,
                     std::span<const ZoneVisit> visits) {
  if (view.pixel_size() < dangers_shown_under) draw_listed_dangers(scene, labels, legend, view, palette);
  if (view.pixel_size() < routes_shown_under) draw_recognised_routes(scene, legend, view, palette);
  draw_visited_zones(scene, labels, legend, view, palette, visits);
}

}  // namespace keelway
