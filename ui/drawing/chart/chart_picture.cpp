#include "ui/drawing/chart/chart_picture.hpp"

#include <algorithm>

#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/route_layers.hpp"
#include "ui/drawing/chart/weather_layers.hpp"

namespace keelway {
namespace {

constexpr double legend_width = 196;
constexpr double padding = 8;

void draw_card(Scene& scene, const Rect& box, const Palette& palette) {
  scene.shape(box.outline(), palette.paper.faded(0.92), {palette.rule, 1});
}

/// Says what time the chart shows, and whether that is still the forecast.
void draw_banner(Scene& scene, Labels& labels, const ChartContent& content, const ChartView& view,
                 const Palette& palette) {
  const auto span = content.weather != nullptr ? content.weather->forecast().span() : std::nullopt;
  if (!span && content.plan == nullptr) return;
  std::string state = "no forecast: calm";
  const bool forecast = span && content.weather_time >= span->first && content.weather_time <= span->last;
  if (span) {
    state = forecast ? fmt::format("forecast +{:.0f} h", in_hours(content.weather_time - span->first))
            : content.weather_time < span->first            ? "before the forecast"
            : content.weather_time < span->last + fade_time ? "forecast ended: fading into climate"
                                                            : "climate only: no storms are shown";
  }
  const std::string text =
      fmt::format("{} UTC  ·  {}", day_and_time(span ? content.weather_time : content.time), state);
  const Font font{12, forecast ? palette.ink : palette.caution, Align::Centre, true};
  const double width = text_width(text, font) + 3 * padding;
  const Rect box{(view.bounds().width - width) / 2, 22, width, 24};
  draw_card(scene, box, palette);
  scene.text(box.centre(), text, font);
  labels.reserve(box);
}

/// In the corner where it hides the least of the routes.
Rect legend_box(const ChartContent& content, const ChartView& view, double height) {
  const Rect bounds = view.bounds();
  const double width = legend_width + 2 * padding;
  const std::array<Rect, 4> corners{{{44, bounds.height - height - padding, width, height},
                                     {bounds.width - width - padding, bounds.height - height - 42, width, height},
                                     {44, 22, width, height},
                                     {bounds.width - width - padding, 22, width, height}}};
  const auto hidden = [&](const Rect& box) {
    int count = 0;
    for (std::size_t i = 0; content.plan != nullptr && i < content.plan->voyage.track.size(); i += 12) {
      count += box.grown(12).contains(view.pixel(content.plan->voyage.track[i].position)) ? 1 : 0;
    }
    return count;
  };
  return std::ranges::min(corners, {}, hidden);
}

Scene draw_routes(const ChartContent& content, const ChartView& view, const Palette& palette, Labels& labels,
                  Legend& legend) {
  Scene scene;
  RouteLayers routes(scene, labels, legend, view, palette);
  const Voyage* baseline =
      content.plan != nullptr && content.plan->baseline && content.layers.baseline ? &*content.plan->baseline : nullptr;
  routes.draw_areas(content.areas);
  for (const OtherRoute& other : content.others) routes.draw_other(*other.voyage, other.name, other.colour);
  if (baseline != nullptr)
    routes.draw_baseline(*baseline, content.plan->kept_track ? "The track as given" : "Shortest route");
  routes.draw_places(content.places);
  if (content.plan != nullptr) routes.draw_plan(content.plan->voyage);
  if (baseline != nullptr) routes.draw_ship(*baseline, content.time, false);
  if (content.plan != nullptr) routes.draw_ship(content.plan->voyage, content.time, true);
  return scene;
}

std::optional<Helm> helm_of(const ChartContent& content) {
  if (content.model == nullptr) return std::nullopt;
  if (content.plan == nullptr) {
    if (content.places.size() < 2) return std::nullopt;
    const LegLine direct(content.places.front().position, content.places.back().position, LegGeometry::Rhumb);
    return Helm{*content.model, direct.at(0).course,
                std::min(content.model->calm_rate(content.model->ship().performance.service_speed),
                         content.model->ship().engine.highest_rate)};
  }
  const TrackSample& now = content.plan->voyage.at(content.time);
  const EngineOrder& order = content.plan->voyage.route.waypoints[now.leg].order;
  const auto* where_safe = std::get_if<SpeedWhereSafe>(&order);
  return Helm{*content.model, now.course,
              where_safe != nullptr ? EngineOrder(std::max(now.regime.speed, knots(1))) : order};
}

/// The legend's size is known only once all is drawn, and labels must keep clear of it; so it takes two passes.
ChartOverlays draw_with_legend_in(const ChartContent& content, const ChartView& view, const Palette& palette,
                                  const Scene& on_water, const Legend& of_weather, const WeatherLayers* weather) {
  const ChartLayers& layers = content.layers;
  const bool has_scale = weather != nullptr && layers.wave_heights && content.weather->forecast().has_wind_or_waves();
  const double scale_height = has_scale ? 48 : 0;
  Labels unplaced(view.bounds());
  Legend of_routes({}, legend_width, palette, 10.5);
  draw_routes(content, view, palette, unplaced, of_routes);
  const double height = scale_height + of_routes.bottom() + of_weather.bottom();
  const Rect box = legend_box(content, view, height + 2 * padding - 3);
  const bool has_legend = layers.legend && height > 0 && box.height < view.bounds().height - 60;

  ChartOverlays overlays{on_water};
  Labels labels(view.bounds());
  Scene cards;
  if (has_legend) labels.reserve(box);
  draw_banner(cards, labels, content, view, palette);
  draw_scale_bar(cards, labels, view, palette);
  draw_graticule(overlays.on_top, labels, view, palette);
  Legend unused({}, legend_width, palette);
  const Scene routes = draw_routes(content, view, palette, labels, unused);
  if (weather != nullptr && layers.isobars) weather->draw_isobars(overlays.on_top, labels);
  if (weather != nullptr) weather->draw_forecast_edge(overlays.on_top, labels);
  if (layers.ports) draw_ports(overlays.on_top, labels, view, palette);
  for (const Scene* part : {&routes, &labels.scene(), static_cast<const Scene*>(&cards)}) overlays.on_top.place(*part);
  if (!has_legend) return overlays;

  draw_card(overlays.on_top, box, palette);
  const Point corner{box.left + padding, box.top + padding};
  if (has_scale) {
    overlays.on_top.text(corner + Point{0, 6}, "Significant wave height, m", palette.bold_font(10.5));
    draw_wave_scale(overlays.on_top, {corner.x + 3, corner.y + 16, legend_width - 10, 10}, palette);
  }
  overlays.on_top.place(of_routes.scene(), corner + Point{0, scale_height});
  overlays.on_top.place(of_weather.scene(), corner + Point{0, scale_height + of_routes.bottom()});
  return overlays;
}

}  // namespace

ChartOverlays draw_chart_overlays(const ChartContent& content, const ChartView& view, const Palette& palette) {
  const ChartLayers& layers = content.layers;
  Scene on_water;
  Legend legend({}, legend_width, palette, 10.5);
  if (content.weather == nullptr || content.weather->forecast().empty())
    return draw_with_legend_in(content, view, palette, on_water, legend, nullptr);
  const WeatherLayers weather(*content.weather, content.weather_time, view, palette, legend);
  if (layers.wave_heights) weather.draw_wave_heights(on_water);
  if (layers.ice) weather.draw_ice(on_water);
  if (layers.currents) weather.draw_currents(on_water);
  if (layers.wave_directions) weather.draw_wave_directions(on_water);
  if (layers.wind) weather.draw_wind(on_water);
  if (const auto helm = layers.dangers ? helm_of(content) : std::nullopt) weather.draw_dangers(on_water, *helm);
  return draw_with_legend_in(content, view, palette, on_water, legend, &weather);
}

Scene draw_chart(const BaseChart& base, const ChartContent& content, const ChartView& view, const Palette& palette) {
  ChartGround ground(base, view, palette);
  const ChartOverlays overlays = draw_chart_overlays(content, view, palette);
  Scene scene = std::move(ground.sea);
  for (const Scene* part : {&overlays.on_water, static_cast<const Scene*>(&ground.land), &overlays.on_top})
    scene.place(*part);
  return scene;
}

std::vector<Position> extent_of(const Plan& plan) {
  std::vector<Position> positions = plan.voyage.route.points_along(nautical_miles(100));
  if (plan.baseline) {
    // Back again, so that the line stays unbroken.
    const std::vector<Position> back = plan.baseline->route.points_along(nautical_miles(100));
    positions.insert(positions.end(), back.rbegin(), back.rend());
  }
  return positions;
}

UtcTime telling_time(const Plan& plan) {
  const Voyage& voyage = plan.baseline ? *plan.baseline : plan.voyage;
  const UtcTime worst = std::ranges::max_element(voyage.track, {}, [](const TrackSample& sample) {
                          return sample.conditions.sea.height();
                        })->time;
  return std::min(worst, plan.voyage.arrival());
}

Scene chart_picture(const Plan& plan, const ShipModel& model, const World& world, const Restrictions& restrictions,
                    Point size, bool with_heading) {
  const Palette& palette = Palette::of(Lighting::Day);
  const double top = with_heading ? 58 : 0;
  ChartView view({size.x, size.y - top});
  view.fit(extent_of(plan));
  const Weather weather(world.forecast(), view.area().widened(view.pixel_size() * 20), world.cache());
  const UtcTime time = telling_time(plan);
  const ChartContent content{.weather = &weather,
                             .time = time,
                             .weather_time = time,
                             .model = &model,
                             .plan = &plan,
                             .areas = restrictions.areas_to_avoid};
  Scene page{size.x, size.y};
  page.place(draw_chart(BaseChart(world.land(), world.cache()), content, view, palette), {0, top});
  if (!with_heading) return page;
  const auto figures = [](const Voyage& voyage) {
    return fmt::format("{:.0f} nm, {}, {:.1f} t, seas to {:.1f} m{}", in_nautical_miles(voyage.distance()),
                       to_string(voyage.duration()), in_tonnes(voyage.fuel()), voyage.highest_sea().si(),
                       voyage.feasible() ? "" : ", LIMITS BROKEN");
  };
  page.shape(Rect{-1, -1, size.x + 2, top + 1}.outline(), palette.paper, {palette.faint_ink, 1});
  page.text({16, 19},
            fitted(fmt::format("{}: {} to {}", model.ship().name, to_string(plan.voyage.departure()),
                               to_string(plan.voyage.arrival())),
                   palette.bold_font(17), size.x - 400),
            palette.bold_font(17));
  page.text({16, 43},
            fmt::format("Plan: {}{}", figures(plan.voyage),
                        plan.baseline ? fmt::format("      {}: {}", plan.kept_track ? "Unplanned" : "Shortest route",
                                                    figures(*plan.baseline))
                                      : ""),
            palette.font(13));
  page.text({size.x - 16, 19}, "An aid to planning, not a chart for navigation", palette.faint_font(11, Align::Right));
  return page;
}

}  // namespace keelway
