#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "ui/voyage_setup.hpp"

namespace keelway {

/// A plan on the chart, with all that it was made from: its figures stay true whatever is opened or changed later.
struct ChartPlan {
  int number = 0;  ///< kept through edits
  bool edited = false;
  Plan plan;
  ShipModel model;
  std::shared_ptr<const World> world;
  VoyageSetup setup;
  Restrictions restrictions;

  [[nodiscard]] std::string label() const { return fmt::format("Plan {}{}", number, edited ? ", edited" : ""); }
};

/// Everything that undo brings back. Cheap to copy.
struct Document {
  VoyageSetup setup;  ///< its `places` are unused: the window's own may be incomplete
  std::optional<Waypoint> start;
  std::vector<Waypoint> vias;
  std::optional<Waypoint> destination;
  std::vector<NamedArea> areas;
  std::optional<ShipModel> model;  ///< under the ship file's own limits
  std::shared_ptr<const World> world;
  std::vector<std::shared_ptr<const ChartPlan>> plans;
  std::optional<std::size_t> active;

  [[nodiscard]] const ChartPlan* active_plan() const { return active ? plans[*active].get() : nullptr; }
  /// Those that are set, in order.
  [[nodiscard]] std::vector<Waypoint> places() const {
    std::vector<Waypoint> all = vias;
    if (start) all.insert(all.begin(), *start);
    if (destination) all.push_back(*destination);
    return all;
  }
};

}  // namespace keelway
