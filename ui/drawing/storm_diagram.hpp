#pragma once

#include "seakeeping/tactics/best_regime.hpp"
#include "ui/drawing/palette.hpp"
#include "ui/drawing/situation.hpp"

namespace keelway {

enum class Orientation { NorthUp, CourseUp, WaveUp };

/// The polar plot of speed against heading.
struct PolarFrame {
  PolarFrame(const ShipModel& model, const Situation& situation, Orientation orientation, const Rect& area);

  Point centre;
  double radius = 0;
  Speed rim;  ///< the speed at the edge
  Angle up;

  [[nodiscard]] Point point(Angle heading, Speed speed) const;
  [[nodiscard]] Angle heading_at(Point point) const;
  [[nodiscard]] Speed speed_at(Point point) const { return rim * (length_of(point - centre) / radius); }
};

struct StormDiagram {
  Scene plot;
  Scene legend;  ///< with its corner at the origin, and as high as it needs
};

/// The zones, each criterion's limit line, the attainable speed, and the present, best and zigzag regimes.
StormDiagram draw_storm_diagram(const ShipModel& model, const Situation& situation, const Advice& advice,
                                const PolarFrame& frame, double legend_width, const Palette& palette);

/// The same with a title, as a page.
Scene storm_diagram_page(const ShipModel& model, const Situation& situation, Orientation orientation,
                         const Palette& palette = Palette::of(Lighting::Day));

/// What to do, in a sentence.
std::string describe(const Advice& advice);

}  // namespace keelway
