#include "weather/cyclones/cyclone.hpp"

#include <algorithm>

#include "core/geometry/geodesy.hpp"
#include "core/geometry/mercator.hpp"
#include "core/numerics/interpolation.hpp"

namespace keelway {
namespace {

constexpr Speed gale = knots(34);
constexpr Duration lingering = days(2);
/// For a gale whose size was never given: a large storm's.
constexpr Length assumed_radius = nautical_miles(200);

/// 100, 200 and 300 nm at 24, 48 and 72 hours. The rule stops there; 300 nm also covers the mean error on day five.
Length track_error(Duration lead) { return nautical_miles(100) * std::clamp(lead / days(1), 0.0, 3.0); }

/// On a sphere, and never more than the true distance: quick, and on the safe side.
Length least_distance(Position a, Position b) {
  constexpr Length least_radius = metres(6'335'439);
  const double cosine = sin(a.lat.angle()) * sin(b.lat.angle()) +
                        cos(a.lat.angle()) * cos(b.lat.angle()) * cos(a.lon.angle() - b.lon.angle());
  return least_radius * std::acos(std::clamp(cosine, -1.0, 1.0));
}

}  // namespace

Cyclone::Cyclone(std::string name, std::vector<CycloneFix> fixes, std::optional<UtcTime> issued)
    : name_(std::move(name)), fixes_(std::move(fixes)), issued_(issued) {
  if (fixes_.empty()) throw InputError("the cyclone has no position");
  std::array<Length, 4> known{assumed_radius, assumed_radius, assumed_radius, assumed_radius};
  for (std::size_t i = 0; i < fixes_.size(); ++i) {
    CycloneFix& fix = fixes_[i];
    if (std::ranges::max(fix.gale_radii) > Length()) {
      known = fix.gale_radii;
    } else if (fix.wind >= gale) {
      fix.gale_radii = known;
      has_estimated_radii_ = true;
    }
    const Length largest = std::ranges::max(fix.gale_radii);
    fix.danger_radius = largest > Length() ? largest + track_error(fix.time - issued.value_or(fix.time)) : Length();
    fix.course = i + 1 < fixes_.size() ? LegLine(fix.centre, fixes_[i + 1].centre, LegGeometry::Rhumb).at(0).course
                                       : fixes_[std::max<std::size_t>(i, 1) - 1].course;
    times_.push_back(fix.time.since_1970().si());
  }
}

CycloneFix Cyclone::at(UtcTime time) const {
  const Bracket when = bracket(times_, time.since_1970().si());
  const CycloneFix& before = fixes_[when.low];
  const CycloneFix& after = fixes_[when.high];
  const double left = when.low == when.high ? std::max(1 - abs(time - before.time) / lingering, 0.0) : 1;
  const double east = wrap_degrees(after.centre.lon.degrees() - before.centre.lon.degrees());
  CycloneFix fix{time,
                 lat_lon(mix(before.centre.lat.degrees(), after.centre.lat.degrees(), when.share),
                         before.centre.lon.degrees() + when.share * east),
                 mix(before.wind, after.wind, when.share),
                 {},
                 mix(before.danger_radius, after.danger_radius, when.share) * left,
                 before.course};
  for (std::size_t i = 0; i < fix.gale_radii.size(); ++i)
    fix.gale_radii.at(i) = mix(before.gale_radii.at(i), after.gale_radii.at(i), when.share) * left;
  return fix;
}

double Cyclone::danger(Position position, UtcTime time) const {
  const CycloneFix fix = at(time);
  const double ahead = guarded_ahead_ > Duration() ? danger_ahead(position, time) : 0;
  if (fix.danger_radius <= Length()) return ahead;
  return std::max(2 - least_distance(position, fix.centre) / fix.danger_radius, ahead);
}

Cyclone Cyclone::guarded_ahead(Duration time, Length half_width) const {
  Cyclone guarded = *this;
  guarded.guarded_ahead_ = time;
  guarded.guard_half_width_ = half_width;
  return guarded;
}

double Cyclone::danger_ahead(Position position, UtcTime time) const {
  const double half_width_degrees = in_nautical_miles(guard_half_width_) / 60;
  const double shrinking = cos(position.lat.angle());
  const auto offset_of = [&](const CycloneFix& fix) {
    return ChartPoint{wrap_degrees(fix.centre.lon.degrees() - position.lon.degrees()) * shrinking,
                      fix.centre.lat.degrees() - position.lat.degrees()};
  };
  double nearest = 2 * half_width_degrees;
  for (std::size_t i = 1; i < fixes_.size() && fixes_[i - 1].time < time + guarded_ahead_; ++i) {
    if (fixes_[i].time <= time || std::max(fixes_[i - 1].danger_radius, fixes_[i].danger_radius) <= Length()) continue;
    const ChartPoint start = offset_of(fixes_[i - 1]);
    if (std::abs(start.x) > 30) continue;
    const ChartPoint run = offset_of(fixes_[i]) - start;
    const auto share_at = [&](UtcTime when) {
      return std::clamp((when - fixes_[i - 1].time) / (fixes_[i].time - fixes_[i - 1].time), 0.0, 1.0);
    };
    const double share =
        std::clamp(-dot(start, run) / (dot(run, run) + 1e-12), share_at(time), share_at(time + guarded_ahead_));
    nearest = std::min(nearest, norm(start + run * share));
  }
  return 2 - nearest / half_width_degrees;
}

bool is_in_dangerous_semicircle(const CycloneFix& fix, Position position) {
  const bool to_the_right =
      turn_between(fix.course, LegLine(fix.centre, position, LegGeometry::GreatCircle).at(0).course) > Angle();
  return to_the_right == (fix.centre.lat.degrees() >= 0);
}

}  // namespace keelway
