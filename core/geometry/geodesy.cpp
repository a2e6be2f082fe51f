#include "core/geometry/geodesy.hpp"

#include <algorithm>

#include <geodesic.h>

namespace keelway {
namespace {

const geod_geodesic& wgs84() {
  static const geod_geodesic ellipsoid = [] {
    geod_geodesic made{};
    geod_init(&made, equatorial_radius.si(), earth_flattening);
    return made;
  }();
  return ellipsoid;
}

// PROJ has no rhumb lines, and GeographicLib's are many times slower (`./run bench kernels`). These follow from
// Helmert's series for the meridian, in the third flattening. A test holds them to GeographicLib's.
constexpr double n = earth_flattening / (2 - earth_flattening);
constexpr double n4 = n * n * n * n;
constexpr Length rectifying_radius = equatorial_radius / (1 + n) * (1 + n * n / 4 + n4 / 64);

double plus_sine_series(double angle, double of2, double of4, double of6, double of8) {
  const double sin2 = std::sin(2 * angle);
  const double cos2 = std::cos(2 * angle);
  return angle + sin2 * (of2 + 2 * cos2 * of4 + (4 * cos2 * cos2 - 1) * of6 + (8 * cos2 * cos2 - 4) * cos2 * of8);
}

double rectifying_latitude(Latitude latitude) {
  return plus_sine_series(latitude.angle().si(), -3 * n / 2 + 9 * cube(n) / 16, 15 * n * n / 16 - 15 * n4 / 32,
                          -35 * cube(n) / 48, 315 * n4 / 512);
}

Latitude from_rectifying(double angle) {
  const Angle latitude(plus_sine_series(angle, 3 * n / 2 - 27 * cube(n) / 32, 21 * n * n / 16 - 55 * n4 / 32,
                                        151 * cube(n) / 96, 1097 * n4 / 512));
  return Latitude(std::clamp(in_degrees(latitude), -90.0, 90.0));
}

/// Below this difference of chart latitude a line counts as a parallel, where the general formula divides 0 by 0.
constexpr double nearly_parallel = 1e-4;

Length parallel_radius(Angle latitude) {
  constexpr double e2 = earth_flattening * (2 - earth_flattening);
  return equatorial_radius * cos(latitude) / std::sqrt(1 - e2 * square(sin(latitude)));
}

}  // namespace

Length distance(Position from, Position to) {
  double length = 0;
  geod_inverse(&wgs84(), from.lat.degrees(), from.lon.degrees(), to.lat.degrees(), to.lon.degrees(), &length, nullptr,
               nullptr);
  return metres(length);
}

Position travel(Position from, Angle course, Length run) {
  double lat = 0;
  double lon = 0;
  geod_direct(&wgs84(), from.lat.degrees(), from.lon.degrees(), in_degrees(course), run.si(), &lat, &lon, nullptr);
  return lat_lon(lat, lon);
}

LegLine::LegLine(Position from, Position to, LegGeometry geometry)
    : from_(from), to_(to), chart_from_(to_chart(from)), chart_to_(to_chart(to, chart_from_)) {
  if (geometry == LegGeometry::GreatCircle) {
    auto line = std::make_shared<geod_geodesicline>();
    geod_inverseline(line.get(), &wgs84(), from.lat.degrees(), from.lon.degrees(), to.lat.degrees(), to.lon.degrees(),
                     GEOD_LATITUDE | GEOD_LONGITUDE | GEOD_AZIMUTH | GEOD_DISTANCE_IN);
    length_ = metres(line->s13);
    geodesic_ = std::move(line);
    return;
  }
  const ChartPoint run = chart_to_ - chart_from_;
  rhumb_course_ = direction_of(run.x, run.y);
  rectifying_from_ = rectifying_latitude(from.lat);
  rectifying_to_ = rectifying_latitude(to.lat);
  const Length scale = std::abs(run.y) < nearly_parallel
                           ? parallel_radius((from.lat.angle() + to.lat.angle()) / 2)
                           : rectifying_radius * ((rectifying_to_ - rectifying_from_) / run.y);
  length_ = scale * norm(run);
}

TrackPoint LegLine::at(double share) const {
  TrackPoint point{.course = rhumb_course_};
  if (geodesic_) {
    double lat = 0;
    double lon = 0;
    double azimuth = 0;
    geod_position(geodesic_.get(), share * length_.si(), &lat, &lon, &azimuth);
    point = {lat_lon(lat, lon), compass(degrees(azimuth))};
  } else {
    const Latitude latitude = from_rectifying(mix(rectifying_from_, rectifying_to_, share));
    const ChartPoint run = chart_to_ - chart_from_;
    // Near a parallel, the first term of the change of the chart's scale along the line is enough.
    const double east_share = std::abs(run.y) < nearly_parallel
                                  ? share * (1 + (share - 1) * run.y * sin(latitude.angle()) / 2)
                                  : (to_chart({latitude, {}}).y - chart_from_.y) / run.y;
    point.position = {latitude, Longitude(in_degrees(Angle(chart_from_.x + run.x * east_share)))};
  }
  if (share <= 0) point.position = from_;
  if (share >= 1) point.position = to_;
  return point;
}

std::vector<ChartPoint> LegLine::on_chart() const {
  if (!geodesic_) return {chart_from_, chart_to_};
  // A chord of length s leaves the geodesic by s^2 tan(latitude) / (8 R).
  constexpr Length tolerance = metres(20);
  std::vector<ChartPoint> points{chart_from_};
  for (Length run; run < length_;) {
    const double tangent = std::abs(std::sinh(points.back().y)) + 0.05;
    run += metres(std::sqrt(8 * equatorial_radius.si() * tolerance.si() / tangent));
    points.push_back(to_chart(at(std::min(run / length_, 1.0)).position, points.back()));
  }
  if (points.size() == 1) points.push_back(chart_to_);
  return points;
}

}  // namespace keelway
