#pragma once

#include "ui/drawing/palette.hpp"
#include "ui/drawing/situation.hpp"

namespace keelway {

struct PassportDiagram {
  Scene plots;
  Scene legend;  ///< with its corner at the origin, and as high as it needs
};

/// Thrust above and power below, over ship speed, with lines of constant rpm. Where the available thrust meets the
/// resistance in this sea is the highest speed that does not overload the engine.
PassportDiagram draw_passport(const ShipModel& given, const Situation& situation, const Rect& area, double legend_width,
                              const Palette& palette);

/// The same with a title, as a page.
Scene passport_page(const ShipModel& model, const Situation& situation,
                    const Palette& palette = Palette::of(Lighting::Day));

}  // namespace keelway
