#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ui/commands/job.hpp"

namespace keelway {

/// A plan on the chart, with all that it was made from: its figures stay true whatever is opened or changed later.
struct ChartPlan : Report::NamedPlan {
  int number = 0;  ///< kept through edits
  bool edited = false;

  /// An edit is sailed at once, without the slower search for cyclones and the odds.
  [[nodiscard]] bool lacks_outlook() const { return plan.warnings.has("outlook-unchecked"); }

  [[nodiscard]] std::string label() const {
    return fmt::format("Plan {}{}{}", number, name.empty() ? "" : ", " + name, edited ? ", edited" : "");
  }
};

/// Everything that undo brings back. Cheap to copy.
struct Document {
  Resources resources;
  Settings settings;  ///< for the next plan; its places are these three
  std::optional<Waypoint> start;
  std::vector<Waypoint> vias;
  std::optional<Waypoint> destination;
  std::vector<NamedArea> areas;  ///< drawn on the chart, or from a saved plan
  std::vector<std::shared_ptr<const ChartPlan>> plans;
  std::optional<std::size_t> active;

  [[nodiscard]] const ChartPlan* active_plan() const { return active ? plans[*active].get() : nullptr; }
  [[nodiscard]] const World& world_on_show() const {
    return active ? plans[*active]->assignment.world : resources.world;
  }

  /// Those that are set, in order.
  [[nodiscard]] std::vector<Waypoint> places() const {
    std::vector<Waypoint> all = vias;
    if (start) all.insert(all.begin(), *start);
    if (destination) all.push_back(*destination);
    return all;
  }

  /// What a command needs to work on this voyage.
  [[nodiscard]] Job job(const Progress& progress = {}) const {
    return {.settings = settings,
            .resources = resources,
            .progress = progress,
            .places = start && destination ? places() : std::vector<Waypoint>(),
            .areas = areas,
            .shown = active ? std::optional(plans[*active]->plan) : std::nullopt};
  }
};

}  // namespace keelway
