#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "ui/reports/report.hpp"
#include "ui/settings/resources.hpp"

namespace keelway {

/// What one run of a command has to work with, from the command line or from the window.
struct Job {
  Settings settings;
  Resources resources;
  Progress progress;
  /// Gets reports before the last one.
  std::function<void(const Report&)> show_interim = [](const Report&) {};
  // From the window, or from a saved plan.
  std::vector<Waypoint> places;
  std::vector<NamedArea> areas;
  std::optional<Plan> shown;
  std::filesystem::path shown_file;  ///< the last file that a plan was opened from or saved to

  /// Takes what the settings lack from the voyage file or saved plan that they name.
  void take_defaults_from(const std::filesystem::path& file);

  /// The option `log`, or else the file beside the saved plan.
  [[nodiscard]] std::filesystem::path log_file() const;
  /// The route that the option `plan` names, or else the one on show.
  Route given_route(Warnings& warnings) const;
  /// For sailing a given route, whose own departure serves if the settings have none.
  Assignment assignment_for(const Route& route);
  /// For planning: with its places, or its tracks.
  Assignment assignment();
  /// The plan on show; or else that of the option `plan`, sailed as it is; or else a new one.
  Plan todays_plan(const Assignment& assignment) const;
};

}  // namespace keelway
