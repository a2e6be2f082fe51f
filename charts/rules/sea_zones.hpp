#pragma once

#include <optional>
#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// A part of the sea with a rule of its own.
struct SeaZone {
  enum class Kind { Winter, Tropical, WarRisk, NavigatingLimit, SpeedLimit, UsualLimit };
  /// From one day of each year to another, both included, as 100 times the month plus the day.
  struct Season {
    int first = 101;
    int last = 1231;
  };

  std::string name;
  Kind kind = Kind::Winter;
  Outlines outlines;
  std::vector<Season> seasons;  ///< none if it holds all year
  std::string dated;            ///< the edition of the list that it comes from, if that soon goes out of date
  Speed speed_limit;
  Length longest_ship;   ///< zero if it holds for ships of any length
  Length shortest_ship;  ///< it holds only for longer ones
  Mass least_deadweight;
  bool is_north_atlantic = false;  ///< where small ships have a mark of their own

  [[nodiscard]] bool holds_for(Length length, Mass deadweight) const;
  [[nodiscard]] bool is_in_season(UtcTime time) const;
  /// At any time between the two.
  [[nodiscard]] bool is_in_season(UtcTime from, UtcTime to) const;
  /// "1 Nov to 31 Mar"; empty if it holds all year.
  [[nodiscard]] std::string season_text() const;
};

/// "winter", "tropical", "war-risk", "navigating-limits", "speed-limit" or "usual-limit".
std::string_view name_of(SeaZone::Kind kind);

const std::vector<SeaZone>& sea_zones();
/// Those of a kind or of a name; "all" is the war-risk areas and the navigating limits. Throws InputError if none.
std::vector<const SeaZone*> zones_named(std::string_view typed);

}  // namespace keelway
