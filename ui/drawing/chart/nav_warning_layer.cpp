#include "ui/drawing/chart/nav_warning_layer.hpp"

#include <algorithm>

namespace keelway {

void draw_nav_warnings(Scene& scene, std::span<const NavWarning> messages, std::optional<UtcTime> time,
                       const ChartView& view, const Palette& palette) {
  constexpr double letter_size = 10;
  std::vector<Rect> labels;
  for (const NavWarning& message : messages) {
    std::optional<Point> anchor;
    for (const WarnedPlace& place : message.places) {
      if (time && message.cancelled && *message.cancelled < *time && place.rule < WarnedPlace::Rule::IceLimit) continue;
      const Pen pen = place.rule == WarnedPlace::Rule::None ? Pen{palette.magenta, 1.2, 5, 3} : Pen{palette.magenta, 2};
      if (place.kind == WarnedPlace::Kind::Line) scene.lines(view.line(unbroken(place.positions)), pen);
      for (const Ring& ring :
           place.kind == WarnedPlace::Kind::Polygon || place.radius > Length() ? place.rings() : std::vector<Ring>()) {
        scene.fill(view.ring(ring), palette.magenta.faded(0.12));
        if (place.kind != WarnedPlace::Kind::Line) scene.lines(view.line(ring), pen);
      }
      if (place.rule >= WarnedPlace::Rule::IceLimit) continue;
      // A mark also shows an area that is too small to see.
      for (const Position position :
           std::span(place.positions).first(place.kind == WarnedPlace::Kind::Point ? place.positions.size() : 1)) {
        const Point at = view.pixel(position);
        if (!view.bounds().contains(at)) continue;
        scene.shape({at + Point{0, -4}, at + Point{4, 0}, at + Point{0, 4}, at + Point{-4, 0}, at + Point{0, -4}},
                    palette.paper, {palette.magenta, 1.5});
        anchor = anchor.value_or(at);
      }
    }
    // An area that binds is named where it is drawn as one to avoid.
    const auto binds = [](const WarnedPlace& place) {
      return place.rule != WarnedPlace::Rule::None && place.kind != WarnedPlace::Kind::Point;
    };
    if (!anchor || std::ranges::any_of(message.places, binds)) continue;
    const double width = 0.65 * letter_size * static_cast<double>(message.name.size());
    const Rect label{std::min(std::max(anchor->x - width / 2, 0.0), view.bounds().right() - width), anchor->y + 6,
                     width, letter_size + 3};
    if (std::ranges::any_of(labels, [&](const Rect& other) { return other.meets(label); })) continue;
    scene.text(labels.emplace_back(label).centre(), message.name, palette.label_font(letter_size, palette.magenta));
  }
}

}  // namespace keelway
