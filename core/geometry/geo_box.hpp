#pragma once

#include <span>

#include "core/geometry/position.hpp"

namespace keelway {

/// An area between two parallels and two meridians, in degrees. It runs east from `west` and may cross 180 deg.
struct GeoBox {
  double south = -90;
  double north = 90;
  double west = -180;
  double width = 360;

  /// The least box round a track whose neighbouring points are under 180 deg apart.
  static GeoBox around(std::span<const Position> track);

  [[nodiscard]] bool circles_the_earth() const { return width >= 360; }
  /// Degrees east of the west edge, by the way round that is nearer to the box: negative or above `width` outside.
  [[nodiscard]] double degrees_east(Longitude longitude) const {
    return wrap_degrees(longitude.degrees() - west - width / 2) + width / 2;
  }
  /// Zero inside; a flat-earth measure outside.
  [[nodiscard]] Length distance_outside(Position position) const;
  [[nodiscard]] bool contains(Position position) const { return distance_outside(position) == Length(); }
  [[nodiscard]] bool contains(const GeoBox& other) const;
  [[nodiscard]] GeoBox widened(Length margin) const;
  /// With its edges on whole multiples of `step` degrees.
  [[nodiscard]] GeoBox rounded_out(double step) const;
  bool operator==(const GeoBox&) const = default;
};

}  // namespace keelway
