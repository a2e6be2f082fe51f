#pragma once

#include <span>
#include <vector>

#include "charts/enc.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// The cells that suit the view's scale, the largest scale on top: depth shades, the safety contour, land, areas,
/// dangers and marks. A cell that is too detailed for it shows as an outline.
Scene draw_enc(const Enc& enc, Length safety_depth, const ChartView& view, const Palette& palette, Legend& legend);
/// As many as fit, the shallowest first; bold where they are under the safety depth.
void draw_soundings(Labels& labels, const Enc& enc, Length safety_depth, const ChartView& view, const Palette& palette);

/// Every copy of each ring that is in view.
std::vector<Polyline> rings_in(const ChartView& view, std::span<const Ring> rings);

}  // namespace keelway
