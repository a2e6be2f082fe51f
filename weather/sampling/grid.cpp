#include "weather/sampling/grid.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include <proj.h>

#include "core/geometry/geodesy.hpp"

namespace keelway {
namespace {

/// PROJ's objects may be used by one thread only, so each has its own.
PJ* projector(const std::string& definition) {
  using Owned = std::unique_ptr<PJ, PJ* (*)(PJ*)>;
  thread_local const std::unique_ptr<PJ_CONTEXT, PJ_CONTEXT* (*)(PJ_CONTEXT*)> context(proj_context_create(),
                                                                                       proj_context_destroy);
  thread_local std::map<std::string, Owned> made;
  auto found = made.find(definition);
  if (found == made.end()) {
    proj_log_level(context.get(), PJ_LOG_NONE);
    found = made.emplace(definition, Owned(proj_create(context.get(), definition.c_str()), proj_destroy)).first;
  }
  if (!found->second) throw InputError("its map projection is not valid");
  return found->second.get();
}

Position unproject(const Grid& grid, double row, double column) {
  const PJ_LP place = proj_trans(projector(grid.projection), PJ_INV,
                                 proj_coord(grid.west + column * grid.lon_step, grid.south + row * grid.lat_step, 0, 0))
                          .lp;
  return lat_lon(in_degrees(Angle(place.phi)), in_degrees(Angle(place.lam)));
}

GeoBox projected_area(const Grid& grid) {
  constexpr int points_on_a_side = 24;
  std::vector<Position> border;
  for (int i = 0; i <= 4 * points_on_a_side; ++i) {
    const auto along = [&](double offset) {
      return std::clamp(1.5 - std::abs(1.0 * i / points_on_a_side - offset), 0.0, 1.0);
    };
    border.push_back(unproject(grid, along(2.5) * (grid.rows - 1), along(1.5) * (grid.columns - 1)));
  }
  GeoBox box = GeoBox::around(border);
  if (grid.distance_outside(lat_lon(89.9, 0)) == Length()) box = {box.south, 90};
  if (grid.distance_outside(lat_lon(-89.9, 0)) == Length()) box = {-90, box.north};
  box.west = wrap_degrees(box.west);
  return box;
}

}  // namespace

double Grid::cell_degrees() const {
  return std::max(lat_step, lon_step) / (is_projected() ? nautical_miles(60).si() : 1);
}

GeoBox Grid::area() const {
  if (is_projected()) return projected_area(*this);
  return {south, south + (rows - 1) * lat_step, wrap_degrees(west), wraps() ? 360 : (columns - 1) * lon_step};
}

Length Grid::distance_outside(Position position) const {
  if (!is_projected()) return area().distance_outside(position);
  const GridPlace place = place_of(position);
  const auto beyond = [](double index, int count) {
    return std::max({-index - 0.01, index - (count - 1) - 0.01, 0.0});
  };
  return metres(
      std::min(std::hypot(beyond(place.row, rows) * lat_step, beyond(place.column, columns) * lon_step), 2e7));
}

Position Grid::position(int row, int column) const {
  if (is_projected()) return unproject(*this, row, column);
  return lat_lon(std::clamp(south + row * lat_step, -90.0, 90.0), west + column * lon_step);
}

GridPlace Grid::place_of(Position position) const {
  if (!is_projected())
    return {(position.lat.degrees() - south) / lat_step, area().degrees_east(position.lon) / lon_step};
  const PJ_XY place =
      proj_trans(projector(projection), PJ_FWD, proj_coord(position.lon.angle().si(), position.lat.angle().si(), 0, 0))
          .xy;
  return {(place.y - south) / lat_step, (place.x - west) / lon_step};
}

Angle Grid::upward_direction(int row, int column) const {
  if (!is_projected()) return {};
  return LegLine(position(row, column), unproject(*this, row + 0.01, column), LegGeometry::GreatCircle).at(0).course;
}

Grid Grid::covering(const GeoBox& window, int margin) const {
  if (is_projected()) return *this;
  const auto below = [&](double index) { return static_cast<int>(std::floor(index)) - margin; };
  const auto above = [&](double index) { return static_cast<int>(std::ceil(index)) + margin; };
  const int first_row = std::clamp(below((window.south - south) / lat_step), 0, rows - 2);
  const int last_row = std::clamp(above((window.north - south) / lat_step), first_row + 1, rows - 1);

  const double start = area().degrees_east(Longitude(window.west + window.width / 2)) - window.width / 2;
  int first = below(start / lon_step);
  int last = above((start + window.width) / lon_step);
  if (wraps() && (last - first) * lon_step >= 360) {
    first = 0;
    last = static_cast<int>(std::lround(360 / lon_step));
  } else if (!wraps()) {
    const bool meets_both_ends = window.width + area().width >= 360;
    first = meets_both_ends ? 0 : std::clamp(first, 0, columns - 2);
    last = meets_both_ends ? columns - 1 : std::clamp(last, first + 1, columns - 1);
  }
  return {south + first_row * lat_step, west + first * lon_step, lat_step, lon_step,
          last_row - first_row + 1,     last - first + 1};
}

}  // namespace keelway
