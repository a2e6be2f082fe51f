#include "ui/drawing/gauges.hpp"

#include "ui/drawing/geometry.hpp"
#include "ui/drawing/labels.hpp"

namespace keelway {

Scene draw_gauges(std::span<const Gauge> gauges, Point size, const Palette& palette) {
  Scene scene{size.x, size.y};
  constexpr double end_of_scale = 1.25;
  const double count = static_cast<double>(gauges.size());
  const auto cell_for = [&](std::size_t across) {
    return Point{size.x / static_cast<double>(across), size.y / std::ceil(count / static_cast<double>(across))};
  };
  const auto radius_in = [](Point box) { return std::min(box.x / 2 - 16, (box.y - 52) / 1.5); };
  std::size_t columns = gauges.size();
  if (radius_in(cell_for((columns + 1) / 2)) > radius_in(cell_for(columns))) columns = (columns + 1) / 2;
  const Point cell = cell_for(columns);
  const double radius = radius_in(cell);
  for (std::size_t i = 0; i < gauges.size(); ++i) {
    const Gauge& gauge = gauges[i];
    const std::size_t row = i / columns;
    const Point centre{cell.x * (static_cast<double>(i % columns) + 0.5),
                       cell.y * static_cast<double>(row) + 28 + radius};
    const auto bearing = [&](double share) { return degrees(240 * std::min(share / end_of_scale, 1.0) - 120); };
    const auto arc = [&](double share) {
      Polyline line;
      for (int step = 0; step <= 40; ++step) line.push_back(towards(centre, bearing(share * step / 40), radius));
      return line;
    };
    const auto write = [&](double y, const std::string& text, const Font& font) {
      scene.text(centre + Point{0, y}, fitted(text, font, cell.x - 4), font);
    };
    write(-radius - 18, sentence_case(gauge.label), palette.bold_font(11, Align::Centre));
    scene.line(arc(end_of_scale), gauge.share ? Pen{palette.rule, 8} : Pen{palette.caution, 8, 3, 5});
    if (gauge.share) {
      scene.line(arc(std::min(*gauge.share, end_of_scale)), {palette.of(gauge.alert), 8});
      scene.line({towards(centre, bearing(1), radius - 8), towards(centre, bearing(1), radius + 8)},
                 {palette.danger, 2});
    }
    write(0, gauge.reading,
          {13,
           !gauge.share                  ? palette.caution
           : gauge.alert == Alert::Alarm ? palette.danger
                                         : palette.ink,
           Align::Centre, true});
    write(radius / 2 + 13, gauge.note, palette.faint_font(10, Align::Centre));
  }
  return scene;
}

}  // namespace keelway
