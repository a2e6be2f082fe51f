#pragma once

#include "seakeeping/criteria/criteria.hpp"
#include "ui/drawing/scene.hpp"

namespace keelway {

enum class Lighting { Day, Dusk, Night };

/// Colours in the manner of S-52: by night nothing on the screen may be bright enough to spoil the lookout's eyes.
struct Palette {
  Colour paper;
  Colour ink;
  Colour faint_ink;
  Colour rule;
  Colour deep_water;
  Colour shelf_water;
  Colour shallow_water;
  Colour land;
  Colour coast;
  Colour ice;
  Colour safe;
  Colour caution;
  Colour danger;
  Colour magenta;
  Colour blue;
  double brightness = 1;  ///< of colours that are given for the day only

  static const Palette& of(Lighting lighting);
  [[nodiscard]] Colour of(Alert alert) const {
    return alert == Alert::Alarm ? danger : alert == Alert::Warning ? caution : safe;
  }
  [[nodiscard]] Colour dimmed(Colour by_day) const { return mix(Colour{0, 0, 0, by_day.alpha}, by_day, brightness); }
  /// A dark colour for lines by day, made light enough to stand out on a dark ground.
  [[nodiscard]] Colour tinted(Colour by_day) const {
    return brightness < 1 ? mix(rgb(0), mix(by_day, rgb(0xFFFFFF), 0.5), 0.15 + 1.5 * brightness) : by_day;
  }
  /// Clear in a low sea, so that the depths show through.
  [[nodiscard]] Colour of_waves(Length height) const;
  [[nodiscard]] Font font(double size, Align align = Align::Left) const { return {size, ink, align}; }
  [[nodiscard]] Font faint_font(double size, Align align = Align::Left) const { return {size, faint_ink, align}; }
  [[nodiscard]] Font bold_font(double size, Align align = Align::Left) const { return {size, ink, align, true}; }
  /// For text on top of a chart or plot.
  [[nodiscard]] Font label_font(double size, Colour colour, bool bold = false) const {
    return {size, colour, Align::Centre, bold, paper.faded(0.85)};
  }
};

}  // namespace keelway
