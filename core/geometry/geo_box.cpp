#include "core/geometry/geo_box.hpp"

#include <algorithm>

namespace keelway {
namespace {

constexpr Length degree_of_arc = nautical_miles(60);

}  // namespace

GeoBox GeoBox::around(std::span<const Position> track) {
  double lon = track.front().lon.degrees();
  GeoBox box{90, -90, lon, 0};
  double east = lon;
  for (const Position& position : track) {
    lon += wrap_degrees(position.lon.degrees() - lon);
    box.south = std::min(box.south, position.lat.degrees());
    box.north = std::max(box.north, position.lat.degrees());
    box.west = std::min(box.west, lon);
    east = std::max(east, lon);
  }
  box.width = std::min(east - box.west, 360.0);
  return box;
}

Length GeoBox::distance_outside(Position position) const {
  constexpr double rounding = 1e-7;
  const double lat = position.lat.degrees();
  const double east = degrees_east(position.lon);
  const double off_lat = std::max({south - lat, lat - north, 0.0});
  const double off_lon = std::max({-east, east - width, 0.0});
  if (off_lat < rounding && off_lon < rounding) return {};
  return degree_of_arc * std::hypot(off_lat, off_lon * cos(position.lat.angle()));
}

bool GeoBox::contains(const GeoBox& other) const {
  const double start = degrees_east(Longitude(other.west));
  return other.south >= south && other.north <= north &&
         (circles_the_earth() || (start >= 0 && start + other.width <= width));
}

GeoBox GeoBox::rounded_out(double step) const {
  GeoBox box{std::max(step * std::floor(south / step), -90.0), std::min(step * std::ceil(north / step), 90.0),
             step * std::floor(west / step)};
  box.width = std::min(step * std::ceil((west + width - box.west) / step), 360.0);
  return box;
}

GeoBox GeoBox::widened(Length margin) const {
  const double in_latitude = margin / degree_of_arc;
  const double in_longitude = in_latitude / cos(degrees(std::min(std::max(-south, north), 80.0)));
  GeoBox box{std::max(south - in_latitude, -90.0), std::min(north + in_latitude, 90.0),
             wrap_degrees(west - in_longitude), width + 2 * in_longitude};
  if (box.circles_the_earth()) box = {box.south, box.north};
  return box;
}

}  // namespace keelway
