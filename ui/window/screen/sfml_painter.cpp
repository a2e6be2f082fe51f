#include "ui/window/screen/sfml_painter.hpp"

#include <bit>

#include <imgui.h>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

sf::Color to_sfml(Colour colour) { return {colour.red, colour.green, colour.blue, colour.alpha}; }
sf::Vector2f to_sfml(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }

}  // namespace

SfmlPainter::SfmlPainter(double scale) : scale_(scale) {
  if (!regular_.loadFromFile(KEELWAY_FONT) || !bold_.loadFromFile(KEELWAY_BOLD_FONT))
    throw Error("{}: the font cannot be read", KEELWAY_FONT);
}

void SfmlPainter::paint(const Scene& scene, sf::RenderTarget& target) {
  target_ = &target;
  for (const Shape& shape : scene.shapes) std::visit([&](const auto& kind) { paint(kind); }, shape);
  flush();
}

void SfmlPainter::flush() {
  if (!triangles_.empty()) target_->draw(triangles_.data(), triangles_.size(), sf::Triangles);
  triangles_.clear();
}

void SfmlPainter::add_quad(const std::array<sf::Vertex, 4>& corners) {
  triangles_.insert(triangles_.end(), {corners[0], corners[1], corners[2], corners[0], corners[2], corners[3]});
}

/// One strip for each run of pixels, which needs no triangulation and takes holes in its stride.
void SfmlPainter::paint(const Fill& fill) {
  const sf::Color colour = to_sfml(fill.colour);
  scan(fill.rings, 0.5 / scale_, 1 / scale_, static_cast<int>(target_->getSize().y),
       [&](double y, double from, double to) {
         const auto corner = [&](double x, double dy) {
           return sf::Vertex(to_sfml(Point{x * scale_, y * scale_ + dy}), colour);
         };
         add_quad({corner(from, -0.5), corner(to, -0.5), corner(to, 0.5), corner(from, 0.5)});
       });
}

void SfmlPainter::add_stroke(const Polyline& line, double width, Colour colour) {
  const double core = std::max(width * scale_ - 1, 0.0) / 2;
  const bool thin = core < 0.2;
  const sf::Color solid = to_sfml(colour.faded(std::min(width * scale_, 1.0)));
  const sf::Color clear = to_sfml(colour.faded(0));
  const auto normal_of = [&](std::size_t i) {
    const Point along = line[i + 1] - line[i];
    return Point{-along.y, along.x} * (1 / std::max(length_of(along), 1e-9));
  };
  std::array<sf::Vertex, 4> before;
  Point last_normal = line.size() > 1 ? normal_of(0) : Point();
  for (std::size_t i = 0; line.size() > 1 && i < line.size(); ++i) {
    const Point next_normal = i + 1 < line.size() ? normal_of(i) : last_normal;
    const Point mean = (last_normal + next_normal) * 0.5;
    const Point mitre = mean * (1 / std::max(mean.x * mean.x + mean.y * mean.y, 0.35));
    last_normal = next_normal;
    const auto at = [&](double offset, sf::Color shade) {
      return sf::Vertex(to_sfml(line[i] * scale_ + mitre * offset), shade);
    };
    const std::array across{at(-core - 1, clear), at(thin ? 0 : -core, solid), at(thin ? 0 : core, solid),
                            at(core + 1, clear)};
    for (std::size_t band = 0; i > 0 && band < 3; band += thin ? 2 : 1)
      add_quad({before.at(band), before.at(band + 1), across.at(band + 1), across.at(band)});
    before = across;
  }
}

void SfmlPainter::paint(const Lines& lines) {
  const Pen& pen = lines.pen;
  for (const Polyline& line : lines.lines) {
    if (pen.dash <= 0) {
      add_stroke(line, pen.width, pen.colour);
      continue;
    }
    for (const Polyline& dash : dashes(line, pen.dash, pen.gap)) add_stroke(dash, pen.width, pen.colour);
  }
}

void SfmlPainter::paint(const Text& text) {
  flush();
  const std::string words = printable(text.text);
  const auto size = static_cast<unsigned>(text.font.size * scale_ + 0.4);
  sf::Text drawn(sf::String::fromUtf8(words.begin(), words.end()), text.font.bold ? bold_ : regular_, size);
  const double width = drawn.findCharacterPos(words.size()).x;
  drawn.setFillColor(to_sfml(text.font.colour));
  if (text.font.halo.alpha > 0) {
    drawn.setOutlineColor(to_sfml(text.font.halo));
    drawn.setOutlineThickness(static_cast<float>(std::round(1.4 * scale_)));
  }
  // SFML puts the baseline one character size below the position.
  drawn.setPosition(to_sfml(Point{std::round(text.at.x * scale_ - width * static_cast<int>(text.font.align) / 2),
                                  std::round(text.at.y * scale_ + (baseline_drop - 1) * size)}));
  target_->draw(drawn);
}

void SfmlPainter::paint(const Image& image) {
  flush();
  const sf::Vector2u size(static_cast<unsigned>(image.columns), static_cast<unsigned>(image.rows));
  if (texture_.getSize() != size) texture_.create(size.x, size.y);
  texture_.setSmooth(true);
  texture_.update(reinterpret_cast<const sf::Uint8*>(image.pixels.data()));
  sf::Sprite sprite(texture_);
  sprite.setPosition(to_sfml(Point{image.area.left, image.area.top} * scale_));
  sprite.setScale(to_sfml(Point{image.area.width / image.columns, image.area.height / image.rows} * scale_));
  target_->draw(sprite);
}

void Canvas::paint(SfmlPainter& painter, Point size, Colour ground, std::initializer_list<const Scene*> scenes) {
  const auto pixels = [&](double length) {
    return static_cast<unsigned>(std::clamp(std::round(length * painter.scale()), 1.0, 8192.0));
  };
  const sf::Vector2u wanted(pixels(size.x), pixels(size.y));
  if (texture_.getSize() != wanted && !texture_.create(wanted.x, wanted.y))
    throw Error("the graphics driver cannot draw off screen");
  texture_.resetGLStates();
  texture_.clear(to_sfml(ground));
  for (const Scene* scene : scenes) painter.paint(*scene, texture_);
  texture_.display();
  painter.note_repainted(name());
}

void* Canvas::name() const {
  return std::bit_cast<ImTextureID>(std::uintptr_t{texture_.getTexture().getNativeHandle()});
}

void Canvas::show() const {
  const sf::Vector2f size(texture_.getSize());
  ImGui::Image(name(), {size.x, size.y}, {0, 1}, {1, 0});
}

void Canvas::show_part(Point corner, const Rect& part, double scale) const {
  const sf::Vector2f size(texture_.getSize());
  const auto pixel = [&](double x, double y) {
    return ImVec2(std::clamp(std::round(static_cast<float>(x * scale)), 0.0F, size.x),
                  std::clamp(std::round(static_cast<float>(y * scale)), 0.0F, size.y));
  };
  const auto on_screen = [&](ImVec2 at) {
    return ImVec2(std::round(static_cast<float>(corner.x)) + at.x, std::round(static_cast<float>(corner.y)) + at.y);
  };
  const auto in_texture = [&](ImVec2 at) { return ImVec2(at.x / size.x, 1 - at.y / size.y); };
  const ImVec2 low = pixel(part.left, part.top);
  const ImVec2 high = pixel(part.right(), part.bottom());
  ImGui::GetWindowDrawList()->AddImage(name(), on_screen(low), on_screen(high), in_texture(low), in_texture(high));
}

}  // namespace keelway
