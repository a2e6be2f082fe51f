#pragma once

#include <functional>
#include <set>
#include <string>

#include "ui/drawing/geometry.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// How an area is marked. Each cause has its own slope of hatching, so that it can be told apart in grey.
struct AreaStyle {
  Colour colour;
  Angle slope;
  double spacing = 8;
  bool crossed = false;
  double weight = 1;  ///< of the lines
  double tint = 0;    ///< the opacity of a wash under them
};
void draw_area(Scene& scene, const std::vector<Polyline>& rings, const AreaStyle& style);

/// A column of samples and what they mean, written downward from a point.
class Legend {
 public:
  Legend(Point corner, double width, const Palette& palette, double font_size = 12)
      : left_(corner.x), y_(corner.y), width_(width), palette_(palette), size_(font_size) {}

  void heading(const std::string& text);
  void note(const std::string& text);
  void line(const Pen& pen, const std::string& text);
  void area(const AreaStyle& style, const std::string& text);
  /// `draw` is given the sample's centre. A meaning that is already there is not written again.
  void symbol(const std::function<void(Scene&, Point)>& draw, const std::string& text);

  [[nodiscard]] double bottom() const { return y_; }
  [[nodiscard]] const Scene& scene() const { return scene_; }

 private:
  void write(double indent, const std::string& text, const Font& font);

  double left_;
  double y_;
  double width_;
  const Palette& palette_;
  double size_;
  Scene scene_;
  std::set<std::string> explained_;
};

}  // namespace keelway
