#include "ui/drawing/chart/enc_symbols.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

Polyline closed_at(Point at, Polyline outline) {
  outline.push_back(outline.front());
  for (Point& corner : outline) corner = corner + at;
  return outline;
}

Polyline arc_on_screen(Point centre, double radius, Angle from, Angle sweep) {
  const int steps = 2 + static_cast<int>(in_degrees(sweep) / 6);
  Polyline arc;
  for (int i = 0; i <= steps; ++i) arc.push_back(towards(centre, from + sweep * (1.0 * i / steps), radius));
  return arc;
}

/// By BOYSHP or BCNSHP.
Polyline body_of(const EncObject& object) {
  if (object.code.starts_with("LIT"))
    return {{-7, 0}, {-9, -5}, {-2, -5}, {-1, -13}, {1, -13}, {2, -5}, {9, -5}, {7, 0}};
  if (object.has("BCNSHP", 3) || object.has("BCNSHP", 4)) return {{-5, 0}, {-3, -14}, {3, -14}, {5, 0}};
  if (object.code.starts_with("BCN")) return {{-2, 0}, {-2, -14}, {2, -14}, {2, 0}};
  if (object.has("BOYSHP", 1)) return {{-6.5, 0}, {-4.5, -7}, {0, -13}, {4.5, -7}, {6.5, 0}};
  if (object.has("BOYSHP", 2)) return {{-6, 0}, {-5, -11}, {5, -11}, {6, 0}};
  if (object.has("BOYSHP", 3)) return arc_on_screen({0, -5}, 6.5, degrees(-140), degrees(280));
  if (object.has("BOYSHP", 5) || object.has("BOYSHP", 8)) return {{-2.4, 0}, {-1.2, -14}, {1.2, -14}, {2.4, 0}};
  if (object.has("BOYSHP", 6)) return {{-6, 0}, {-8, -4}, {-6, -8}, {6, -8}, {8, -4}, {6, 0}};
  if (object.has("BOYSHP", 7)) return {{-9, 0}, {-7, -7}, {7, -7}, {9, 0}};
  return {{-6.5, 0}, {-5.5, -4}, {-2.6, -5}, {-1.6, -14}, {1.6, -14}, {2.6, -5}, {5.5, -4}, {6.5, 0}};
}

/// The topmark that the IALA system gives a mark, as a value of TOPSHP; 0 if it has none by rule.
int topmark_by_rule(const EncObject& object) {
  for (const auto& [cardinal, shape] : {std::pair(1, 13), {2, 11}, {3, 14}, {4, 10}}) {
    if (object.has("CATCAM", cardinal)) return shape;
  }
  return object.code.ends_with("ISD") ? 4 : 0;
}

}  // namespace

Colour EncSymbols::colour_numbered(const std::string& value) const {
  // By the values of COLOUR: white, black, red, green, blue, yellow, grey, brown, amber, violet, orange.
  constexpr std::array<Colour, 12> by_day{rgb(0x9AA3A8), rgb(0xFFFFFF), rgb(0x101010), rgb(0xE5303A),
                                          rgb(0x20B048), rgb(0x2E7BFF), rgb(0xF4DA28), rgb(0x9AA3A8),
                                          rgb(0x96692B), rgb(0xF4B028), rgb(0xA050D0), rgb(0xF08228)};
  const double index = parse_number(value).value_or(0);
  const Colour colour = by_day.at(index > 0 && index < by_day.size() ? static_cast<std::size_t>(index) : 0);
  // Red must still be told from green by night.
  return mix(rgb(0), colour, std::min(palette_.brightness + 0.28, 1.0));
}

Colour EncSymbols::colour_of(const EncObject& object) const {
  const std::string colours = object.attribute("COLOUR");
  return colour_numbered(colours.substr(0, colours.find(',')));
}

void EncSymbols::strokes(Point at, std::vector<Polyline> lines, const Pen& pen) {
  for (Polyline& line : lines) {
    for (Point& point : line) point = point + at;
  }
  scene_.lines(std::move(lines), pen);
}

void EncSymbols::paint_in_bands(Point at, const Polyline& outline, const EncObject& object) {
  const Polyline ring = closed_at(at, outline);
  scene_.fill(ring, colour_of(object));
  const std::vector<std::string> colours = split(object.attribute("COLOUR"), ',');
  const bool is_striped = object.has("COLPAT", 2);
  const auto [least, most] = std::ranges::minmax(ring, {}, is_striped ? &Point::x : &Point::y);
  for (std::size_t i = 1; i < colours.size(); ++i) {
    const Point edge = mix(least, most, static_cast<double>(i) / static_cast<double>(colours.size()));
    scene_.fill(cut_ring(ring, [&](Point point) { return is_striped ? point.x - edge.x : point.y - edge.y; }),
                colour_numbered(colours[i]));
  }
  scene_.line(ring, {palette_.ink, 0.9});
}

void EncSymbols::mark(Point at, const EncObject& object) {
  if (object.code == "DAYMAR")
    return topmark(at, static_cast<int>(std::clamp(object.number("TOPSHP").value_or(19), 0.0, 99.0)),
                   colour_of(object));
  paint_in_bands(at, body_of(object), object);
  const double foot = object.code.starts_with("BCN") ? 5 : 8;
  strokes(at, {{{-foot, 0}, {foot, 0}}}, {palette_.ink, 1});
  scene_.shape(circle(at, 1.7), palette_.paper, {palette_.ink, 0.9});
  if (const int shape = topmark_by_rule(object); shape > 0) topmark(at, shape, colour_numbered("2"));
}

void EncSymbols::topmark(Point at, int shape, Colour colour) {
  const Point lower = at + Point{0, -18};
  const Point upper = at + Point{0, -25};
  const auto put = [&](const Polyline& ring) { scene_.shape(ring, colour, {palette_.ink, 0.8}); };
  const auto cone = [&](Point centre, double up) {
    put(closed_at(centre, {{-3.8, 3 * up}, {0, -3.4 * up}, {3.8, 3 * up}}));
  };
  const auto cones = [&](double upper_up, double lower_up) {
    cone(upper, upper_up);
    cone(lower, lower_up);
  };
  const auto cross = [&](const std::vector<Polyline>& arms) {
    strokes(lower, arms, {palette_.ink, 2.8});
    strokes(lower, arms, {colour, 1.4});
  };
  switch (shape) {
    case 1:
    case 15:
    case 24: return cone(lower, 1);
    case 2:
    case 16:
    case 25: return cone(lower, -1);
    case 4: put(circle(upper, 3)); [[fallthrough]];
    case 3:
    case 26: return put(circle(lower, 3));
    case 7: return cross({{{-3.5, -3.5}, {3.5, 3.5}}, {{-3.5, 3.5}, {3.5, -3.5}}});
    case 8: return cross({{{-4, 0}, {4, 0}}, {{0, -4}, {0, 4}}});
    case 9:
    case 12: return put(regular_polygon(lower, 4.4, 4));
    case 10: return cones(-1, 1);
    case 11: return cones(1, -1);
    case 13: return cones(1, 1);
    case 14: return cones(-1, -1);
    default: return put(Rect{lower.x - 3.2, lower.y - 3.4, 6.4, 6.8}.outline());
  }
}

void EncSymbols::light(Point at, const EncObject& object) {
  // A white light is drawn yellow, as on the paper chart.
  const Colour colour = object.has("COLOUR", 3)   ? colour_numbered("3")
                        : object.has("COLOUR", 4) ? colour_numbered("4")
                                                  : colour_numbered("6");
  const auto ring = [&](const Polyline& arc) {
    scene_.line(arc, {palette_.ink, 4.4});
    scene_.line(arc, {colour, 2.8});
  };
  // Bearings are from seaward.
  const Angle from = degrees(object.number("SECTR1").value_or(0) + 180);
  const Angle sweep = compass(degrees(object.number("SECTR2").value_or(0) + 180) - from);
  const Pen limit{palette_.ink, 0.8, 5, 4};
  if (const auto bearing = object.number("ORIENT")) scene_.line({at, towards(at, degrees(*bearing + 180), 150)}, limit);
  if (object.number("SECTR1") && object.number("SECTR2") && sweep > degrees(0.01) && sweep < degrees(359.99)) {
    scene_.lines({{at, towards(at, from, 84)}, {at, towards(at, from + sweep, 84)}}, limit);
    // An obscured or faint sector has no colour.
    const Polyline arc = arc_on_screen(at, 66, from, sweep);
    return object.has("LITVIS", 3) || object.has("LITVIS", 7) || object.has("LITVIS", 8) ? scene_.line(arc, limit)
                                                                                         : ring(arc);
  }
  if (object.number("VALNMR") >= 10) return ring(arc_on_screen(at, 30, {}, degrees(360)));
  const Angle flare = degrees(135);
  Polyline drop = arc_on_screen(towards(at, flare, 17), 3.8, flare - degrees(100), degrees(200));
  drop.push_back(towards(at, flare, 3));
  scene_.shape(closed_at({}, drop), colour.faded(0.85), {palette_.faint_ink, 0.7});
}

void EncSymbols::danger(Point at, const EncObject& object, bool is_unsafe) {
  const Pen pen{is_unsafe ? palette_.ink : palette_.faint_ink, 1};
  if (object.code == "PILPNT") return scene_.fill(circle(at, 1.8), pen.colour);
  if (object.code == "MORFAC" || object.code == "PYLONS")
    return scene_.shape(Rect{at.x, at.y}.grown(2.4).outline(), palette_.land, pen);
  if (object.code == "OFSPLF") {
    scene_.line(Rect{at.x, at.y}.grown(4.5).outline(), pen);
    return scene_.fill(circle(at, 1.4), pen.colour);
  }
  if (object.code == "LNDMRK") return landmark(at, true);
  if (is_unsafe) scene_.fill(circle(at, 7.5), palette_.shallow_water);
  scene_.line(circle(at, 7.5), {pen.colour, 1, 1.2, 2});
  if (const auto depth = object.least_depth; depth >= Length())
    return scene_.text(at, sounding_text(depth.value_or(Length())), {8, pen.colour, Align::Centre, is_unsafe});
  if (object.code == "WRECKS")
    strokes(at, {{{-6, 0}, {6, 0}}, {{0, -4}, {0, 4}}, {{-3.2, -2.5}, {-3.2, 2.5}}, {{3.2, -2.5}, {3.2, 2.5}}}, pen);
  if (object.code != "UWTROC") return;
  const bool dries = object.has("WATLEV", 4) || object.has("WATLEV", 5);
  strokes(at,
          dries ? std::vector<Polyline>{{{-4, 0}, {4, 0}}, {{-2, -3.5}, {2, 3.5}}, {{-2, 3.5}, {2, -3.5}}}
                : std::vector<Polyline>{{{-4, 0}, {4, 0}}, {{0, -4}, {0, 4}}},
          pen);
}

void EncSymbols::isolated_danger(Point at) {
  scene_.shape(regular_polygon(at, 6, 8, degrees(22.5)), palette_.magenta, {palette_.paper, 0.6});
  strokes(at, {{{-2.6, -2.6}, {2.6, 2.6}}, {{-2.6, 2.6}, {2.6, -2.6}}}, {palette_.paper, 1.3});
}

void EncSymbols::anchor(Point at) {
  strokes(at, {{{0, -8}, {0, 8}}, {{-4, -4.5}, {4, -4.5}}, arc_on_screen({0, 0}, 8, degrees(115), degrees(130))},
          {palette_.magenta, 1.4});
}

void EncSymbols::pilot_boarding_place(Point at) {
  scene_.line(circle(at, 8.5), {palette_.magenta, 1.3});
  scene_.fill(closed_at(at, {{0, -7.5}, {3.4, 0}, {0, 7.5}, {-3.4, 0}}), palette_.magenta);
}

void EncSymbols::landmark(Point at, bool is_conspicuous) {
  const Colour colour = is_conspicuous ? palette_.ink : palette_.coast;
  scene_.line(circle(at, 4), {colour, is_conspicuous ? 1.4 : 1});
  scene_.fill(circle(at, 1.2), colour);
}

std::string sounding_text(Length depth) {
  return fmt::format("{:g}", depth < metres(31) ? std::floor(10 * depth.si() + 1e-6) / 10 : std::floor(depth.si()));
}

}  // namespace keelway
