#include "ui/drawing/passport_diagram.hpp"

#include <fmt/core.h>

#include "seakeeping/propulsion/passport.hpp"
#include "seakeeping/propulsion/propulsion.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"
#include "ui/drawing/plot.hpp"

namespace keelway {
namespace {

/// The diagram is one of forces, so it always uses the spectral resistance.
ShipModel with_spectral_resistance(const ShipModel& model) {
  Ship ship = model.ship();
  ship.performance.speed_loss = SpeedLossMethod::Spectral;
  return model.with(std::move(ship));
}

/// One of the two plots: a quantity that follows from speed and setting.
struct Panel {
  std::string title;
  std::function<double(Speed, const EngineSetting&)> value;
  double highest;
};

struct Pens {
  explicit Pens(const Palette& palette)
      : rate{palette.faint_ink.faded(0.75), 0.9},
        limit{palette.danger, 2.8},
        calm{palette.ink, 1.8, 7, 4},
        storm{palette.blue, 2.2} {}
  Pen rate;
  Pen limit;
  Pen calm;
  Pen storm;
};

EngineSetting highest_setting_at(const ShipModel& model, Speed speed) {
  if (!model.ship().engine.is_ordered_in_power()) return highest_rate_at(model.ship(), speed);
  return model.on({}, {}).at_full_power().power;
}

/// About `count` round settings within her range.
std::vector<EngineSetting> round_settings(const Engine& engine, int count) {
  const bool in_power = engine.is_ordered_in_power();
  const double least = in_power ? std::max(in_kilowatts(engine.least_power), 1.0) : in_rpm(engine.least_rate);
  const double highest = in_power ? in_kilowatts(engine.highest_power) : in_rpm(engine.highest_rate);
  const double step = round_step(highest / count);
  std::vector<EngineSetting> settings;
  for (int line = static_cast<int>(std::ceil(least / step)); line * step <= highest; ++line)
    settings.push_back(in_power ? EngineSetting(kilowatts(line * step)) : rpm(line * step));
  return settings;
}

void draw_working_point(Scene& scene, Point at, const Palette& palette) {
  scene.shape(regular_polygon(at, 8, 4), palette.paper, {palette.ink, 2});
}
void draw_present_point(Scene& scene, Point at, const Palette& palette) { scene.fill(circle(at, 4.5), palette.ink); }

void draw_panel(Scene& scene, const Rect& area, const Panel& panel, const ShipModel& model, const Situation& situation,
                const Palette& palette) {
  const Ship& ship = model.ship();
  const auto propulsion = Propulsion::of(ship);
  const ShipModel::Course course = model.on(situation.conditions, situation.heading);
  const double size = area.width > 500 ? 12 : 10.5;
  const Axis speeds =
      Axis::round(0, 1.05 * in_knots(std::max(model.top_speed(), situation.speed)), area.width > 500 ? 14 : 8);
  scene.text({area.left, area.top - size}, panel.title, palette.bold_font(size));
  Plot plot(scene, area, speeds, Axis::round(0, panel.highest, area.height > 200 ? 8 : 5), palette, size - 1);
  const auto draw = [&](const Pen& pen, const std::function<EngineSetting(Speed)>& setting_at) {
    Polyline values;
    for (int i = 0; i <= 80; ++i) {
      const Speed speed = knots(speeds.high * i / 80);
      if (propulsion->thrust(speed, setting_at(speed)) >= Force(-1))
        values.push_back({in_knots(speed), panel.value(speed, setting_at(speed))});
    }
    return plot.curve(values, pen);
  };
  const Pens pens(palette);
  Labels labels(area);
  const Regime full = course.at_full_power();
  const Point working = plot.at(in_knots(full.speed), panel.value(full.speed, model.setting_of(full)));
  const Point present = plot.at(in_knots(situation.speed),
                                panel.value(situation.speed, model.setting_of(course.at_speed(situation.speed))));
  labels.reserve(Rect{working.x, working.y}.grown(9));
  for (const EngineSetting& setting : round_settings(ship.engine, area.height > 200 ? 12 : 7)) {
    const Polyline drawn = draw(pens.rate, [&](Speed) { return setting; });
    labels.put_along({drawn.begin(), drawn.begin() + static_cast<std::ptrdiff_t>(drawn.size() / 2)}, describe(setting),
                     palette.label_font(size - 2, palette.faint_ink));
  }
  draw(pens.calm, [&](Speed speed) { return model.calm_setting(speed); });
  draw(pens.storm, [&](Speed speed) { return model.setting_of(course.at_speed(speed)); });
  draw(pens.limit, [&](Speed speed) { return highest_setting_at(model, speed); });
  scene.place(labels.scene());
  draw_working_point(scene, working, palette);
  if (area.contains(present)) draw_present_point(scene, present, palette);
}

}  // namespace

PassportDiagram draw_passport(const ShipModel& given, const Situation& situation, const Rect& area, double legend_width,
                              const Palette& palette) {
  const ShipModel model = with_spectral_resistance(given);
  const Ship& ship = model.ship();
  const auto propulsion = Propulsion::of(ship);
  const auto thrust = [&](Speed speed, const EngineSetting& setting) {
    return in_kilonewtons(propulsion->thrust(speed, setting));
  };
  const auto power = [&](Speed speed, const EngineSetting& setting) {
    return in_kilowatts(propulsion->at(speed, setting).power);
  };
  double most_thrust = 0;
  for (Speed speed; speed < model.top_speed(); speed += knots(1))
    most_thrust = std::max(most_thrust, thrust(speed, highest_setting_at(model, speed)));

  PassportDiagram diagram;
  const double height = (area.height - 112) / 2;
  draw_panel(diagram.plots, {area.left + 48, area.top + 24, area.width - 60, height},
             {"Thrust and resistance, kN", thrust, 1.35 * most_thrust}, model, situation, palette);
  draw_panel(diagram.plots, {area.left + 48, area.top + height + 74, area.width - 60, height},
             {"Engine power, kW", power, 1.12 * in_kilowatts(ship.engine.rated_power)}, model, situation, palette);
  diagram.plots.text({area.centre().x + 18, area.bottom() - 8}, "Speed through the water, kn",
                     palette.font(11, Align::Centre));

  const Pens pens(palette);
  const ShipModel::Course course = model.on(situation.conditions, situation.heading);
  const auto figures = [](const Regime& regime) {
    return fmt::format("{:.1f} kn, {:.1f} rpm, {:.0f} kW", in_knots(regime.speed), in_rpm(regime.rate),
                       in_kilowatts(regime.power));
  };
  const Regime present = course.at_speed(situation.speed);
  Legend legend({}, legend_width, palette, area.width > 500 ? 12 : 10.5);
  legend.symbol([&](Scene& scene, Point at) { draw_working_point(scene, at, palette); },
                "Working point at the limit: " + figures(course.at_full_power()));
  legend.symbol(
      [&](Scene& scene, Point at) { draw_present_point(scene, at, palette); },
      "Present speed: " + figures(present) +
          (model.limits().governing(present.measures, is_engine_limit).is_broken() ? "; beyond the engine" : ""));
  legend.line(pens.limit, "Load limit and governor; above, the thrust that they leave available");
  legend.line(pens.storm, "Resistance and power in this sea");
  legend.line(pens.calm, "Resistance and power in a calm");
  legend.line(pens.rate, ship.engine.is_ordered_in_power() ? "Constant power" : "Constant rpm");
  if (given.ship().performance.speed_loss != SpeedLossMethod::Spectral)
    legend.note("Drawn with the spectral resistance. Plans use this ship's empirical speed loss instead.");
  diagram.legend = legend.scene();
  diagram.legend.height = legend.bottom();
  return diagram;
}

Scene passport_page(const ShipModel& model, const Situation& situation, const Palette& palette) {
  Scene page = titled_page("Thrust and power diagram", model.ship(), situation, palette);
  const PassportDiagram diagram = draw_passport(model, situation, {25, 80, 800, 750}, 320, palette);
  page.place(diagram.plots);
  page.place(diagram.legend, {850, 104});
  return page;
}

}  // namespace keelway
