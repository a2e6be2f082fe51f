#pragma once

#include <memory>
#include <vector>

#include "core/geometry/mercator.hpp"
#include "core/geometry/position.hpp"

struct geod_geodesicline;

namespace keelway {

enum class LegGeometry { Rhumb, GreatCircle };

/// The length of the WGS 84 geodesic.
Length distance(Position from, Position to);
/// Where the geodesic that starts on `course` ends after `run`.
Position travel(Position from, Angle course, Length run);

struct TrackPoint {
  Position position;
  Angle course;  ///< over the ground, true
};

/// A rhumb line, or the geodesic that navigators call a great circle, taking the shorter way in longitude.
class LegLine {
 public:
  LegLine(Position from, Position to, LegGeometry geometry);

  [[nodiscard]] Position from() const { return from_; }
  [[nodiscard]] Position to() const { return to_; }
  [[nodiscard]] Length length() const { return length_; }
  /// The point a `share` (0..1) of the length along.
  [[nodiscard]] TrackPoint at(double share) const;
  [[nodiscard]] LegLine part(double from, double to) const {
    return {at(from).position, at(to).position, geodesic_ ? LegGeometry::GreatCircle : LegGeometry::Rhumb};
  }

  /// The line as an unbroken polyline on the chart, within about 20 m.
  [[nodiscard]] std::vector<ChartPoint> on_chart() const;

 private:
  Position from_;
  Position to_;
  Length length_;
  ChartPoint chart_from_;
  ChartPoint chart_to_;
  Angle rhumb_course_;
  double rectifying_from_ = 0;
  double rectifying_to_ = 0;
  std::shared_ptr<const geod_geodesicline> geodesic_;  ///< null for a rhumb line
};

}  // namespace keelway
