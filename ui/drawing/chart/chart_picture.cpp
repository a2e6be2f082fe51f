#include "ui/drawing/chart/chart_picture.hpp"

#include <algorithm>

#include "planner/check/verdict.hpp"
#include "planner/cyclones/encounters.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/cyclone_layer.hpp"
#include "ui/drawing/chart/direction_layers.hpp"
#include "ui/drawing/chart/mark_layers.hpp"
#include "ui/drawing/chart/nav_warning_layer.hpp"
#include "ui/drawing/chart/route_layers.hpp"
#include "ui/drawing/chart/weather_layers.hpp"

namespace keelway {
namespace {

constexpr double legend_width = 196;
constexpr double padding = 8;

void draw_card(ChartOverlays& overlays, const Rect& box, const Palette& palette) {
  overlays.cards.shape(box.outline(), palette.paper.faded(0.92), {palette.rule, 1});
  overlays.card_areas.push_back(box.grown(1));
}

/// Says what time the chart shows, and whether that is still the forecast.
void draw_banner(ChartOverlays& overlays, Labels& labels, const ChartContent& content, const ChartView& view,
                 const Palette& palette) {
  const auto span = content.weather != nullptr ? content.weather->forecast().span() : std::nullopt;
  if (!span && content.plan == nullptr) return;
  const bool is_calm = content.weather == nullptr || content.weather->is_calm();
  std::string state = is_calm ? "no forecast: calm" : "climate only: no storms are shown";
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
  Rect box{std::max((view.bounds().width - width) / 2, overlays.legend.right() + padding), 22, width, 24};
  // On a narrow chart it goes to the foot, above the scale bar.
  if (box.right() > view.bounds().width)
    box = {(view.bounds().width - width) / 2, view.bounds().height - 64, width, 24};
  draw_card(overlays, box, palette);
  overlays.cards.text(box.centre(), text, font);
  labels.reserve(box);
}

void draw_overscale(ChartOverlays& overlays, Labels& labels, const Enc& enc, const ChartView& view,
                    const Palette& palette) {
  const auto factor = overscale(enc, view);
  if (!factor) return;
  const std::string text = fmt::format("OVERSCALE × {:.0f}: the chart is not this exact", *factor);
  const Font font{11.5, palette.caution, Align::Centre, true};
  const double width = text_width(text, font) + 3 * padding;
  const Rect box{(view.bounds().width - width) / 2, view.bounds().height - 32, width, 22};
  draw_card(overlays, box, palette);
  overlays.cards.text(box.centre(), text, font);
  labels.reserve(box);
}

Scene draw_routes(const ChartContent& content, const ChartView& view, const Palette& palette, Labels& labels,
                  Legend& legend) {
  Scene scene;
  RouteLayers routes(scene, labels, legend, view, palette);
  const Voyage* baseline =
      content.plan != nullptr && content.plan->baseline && content.layers.baseline ? &*content.plan->baseline : nullptr;
  MarkLayers marks(scene, labels, legend, view, palette);
  if (content.layers.control_areas) marks.draw_control_areas(content.time);
  const RouteCheck* check = content.plan != nullptr ? content.plan->check.get() : nullptr;
  if (content.charts != nullptr && content.charts->is_real())
    draw_directions(scene, labels, legend, view, palette,
                    check != nullptr ? std::span(check->zones) : std::span<const ZoneVisit>());
  if (content.charts != nullptr) marks.draw_traffic(*content.charts);
  std::vector<NamedArea> in_force;
  std::ranges::copy_if(content.areas, std::back_inserter(in_force),
                       [&](const NamedArea& area) { return content.time <= area.until.value_or(content.time); });
  for (NamedArea& area : in_force)
    area.name += area.from > content.time ? " from " + day_and_time(*area.from)
                 : area.until             ? " until " + day_and_time(*area.until)
                                          : "";
  routes.draw_areas(in_force);
  if (content.nav_warnings) draw_nav_warnings(scene, *content.nav_warnings, content.time, view, palette);
  for (const Cyclone& cyclone : content.cyclones) marks.draw_cyclone(cyclone, content.time);
  if (content.plan != nullptr && content.plan->cyclones) {
    for (const CycloneEncounter& encounter : *content.plan->cyclones) {
      if (!encounter.is_from_advisory) marks.draw_cyclone(encounter.cyclone, content.time);
    }
    draw_encounters(scene, labels, view, palette, *content.plan);
  }
  marks.draw_findings(content.findings, content.chosen_finding);
  if (const Route* route = content.plan != nullptr ? &content.plan->voyage.route : content.route;
      route != nullptr && content.model != nullptr && content.layers.corridor)
    marks.draw_corridor(*route, content.model->ship().navigation);
  if (content.route != nullptr) marks.draw_bare_route(*content.route);
  for (const OtherRoute& other : content.others) routes.draw_other(*other.voyage, other.name, other.colour);
  if (baseline != nullptr)
    routes.draw_baseline(*baseline, content.plan->kept_track ? "The track as given" : "Shortest route");
  routes.draw_places(content.places);
  if (content.plan != nullptr) routes.draw_plan(*content.plan);
  if (baseline != nullptr && !content.is_playing) routes.draw_ship(*baseline, content.time, false);
  if (content.plan != nullptr && !content.is_playing) routes.draw_ship(content.plan->voyage, content.time, true);
  if (content.own_ship) routes.draw_own_ship(content.own_ship->position, content.own_ship->heading);
  if (content.tides != nullptr && content.layers.tide_stations) marks.draw_tide_stations(*content.tides, content.time);
  return scene;
}

std::optional<Helm> helm_of(const ChartContent& content) {
  if (content.model == nullptr) return std::nullopt;
  if (content.plan == nullptr) {
    if (content.places.size() < 2) return std::nullopt;
    const LegLine direct(content.places.front().position, content.places.back().position, LegGeometry::Rhumb);
    return Helm{*content.model, direct.at(0).course,
                order_for(std::min(content.model->calm_setting(content.model->ship().performance.service_speed),
                                   content.model->ship().engine.highest_setting()))};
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
  const bool has_enc = content.charts != nullptr && layers.enc;
  const EncPicture enc =
      has_enc ? draw_enc(content.charts->enc(), content.safety_depth, layers.enc_category, view, palette, of_routes)
              : EncPicture();
  const double height = scale_height + of_routes.bottom() + of_weather.bottom();
  // Always in one corner, and growing downward, so that it does not jump about.
  const Rect box{44, 22, legend_width + 2 * padding, height + 2 * padding - 3};
  const bool has_legend = layers.legend && height > 0 && box.height < view.bounds().height - 60;

  ChartOverlays overlays{on_water, enc.scene, has_legend ? box : Rect()};
  Labels labels(view.bounds());
  if (has_legend) labels.reserve(box);
  draw_banner(overlays, labels, content, view, palette);
  if (has_enc) draw_overscale(overlays, labels, content.charts->enc(), view, palette);
  draw_scale_bar(overlays.on_top, labels, view, palette);
  draw_graticule(overlays.on_top, labels, view, palette);
  Legend unused({}, legend_width, palette);
  const Scene routes = draw_routes(content, view, palette, labels, unused);
  enc.write(labels);
  if (has_enc && layers.soundings && layers.enc_category != EncCategory::Base)
    draw_soundings(labels, content.charts->enc(), content.safety_depth, view, palette);
  if (weather != nullptr && layers.isobars) weather->draw_isobars(overlays.on_top, labels);
  if (weather != nullptr) weather->draw_forecast_edge(overlays.on_top, labels);
  if (layers.ports) draw_ports(overlays.on_top, labels, view, palette);
  for (const Scene* part : {&routes, &labels.scene()}) overlays.on_top.place(*part);
  if (!has_legend) return overlays;

  draw_card(overlays, box, palette);
  const Point corner{box.left + padding, box.top + padding};
  if (has_scale) {
    overlays.cards.text(corner + Point{0, 6}, "Significant wave height, m", palette.bold_font(10.5));
    draw_wave_scale(overlays.cards, {corner.x + 3, corner.y + 16, legend_width - 10, 10}, palette);
  }
  overlays.cards.place(of_routes.scene(), corner + Point{0, scale_height});
  overlays.cards.place(of_weather.scene(), corner + Point{0, scale_height + of_routes.bottom()});
  return overlays;
}

}  // namespace

ChartOverlays draw_chart_overlays(const ChartContent& content, const ChartView& view, const Palette& palette) {
  const ChartLayers& layers = content.layers;
  Scene on_water;
  Legend legend({}, legend_width, palette, 10.5);
  if (content.weather == nullptr || content.weather->forecast().empty())
    return draw_with_legend_in(content, view, palette, on_water, legend, nullptr);
  const WeatherLayers weather(*content.weather, content.weather_time, view, palette, legend,
                              content.is_playing ? 12 : 7);
  if (layers.wave_heights) weather.draw_wave_heights(on_water);
  if (layers.ice) weather.draw_ice(on_water);
  if (layers.currents) weather.draw_currents(on_water);
  if (layers.wave_directions) weather.draw_wave_directions(on_water);
  if (layers.wind) weather.draw_wind(on_water);
  if (const auto helm = layers.dangers ? helm_of(content) : std::nullopt) weather.draw_dangers(on_water, *helm);
  return draw_with_legend_in(content, view, palette, on_water, legend, &weather);
}

void draw_ship_on(Scene& scene, const Voyage& voyage, UtcTime time, bool is_own, const ChartView& view,
                  const Palette& palette) {
  Labels no_labels(view.bounds());
  Legend no_legend({}, legend_width, palette);
  RouteLayers(scene, no_labels, no_legend, view, palette).draw_ship(voyage, time, is_own);
}

bool fit_clear_of(const Rect& legend, std::span<const Position> extent, ChartView& view) {
  const auto is_hidden = [&](const Polyline& line) { return !clipped(line, legend.grown(12)).empty(); };
  if (legend.width == 0 || legend.right() > view.bounds().width / 2 ||
      std::ranges::none_of(view.line(unbroken(extent)), is_hidden))
    return false;
  view.fit(extent, legend.right());
  return true;
}

Scene draw_chart(const BaseChart& base, const ChartContent& content, const ChartView& view, const Palette& palette) {
  ChartGround ground(base, view, palette);
  const ChartOverlays overlays = draw_chart_overlays(content, view, palette);
  Scene scene = std::move(ground.sea);
  for (const Scene* part :
       {&overlays.on_water, static_cast<const Scene*>(&ground.land), &overlays.on_top, &overlays.cards})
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

ChartContent content_for(const Assignment& assignment, const Plan* plan) {
  const UtcTime time =
      plan != nullptr ? time_nearest_a_cyclone(*plan).value_or(telling_time(*plan)) : assignment.departure;
  const ShipModel& model = plan != nullptr ? *plan->model : assignment.model;
  Speed in_enc;
  for (std::size_t i = 0;
       plan != nullptr && !assignment.world.charts().enc().cells().empty() && i < plan->voyage.legs.size(); ++i) {
    const Waypoint& start = plan->voyage.route.waypoints[i];
    if (assignment.world.charts().enc().cell_at(to_chart(plan->voyage.route.leg(i).at(0.5).position)) != nullptr)
      in_enc = std::max(in_enc, planned_speed(model, start.order));
  }
  return {.time = time,
          .weather_time = time,
          .model = &model,
          .plan = plan,
          .areas = assignment.restrictions.areas_to_avoid,
          .layers = {.control_areas = assignment.prices.control_area_fuel.has_value()},
          .charts = &assignment.world.charts(),
          .safety_depth = safety_depth(
              model.ship(),
              in_enc > Speed() ? in_enc : assignment.goal.speed.value_or(model.ship().performance.service_speed),
              assignment.restrictions),
          .cyclones = assignment.restrictions.cyclones,
          .findings = plan != nullptr && plan->check ? std::span(plan->check->findings) : std::span<const Finding>(),
          .nav_warnings = assignment.nav_warnings};
}

Scene chart_picture(ChartContent content, const World& world, Point size, const Palette& palette) {
  std::vector<Position> extent = content.plan != nullptr ? extent_of(*content.plan) : std::vector<Position>();
  const auto take_in = [&](const Route& route) {
    const std::vector<Position> line = route.points_along(nautical_miles(100));
    extent.insert(extent.end(), line.begin(), line.end());
    extent.insert(extent.end(), line.rbegin(), line.rend());
  };
  if (content.route != nullptr) take_in(*content.route);
  for (const OtherRoute& other : content.others) take_in(other.voyage->route);
  ChartView view(size);
  view.fit(extent);
  const auto weather_in_view = [&] { return world.weather_in(view.area().widened(view.pixel_size() * 20)); };
  Weather weather = weather_in_view();
  content.weather = &weather;
  if (fit_clear_of(draw_chart_overlays(content, view, palette).legend, extent, view)) weather = weather_in_view();
  return draw_chart(BaseChart(world.land(), world.cache()), content, view, palette);
}

Scene plan_picture(const Assignment& assignment, const Plan& plan, Point size) {
  const Palette& palette = Palette::of(Lighting::Day);
  constexpr double top = 78;
  const ShipModel& model = assignment.model;
  Scene page{size.x, size.y};
  page.place(chart_picture(content_for(assignment, &plan), assignment.world, {size.x, size.y - top}, palette),
             {0, top});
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
  const Verdict verdict = verdict_of(plan);
  const Font verdict_font{12.5, palette.of(verdict.alert()), Align::Left, true};
  page.text({16, 64}, fitted(verdict.text, verdict_font, size.x - 32), verdict_font);
  page.text({size.x - 16, 19}, "An aid to planning, not a chart for navigation", palette.faint_font(11, Align::Right));
  return page;
}

}  // namespace keelway
