#include "ui/drawing/chart/weather_layers.hpp"

#include <algorithm>
#include <utility>

#include "planner/voyage/helm.hpp"
#include "seakeeping/criteria/dangers.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "ui/drawing/situation.hpp"

namespace keelway {
namespace {

/// A staff into the wind: half a feather for 5 knots, a whole one for 10, a pennant for 50.
void add_barb(Point at, Velocity wind, bool southern, std::vector<Polyline>& strokes, std::vector<Polyline>& pennants) {
  long fives = std::lround(in_knots(wind.speed()) / 5);
  if (fives == 0) return;
  const Angle from = wind.from();
  const Angle feather = from + degrees(southern ? -65 : 65);
  const Point tip = towards(at, from, -11);
  double along = fives == 1 ? 18 : 22;
  strokes.push_back({tip, towards(tip, from, 22)});
  for (; fives >= 10; fives -= 10, along -= 6.5) {
    pennants.push_back(
        {towards(tip, from, along), towards(towards(tip, from, along - 4), feather, 9), towards(tip, from, along - 5)});
  }
  for (; fives > 0; fives -= 2, along -= 3.4)
    strokes.push_back({towards(tip, from, along), towards(towards(tip, from, along), feather, fives > 1 ? 9 : 4.5)});
}

/// A dart that flies with the waves.
Polyline dart(Point at, Angle from) {
  return {towards(at, from, -6), towards(at, from + degrees(35), 5.5), towards(at, from, 2),
          towards(at, from - degrees(35), 5.5)};
}

AreaStyle style_of_danger(std::size_t danger, const Palette& palette) {
  constexpr std::array<Colour, 7> colours{rgb(0x7A2E0E), rgb(0x0B6B57), rgb(0x1547B8), rgb(0x8E1F8C),
                                          rgb(0xC2410C), rgb(0x3F3F46), rgb(0x6B5B00)};
  constexpr std::array<double, 7> slopes{90, 45, 135, 0, 67, 157, 22};
  return {palette.tinted(colours.at(danger)), degrees(slopes.at(danger)), 9, false, 1};
}

}  // namespace

WeatherLayers::WeatherLayers(const Weather& weather, UtcTime time, const ChartView& view, const Palette& palette,
                             Legend& legend, double spacing)
    : weather_(weather),
      time_(time),
      view_(view),
      palette_(palette),
      legend_(legend),
      grid_(view.bounds().grown(4), spacing),
      samples_(grid_.size()) {
  grid_.for_each([&](std::size_t i, Point point) { samples_[i] = at(point); });
}

std::optional<Conditions> WeatherLayers::at(Point pixel) const {
  const Position position = view_.position(pixel);
  return weather_.window().contains(position) ? std::optional(weather_.at(position, time_)) : std::nullopt;
}

void WeatherLayers::for_symbols(double spacing, double stagger,
                                const std::function<void(Point, const Conditions&)>& draw) const {
  const Point origin = view_.pixel(ChartPoint());
  const Point first{std::fmod(origin.x, spacing) + (stagger - 2) * spacing,
                    std::fmod(origin.y, spacing) + (stagger - 2) * spacing};
  for (int row = 0; first.y + row * spacing < view_.bounds().height; ++row) {
    for (int column = 0; first.x + column * spacing < view_.bounds().width; ++column) {
      const Point point = first + Point{column * spacing, row * spacing};
      const auto conditions = view_.bounds().contains(point) ? at(point) : std::nullopt;
      if (conditions && conditions->source != WeatherSource::Climate) draw(point, *conditions);
    }
  }
}

void WeatherLayers::draw_wave_heights(Scene& scene) const {
  const Point half_cell = (grid_.point(1, 1) - grid_.point(0, 0)) * 0.5;
  Image image{{grid_.area.left - half_cell.x, grid_.area.top - half_cell.y, grid_.area.width + 2 * half_cell.x,
               grid_.area.height + 2 * half_cell.y},
              grid_.columns,
              grid_.rows};
  image.pixels.reserve(samples_.size());
  for (const auto& sample : samples_) {
    // Climate is washed out, so that no one takes it for a forecast.
    const double strength = !sample                                     ? 0
                            : sample->source == WeatherSource::Forecast ? 1
                            : sample->source == WeatherSource::Blend    ? 0.6
                                                                        : 0.35;
    image.pixels.push_back(palette_.of_waves(sample ? sample->sea.height() : Length()).faded(strength));
  }
  scene.shapes.emplace_back(std::move(image));
}

void WeatherLayers::draw_ice(Scene& scene) const {
  if (!weather_.forecast().has(Element::Ice)) return;
  std::vector<float> cover(samples_.size());
  std::ranges::transform(samples_, cover.begin(),
                         [](const auto& sample) { return sample ? static_cast<float>(sample->ice) : 0; });
  const std::vector<Polyline> rings = area_above(grid_, cover, 0.1);
  if (rings.empty()) return;
  const AreaStyle style{palette_.blue.faded(0.6), degrees(30), 12, true, 0.7};
  scene.fill(rings, palette_.ice.faded(0.9));
  draw_area(scene, rings, style);
  legend_.area(style, "Ice, over one tenth");
}

void WeatherLayers::draw_wave_directions(Scene& scene) const {
  const Colour colour = palette_.blue.faded(0.6);
  std::vector<Polyline> darts;
  for_symbols(56, 0.5, [&](Point point, const Conditions& conditions) {
    if (conditions.sea.height() > metres(0.5)) darts.push_back(dart(point, conditions.sea.dominant().from));
  });
  if (darts.empty()) return;
  scene.fill(std::move(darts), colour);
  legend_.symbol([&](Scene& sample, Point point) { sample.fill(dart(point, degrees(270)), colour); },
                 "Run of the highest waves");
}

void WeatherLayers::draw_wind(Scene& scene) const {
  const Pen pen{palette_.ink.faded(0.7), 1};
  std::vector<Polyline> strokes;
  std::vector<Polyline> pennants;
  for_symbols(56, 0, [&](Point point, const Conditions& conditions) {
    add_barb(point, conditions.wind, view_.chart_point(point).y < 0, strokes, pennants);
  });
  if (strokes.empty()) return;
  scene.lines(std::move(strokes), pen);
  scene.fill(std::move(pennants), pen.colour);
  legend_.symbol(
      [&](Scene& sample, Point point) {
        std::vector<Polyline> example;
        add_barb(point + Point{0, 3}, {knots(25), {}}, false, example, example);
        sample.lines(example, pen);
      },
      "Wind, 10 kn a feather");
}

void WeatherLayers::draw_currents(Scene& scene) const {
  if (!weather_.forecast().has(Element::Current)) return;
  constexpr double pixels_a_knot = 9;
  const Pen pen{palette_.magenta.faded(0.85), 1.3};
  std::vector<Polyline> arrows;
  const SampleGrid places(view_.bounds(), 22);
  for (int row = 0; row < places.rows; ++row) {
    for (int column = 0; column < places.columns; ++column) {
      const Point point = places.point(column, row);
      const Position position = view_.position(point);
      const Velocity current = weather_.window().contains(position) ? weather_.current_at(position, time_) : Velocity();
      if (current.speed() < knots(0.4)) continue;
      const double half = std::clamp(pixels_a_knot * in_knots(current.speed()), 7.0, 26.0) / 2;
      std::ranges::move(arrow(towards(point, current.to(), -half), towards(point, current.to(), half), 4.5),
                        std::back_inserter(arrows));
    }
  }
  if (arrows.empty()) return;
  scene.lines(std::move(arrows), pen);
  legend_.symbol(
      [&](Scene& sample, Point point) {
        sample.lines(arrow(point - Point{pixels_a_knot, 0}, point + Point{pixels_a_knot, 0}, 4.5), pen);
      },
      "Current, 2 kn");
}

void WeatherLayers::draw_isobars(Scene& scene, Labels& labels) const {
  if (!weather_.forecast().has(Element::AirPressure)) return;
  const SampleGrid grid(view_.bounds(), 12);
  std::vector<float> pressures(grid.size());
  grid.for_each([&](std::size_t i, Point point) {
    const Position position = view_.position(point);
    const auto pressure = weather_.window().contains(position) ? weather_.pressure_at(position, time_) : std::nullopt;
    pressures[i] = pressure ? static_cast<float>(in_hectopascals(*pressure)) : std::nanf("");
  });
  constexpr int reach = 5;
  constexpr float least_depth = 0.8F;  // hPa below the surroundings
  for (int row = reach; row < grid.rows - reach; ++row) {
    for (int column = reach; column < grid.columns - reach; ++column) {
      const float here = pressures[grid.index(column, row)];
      bool lowest = here < 1010;
      for (int i = 0; lowest && i < (2 * reach + 1) * (2 * reach + 1); ++i) {
        const auto [down, across] = std::div(i, 2 * reach + 1);
        lowest = pressures[grid.index(column + across - reach, row + down - reach)] >=
                 here + (down % (2 * reach) == 0 && across % (2 * reach) == 0 ? least_depth : 0);
      }
      if (lowest)
        labels.put_beside(grid.point(column, row) + Point{0, 10}, 0, fmt::format("L {:.0f}", here),
                          palette_.label_font(15, palette_.danger, true));
    }
  }
  float least = 2000;
  float most = 0;
  for (const float pressure : pressures)
    std::tie(least, most) = std::pair(std::fmin(least, pressure), std::fmax(most, pressure));
  const int step = view_.pixel_size() > nautical_miles(8) ? 8 : 4;
  for (int level = step * static_cast<int>(std::ceil(least / static_cast<float>(step)));
       static_cast<float>(level) < most; level += step) {
    const std::vector<Polyline> lines = contour_lines(grid, pressures, level);
    for (const Polyline& line : lines) {
      if (line.size() > 30 && level % 8 == 0)
        labels.put_along(line, std::to_string(level), palette_.label_font(9.5, palette_.faint_ink));
    }
    scene.lines(lines, {palette_.faint_ink.faded(0.6), 0.9});
  }
}

void WeatherLayers::draw_dangers(Scene& scene, const Helm& helm) const {
  const auto& dangers = chart_dangers();
  const Limits& limits = helm.model.limits();
  std::vector<std::vector<float>> shares(dangers.size(), std::vector<float>(grid_.size()));
  std::vector<float> hopeless(grid_.size());
  grid_.for_each([&](std::size_t i, Point) {
    const auto& sample = samples_[i];
    if (!sample || sample->source == WeatherSource::Climate) return;
    const Measures measures = hold_course(helm.model, *sample, helm.course, helm.order).regime.measures;
    if (limits.usage(Criterion::Ice, measures).is_broken()) return;  // it has its own mark, and its waves are a guess
    hopeless[i] = limits.largest_share(measures, Criterion::WaveHeight, Criterion::WindSpeed);
    // Dangers are cut off where nothing is safe.
    for (std::size_t d = 0; d < dangers.size(); ++d)
      shares[d][i] = std::min(static_cast<float>(dangers[d].share(limits, measures)), 2 - hopeless[i]) - 2e-6F;
    if (hopeless[i] <= 1 && limits.governing(measures, is_motion_limit).is_broken() &&
        !has_safe_regime(helm.model, *sample))
      hopeless[i] = 1.05F;
  });
  bool headed = false;
  const auto draw = [&](const std::vector<float>& values, const AreaStyle& style, std::string_view name) {
    const std::vector<Polyline> rings = area_above(grid_, values, 1);
    if (rings.empty()) return;
    if (!std::exchange(headed, true)) {
      const auto setting = setting_in(helm.order);
      const auto* speed = std::get_if<Speed>(&helm.order);
      legend_.heading(fmt::format("Unsafe on {}{}", three_figures(helm.course),
                                  setting            ? " at " + describe(*setting)
                                  : speed != nullptr ? fmt::format(" at {:.1f} kn", in_knots(*speed))
                                                     : ""));
    }
    draw_area(scene, rings, style);
    legend_.area(style, std::string(name));
  };
  for (std::size_t d = 0; d < dangers.size(); ++d) draw(shares[d], style_of_danger(d, palette_), dangers[d].name);
  draw(hopeless, {palette_.danger, degrees(45), 7, true, 1.4, 0.1}, "On any course, at any speed");
}

void WeatherLayers::draw_forecast_edge(Scene& scene, Labels& labels) const {
  for (const GeoBox& area : weather_.forecast().areas()) {
    const double west = degrees(area.west).si();
    const double east = degrees(area.west + area.width).si();
    const double south = to_chart(lat_lon(std::max(area.south, -89.0), 0)).y;
    const double north = to_chart(lat_lon(std::min(area.north, 89.0), 0)).y;
    std::vector<std::array<ChartPoint, 2>> sides{{{{west, south}, {east, south}}}, {{{west, north}, {east, north}}}};
    if (!area.circles_the_earth())
      sides.insert(sides.end(), {{{{west, south}, {west, north}}}, {{{east, south}, {east, north}}}});
    for (const auto& side : sides) {
      for (const Polyline& line : view_.line(side)) {
        scene.line(line, {palette_.faint_ink, 1.6, 12, 5});
        const std::array places{mix(line.front(), line.back(), 0.5), mix(line.front(), line.back(), 0.3),
                                mix(line.front(), line.back(), 0.7)};
        labels.put(places, "forecast edge", palette_.label_font(10.5, palette_.faint_ink));
      }
    }
  }
}

void draw_wave_scale(Scene& scene, const Rect& bar, const Palette& palette) {
  constexpr int highest = 10;
  constexpr int shades = 41;
  Image image{bar, shades, 1};
  for (int i = 0; i < shades; ++i) image.pixels.push_back(palette.of_waves(metres(highest * (i + 0.5) / shades)));
  scene.fill(bar.outline(), palette.deep_water);
  scene.shapes.emplace_back(std::move(image));
  scene.line(bar.outline(), {palette.faint_ink, 0.8});
  for (int height = 0; height <= highest; height += 2) {
    scene.text({bar.left + bar.width * height / highest, bar.bottom() + 8}, std::to_string(height),
               palette.faint_font(10, Align::Centre));
  }
}

}  // namespace keelway
