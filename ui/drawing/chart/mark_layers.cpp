#include "ui/drawing/chart/mark_layers.hpp"

#include "charts/rules/control_areas.hpp"
#include "ui/drawing/chart/enc_layers.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

/// From one bearing clockwise to another, at the distance that `radius` gives for each.
std::vector<Position> arc_round(Position centre, Angle from, Angle to, const std::function<Length(Angle)>& radius) {
  constexpr int steps = 120;
  std::vector<Position> arc;
  for (int i = 0; i <= steps; ++i) {
    const Angle bearing = mix(from, to, 1.0 * i / steps);
    arc.push_back(travel(centre, bearing, radius(compass(bearing))));
  }
  return arc;
}

}  // namespace

void MarkLayers::draw_control_areas(UtcTime time) {
  const Pen pen{palette_.safe, 1.4, 9, 4};
  bool any = false;
  for (const NamedArea& area : emission_control_areas()) {
    for (const Ring& ring : area.outlines.rings()) {
      const std::vector<Polyline> lines = area.is_in_force(time) ? view_.line(ring) : std::vector<Polyline>();
      scene_.lines(lines, pen);
      any = any || !lines.empty();
    }
  }
  if (any) legend_.line(pen, "Emission control area");
}

void MarkLayers::draw_traffic(const Charts& charts) {
  const Colour colour = palette_.magenta;
  Labels arrows(view_.bounds());
  bool any = false;
  for (const Lane& lane : charts.lanes().all()) {
    const ChartBox& box = lane.outlines.bounds();
    if (norm(box.high - box.low) * view_.pixels_per_unit() < 4) continue;
    const std::vector<Polyline> rings = rings_in(view_, lane.outlines.rings());
    if (rings.empty()) continue;
    any = true;
    scene_.fill(rings, colour.faded(lane.direction ? 0.07 : 0.28));
    const ChartPoint middle = mix(box.low, box.high, 0.5);
    const Point at = view_.pixel(from_chart(middle));
    if (!lane.direction || norm(box.high - box.low) * view_.pixels_per_unit() < 24 || !lane.outlines.contains(middle) ||
        !arrows.is_free(Rect{at.x, at.y}.grown(8)))
      continue;
    arrows.reserve(Rect{at.x, at.y}.grown(8));
    scene_.lines(arrow(towards(at, *lane.direction, -9), towards(at, *lane.direction, 9), 6), {colour.faded(0.8), 1.5});
  }
  if (any)
    legend_.symbol(
        [&](Scene& sample, Point at) {
          sample.lines(arrow(at - Point{9, 0}, at + Point{9, 0}, 6), {colour, 1.5});
        },
        "Traffic lane");
  for (const SpeedArea& area : charts.speed_areas()) {
    const std::vector<Polyline> rings = rings_in(view_, area.outlines.rings());
    scene_.lines(rings, {colour, 1.2, 3, 3});
    if (!rings.empty())
      labels_.put_along(rings.front(), fmt::format("{:g} kn", in_knots(area.limit)),
                        palette_.label_font(10.5, colour, true));
  }
}

void MarkLayers::draw_cyclone(const Cyclone& cyclone, UtcTime time) {
  const Colour colour = palette_.danger;
  std::vector<Position> track;
  for (const CycloneFix& fix : cyclone.fixes()) {
    track.push_back(fix.centre);
    scene_.fill(circle(view_.pixel(fix.centre), 2.4), colour);
  }
  scene_.lines(view_.line(unbroken(track)), {colour, 1.3, 4, 3});
  legend_.line({colour, 1.3, 4, 3}, "Track of " + cyclone.name());
  const CycloneFix now = cyclone.at(time);
  if (now.danger_radius <= Length()) return;
  const auto outer = [&](Angle) { return now.danger_radius; };
  const Angle dangerous = now.course + degrees(now.centre.lat.degrees() >= 0 ? 0 : 180);
  const AreaStyle area{.colour = colour, .spacing = 0, .weight = 1.4, .tint = 0.1};
  const AreaStyle half{colour.faded(0.6), degrees(60), 11, false, 0.7};
  draw_area(scene_, view_.ring(unbroken(arc_round(now.centre, {}, degrees(360), outer))), area);
  draw_area(scene_, view_.ring(unbroken(arc_round(now.centre, dangerous, dangerous + degrees(180), outer))), half);
  const auto gale = [&](Angle bearing) {
    return now.gale_radii.at(std::min(static_cast<std::size_t>(in_degrees(bearing) / 90), std::size_t{3}));
  };
  scene_.lines(view_.ring(unbroken(arc_round(now.centre, {}, degrees(360), gale))), {palette_.ink, 1.3});
  const Point eye = view_.pixel(now.centre);
  scene_.shape(circle(eye, 5), palette_.paper, {colour, 2.6});
  labels_.put_beside(eye, 8, fmt::format("{}, {:.0f} kn", cyclone.name(), in_knots(now.wind)),
                     palette_.label_font(11.5, colour, true));
  legend_.line({palette_.ink, 1.3}, "Cyclone's 34-knot radii");
  legend_.area(area, "Cyclone's danger area");
  legend_.area(half, "Dangerous semicircle");
}

void MarkLayers::draw_findings(std::span<const Finding> findings, std::optional<std::size_t> chosen) {
  for (const Alert level : {Alert::Warning, Alert::Alarm}) {
    const Colour colour = palette_.of(level).faded(0.55);
    const double width = level == Alert::Alarm ? 12 : 17;
    bool any = false;
    for (const Finding& finding : findings) {
      if (finding.level != level) continue;
      any = true;
      scene_.lines(view_.line(unbroken(std::array{finding.from, finding.to})), {colour, width});
      scene_.fill(circle(view_.pixel(finding.from), width / 2), colour);
    }
    if (any) legend_.line({colour, 9}, level == Alert::Alarm ? "Route check: DANGER" : "Route check: caution");
  }
  if (chosen && *chosen < findings.size())
    scene_.line(circle(view_.pixel(findings[*chosen].from), 18), {palette_.blue, 2.6});
}

void MarkLayers::draw_turn(Position waypoint, Angle before, Angle after, Length radius, Length lag, Length room) {
  const Angle turn = turn_between(before, after);
  const Length tangent = radius * std::tan(std::min(abs(turn), degrees(170)).si() / 2);
  if (abs(turn) < degrees(5) || tangent + lag < 12 * view_.pixel_size()) return;
  const Angle inward = degrees(turn > Angle() ? 90 : -90);
  const Position centre = travel(travel(waypoint, before, -tangent), before + inward, radius);
  const std::vector<Position> arc =
      arc_round(centre, before - inward, before - inward + turn, [&](Angle) { return radius; });
  scene_.lines(view_.line(unbroken(arc)), {palette_.ink, 1.1, 3, 2.5});
  if (tangent + lag > room) return;
  // The wheel-over line is parallel to the new course.
  const Point at = view_.pixel(travel(waypoint, before, -(tangent + lag)));
  scene_.line({towards(at, after, -13), towards(at, after, 13)}, {palette_.ink, 1.8});
  labels_.put_beside(at, 10, "WO", palette_.label_font(9.5, palette_.ink, true));
}

void MarkLayers::draw_corridor(const Route& route, const Navigation& navigation) {
  const Pen to_port{palette_.danger, 1, 6, 4};
  const Pen to_starboard{palette_.safe, 1, 6, 4};
  bool any = false;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const Waypoint& start = route.waypoints[i];
    const LegLine line = route.leg(i);
    const Length port = start.cross_track.port.value_or(navigation.cross_track);
    const Length starboard = start.cross_track.starboard.value_or(navigation.cross_track);
    if (std::max({port, starboard, navigation.cross_track}) < 4 * view_.pixel_size()) continue;
    any = true;
    const int pieces = 1 + static_cast<int>(line.length() / nautical_miles(8));
    for (const auto& [offset, pen] : {std::pair(-port, to_port), {starboard, to_starboard}}) {
      std::vector<Position> edge;
      for (int piece = 0; piece <= pieces; ++piece) {
        const TrackPoint point = line.at(1.0 * piece / pieces);
        edge.push_back(travel(point.position, point.course + degrees(90), offset));
      }
      scene_.lines(view_.line(unbroken(edge)), pen);
    }
    if (i > 0)
      draw_turn(start.position, route.leg(i - 1).at(1).course, line.at(0).course,
                start.turn_radius > Length() ? start.turn_radius.value_or(Length()) : navigation.turn_radius,
                navigation.turn_lag, route.leg(i - 1).length());
  }
  if (!any) return;
  legend_.symbol(
      [&](Scene& sample, Point at) {
        sample.line({at + Point{-14, -3}, at + Point{14, -3}}, to_port);
        sample.line({at + Point{-14, 3}, at + Point{14, 3}}, to_starboard);
      },
      "Cross-track limits; WO is the wheel-over point");
}

void MarkLayers::draw_tide_stations(const Tides& tides, UtcTime time) {
  if (!shows_tide_stations(view_)) return;
  const Colour colour = palette_.tinted(rgb(0xC8600A));
  const auto draw_gauge = [&](Scene& scene, Point at) {
    scene.shape(regular_polygon(at, 6, 4), palette_.paper, {colour, 1.8});
  };
  const GeoBox area = view_.area();
  bool any = false;
  for (const auto& station : tides.stations()) {
    if (!area.contains(station->position)) continue;
    // One place may be listed several times.
    if (station.get() != (station->is_stream ? tides.nearest_stream(station->position, metres(300))
                                             : tides.nearest_height(station->position, metres(300))))
      continue;
    any = true;
    const Point at = view_.pixel(station->position);
    const auto stream = station->is_stream ? station->stream(time) : std::nullopt;
    if (stream) {
      const double half = 7 + 4 * std::min(in_knots(stream->speed()), 4.0);
      scene_.lines(arrow(towards(at, stream->to(), -half), towards(at, stream->to(), half), 6), {colour, 1.8});
    } else {
      draw_gauge(scene_, at);
    }
    labels_.put_beside(at, 9,
                       stream ? fmt::format("{:.1f} kn", in_knots(stream->speed()))
                              : fmt::format("tide {:.1f} m", station->value(time)),
                       palette_.label_font(10, colour, true));
  }
  if (any) legend_.symbol(draw_gauge, "Tide station; an arrow is a tidal stream");
}

void MarkLayers::draw_bare_route(const Route& route) {
  const Pen pen{palette_.ink, 1.8};
  for (std::size_t i = 0; i < route.leg_count(); ++i) scene_.lines(view_.line(route.leg(i).on_chart()), pen);
  for (std::size_t i = 0; i < route.waypoints.size(); ++i) {
    const Point at = view_.pixel(route.waypoints[i].position);
    scene_.shape(circle(at, 4), palette_.paper, {palette_.ink, 1.4});
    labels_.put_beside(at, 6, std::to_string(i + 1), palette_.label_font(11, palette_.ink, true));
  }
  legend_.line(pen, "Route");
}

}  // namespace keelway
