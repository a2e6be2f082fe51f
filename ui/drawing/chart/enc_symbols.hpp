#pragma once

#include "charts/enc/enc.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// Draws the point symbols of an ENC, after those of S-52 and the paper chart. Each stands with its foot on `at`.
class EncSymbols {
 public:
  EncSymbols(Scene& scene, const Palette& palette) : scene_(scene), palette_(palette) {}

  /// A buoy, beacon, light float or daymark, in its own shape and colours.
  void mark(Point at, const EncObject& object);
  void topmark(Point at, int shape, Colour colour);
  /// A flare, a ring for a major light, or a sector.
  void light(Point at, const EncObject& object);
  /// A wreck, rock, obstruction, pile or platform.
  void danger(Point at, const EncObject& object, bool is_unsafe);
  void isolated_danger(Point at);
  void anchor(Point at);
  void pilot_boarding_place(Point at);
  void landmark(Point at, bool is_conspicuous);
  /// The first of an object's colours.
  [[nodiscard]] Colour colour_of(const EncObject& object) const;

 private:
  [[nodiscard]] Colour colour_numbered(const std::string& value) const;
  void paint_in_bands(Point at, const Polyline& outline, const EncObject& object);
  void strokes(Point at, std::vector<Polyline> lines, const Pen& pen);

  Scene& scene_;
  const Palette& palette_;
};

/// To a decimetre below 31 m, and never rounded up.
std::string sounding_text(Length depth);

}  // namespace keelway
