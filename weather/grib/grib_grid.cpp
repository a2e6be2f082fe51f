#include "weather/grib/grib_grid.hpp"

#include <algorithm>
#include <numeric>

#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

bool is_reduced(const GribHandle& message) { return message.text("gridType").starts_with("reduced_"); }

void require_size(long rows, long columns) {
  if (rows < 2 || columns < 2 || static_cast<double>(rows) * static_cast<double>(columns) > most_grid_nodes) {
    throw InputError("its grid has {} x {} nodes; the limits are 2 x 2 and {} in all", columns, rows, most_grid_nodes);
  }
}

std::string earth_of(const GribHandle& message) {
  if (message.integer_or("earthIsOblate", 0) == 0) return fmt::format("+R={}", message.real("radius"));
  return fmt::format("+a={} +b={}", message.real("earthMajorAxisInMetres"), message.real("earthMinorAxisInMetres"));
}

std::string projection_of(const GribHandle& message, const std::string& type) {
  if (type == "mercator")
    return fmt::format("+proj=merc +lat_ts={} +lon_0={}", message.real("LaDInDegrees"),
                       message.real("longitudeOfFirstGridPointInDegrees") + 90);
  if (type == "lambert")
    return fmt::format("+proj=lcc +lat_0={0} +lat_1={0} +lat_2={1} +lon_0={2}", message.real("Latin1InDegrees"),
                       message.real("Latin2InDegrees"), message.real("LoVInDegrees"));
  if (type != "polar_stereographic") throw InputError("its grid is '{}', which is not read", type);
  const double pole = message.integer_or("southPoleOnProjectionPlane", 0) != 0 ? -1 : 1;
  return fmt::format("+proj=stere +lat_0={} +lat_ts={} +lon_0={}", 90 * pole,
                     pole * std::abs(message.real("LaDInDegrees")), message.real("orientationOfTheGridInDegrees"));
}

Grid projected_grid_of(const GribHandle& message, const std::string& type) {
  const std::string projection = projection_of(message, type) + " " + earth_of(message);
  const long rows = message.integer("Nj");
  const long columns = message.integer("Ni");
  require_size(rows, columns);
  const double east_step = message.real(type == "mercator" ? "DiInMetres" : "DxInMetres");
  const double north_step = message.real(type == "mercator" ? "DjInMetres" : "DyInMetres");
  if (!(std::min(east_step, north_step) > 1)) throw InputError("its grid has no step");
  const Grid plane{.projection = projection};
  const GridPlace first = plane.place_of(
      lat_lon(message.real("latitudeOfFirstGridPointInDegrees"), message.real("longitudeOfFirstGridPointInDegrees")));
  const double south =
      first.row - (message.integer("jScansPositively") != 0 ? 0 : north_step * static_cast<double>(rows - 1));
  const double west =
      first.column - (message.integer("iScansNegatively") != 0 ? east_step * static_cast<double>(columns - 1) : 0);
  return {south, west, north_step, east_step, static_cast<int>(rows), static_cast<int>(columns), projection};
}

/// The same nodes, on a sphere whose south pole has been moved.
Grid rotated(const Grid& grid, const GribHandle& message) {
  if (message.has("angleOfRotationInDegrees") && message.real("angleOfRotationInDegrees") != 0)
    throw InputError("its grid is turned about its own pole, which is not read");
  constexpr double radius = 6'371'000;
  constexpr double per_degree = radius * pi / 180;
  const double west =
      wrap_degrees(grid.west + grid.lon_step * (grid.columns - 1) / 2) - grid.lon_step * (grid.columns - 1) / 2;
  return {grid.south * per_degree,
          west * per_degree,
          grid.lat_step * per_degree,
          grid.lon_step * per_degree,
          grid.rows,
          grid.columns,
          fmt::format("+proj=ob_tran +o_proj=eqc +o_lon_p=0 +o_lat_p={} +lon_0={} +R={}",
                      -message.real("latitudeOfSouthernPoleInDegrees"),
                      message.real("longitudeOfSouthernPoleInDegrees"), radius)};
}

/// A reduced grid circles the earth with fewer points on the rows nearer the poles. The widened one has at least two
/// columns to each of them, so each point keeps its own value.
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

  if (!type.starts_with("regular_") && !type.starts_with("reduced_") && type != "rotated_ll")
    return projected_grid_of(message, type);
  const long rows = message.integer("Nj");
  const std::vector<double> lengths = is_reduced(message) ? message.reals("pl") : std::vector<double>();
  const long columns = lengths.empty() ? message.integer("Ni") : std::lround(std::ranges::max(lengths));
  require_size(rows, lengths.empty() ? columns : 2 * columns);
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
  if (type.ends_with("_gg") && rows == 2 * message.integer("N")) {
    // Gaussian latitudes lie at these even steps, but for the last few beside a pole, which are off by under a
    // fiftieth.
    grid.lat_step = 180 / (static_cast<double>(rows) + 0.5);
    grid.south = -90 + 0.75 * grid.lat_step;
  }
  if (is_reduced(message) && !grid.wraps()) throw InputError("its grid is reduced but does not circle the earth");
  if (is_reduced(message)) {
    grid.columns *= 2;
    grid.lon_step = 360.0 / grid.columns;
  }
  return type == "rotated_ll" ? rotated(grid, message) : grid;
}

std::vector<float> values_on_grid(const GribHandle& message) {
  const Grid grid = grid_of(message);
  std::vector<float> values = message.values();
  if (is_reduced(message)) values = widen_rows(message, values, grid);
  if (values.size() != grid.size()) throw InputError("it has {} values for {} grid nodes", values.size(), grid.size());

  const bool southward =
      message.has("latitudeOfLastGridPointInDegrees")
          ? message.real("latitudeOfFirstGridPointInDegrees") > message.real("latitudeOfLastGridPointInDegrees")
          : message.integer("jScansPositively") == 0;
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
