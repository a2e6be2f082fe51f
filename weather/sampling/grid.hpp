#pragma once

#include <string>

#include "core/geometry/geo_box.hpp"

namespace keelway {

/// A place among a grid's nodes, in rows and columns from the first.
struct GridPlace {
  double row = 0;
  double column = 0;
};

/// A regular grid: of latitude and longitude in degrees, or on a map projection in metres. Rows run south to north,
/// columns west to east.
struct Grid {
  double south = 0;
  double west = 0;
  double lat_step = 1;
  double lon_step = 1;
  int rows = 0;
  int columns = 0;
  std::string projection;  ///< as PROJ takes it; empty for latitude and longitude

  [[nodiscard]] bool is_projected() const { return !projection.empty(); }
  [[nodiscard]] std::size_t size() const { return index(rows, 0); }
  [[nodiscard]] std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns) + static_cast<std::size_t>(column);
  }
  /// Whether the first column follows the last.
  [[nodiscard]] bool wraps() const { return !is_projected() && (columns + 0.5) * lon_step > 360; }
  /// The longer side of a cell, in degrees of arc.
  [[nodiscard]] double cell_degrees() const;
  /// The box that holds it.
  [[nodiscard]] GeoBox area() const;
  [[nodiscard]] Length distance_outside(Position position) const;

  [[nodiscard]] Position position(int row, int column) const;
  [[nodiscard]] GridPlace place_of(Position position) const;
  /// The true direction in which its columns run at a node.
  [[nodiscard]] Angle upward_direction(int row, int column) const;
  /// The same nodes over `window` and a `margin` of cells. Round the whole earth, the first column stands twice.
  /// A projected grid is not cut.
  [[nodiscard]] Grid covering(const GeoBox& window, int margin) const;

  bool operator==(const Grid&) const = default;
};

/// The most nodes that one field may have: a global grid of 0.04 deg.
inline constexpr std::size_t most_grid_nodes = 50'000'000;

}  // namespace keelway
