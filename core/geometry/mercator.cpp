#include "core/geometry/mercator.hpp"

#include <algorithm>

// The closed forms stand here, tested against PROJ, because the search calls them millions of times on many threads.

namespace keelway {
namespace {

constexpr double e2 = earth_flattening * (2 - earth_flattening);
constexpr double highest_latitude = 89.99;  // the poles lie at infinity

}  // namespace

ChartPoint nearest_on_segment(ChartPoint point, ChartPoint a, ChartPoint b) {
  const ChartPoint along = b - a;
  const double length2 = dot(along, along);
  return length2 > 0 ? a + along * std::clamp(dot(point - a, along) / length2, 0.0, 1.0) : a;
}

ChartPoint to_chart(Position position) {
  const double sine = sin(degrees(std::clamp(position.lat.degrees(), -highest_latitude, highest_latitude)));
  const double es2 = e2 * sine * sine;
  const double flattening_term = e2 * sine * (1 + es2 * (1.0 / 3 + es2 * (1.0 / 5 + es2 / 7)));  // e atanh(e sin)
  return {position.lon.angle().si(), 0.5 * std::log((1 + sine) / (1 - sine)) - flattening_term};
}

ChartPoint to_chart(Position position, ChartPoint near) {
  ChartPoint point = to_chart(position);
  point.x += 2 * pi * std::round((near.x - point.x) / (2 * pi));
  return point;
}

Position from_chart(ChartPoint point) {
  // Series from conformal to geodetic latitude.
  constexpr double e4 = e2 * e2;
  constexpr double e6 = e4 * e2;
  constexpr double e8 = e4 * e4;
  const double growth = std::exp(std::clamp(point.y, -20.0, 20.0));
  const double cosine = 2 / (growth + 1 / growth);
  const double sine = (growth - 1 / growth) / 2 * cosine;
  const double sin2 = 2 * sine * cosine;
  const double cos2 = 1 - 2 * sine * sine;
  const double sin4 = 2 * sin2 * cos2;
  const double sin6 = 2 * cos2 * sin4 - sin2;
  const double sin8 = 2 * cos2 * sin6 - sin4;
  const double latitude = 2 * std::atan(growth) - pi / 2 + (e2 / 2 + 5 * e4 / 24 + e6 / 12 + 13 * e8 / 360) * sin2 +
                          (7 * e4 / 48 + 29 * e6 / 240 + 811 * e8 / 11520) * sin4 +
                          (7 * e6 / 120 + 81 * e8 / 1120) * sin6 + 4279 * e8 / 161280 * sin8;
  return lat_lon(in_degrees(Angle(latitude)), in_degrees(Angle(point.x)));
}

}  // namespace keelway
