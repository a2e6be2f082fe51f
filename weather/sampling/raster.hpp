#pragma once

#include <limits>
#include <span>
#include <vector>

#include "weather/sampling/field.hpp"

namespace keelway {

inline constexpr float no_value = std::numeric_limits<float>::quiet_NaN();

/// Values on one grid brought to another: exact at shared nodes, bilinear between them, NaN where the source has none.
std::vector<float> resample(std::span<const float> values, const Grid& from, const Grid& to);

/// For each node, the nearest one within `reach` cells that has a value (itself if it has one), or -1.
std::vector<int> nearest_with_value(std::span<const float> values, const Grid& grid, int reach);

/// Fills holes from the nearest node within `reach` cells that has a value.
void fill_holes(std::vector<float>& values, const Grid& grid, int reach);

}  // namespace keelway
