#include "weather/grib_grid.hpp"

#include <algorithm>
#include <numeric>

#include "weather/raster.hpp"

namespace keelway {
namespace {

bool is_reduced(const GribHandle& message) { return message.text("gridType") == "reduced_ll"; }

/// A reduced grid circles the earth with fewer points on the rows nearer the poles.
std::vector<float> widen_rows(const GribHandle& message, const std::vector<float>& values, const Grid& grid) {
  const std::vector<double> lengths = message.reals("pl");
  if (lengths.size() != static_cast<std::size_t>(grid.rows) ||
      std::reduce(lengths.begin(), lengths.end()) != static_cast<double>(values.size())) {
    throw InputError("its rows do not add up to its {} values", values.size());
  }
  std::vector<float> widened(grid.size(), no_value);
  std::size_t start = 0;
  for (int row = 0; row < grid.rows; ++row) {
    const auto length = static_cast<std::size_t>(lengths[static_cast<std::size_t>(row)]);
    for (int column = 0; length > 0 && column < grid.columns; ++column) {
      const auto nearest = std::lround(static_cast<double>(length) * column / grid.columns);
      widened[grid.index(row, column)] = values[start + static_cast<std::size_t>(nearest) % length];
    }
    start += length;
  }
  return widened;
}

}  // namespace

Grid grid_of(const GribHandle& message) {
  const std::string type = message.text("gridType");
  if (type != "regular_ll" && !is_reduced(message)) {
    throw InputError("its grid is '{}', and only latitude-longitude grids are read", type);
  }
  const long rows = message.integer("Nj");
  const long columns = is_reduced(message) ? std::lround(std::ranges::max(message.reals("pl"))) : message.integer("Ni");
  if (rows < 2 || columns < 2 || static_cast<double>(rows) * static_cast<double>(columns) > most_grid_nodes) {
    throw InputError("its grid has {} x {} nodes; the limits are 2 x 2 and {} in all", columns, rows, most_grid_nodes);
  }
  const double first_lat = message.real("latitudeOfFirstGridPointInDegrees");
  const double last_lat = message.real("latitudeOfLastGridPointInDegrees");
  double west = message.real("longitudeOfFirstGridPointInDegrees");
  double east = message.real("longitudeOfLastGridPointInDegrees");
  if (message.integer("iScansNegatively") != 0) std::swap(west, east);
  const double south = std::min(first_lat, last_lat);
  const double height = std::abs(last_lat - first_lat);
  const double width = east > west ? east - west : east - west + 360;
  constexpr double finest_step = 1e-5;
  // The increments in the message are rounded; the corners give the steps more exactly.
  Grid grid{south,
            west,
            height / static_cast<double>(rows - 1),
            width / static_cast<double>(columns - 1),
            static_cast<int>(rows),
            static_cast<int>(columns)};
  if (south < -90.01 || south + height > 90.01 || width > 361 || std::min(grid.lat_step, grid.lon_step) < finest_step) {
    throw InputError("the corners of its grid are not on the earth");
  }
  if (is_reduced(message) && !grid.wraps()) throw InputError("its grid is reduced but does not circle the earth");
  return grid;
}

std::vector<float> values_on_grid(const GribHandle& message) {
  const Grid grid = grid_of(message);
  std::vector<float> values = message.values();
  if (is_reduced(message)) values = widen_rows(message, values, grid);
  if (values.size() != grid.size()) throw InputError("it has {} values for {} grid nodes", values.size(), grid.size());

  const bool southward =
      message.real("latitudeOfFirstGridPointInDegrees") > message.real("latitudeOfLastGridPointInDegrees");
  const bool westward = message.integer("iScansNegatively") != 0;
  const bool by_columns = message.integer_or("jPointsAreConsecutive", 0) != 0;
  const bool back_and_forth = message.integer_or("alternativeRowScanning", 0) != 0;
  const int lines = by_columns ? grid.columns : grid.rows;
  const int line_length = by_columns ? grid.rows : grid.columns;
  std::vector<float> ordered(values.size());
  std::size_t next = 0;
  for (int line = 0; line < lines; ++line) {
    for (int step = 0; step < line_length; ++step) {
      const int along = back_and_forth && line % 2 == 1 ? line_length - 1 - step : step;
      const int row = by_columns ? along : line;
      const int column = by_columns ? line : along;
      ordered[grid.index(southward ? grid.rows - 1 - row : row, westward ? grid.columns - 1 - column : column)] =
          values[next++];
    }
  }
  return ordered;
}

}  // namespace keelway
