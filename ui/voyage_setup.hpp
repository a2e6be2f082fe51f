#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "planner/files/json_file.hpp"
#include "planner/planner.hpp"

namespace keelway {

/// Limits set for one voyage, on top of the ship file's.
struct LimitOverrides {
  std::vector<std::pair<Criterion, double>> limits;  ///< in each criterion's own unit
  std::optional<Length> land_clearance;

  void set(Criterion criterion, double limit);
  [[nodiscard]] Ship applied_to(Ship ship) const;
  bool operator==(const LimitOverrides&) const = default;
};

/// What to make least, besides the default: time if the arrival is free, else fuel.
struct Goal {
  std::optional<UtcTime> arrival;
  std::optional<Speed> speed;
  std::optional<MassFlow> time_price;  ///< least fuel plus this much for the time at sea
  bool least_motion = false;

  [[nodiscard]] Objective objective_for(const Ship& ship) const;
  bool operator==(const Goal&) const = default;
};

/// Everything that `plan` takes, as the command line and the window both hold it.
struct VoyageSetup {
  std::filesystem::path ship;
  std::vector<std::filesystem::path> weather;
  std::vector<Waypoint> places;  ///< the start, any via points, the destination
  std::optional<UtcTime> departure;
  Goal goal;
  LimitOverrides overrides;
  std::vector<std::filesystem::path> avoid;
  bool allow_polar = false;

  [[nodiscard]] Restrictions read_restrictions() const;
};

/// A port's name or UN/LOCODE, or a position. A near miss gets suggestions.
Waypoint resolve_place(const std::string& text);

}  // namespace keelway
