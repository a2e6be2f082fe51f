#include "ui/drawing/chart/base_chart.hpp"

#include <algorithm>

#include "charts/world/ports.hpp"
#include "core/numerics/interpolation.hpp"
#include "ui/drawing/contours.hpp"
#include "ui/drawing/geometry.hpp"
#include "ui/drawing/plot.hpp"

namespace keelway {
namespace {

bool is_cut(ChartPoint a, ChartPoint b) {
  const auto is_whole = [](double degrees) { return std::abs(degrees - std::round(degrees)) < 1e-5; };
  return (std::abs(a.x - b.x) < 1e-9 && is_whole(in_degrees(Angle(a.x)))) ||
         (std::abs(a.y - b.y) < 1e-9 && is_whole(from_chart(a).lat.degrees()));
}

/// A ring with no two points nearer than `tolerance`, and the parts of it that are coast.
std::pair<Ring, std::vector<std::vector<ChartPoint>>> thinned(const Ring& ring, double tolerance) {
  Ring outline{ring.front()};
  std::vector<std::vector<ChartPoint>> coasts{{ring.front()}};
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const bool after_cut = is_cut(ring[i - 1], ring[i]);
    const bool must_stay = after_cut || i + 1 == ring.size() || is_cut(ring[i], ring[i + 1]);
    if (!must_stay && norm(ring[i] - outline.back()) < tolerance) continue;
    outline.push_back(ring[i]);
    if (after_cut && coasts.back().size() > 1) coasts.emplace_back();
    if (after_cut) coasts.back().clear();
    coasts.back().push_back(ring[i]);
  }
  return {std::move(outline), std::move(coasts)};
}

std::string graticule_label(long minutes, std::string_view hemispheres) {
  const long size = std::abs(minutes);
  const std::string_view side = size == 0 || size == 180L * 60 ? "" : hemispheres.substr(minutes < 0 ? 1 : 0, 1);
  return size % 60 == 0 ? fmt::format("{}°{}", size / 60, side)
                        : fmt::format("{}°{:02}'{}", size / 60, size % 60, side);
}

}  // namespace

BaseChart::BaseChart(const Outlines& land, const DiskCache& cache) : depths_(cache), shore_(land.only_tiles()) {
  for (const double tolerance : {5e-3, 1.6e-3, 5e-4, 0.0}) {
    Detail& detail = details_.emplace_back(Detail{tolerance});
    for (const Ring& ring : land.rings()) {
      if (ring.size() < 4) continue;
      auto [outline, coasts] = thinned(ring, tolerance);
      ChartBox box{ring.front(), ring.front()};
      for (const ChartPoint point : outline)
        box = {ChartBox::around(box.low, point, 0).low, ChartBox::around(box.high, point, 0).high};
      if (outline.size() > 3) detail.pieces.push_back({box, std::move(outline), std::move(coasts)});
    }
  }
}

Scene BaseChart::sea(const ChartView& view, const Palette& palette) const {
  const SampleGrid grid(view.bounds(), 4);
  const Point cell = grid.point(0.5, 0.5);
  Image image{{-cell.x, -cell.y, grid.area.width + 2 * cell.x, grid.area.height + 2 * cell.y},
              grid.columns,
              grid.rows,
              std::vector<Colour>(grid.size())};
  std::vector<Position> rows;
  rows.reserve(static_cast<std::size_t>(grid.rows));
  for (int row = 0; row < grid.rows; ++row) rows.push_back(view.position(grid.point(0, row)));
  grid.for_each([&](std::size_t i, Point point) {
    const Position place{rows[i / static_cast<std::size_t>(grid.columns)].lat,
                         Longitude(in_degrees(Angle(view.chart_point(point).x)))};
    const double depth = depths_.at(place).si();
    const auto deeper = [&](double from, double to) { return std::clamp((depth - from) / (to - from), 0.0, 1.0); };
    image.pixels[i] =
        mix(mix(palette.shallow_water, palette.shelf_water, deeper(15, 35)), palette.deep_water, deeper(150, 400));
  });
  return {grid.area.width, grid.area.height, {std::move(image)}};
}

std::optional<Scene> BaseChart::fine_shore(const ChartView& view, const Palette& palette) const {
  constexpr double most_square_degrees = 350;
  const GeoBox area = view.area();
  if (!shore_.is_tiled() || area.width * (area.north - area.south) > most_square_degrees) return std::nullopt;
  const double tolerance = 0.8 / view.pixels_per_unit();
  std::vector<Polyline> rings;
  std::vector<Polyline> coasts;
  const auto draw = [&](const Ring& ring) {
    const auto [outline, lines] = thinned(ring, tolerance);
    if (outline.size() > 3) std::ranges::move(view.ring(outline), std::back_inserter(rings));
    // An islet smaller than a pixel still shows as a dot.
    if (outline.size() <= 3)
      std::ranges::move(view.line(std::array{ring.front(), ring.front() + ChartPoint{tolerance, 0}}),
                        std::back_inserter(coasts));
    for (const auto& line : outline.size() > 3 ? lines : std::vector<std::vector<ChartPoint>>())
      std::ranges::move(view.line(line), std::back_inserter(coasts));
  };
  for (auto south = static_cast<int>(std::floor(area.south)); south < std::min(area.north, 90.0); ++south) {
    for (auto west = static_cast<int>(std::floor(area.west)); west < area.west + area.width; ++west)
      std::ranges::for_each(shore_.tile(south, west).rings(), draw);
  }
  Scene scene;
  scene.fill(std::move(rings), palette.land);
  scene.lines(std::move(coasts), {palette.coast, 0.8});
  return scene;
}

Scene BaseChart::land(const ChartView& view, const Palette& palette) const {
  const auto detail =
      std::ranges::find_if(details_, [&](const Detail& one) { return one.tolerance * view.pixels_per_unit() < 2.2; });
  const double north = view.chart_point({}).y;
  const double south = view.chart_point({0, view.bounds().height}).y;
  std::vector<Polyline> rings;
  std::vector<Polyline> coasts;
  for (const Piece& piece : detail->pieces) {
    if (piece.box.low.y > north || piece.box.high.y < south || view.laps(piece.box.low.x, piece.box.high.x).empty())
      continue;
    std::ranges::move(view.ring(piece.ring), std::back_inserter(rings));
    for (const auto& coast : piece.coasts) std::ranges::move(view.line(coast), std::back_inserter(coasts));
  }
  Scene scene;
  // The planner keeps off the land of both, so what only the coarse one has still shows, faintly.
  const std::optional<Scene> fine = fine_shore(view, palette);
  scene.fill(std::move(rings), fine ? palette.land.faded(0.45) : palette.land);
  if (fine) scene.place(*fine);
  if (!fine) scene.lines(std::move(coasts), {palette.coast, 0.8});
  return scene;
}

void draw_graticule(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette) {
  constexpr std::array<long, 12> steps{1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800};  // minutes
  const double per_minute = view.pixels_per_unit() * degrees(1.0 / 60).si();
  const auto* wide_enough =
      std::ranges::find_if(steps, [&](long minutes) { return static_cast<double>(minutes) * per_minute > 80; });
  const long step = wide_enough != steps.end() ? *wide_enough : steps.back();
  const auto first_after = [&](double value) {
    return step * std::lround(std::ceil(60 * value / static_cast<double>(step)));
  };
  const Rect bounds = view.bounds();
  const Font font = palette.label_font(10.5, palette.faint_ink);
  std::vector<Polyline> lines;
  for (long minutes = first_after(in_degrees(Angle(view.chart_point({}).x)));; minutes += step) {
    const double lon = static_cast<double>(minutes) / 60;
    const double x = view.pixel(ChartPoint{degrees(lon).si(), 0}).x;
    if (x > bounds.width) break;
    lines.push_back({{x, 0}, {x, bounds.height}});
    labels.put({x, 9}, graticule_label(std::lround(60 * wrap_degrees(lon)), "EW"), font);
  }
  for (long minutes = first_after(view.area().south); static_cast<double>(minutes) / 60 <= view.area().north;
       minutes += step) {
    const double y = view.pixel(lat_lon(static_cast<double>(minutes) / 60, 0)).y;
    lines.push_back({{0, y}, {bounds.width, y}});
    labels.put({minutes % 60 == 0 ? 19.0 : 30.0, y}, graticule_label(minutes, "NS"), font);
  }
  scene.lines(std::move(lines), {palette.faint_ink.faded(0.28), 0.8});
}

void draw_scale_bar(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette) {
  const double miles = round_step(in_nautical_miles(view.pixel_size() * 60));
  const double length = nautical_miles(miles) / view.pixel_size();
  const Rect bar{view.bounds().width - length - 44, view.bounds().height - 17, length, 5};
  for (int part = 0; part < 4; ++part) {
    scene.shape(Rect{bar.left + part * length / 4, bar.top, length / 4, bar.height}.outline(),
                part % 2 == 0 ? palette.ink : palette.paper, {palette.ink, 0.8});
  }
  const long latitude = std::lround(view.position(view.bounds().centre()).lat.degrees());
  labels.put({bar.centre().x, bar.top - 11}, fmt::format("{:g} nm at {}", miles, graticule_label(60 * latitude, "NS")),
             palette.label_font(10.5, palette.ink));
  labels.reserve(bar.grown(3));
}

void draw_ports(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette) {
  for (const Port& port : major_ports()) {
    const Point at = view.pixel(port.harbour);
    // On a small scale only the busier of two neighbours is named.
    if (!labels.is_free(Rect{at.x, at.y}.grown(view.pixel_size() > nautical_miles(4) ? 16 : 5))) continue;
    if (!labels.put_beside(at, 3, port.name, palette.label_font(10.5, palette.ink))) continue;
    scene.shape(circle(at, 2.8), palette.magenta, {palette.paper, 0.8});
    labels.reserve(Rect{at.x, at.y}.grown(3));
  }
}

}  // namespace keelway
