#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "charts/world/ports.hpp"
#include "planner/assignment.hpp"
#include "ui/settings/settings.hpp"

namespace keelway {

/// What a voyage's files hold. Cheap to copy, and copies share what has been read.
struct Resources {
  /// With the real charts, which are read at the first `update`.
  explicit Resources(const DiskCache& cache) : world(Outlines(), {}, cache), awaits_charts_(true) {}
  explicit Resources(World given) : world(std::move(given)) {}

  World world;
  std::optional<ShipModel> model;  ///< under her files' own limits
  std::optional<LoadingCondition> loading;
  std::vector<NamedArea> areas;
  std::vector<NamedArea> standing_areas;  ///< from the charts folder
  Warnings chart_warnings;
  std::vector<Cyclone> cyclones;
  Warnings cyclone_warnings;
  std::shared_ptr<const std::vector<NavWarning>> nav_warnings;  ///< null if there are none
  Warnings nav_warning_notes;
  std::shared_ptr<const std::vector<Port>> ports;  ///< null if only the built-in ones are known

  /// Reads again whatever the settings name differently from last time.
  void update(const Settings& settings, const Progress& progress);
  /// The next `update` reads this option's files even if their names are the same.
  void forget(const std::string& name) { read_for_.set(name, {"?"}); }

 private:
  Charts read_charts(const Settings& settings);

  Settings read_for_;
  bool awaits_charts_ = false;
};

/// The ship of `ship`, in the condition of `loading` if that is given.
std::pair<Ship, std::optional<LoadingCondition>> read_loaded_ship(const Settings& settings);

/// A port's name or UN/LOCODE, or a position. A near miss gets suggestions.
Waypoint resolve_place(const std::string& text, const Resources* resources = nullptr);
Position place_in(const Settings& settings, const std::string& name);
/// The start, via points and destination; none if the settings have none.
std::vector<Waypoint> places_in(const Settings& settings, const Resources& resources);

}  // namespace keelway
