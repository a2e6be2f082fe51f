#pragma once

#include <string>
#include <vector>

#include "planner/route/route.hpp"

namespace keelway {

/// The most points that a recorded track may have before it is thinned.
inline constexpr std::size_t most_track_points = 500'000;

/// What a file of lines and points holds, before it is made one route.
struct RouteSketch {
  struct Line {
    std::string name;
    std::vector<Position> points;
    LegGeometry geometry = LegGeometry::Rhumb;
    bool continues = false;  ///< the file itself makes it a part of the line before
  };

  std::vector<Line> lines;
  std::vector<Waypoint> points;
  std::optional<UtcTime> departure;  ///< from the first of the points
  std::vector<std::string> others;   ///< what can be no route, as "the area 'Box'"
};

/// The first line, with those that carry on from its end; else the points in their order. The rest is named in a
/// warning.
Route route_from(RouteSketch sketch, const std::string& source, Warnings& warnings);

/// The places in a track of the points that are kept: all, unless it has more than a route may. Then a warning says
/// how far the route strays from the track.
std::vector<std::size_t> thin_track(const std::vector<Position>& track, const std::string& source, Warnings& warnings);

/// Adds the warning that names what a file holds and Keelway does not use, if there is any.
void warn_of_unused(const std::string& source, const std::vector<std::string>& names, Warnings& warnings);

}  // namespace keelway
