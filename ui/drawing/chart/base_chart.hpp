#pragma once

#include <optional>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "charts/world/depths.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// The world's depths and land, ready to be drawn at any scale.
class BaseChart {
 public:
  BaseChart(const Outlines& land, const DiskCache& cache);

  [[nodiscard]] const WorldDepths& depths() const { return depths_; }
  [[nodiscard]] Scene sea(const ChartView& view, const Palette& palette) const;
  [[nodiscard]] Scene land(const ChartView& view, const Palette& palette) const;

 private:
  struct Piece {
    ChartBox box;
    Ring ring;
    /// The source cuts continents along parallels and meridians; those edges are left out here.
    std::vector<std::vector<ChartPoint>> coasts;
  };
  struct Detail {
    double tolerance = 0;  ///< in chart units
    std::vector<Piece> pieces;
  };

  /// Nothing if the view is too wide for it.
  [[nodiscard]] std::optional<Scene> fine_shore(const ChartView& view, const Palette& palette) const;

  WorldDepths depths_;
  Outlines shore_;
  std::vector<Detail> details_;  ///< the coarsest first
};

/// The graticule with its figures, the scale bar, and the major ports.
void draw_graticule(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette);
void draw_scale_bar(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette);
void draw_ports(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette);

}  // namespace keelway
