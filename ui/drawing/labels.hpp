#pragma once

#include <span>
#include <string>
#include <vector>

#include "ui/drawing/scene.hpp"

namespace keelway {

/// Puts labels only where they fit: inside an area, and clear of each other. The first to ask has the first choice.
class Labels {
 public:
  explicit Labels(const Rect& area) : area_(area), scene_{area.right(), area.bottom()} {}

  void reserve(const Rect& taken) { taken_.push_back(taken); }
  [[nodiscard]] bool is_free(const Rect& box) const;
  /// Centred on the first of the places that is free. False if none is.
  bool put(std::span<const Point> places, const std::string& text, const Font& font);
  bool put(Point place, const std::string& text, const Font& font) { return put({&place, 1}, text, font); }
  /// Beside a symbol of this radius, on whichever side is free.
  bool put_beside(Point symbol, double radius, const std::string& text, const Font& font);
  /// Somewhere on a line, from its middle outward.
  bool put_along(const Polyline& line, const std::string& text, const Font& font);

  /// To be drawn last, on top of everything.
  [[nodiscard]] const Scene& scene() const { return scene_; }

 private:
  Rect area_;
  std::vector<Rect> taken_;
  Scene scene_;
};

/// The pieces between which a line may break: words, but with a position, or a number and its unit, as one.
std::vector<std::string> unbreakable_pieces(const std::string& text);
/// Broken at spaces into lines no wider than `width`.
std::vector<std::string> wrapped(const std::string& text, const Font& font, double width);
/// Cut, with an ellipsis, to be no wider than `width`.
std::string fitted(std::string text, const Font& font, double width);
/// With a capital first letter.
std::string sentence_case(std::string_view text);

}  // namespace keelway
