#pragma once

#include <cmath>

#include "core/error.hpp"
#include "core/units.hpp"

namespace keelway {

/// WGS 84 latitude, -90..90 deg, north positive.
class Latitude {
 public:
  constexpr Latitude() = default;
  explicit Latitude(double degrees_north) : degrees_(degrees_north) {
    if (!(std::abs(degrees_) <= 90)) throw InputError("latitude {} is not between 90 S and 90 N", degrees_);
  }
  [[nodiscard]] double degrees() const { return degrees_; }
  [[nodiscard]] Angle angle() const { return keelway::degrees(degrees_); }
  auto operator<=>(const Latitude&) const = default;

 private:
  double degrees_ = 0;
};

/// An angle in degrees, brought into -180 <= angle < 180.
inline double wrap_degrees(double angle) {
  return angle >= -180 && angle < 180 ? angle : angle - 360 * std::floor((angle + 180) / 360);
}

/// WGS 84 longitude, east positive; any value is brought into -180 <= longitude < 180 deg.
class Longitude {
 public:
  constexpr Longitude() = default;
  explicit Longitude(double degrees_east) : degrees_(wrap_degrees(degrees_east)) {
    if (!std::isfinite(degrees_)) throw InputError("longitude {} is not a number", degrees_east);
  }
  [[nodiscard]] double degrees() const { return degrees_; }
  [[nodiscard]] Angle angle() const { return keelway::degrees(degrees_); }
  bool operator==(const Longitude&) const = default;

 private:
  double degrees_ = 0;
};

struct Position {
  Latitude lat;
  Longitude lon;
  bool operator==(const Position&) const = default;
};

inline Position lat_lon(double degrees_north, double degrees_east) {
  return {Latitude(degrees_north), Longitude(degrees_east)};
}

}  // namespace keelway
