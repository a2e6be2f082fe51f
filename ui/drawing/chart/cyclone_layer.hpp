#pragma once

#include "planner/planner.hpp"
#include "ui/drawing/chart/mark_layers.hpp"

namespace keelway {

/// The dates along the track of each cyclone that a plan meets, and a line across their closest approach.
void draw_encounters(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette, const Plan& plan);

/// The time at which a plan is nearest to a cyclone, if it meets one.
std::optional<UtcTime> time_nearest_a_cyclone(const Plan& plan);

}  // namespace keelway
