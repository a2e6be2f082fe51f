#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

// A picture as a list of shapes, in pixels with y down. SFML paints it in the window, and Cairo to files.

namespace keelway {

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 0;

  [[nodiscard]] constexpr Colour faded(double opacity) const {
    return {red, green, blue, static_cast<std::uint8_t>(alpha * opacity)};
  }
};
constexpr Colour rgb(std::uint32_t hex) {
  return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U), static_cast<std::uint8_t>(hex),
          255};
}
Colour mix(Colour a, Colour b, double share);

struct Point {
  double x = 0;
  double y = 0;
  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  bool operator==(const Point&) const = default;
};
inline double length_of(Point point) { return std::sqrt(point.x * point.x + point.y * point.y); }
using Polyline = std::vector<Point>;

struct Rect {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  [[nodiscard]] double right() const { return left + width; }
  [[nodiscard]] double bottom() const { return top + height; }
  [[nodiscard]] Point centre() const { return {left + width / 2, top + height / 2}; }
  [[nodiscard]] Rect grown(double by) const { return {left - by, top - by, width + 2 * by, height + 2 * by}; }
  [[nodiscard]] bool contains(Point p) const { return p.x >= left && p.x <= right() && p.y >= top && p.y <= bottom(); }
  [[nodiscard]] bool meets(const Rect& o) const {
    return left < o.right() && o.left < right() && top < o.bottom() && o.top < bottom();
  }
  [[nodiscard]] Polyline outline() const {
    return {{left, top}, {right(), top}, {right(), bottom()}, {left, bottom()}, {left, top}};
  }
  bool operator==(const Rect&) const = default;
};

struct Pen {
  Colour colour;
  double width = 1;
  double dash = 0;  ///< the length of a dash; 0 for a solid line
  double gap = 0;
};

/// Which point of a text's box stands at its position.
enum class Align { Left, Centre, Right };

struct Font {
  double size = 12;
  Colour colour;
  Align align = Align::Left;
  bool bold = false;
  Colour halo;  ///< drawn round the letters, to lift them off a busy ground
};

/// Filled where an odd number of rings go round.
struct Fill {
  std::vector<Polyline> rings;
  Colour colour;
};
struct Lines {
  std::vector<Polyline> lines;
  Pen pen;
};
/// One line of text, centred vertically on its position.
struct Text {
  Point at;
  std::string text;
  Font font;
};
/// Stretched smoothly over its area.
struct Image {
  Rect area;
  int columns = 0;
  int rows = 0;
  std::vector<Colour> pixels;
};
using Shape = std::variant<Fill, Lines, Text, Image>;

struct Scene {
  double width = 0;
  double height = 0;
  std::vector<Shape> shapes;

  [[nodiscard]] Rect bounds() const { return {0, 0, width, height}; }
  void fill(Polyline ring, Colour colour) { shapes.emplace_back(Fill{{std::move(ring)}, colour}); }
  void fill(std::vector<Polyline> rings, Colour colour) { shapes.emplace_back(Fill{std::move(rings), colour}); }
  void line(Polyline points, const Pen& pen) { shapes.emplace_back(Lines{{std::move(points)}, pen}); }
  void lines(std::vector<Polyline> all, const Pen& pen) { shapes.emplace_back(Lines{std::move(all), pen}); }
  void text(Point at, std::string words, const Font& font) { shapes.emplace_back(Text{at, std::move(words), font}); }
  /// A filled shape with a border.
  void shape(const Polyline& ring, Colour inside, const Pen& border) {
    fill(ring, inside);
    line(ring, border);
  }
  /// Adds another scene's shapes, with its corner at `offset`.
  void place(const Scene& other, Point offset = {});
};

/// From the font's middle line down to its baseline, as a share of its size.
inline constexpr double baseline_drop = 0.36;

}  // namespace keelway
