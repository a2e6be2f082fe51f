#include "planner/files/route_sketch.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <queue>

#include "core/text/heading.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// A line that starts farther than this from where the last one ended is another line.
constexpr Length widest_join = nautical_miles(2);

/// A stretch of a track, and its point that lies farthest from the rhumb line between its ends.
struct TrackStretch {
  Length stray;
  std::size_t first = 0;
  std::size_t last = 0;
  std::size_t farthest = 0;

  bool operator<(const TrackStretch& other) const { return stray < other.stray; }
};

/// The method of Douglas and Peucker (1973), the worst stretch first, on the chart where rhumb lines are straight.
class TrackThinner {
 public:
  explicit TrackThinner(const std::vector<Position>& track) {
    for (const Position position : track) {
      points_.push_back(points_.empty() ? to_chart(position) : to_chart(position, points_.back()));
      scales_.push_back(chart_scale(points_.back().y));
    }
  }

  [[nodiscard]] TrackStretch stretch(std::size_t first, std::size_t last) const {
    // A leg takes the shorter way round, so one that spans half the earth must be cut.
    if (std::abs(points_[last].x - points_[first].x) > 3 && last > first + 1)
      return {metres(1e9), first, last, (first + last) / 2};
    TrackStretch worst{{}, first, last, first};
    for (std::size_t i = first + 1; i < last; ++i) {
      const Length stray =
          scales_[i] * norm(points_[i] - nearest_on_segment(points_[i], points_[first], points_[last]));
      if (stray > worst.stray) worst = {stray, first, last, i};
    }
    return worst;
  }

 private:
  std::vector<ChartPoint> points_;
  std::vector<Length> scales_;
};

std::string line_label(const RouteSketch::Line& line, std::size_t number) {
  return line.name.empty() ? fmt::format("line {}", number + 1) : fmt::format("'{}'", abridged(line.name));
}

/// Gives waypoints the details of the points that lie on them, and returns how many points are left.
std::size_t take_details(const std::vector<Waypoint>& points, Route& route) {
  std::map<std::pair<double, double>, const Waypoint*> left;
  for (const Waypoint& point : points)
    left.emplace(std::pair(point.position.lat.degrees(), point.position.lon.degrees()), &point);
  for (Waypoint& waypoint : route.waypoints) {
    const auto found = left.extract({waypoint.position.lat.degrees(), waypoint.position.lon.degrees()});
    if (found.empty()) continue;
    waypoint.name = found.mapped()->name;
    waypoint.order = found.mapped()->order;
  }
  return left.size();
}

}  // namespace

std::vector<std::size_t> thin_track(const std::vector<Position>& track, const std::string& source, Warnings& warnings) {
  constexpr Length close_enough = metres(20);
  constexpr Length farthest_allowed = nautical_miles(0.25);
  constexpr std::size_t most_kept = 2000;
  if (track.size() > most_track_points)
    throw InputError("{}: the track has more than {} points", source, most_track_points);
  std::vector<std::size_t> kept(track.size());
  std::iota(kept.begin(), kept.end(), 0);
  if (track.size() <= most_waypoints) return kept;
  const TrackThinner thinner(track);
  kept = {0, track.size() - 1};
  std::priority_queue<TrackStretch> stretches;
  stretches.push(thinner.stretch(0, track.size() - 1));
  while (stretches.top().stray > close_enough && kept.size() < most_kept) {
    const TrackStretch worst = stretches.top();
    stretches.pop();
    kept.push_back(worst.farthest);
    stretches.push(thinner.stretch(worst.first, worst.farthest));
    stretches.push(thinner.stretch(worst.farthest, worst.last));
  }
  if (stretches.top().stray > farthest_allowed)
    throw InputError("{}: the track has {} points, and winds too much to be thinned; the limit is {} waypoints", source,
                     track.size(), most_waypoints);
  std::ranges::sort(kept);
  warnings.add("track-thinned",
               fmt::format("{}: the track's {} points are thinned to {} waypoints, which keep within {:.0f} m of it.",
                           source, track.size(), kept.size(), std::ceil(1.004 * stretches.top().stray.si() + 0.01)));
  return kept;
}

void warn_of_unused(const std::string& source, const std::vector<std::string>& names, Warnings& warnings) {
  if (!names.empty()) warnings.add("route-not-used", fmt::format("{}: not used: {}.", source, short_list(names)));
}

Route route_from(RouteSketch sketch, const std::string& source, Warnings& warnings) {
  Route route;
  std::vector<Position> track;
  std::vector<LegGeometry> geometries;
  std::vector<std::string> joined;
  Length widest_gap;
  bool is_taken = false;
  for (std::size_t i = 0, number = 0; i < sketch.lines.size(); ++i) {
    const RouteSketch::Line& line = sketch.lines[i];
    if (line.points.empty()) continue;
    const Length gap = track.empty() ? Length() : distance(track.back(), line.points.front());
    if (!line.continues || track.empty()) {
      is_taken = gap <= widest_join;
      if (track.empty()) route.name = line.name;
      (is_taken ? joined : sketch.others).push_back(line_label(line, number++));
    }
    if (!is_taken) continue;
    widest_gap = std::max(widest_gap, gap);
    if (!track.empty() && gap < metres(0.01)) track.pop_back();
    geometries.resize(track.size());
    track.insert(track.end(), line.points.begin(), line.points.end());
    geometries.resize(track.size(), line.geometry);
  }
  if (joined.size() > 1)
    warnings.add("tracks-joined",
                 fmt::format("{}: {} follow on from each other, and are sailed as one.", source, short_list(joined)));
  if (widest_gap > widest_join)
    warnings.add("track-gap", fmt::format("{}: the track has gaps of up to {:.0f} nm, which are sailed as rhumb lines.",
                                          source, in_nautical_miles(widest_gap)));
  for (const std::size_t i : thin_track(track, source, warnings))
    route.waypoints.push_back(
        {.position = track[i], .geometry = track.size() > most_waypoints ? LegGeometry::Rhumb : geometries[i]});
  if (track.empty()) {
    route.waypoints = std::move(sketch.points);
    route.departure = sketch.departure;
  } else if (const std::size_t left = take_details(sketch.points, route); left > 0) {
    sketch.others.push_back(fmt::format("{} loose point{}", left, left > 1 ? "s" : ""));
  }
  warn_of_unused(source, sketch.others, warnings);
  return route;
}

}  // namespace keelway
