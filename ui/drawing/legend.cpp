#include "ui/drawing/legend.hpp"

#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

constexpr double sample_width = 28;

}  // namespace

void draw_area(Scene& scene, const std::vector<Polyline>& rings, const AreaStyle& style) {
  if (rings.empty()) return;
  if (style.tint > 0) scene.fill(rings, style.colour.faded(style.tint));
  if (style.spacing > 0)
    scene.lines(hatching(rings, style.slope, style.spacing), {style.colour.faded(0.8), 0.8 * style.weight});
  if (style.crossed)
    scene.lines(hatching(rings, style.slope + degrees(90), style.spacing),
                {style.colour.faded(0.8), 0.8 * style.weight});
  if (style.weight > 0) scene.lines(rings, {style.colour, 1.3 * style.weight});
}

void Legend::write(double indent, const std::string& text, const Font& font) {
  for (std::string& line : wrapped(text, font, width_ - indent)) {
    scene_.text({left_ + indent, y_ + 0.65 * size_}, std::move(line), font);
    y_ += 1.3 * size_;
  }
  y_ += 0.35 * size_;
}

void Legend::heading(const std::string& text) {
  if (!scene_.shapes.empty()) y_ += 0.7 * size_;
  write(0, text, palette_.bold_font(size_));
}

void Legend::note(const std::string& text) { write(0, text, palette_.faint_font(size_)); }

void Legend::symbol(const std::function<void(Scene&, Point)>& draw, const std::string& text) {
  if (!explained_.insert(text).second) return;
  draw(scene_, {left_ + sample_width / 2, y_ + 0.65 * size_});
  write(sample_width + 8, text, palette_.font(size_));
}

void Legend::line(const Pen& pen, const std::string& text) {
  symbol(
      [&](Scene& scene, Point at) {
        scene.line({at - Point{sample_width / 2, 0}, at + Point{sample_width / 2, 0}}, pen);
      },
      text);
}

void Legend::area(const AreaStyle& style, const std::string& text) {
  AreaStyle closer = style;
  closer.spacing = std::min(style.spacing, 6.0);
  symbol(
      [&](Scene& scene, Point at) {
        draw_area(scene, {Rect{at.x - sample_width / 2, at.y - 0.55 * size_, sample_width, 1.1 * size_}.outline()},
                  closer);
      },
      text);
}

}  // namespace keelway
