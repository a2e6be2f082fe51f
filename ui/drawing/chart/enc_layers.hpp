#pragma once

#include <optional>
#include <span>
#include <vector>

#include "charts/enc/enc.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// The display categories of S-52. Each shows all that the one before it does.
enum class EncCategory { Base, Standard, All };

/// Words for the chart, which are written only if there is room once the route has had its choice.
struct EncText {
  Point at;
  std::string words;
  Font font;
  double radius = 0;  ///< of the symbol that they go beside; 0 to go on the point itself
  int rank = 0;       ///< the lowest first
};

struct EncPicture {
  Scene scene;
  std::vector<EncText> texts;
  std::vector<Rect> symbols;  ///< that words must not cover

  void write(Labels& labels) const;
};

/// The cells that suit the view's scale, the largest scale on top. A cell that is too detailed for it shows as an
/// outline. An object is left out below its own smallest scale (SCAMIN), unless it belongs to the base display.
EncPicture draw_enc(const Enc& enc, Length safety_depth, EncCategory category, const ChartView& view,
                    const Palette& palette, Legend& legend);
/// As many as fit, the shallowest first; bold where they are under the safety depth.
void draw_soundings(Labels& labels, const Enc& enc, Length safety_depth, const ChartView& view, const Palette& palette);

/// 20,000 for 1:20,000, taking a pixel as 0.28 mm.
double display_scale(const ChartView& view);
/// How many times the cell at the view's centre is enlarged, if that is twice or more.
std::optional<double> overscale(const Enc& enc, const ChartView& view);

/// Every copy of each ring that is in view.
std::vector<Polyline> rings_in(const ChartView& view, std::span<const Ring> rings);

}  // namespace keelway
