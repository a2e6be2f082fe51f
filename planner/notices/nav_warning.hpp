#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "charts/geometry/polygon_files.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// A place that a navigational warning names.
struct WarnedPlace {
  enum class Kind { Point, Line, Polygon };
  /// What a route must do about it.
  enum class Rule { None, Closed, IceLimit, IceBarrier };

  Kind kind = Kind::Point;
  std::vector<Position> positions;  ///< joined by rhumb lines
  Length radius;                    ///< round a point, or to each side of a line
  Rule rule = Rule::None;
  bool follows_the_coast = false;  ///< a part of its border is the coastline, for which a straight line stands

  /// With no inside, for a bare point or line.
  [[nodiscard]] std::vector<Ring> rings() const;
};

/// A message of NAVAREA, HYDROLANT, HYDROPAC or the like.
struct NavWarning {
  std::string name;  ///< "NAVAREA IV 779/26"; or else its time, or its place in the file
  std::string text;
  std::optional<UtcTime> cancelled;  ///< when it cancels itself
  std::vector<WarnedPlace> places;
  std::string doubt;  ///< why its places may not be all that it names; empty if there is no sign of that

  /// Its start, on one line.
  [[nodiscard]] std::string summary() const;
};

/// From the text of one message. It never fails: what cannot be read becomes its doubt.
NavWarning parse_nav_warning(const std::string& text);

/// Messages one after the other in text files, or as lines of JSON with `body` and `dtg`. One that another cancels is
/// left out, with a warning.
std::vector<NavWarning> read_nav_warnings(std::span<const std::filesystem::path> files, Warnings& warnings);

/// The areas that they close, and the waters beyond their ice limits.
std::vector<NamedArea> areas_closed_by(std::span<const NavWarning> messages);

struct NearWarning {
  const NavWarning* message = nullptr;
  Length off;    ///< the track, to half a mile; zero if it runs through
  Length along;  ///< from its start
};

/// In the order in which she comes to them. One that is cancelled before `time` is left out, unless it is an ice limit.
std::vector<NearWarning> warnings_near(std::span<const NavWarning> messages, const Route& route, Length reach,
                                       std::optional<UtcTime> time);

inline constexpr Length usual_warning_reach = nautical_miles(50);

/// For a plan: those near her route, and the text of any that could not be read.
void tell_of_nav_warnings(std::span<const NavWarning> messages, const Route& route, UtcTime departure,
                          Warnings& warnings);

}  // namespace keelway
