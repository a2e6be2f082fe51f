#include "weather/sampling/raster.hpp"

#include <algorithm>
#include <optional>

#include "core/numerics/interpolation.hpp"

namespace keelway {
namespace {

/// Offset grids miss each other by half a cell, so values reach that far beyond an edge.
std::optional<Bracket> locate(double index, int count, bool wraps) {
  if (std::abs(index - std::round(index)) < 1e-3) index = std::round(index);
  if (wraps && index > count - 1) return Bracket{static_cast<std::size_t>(count) - 1, 0, index - (count - 1)};
  if (index < -0.51 || index > count - 0.49) return std::nullopt;
  return bracket_index(index, static_cast<std::size_t>(count));
}

float bilinear(std::span<const float> values, std::size_t columns, Bracket row, Bracket column) {
  double sum = 0;
  double weights = 0;
  const auto add = [&](std::size_t r, std::size_t c, double weight) {
    if (weight <= 0 || std::isnan(values[r * columns + c])) return;
    sum += weight * values[r * columns + c];
    weights += weight;
  };
  add(row.low, column.low, (1 - row.share) * (1 - column.share));
  add(row.low, column.high, (1 - row.share) * column.share);
  add(row.high, column.low, row.share * (1 - column.share));
  add(row.high, column.high, row.share * column.share);
  return weights > 0 ? static_cast<float>(sum / weights) : no_value;
}

std::vector<float> resample_node_by_node(std::span<const float> values, const Grid& from, const Grid& to) {
  std::vector<float> result(to.size(), no_value);
  for (int row = 0; row < to.rows; ++row) {
    for (int column = 0; column < to.columns; ++column) {
      const GridPlace place = from.place_of(to.position(row, column));
      const auto at_row = locate(place.row, from.rows, false);
      const auto at_column = locate(place.column, from.columns, from.wraps());
      if (at_row && at_column)
        result[to.index(row, column)] = bilinear(values, static_cast<std::size_t>(from.columns), *at_row, *at_column);
    }
  }
  return result;
}

}  // namespace

std::vector<float> resample(std::span<const float> values, const Grid& from, const Grid& to) {
  if (from == to) return {values.begin(), values.end()};
  if (from.is_projected() || to.is_projected()) return resample_node_by_node(values, from, to);
  const GeoBox area = from.area();
  std::vector<std::optional<Bracket>> columns(static_cast<std::size_t>(to.columns));
  for (int column = 0; column < to.columns; ++column) {
    const double east = area.degrees_east(to.position(0, column).lon);
    columns[static_cast<std::size_t>(column)] = locate(east / from.lon_step, from.columns, from.wraps());
  }
  std::vector<float> result(to.size(), no_value);
  for (int row = 0; row < to.rows; ++row) {
    const auto at_row = locate((to.south + row * to.lat_step - from.south) / from.lat_step, from.rows, false);
    for (std::size_t column = 0; at_row && column < columns.size(); ++column) {
      const std::optional<Bracket>& at_column = columns[column];
      if (!at_column) continue;
      const auto width = static_cast<std::size_t>(from.columns);
      result[to.index(row, 0) + column] = at_row->share == 0 && at_column->share == 0
                                              ? values[at_row->low * width + at_column->low]
                                              : bilinear(values, width, *at_row, *at_column);
    }
  }
  return result;
}

std::vector<int> nearest_with_value(std::span<const float> values, const Grid& grid, int reach) {
  std::vector<int> nearest(values.size(), -1);
  std::vector<float> distance2(values.size(), std::numeric_limits<float>::infinity());
  const auto is_hole = [&](int row, int column) {
    return row >= 0 && row < grid.rows && column >= 0 && column < grid.columns &&
           std::isnan(values[grid.index(row, column)]);
  };
  for (int row = 0; row < grid.rows; ++row) {
    const double column_width = grid.lon_step * (grid.is_projected() ? 1 : cos(grid.position(row, 0).lat.angle()));
    for (int column = 0; column < grid.columns; ++column) {
      if (is_hole(row, column)) continue;
      const auto source = static_cast<int>(grid.index(row, column));
      nearest[grid.index(row, column)] = source;
      // Only a node on the shore can be the nearest to a hole.
      if (!is_hole(row - 1, column) && !is_hole(row + 1, column) && !is_hole(row, column - 1) &&
          !is_hole(row, column + 1))
        continue;
      for (int r = row - reach; r <= row + reach; ++r) {
        for (int c = column - reach; c <= column + reach; ++c) {
          if (!is_hole(r, c)) continue;
          const auto gap = static_cast<float>(square((r - row) * grid.lat_step) + square((c - column) * column_width));
          if (gap >= distance2[grid.index(r, c)]) continue;
          distance2[grid.index(r, c)] = gap;
          nearest[grid.index(r, c)] = source;
        }
      }
    }
  }
  return nearest;
}

void fill_holes(std::vector<float>& values, const Grid& grid, int reach) {
  const std::vector<int> nearest = nearest_with_value(values, grid, reach);
  for (std::size_t node = 0; node < values.size(); ++node) {
    if (nearest[node] >= 0) values[node] = values[static_cast<std::size_t>(nearest[node])];
  }
}

}  // namespace keelway
