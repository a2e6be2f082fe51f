#include "weather/field.hpp"

#include <algorithm>
#include <array>

namespace keelway {

std::string_view name_of(Field field) {
  constexpr std::array<std::string_view, field_count> names{
      "wave height",       "wave period",        "wave direction",    "wind sea height",
      "wind sea period",   "wind sea direction", "swell 1 height",    "swell 1 period",
      "swell 1 direction", "swell 2 height",     "swell 2 period",    "swell 2 direction",
      "swell 3 height",    "swell 3 period",     "swell 3 direction", "wind east",
      "wind north",        "wind speed",         "wind direction",    "current east",
      "current north",     "current speed",      "current direction", "ice",
      "pressure"};
  return names.at(static_cast<std::size_t>(field));
}

GeoBox Grid::area() const {
  return {south, south + (rows - 1) * lat_step, wrap_degrees(west), wraps() ? 360 : (columns - 1) * lon_step};
}

Position Grid::position(int row, int column) const {
  return lat_lon(std::clamp(south + row * lat_step, -90.0, 90.0), west + column * lon_step);
}

Grid Grid::covering(const GeoBox& window, int margin) const {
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
