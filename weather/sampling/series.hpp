#pragma once

#include <span>
#include <vector>

#include "core/warnings.hpp"
#include "weather/sampling/frame.hpp"

namespace keelway {

/// The time steps of one element over one area. Its recipes point into the records that it was made from.
struct Series {
  GeoBox area;
  std::vector<FrameRecipe> steps;  ///< in order of time; never empty

  [[nodiscard]] Length distance_outside(Position position) const {
    return steps.front().grid.distance_outside(position);
  }
  [[nodiscard]] Element element() const { return steps.front().element; }
  [[nodiscard]] UtcTime first() const { return steps.front().time; }
  [[nodiscard]] UtcTime last() const { return steps.back().time; }
};

/// Steps farther apart than this are a gap in the forecast, not something to interpolate across.
inline constexpr Duration longest_step = hours(24);

/// Sorts records into series, the finest grid first. Where runs overlap the newest wins. Only fields that are needed
/// enter a recipe, so the others are never decoded.
std::vector<Series> arrange_series(std::span<const FieldRecord> records, Warnings& warnings);

}  // namespace keelway
