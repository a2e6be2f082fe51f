#pragma once

#include "planner/check/route_check.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/legend.hpp"

namespace keelway {

/// The built-in sailing directions: listed dangers, recognised routes, and the zones that the route visits.
/// Dangers and routes are drawn only at a scale that can show them.
void draw_directions(Scene& scene, Labels& labels, Legend& legend, const ChartView& view, const Palette& palette,
                     std::span<const ZoneVisit> visits);

}  // namespace keelway
