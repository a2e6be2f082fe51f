#include "ui/drawing/storm_diagram.hpp"

#include <algorithm>

#include "planner/voyage/voyage.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "ui/drawing/contours.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {
namespace {

AreaStyle style_of_zone(std::size_t zone, bool forbidden, const Palette& palette) {
  constexpr std::array<Colour, zones.size()> colours{rgb(0x1560BD), rgb(0x2E8B57), rgb(0x8A6D1E), rgb(0xA82BA5),
                                                     rgb(0xD21F1F), rgb(0xE06A00), rgb(0x0E8A93)};
  constexpr std::array<double, zones.size()> slopes{45, 0, 90, 135, 45, 20, 0};
  const Colour colour = palette.tinted(colours.at(zone));
  const bool crossed = zones.at(zone) == Criterion::Broaching || zones.at(zone) == Criterion::SuccessiveWaves;
  return {forbidden ? colour : colour.faded(0.62), degrees(slopes.at(zone)), forbidden ? 7.0 : 11.0, crossed,
          forbidden ? 1.2 : 0.75};
}

class Drawer {
 public:
  Drawer(const ShipModel& model, const Situation& situation, const PolarFrame& frame, double legend_width,
         const Palette& palette)
      : model_(model),
        situation_(situation),
        frame_(frame),
        palette_(palette),
        size_(frame.radius > 200 ? 12 : 10.5),
        square_{frame.centre.x - frame.radius, frame.centre.y - frame.radius, 2 * frame.radius, 2 * frame.radius},
        grid_(square_.grown(3), std::max(frame.radius / 90, 2.5)),
        labels_(square_.grown(44)),
        legend_({}, legend_width, palette, size_) {}

  StormDiagram draw(const Advice& advice) && {
    mark_regimes(advice);
    draw_limits();
    draw_zones();
    draw_rose();
    plot_.place(limit_lines_);
    plot_.place(marks_);
    plot_.place(labels_.scene());
    Scene legend = legend_.scene();
    legend.height = legend_.bottom();
    return {std::move(plot_), std::move(legend)};
  }

 private:
  /// Above 1 inside the rim, so that taking the lesser of it and a share cuts an area off there.
  [[nodiscard]] float inside_rim(Point point) const {
    return static_cast<float>(2 - length_of(point - frame_.centre) / frame_.radius);
  }

  void draw_rose() {
    std::vector<Polyline> rules;
    for (int bearing = 0; bearing < 360; bearing += 10) {
      const Angle heading = degrees(bearing);
      rules.push_back(
          {frame_.point(heading, frame_.rim * (bearing % 30 == 0 ? 0 : 0.975)), frame_.point(heading, frame_.rim)});
      if (bearing % 30 == 0)
        labels_.put(towards(frame_.centre, heading - frame_.up, frame_.radius + 1.55 * size_), three_figures(heading),
                    palette_.faint_font(size_));
    }
    for (int speed = 5; knots(speed) < frame_.rim + knots(0.1); speed += 5) {
      const double radius = frame_.radius * (knots(speed) / frame_.rim);
      rules.push_back(circle(frame_.centre, radius));
      const std::array places{towards(frame_.centre, degrees(105), radius),
                              towards(frame_.centre, degrees(255), radius),
                              towards(frame_.centre, degrees(165), radius)};
      labels_.put(places, fmt::format("{} kn", speed), palette_.label_font(size_ - 1, palette_.faint_ink));
    }
    plot_.lines(std::move(rules), {palette_.faint_ink.faded(0.55), 0.7});
    plot_.line(circle(frame_.centre, frame_.radius), {palette_.ink, 1.2});
  }

  void draw_zones() {
    const Ship& ship = model_.ship();
    legend_.heading("Zones");
    std::array<std::array<std::vector<float>, 2>, zones.size()> depths;  // as a caution, and forbidden
    for (auto& both : depths) both.fill(std::vector<float>(grid_.size()));
    const Length least = 0.3 * situation_.conditions.sea.height();
    grid_.for_each([&](std::size_t i, Point point) {
      const ZoneStanding standing(ship, situation_.conditions, frame_.heading_at(point), frame_.speed_at(point));
      for (std::size_t z = 0; z < zones.size(); ++z) {
        const double forbidden = ship.limits.is_on(zones[z]) ? standing.forbidden(z) : 0;
        const double drawn = standing.drawn(z, least);
        depths[z][0][i] =
            std::min(static_cast<float>(forbidden > 1 || (forbidden >= drawn) ? 0 : drawn), inside_rim(point));
        depths[z][1][i] = std::min(static_cast<float>(forbidden), inside_rim(point));
      }
    });
    bool any = false;
    for (const bool forbidden : {false, true}) {
      for (std::size_t z = 0; z < zones.size(); ++z) {
        const std::vector<Polyline> rings = area_above(grid_, depths.at(z).at(forbidden ? 1 : 0), 1);
        if (rings.empty()) continue;
        any = true;
        const AreaStyle style = style_of_zone(z, forbidden, palette_);
        const std::string name = sentence_case(info_of(zones.at(z)).label);
        draw_area(plot_, rings, style);
        const Length above = ship.zone_heights.at(z);
        legend_.area(style, forbidden ? name + ": forbidden"
                            : above == never_forbidden
                                ? name + ": caution"
                                : fmt::format("{}: caution (forbidden above {:.1f} m)", name, above.si()));
      }
    }
    if (!any) legend_.note("None at these speeds.");
  }

  void draw_limits() {
    const Limits& limits = model_.limits();
    std::vector<Measures> measures(grid_.size());
    std::vector<float> unsafe(grid_.size());
    const auto counts = [](Criterion criterion) { return is_motion_limit(criterion) || is_weather_limit(criterion); };
    grid_.for_each([&](std::size_t i, Point point) {
      measures[i] =
          model_.on(situation_.conditions, frame_.heading_at(point)).at_speed(frame_.speed_at(point)).measures;
      unsafe[i] = std::min(static_cast<float>(limits.governing(measures[i], counts).share), inside_rim(point));
    });
    const AreaStyle shade{.colour = palette_.ink, .spacing = 0, .weight = 0, .tint = 0.16};
    draw_area(plot_, area_above(grid_, unsafe, 1), shade);
    legend_.heading("Limits");
    legend_.area(shade, "Unsafe: over a limit, or in a forbidden zone");
    constexpr std::array<std::pair<double, double>, 5> patterns{{{9, 4}, {2, 3}, {16, 4}, {5, 5}, {5, 2}}};
    std::size_t drawn = 0;
    for (const Criterion criterion : all_criteria) {
      const bool is_computed = !is_zone(criterion) || criterion == Criterion::ParametricRoll;
      if (!counts(criterion) || !is_computed || !limits.is_on(criterion)) continue;
      std::vector<float> shares(grid_.size());
      grid_.for_each([&](std::size_t i, Point point) {
        shares[i] =
            inside_rim(point) > 1 ? static_cast<float>(limits.usage(criterion, measures[i]).share) : std::nanf("");
      });
      const std::vector<Polyline> lines = contour_lines(grid_, shares, 1);
      const std::string name =
          criterion == Criterion::PureLoss
              ? sentence_case(info_of(criterion).label)
              : fmt::format("{} {}", sentence_case(info_of(criterion).label),
                            is_zone(criterion)
                                ? with_unit(Criterion::Roll, in_degrees(parametric_roll_limit(model_.ship())))
                                : with_unit(criterion, limits.limit(criterion)));
      if (lines.empty()) {
        if (shares[grid_.index(grid_.columns / 2, grid_.rows / 2)] > 1)
          legend_.note(name + ": broken on every course.");
        continue;
      }
      const auto [dash, gap] = patterns.at(drawn++ % patterns.size());
      const Pen pen{palette_.danger, 1.9, dash, gap};
      limit_lines_.lines(lines, pen);
      labels_.put_along(*std::ranges::max_element(lines, {}, &Polyline::size), std::string(info_of(criterion).label),
                        palette_.label_font(size_ - 1, palette_.danger, true));
      legend_.line(pen, name);
    }
    draw_speed_curves();
  }

  void draw_speed_curves() {
    Polyline attainable;
    for (int bearing = 0; bearing <= 360; bearing += 3) {
      attainable.push_back(
          frame_.point(degrees(bearing),
                       std::min(model_.on(situation_.conditions, degrees(bearing)).at_full_power().speed, frame_.rim)));
    }
    const Pen full{palette_.ink, 2.4};
    limit_lines_.line(attainable, full);
    legend_.line(full, "Highest speed without overloading the engine");
    const Speed steerage = model_.ship().performance.steerage_speed;
    Polyline steering;
    Speed most = steerage;
    for (int bearing = 0; bearing <= 360; bearing += 3) {
      const Speed least = std::min(least_steering_speed(model_, situation_.conditions, degrees(bearing)), frame_.rim);
      steering.push_back(frame_.point(degrees(bearing), least));
      most = std::max(most, least);
    }
    const Pen slow{palette_.ink, 1.2, 2, 2};
    limit_lines_.line(steering, slow);
    legend_.line(
        slow,
        fmt::format("Least speed that steers, {:.1f} kn{}", in_knots(steerage),
                    most > steerage + knots(0.1) ? fmt::format("; up to {:.1f} in this wind", in_knots(most)) : ""));
  }

  void mark(const Regime& regime, int corners, Colour colour, const Pen& ray, const std::string& name) {
    const auto sized = [&](double radius) {
      return [=, this](Scene& scene, Point at) {
        scene.shape(regular_polygon(at, radius, corners), colour, {palette_.ink, 1.4});
      };
    };
    const Point at = frame_.point(regime.heading, std::min(regime.speed, frame_.rim));
    marks_.line({frame_.centre, at}, ray);
    sized(corners == 3 ? 13 : 6)(marks_,
                                 at);  // the best regime often lies on a zigzag course, and fits inside its mark
    labels_.reserve(Rect{at.x, at.y}.grown(8));
    legend_.symbol(sized(6.5),
                   fmt::format("{}: {} at {:.1f} kn", name, three_figures(regime.heading), in_knots(regime.speed)));
  }

  void mark_regimes(const Advice& advice) {
    for (const WaveSystem& system : situation_.conditions.sea.systems()) {
      if (system.height < 0.3 * situation_.conditions.sea.height()) continue;
      const Point tail = towards(frame_.centre, system.from - frame_.up, frame_.radius + 3 * size_);
      const Point head = towards(frame_.centre, system.from - frame_.up, frame_.radius + 2);
      marks_.lines(arrow(tail, head, 10), {palette_.blue, system.kind == WaveKind::Swell ? 1.6 : 3.2});
      labels_.reserve({std::min(tail.x, head.x) - 3, std::min(tail.y, head.y) - 3, std::abs(tail.x - head.x) + 6,
                       std::abs(tail.y - head.y) + 6});
    }
    legend_.heading("Course and speed");
    const ShipModel::Course course = model_.on(situation_.conditions, situation_.heading);
    const bool is_hove_to = situation_.speed <= Speed();
    const Regime present = is_hove_to ? course.hove_to() : course.at_speed(situation_.speed);
    const bool has_better = advice.best && advice.danger;
    if (advice.zigzag) {
      for (const Regime& tack : {advice.zigzag->port, advice.zigzag->starboard})
        mark(tack, 3, palette_.paper, {palette_.ink, 1.6, 7, 4}, "Zigzag");
    }
    if (has_better) mark(*advice.best, 4, palette_.safe, {palette_.ink, 0.8}, "Best towards the waypoint");
    if (advice.refuge) mark(*advice.refuge, 4, palette_.caution, {palette_.ink, 0.8}, "Furthest from her limits");
    const bool safe = model_.limits().allow(present.measures);
    mark(present, 20, safe ? palette_.ink : palette_.danger, {palette_.ink, 2},
         fmt::format("{}, {}", is_hove_to ? "Hove to" : "Present", safe ? "safe" : "UNSAFE"));
    legend_.symbol(
        [&](Scene& scene, Point at) {
          scene.lines(arrow(at - Point{12, 0}, at + Point{12, 0}, 8), {palette_.blue, 2.6});
        },
        "Waves (a thin arrow is swell)");
  }

  const ShipModel& model_;
  const Situation& situation_;
  const PolarFrame& frame_;
  const Palette& palette_;
  double size_;
  Rect square_;
  SampleGrid grid_;
  Labels labels_;
  Legend legend_;
  Scene plot_;
  Scene limit_lines_;
  Scene marks_;
};

}  // namespace

PolarFrame::PolarFrame(const ShipModel& model, const Situation& situation, Orientation orientation, const Rect& area)
    : centre(area.centre()),
      radius(std::min(area.width, area.height) / 2 - 38),
      rim(knots(std::ceil(in_knots(1.04 * std::max(model.top_speed(), situation.speed)) + 0.5))),
      up(orientation == Orientation::NorthUp    ? Angle()
         : orientation == Orientation::CourseUp ? situation.heading
                                                : situation.conditions.sea.dominant().from) {}

Point PolarFrame::point(Angle heading, Speed speed) const {
  return towards(centre, heading - up, radius * (speed / rim));
}

Angle PolarFrame::heading_at(Point point) const {
  return compass(up + direction_of(point.x - centre.x, centre.y - point.y));
}

StormDiagram draw_storm_diagram(const ShipModel& model, const Situation& situation, const Advice& advice,
                                const PolarFrame& frame, double legend_width, const Palette& palette) {
  return Drawer(model, situation, frame, legend_width, palette).draw(advice);
}

std::string describe(const Advice& advice) {
  std::string danger =
      advice.danger ? fmt::format("The wanted course and speed are unsafe ({}). ", info_of(*advice.danger).label) : "";
  if (advice.action == Advice::Action::SpeedUp && advice.faster)
    return danger +
           fmt::format("Do not slow down: hold the course, and increase to {:.0f} kn.", in_knots(advice.faster->speed));
  if (advice.faster)
    danger += fmt::format("The course is safe if she increases to {:.0f} kn. Or: ", in_knots(advice.faster->speed));
  if (advice.zigzag) {
    const Zigzag& zigzag = *advice.zigzag;
    return danger + fmt::format(
                        "Zigzag: {} at {:.1f} kn for {:.0f} % of the time and {} at {:.1f} kn for the rest, making "
                        "good {:.1f} kn. Each turn takes {:.0f} min{}.",
                        three_figures(zigzag.port.heading), in_knots(zigzag.port.speed),
                        100 * (1 - zigzag.starboard_share), three_figures(zigzag.starboard.heading),
                        in_knots(zigzag.starboard.speed), in_knots(zigzag.made_good),
                        std::ceil(in_minutes(zigzag.turn.time)),
                        zigzag.turn.danger.is_broken() ? " and passes through the unsafe headings" : "");
  }
  if (advice.direct)
    return danger + fmt::format("{} {:.1f} kn.",
                                advice.danger ? "Hold the course, and slow to" : "The course is safe at",
                                in_knots(advice.direct->speed));
  if (advice.action == Advice::Action::HeaveTo)
    return danger +
           fmt::format(
               "Nothing safe makes good the track: heave to, heading {}.{}", three_figures(advice.hove_to.heading),
               abs(advice.hove_to.wind.drift) < knots(0.2)
                   ? ""
                   : fmt::format(" She drifts sideways at {:.1f} kn.", in_knots(abs(advice.hove_to.wind.drift))));
  const Regime& refuge = advice.refuge ? *advice.refuge : advice.hove_to;
  return danger +
         fmt::format("Nothing safe makes good the track, and she is over a limit even hove to. {} {} at {:.1f} kn.",
                     advice.refuge_is_safe ? "She is safe on" : "Nothing is safe; the least bad is",
                     three_figures(refuge.heading), in_knots(refuge.speed));
}

Scene storm_diagram_page(const ShipModel& model, const Situation& situation, Orientation orientation,
                         const Palette& palette) {
  Scene page = titled_page("Storm diagram", model.ship(), situation, palette);
  constexpr std::array<std::string_view, 3> ups{"north up", "course up", "waves up"};
  page.text({30, 832},
            fmt::format("True heading round the rim, {}; speed through the water outward. Heights are significant, "
                        "periods are those of the peak.",
                        ups.at(static_cast<std::size_t>(orientation))),
            palette.faint_font(11));
  const Advice advice = advise(model, situation.conditions, situation.heading, situation.speed);
  const StormDiagram diagram = draw_storm_diagram(
      model, situation, advice, PolarFrame(model, situation, orientation, {25, 76, 744, 744}), 370, palette);
  page.place(diagram.plot);
  Legend verdict({800, 92}, 370, palette, 13);
  verdict.heading(describe(advice));
  page.place(verdict.scene());
  page.place(diagram.legend, {800, verdict.bottom() + 14});
  return page;
}

}  // namespace keelway
