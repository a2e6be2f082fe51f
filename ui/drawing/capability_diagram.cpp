#include "ui/drawing/capability_diagram.hpp"

#include "ui/drawing/geometry.hpp"
#include "ui/drawing/legend.hpp"
#include "ui/drawing/plot.hpp"

namespace keelway {

Scene draw_capability(const CapabilityPlot& plot, Speed highest_wind, Point size, const Palette& palette) {
  Scene scene{size.x, size.y};
  const double radius = std::min(size.x - 80, size.y - 124) / 2;
  const Point centre{size.x / 2, 48 + radius};
  const double rim = 5 * std::ceil(highest_wind.si() / 5);
  scene.text({centre.x, 12}, fmt::format("Limiting wind, m/s, in a current of {:g} kn", in_knots(plot.current)),
             palette.bold_font(12.5, Align::Centre));
  std::vector<Polyline> rules;
  for (int bearing = 0; bearing < 360; bearing += 30) {
    rules.push_back({centre, towards(centre, degrees(bearing), radius)});
    scene.text(towards(centre, degrees(bearing), radius + 17), bearing == 0 ? "bow" : fmt::format("{}°", bearing),
               palette.faint_font(11, Align::Centre));
  }
  for (int wind = 5; wind <= rim; wind += 5) rules.push_back(circle(centre, radius * wind / rim));
  scene.lines(std::move(rules), {palette.rule, 0.9});
  const auto envelope = [&](std::optional<Speed> CapabilityPoint::*wind) {
    Polyline ring;
    for (const CapabilityPoint& point : plot.points)
      ring.push_back(towards(centre, point.from, radius * (point.*wind).value_or(Speed()).si() / rim));
    ring.push_back(ring.front());
    return ring;
  };
  const Pen intact{palette.blue, 2.2};
  const Pen failed{palette.danger, 1.8, 6, 3};
  scene.shape(envelope(&CapabilityPoint::wind), palette.blue.faded(0.1), intact);
  scene.line(envelope(&CapabilityPoint::wind_after_failure), failed);
  for (int wind = 5; wind <= rim; wind += 5)
    scene.text(towards(centre, degrees(75), radius * wind / rim), std::to_string(wind),
               palette.label_font(10, palette.faint_ink));
  Legend legend({centre.x - 90, size.y - 42}, 220, palette, 11);
  legend.line(intact, "Intact");
  legend.line(failed, "Worst single failure");
  scene.place(legend.scene());
  return scene;
}

Scene draw_station_hours(std::span<const Headings> held, UtcTime first, Point size, const Palette& palette) {
  Scene scene{size.x, size.y};
  const Rect frame{54, 28, size.x - 270, size.y - 56};
  scene.text({frame.left, 11}, "True headings on which she holds station (UTC)", palette.bold_font(12.5));
  const Colour intact = mix(palette.paper, palette.caution, 0.55);
  const double count = static_cast<double>(held.size());
  for (std::size_t hour = 0; hour < held.size(); ++hour) {
    for (std::size_t i = 0; i < held[hour].intact.size(); ++i) {
      if (!held[hour].intact.at(i)) continue;
      scene.fill(Rect{frame.left + frame.width * static_cast<double>(hour) / count,
                      frame.bottom() - frame.height * static_cast<double>(i + 1) / 36, frame.width / count + 0.5,
                      frame.height / 36 + 0.5}
                     .outline(),
                 held[hour].after_failure.at(i) ? palette.safe : intact);
    }
  }
  Axis headings{-5, 355};
  for (int heading = 0; heading < 360; heading += 90)
    headings.ticks.push_back({1.0 * heading, fmt::format("{:03}°", heading)});
  const Plot plot(scene, frame, time_axis(first - hours(0.5), first + hours(count - 0.5), frame.width), headings,
                  palette);
  Legend legend({frame.right() + 24, frame.top}, 185, palette, 11);
  legend.area({.colour = palette.safe, .spacing = 0, .tint = 1}, "Even after any single failure");
  legend.area({.colour = intact, .spacing = 0, .tint = 1}, "Only intact");
  legend.area({.colour = palette.faint_ink, .spacing = 0, .weight = 0.6}, "Not at all");
  scene.place(legend.scene());
  return scene;
}

}  // namespace keelway
