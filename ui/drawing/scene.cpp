#include "ui/drawing/scene.hpp"

namespace keelway {
namespace {

void shift(std::vector<Polyline>& lines, Point offset) {
  for (Polyline& line : lines) {
    for (Point& point : line) point = point + offset;
  }
}
void shift(Fill& fill, Point offset) { shift(fill.rings, offset); }
void shift(Lines& lines, Point offset) { shift(lines.lines, offset); }
void shift(Text& text, Point offset) { text.at = text.at + offset; }
void shift(Image& image, Point offset) {
  image.area = {image.area.left + offset.x, image.area.top + offset.y, image.area.width, image.area.height};
}

}  // namespace

Colour mix(Colour a, Colour b, double share) {
  const auto part = [&](std::uint8_t from, std::uint8_t to) {
    return static_cast<std::uint8_t>(from + (to - from) * share);
  };
  return {part(a.red, b.red), part(a.green, b.green), part(a.blue, b.blue), part(a.alpha, b.alpha)};
}

void Scene::place(const Scene& other, Point offset) {
  for (Shape one : other.shapes) {
    std::visit([&](auto& kind) { shift(kind, offset); }, one);
    shapes.push_back(std::move(one));
  }
}

}  // namespace keelway
