#include <algorithm>

#include "charts/geometry/shapes.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "planner/notices/nav_warning.hpp"

namespace keelway {
namespace {

using Rule = WarnedPlace::Rule;

std::vector<ChartPoint> line_on_chart(std::span<const Position> positions) {
  std::vector<ChartPoint> line;
  for (const Position position : positions)
    line.push_back(line.empty() ? to_chart(position) : to_chart(position, line.back()));
  return line;
}

/// A strip that she may not cross. A limit ends some miles off the coast, so the strip runs on to reach it.
std::vector<Ring> barrier_along(std::span<const Position> positions) {
  constexpr Length run_on = nautical_miles(15);
  std::vector<ChartPoint> line = line_on_chart(positions);
  for (int end = 0; end < 2; ++end) {
    const ChartPoint way = line.back() - line[line.size() - 2];
    if (norm(way) > 0) line.push_back(line.back() + way * (run_on / chart_scale(line.back().y) / norm(way)));
    std::ranges::reverse(line);
  }
  return strip_along(line, nautical_miles(1));
}

/// Between a limit and the parallel ten degrees nearer to the pole than any of it.
Ring poleward_of(std::span<const Position> positions) {
  const auto size = [](Position position) { return std::abs(position.lat.degrees()); };
  const Position highest = std::ranges::max(positions, {}, size);
  const double y = to_chart(lat_lon(std::copysign(std::min(size(highest) + 10, 85.0), highest.lat.degrees()), 0)).y;
  Ring ring = line_on_chart(positions);
  ring.insert(ring.end(), {{ring.back().x, y}, {ring.front().x, y}, ring.front()});
  orient(ring);
  return ring;
}

/// A bulletin gives its limit in parts, observed and estimated, each starting where the last ended.
std::vector<std::vector<Position>> joined_ice_limits(const NavWarning& message) {
  std::vector<std::vector<Position>> limits;
  for (const WarnedPlace& place : message.places) {
    if (place.rule != Rule::IceLimit || place.positions.size() < 2) continue;
    if (limits.empty() || distance(limits.back().back(), place.positions.front()) > nautical_miles(5))
      limits.emplace_back();
    limits.back().insert(limits.back().end(), place.positions.begin(), place.positions.end());
  }
  return limits;
}

/// Where a limit ends on an island, another shuts the strait behind it. The ice lies between the two as well.
std::vector<Position> on_to_the_strait(std::vector<Position> limit, const NavWarning& message) {
  constexpr Length widest_island = nautical_miles(400);
  for (const WarnedPlace& place : message.places) {
    for (int end = 0; end < 2 && place.rule == Rule::IceBarrier; ++end) {
      std::vector<Position> strait = place.positions;
      if (distance(limit.back(), strait.back()) < distance(limit.back(), strait.front())) std::ranges::reverse(strait);
      const Length gap = distance(limit.back(), strait.front());
      const bool joins = gap < widest_island && gap < distance(limit.front(), strait.front());
      if (joins) limit.insert(limit.end(), strait.begin(), strait.end());
      std::ranges::reverse(limit);
      if (joins) break;
    }
  }
  return limit;
}

bool has_ice_limit(const NavWarning& message) {
  return std::ranges::any_of(message.places, [](const WarnedPlace& place) { return place.rule >= Rule::IceLimit; });
}

/// The nearest that a track comes to some shapes, and at which of its points.
std::optional<std::pair<Length, std::size_t>> nearest_to(const Outlines& shapes, std::span<const ChartPoint> track,
                                                         Length reach) {
  std::optional<std::pair<Length, std::size_t>> best;
  for (std::size_t i = 0; i < track.size() && !shapes.empty(); ++i) {
    const double margin = 1.5 * reach / chart_scale(track[i].y);  // the scale changes over the reach
    if (track[i].y + margin < shapes.bounds().low.y || track[i].y - margin > shapes.bounds().high.y) continue;
    if (shapes.contains(track[i])) return std::pair(Length(), i);
    const auto edge = shapes.nearest_edge(track[i], margin);
    const Length off = edge ? distance(from_chart(*edge), from_chart(track[i])) : 2 * reach + metres(1);
    if (off <= reach && (!best || off < best->first)) best = {off, i};
  }
  return best;
}

}  // namespace

std::vector<Ring> WarnedPlace::rings() const {
  std::vector<Ring> all;
  if (kind == Kind::Polygon) {
    orient(all.emplace_back(ring_through(positions)));
    return all;
  }
  if (kind == Kind::Line)
    all = radius > Length() ? strip_along(line_on_chart(positions), radius)
                            : std::vector<Ring>{there_and_back(line_on_chart(positions))};
  for (const Position position : positions) {
    // A circle on the chart cannot hold a pole.
    const Length size = std::min(radius, 0.9 * nautical_miles(60 * (90 - std::abs(position.lat.degrees()))));
    if (size > Length()) orient(all.emplace_back(circle_round(position, size)));
    if (size <= Length() && kind == Kind::Point) all.push_back(there_and_back(std::array{to_chart(position)}));
  }
  return all;
}

std::vector<NamedArea> areas_closed_by(std::span<const NavWarning> messages) {
  std::vector<NamedArea> areas;
  for (const NavWarning& message : messages) {
    for (const WarnedPlace& place : message.places) {
      if (place.rule == Rule::Closed && (place.kind == WarnedPlace::Kind::Polygon || place.radius > Length()))
        areas.push_back({message.name + " closed area", Outlines(place.rings()), std::nullopt, message.cancelled});
      // The ice stays when its bulletin runs out, so a limit has no dates.
      if (place.rule == Rule::IceBarrier && place.positions.size() > 1)
        areas.push_back({message.name + " ice limit", Outlines(barrier_along(place.positions))});
    }
    for (const std::vector<Position>& limit : joined_ice_limits(message)) {
      std::vector<Ring> rings = barrier_along(limit);
      rings.push_back(poleward_of(on_to_the_strait(limit, message)));
      areas.push_back({message.name + " ice limit", Outlines(std::move(rings))});
    }
  }
  return areas;
}

std::vector<NearWarning> warnings_near(std::span<const NavWarning> messages, const Route& route, Length reach,
                                       std::optional<UtcTime> time) {
  const std::vector<Position> points = route.points_along(nautical_miles(1));
  std::vector<ChartPoint> track;
  std::vector<Length> runs;
  for (std::size_t i = 0; i < points.size(); ++i) {
    track.push_back(to_chart(points[i]));
    runs.push_back(i == 0 ? Length() : runs.back() + distance(points[i - 1], points[i]));
  }
  std::vector<NearWarning> near;
  for (const NavWarning& message : messages) {
    if (time && message.cancelled && *message.cancelled < *time && !has_ice_limit(message)) continue;
    std::vector<Ring> rings;
    for (const WarnedPlace& place : message.places) std::ranges::move(place.rings(), std::back_inserter(rings));
    for (const std::vector<Position>& limit : joined_ice_limits(message))
      rings.push_back(poleward_of(on_to_the_strait(limit, message)));
    if (const auto found = nearest_to(Outlines(std::move(rings)), track, reach))
      near.push_back({&message, found->first, runs[found->second]});
  }
  std::ranges::stable_sort(near, {}, &NearWarning::along);
  return near;
}

void tell_of_nav_warnings(std::span<const NavWarning> messages, const Route& route, UtcTime departure,
                          Warnings& warnings) {
  for (const NearWarning& near : warnings_near(messages, route, usual_warning_reach, departure)) {
    warnings.add("nav-warning", fmt::format("{}, {} after {:.0f} nm: {}", near.message->name,
                                            near.off == Length() ? "on the track"
                                            : near.off < nautical_miles(1)
                                                ? "under 1 nm off the track"
                                                : fmt::format("{:.0f} nm off the track", in_nautical_miles(near.off)),
                                            in_nautical_miles(near.along), near.message->summary()));
  }
  std::vector<std::string> placeless;
  for (const NavWarning& message : messages) {
    const bool has_run_out = message.cancelled && *message.cancelled < departure;
    if (has_run_out && has_ice_limit(message))
      warnings.add("ice-limit-old",
                   fmt::format("The ice limit of {} ran out at {}. It is still kept to; get the new one.", message.name,
                               to_string(*message.cancelled)));
    if (has_run_out) continue;
    if (!message.doubt.empty())
      warnings.add("nav-warning-unread", fmt::format("Read {} yourself, as {}: {}", message.name, message.doubt,
                                                     replace_all(message.text, "\n", " ")));
    if (message.doubt.empty() && message.places.empty()) placeless.push_back(message.name);
  }
  if (!placeless.empty())
    warnings.add(
        "nav-warning-no-position",
        fmt::format("These give no position, so read them with 'keelway warnings': {}.", short_list(placeless)));
}

}  // namespace keelway
