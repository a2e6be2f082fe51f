#pragma once

#include <span>

#include "planner/notices/nav_warning.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// Their points, lines and areas, in magenta as a chart has them, with the names that there is room for. Those that are
/// cancelled before `time` are left out.
void draw_nav_warnings(Scene& scene, std::span<const NavWarning> messages, std::optional<UtcTime> time,
                       const ChartView& view, const Palette& palette);

}  // namespace keelway
