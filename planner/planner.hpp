#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "charts/waters.hpp"
#include "planner/objective.hpp"

namespace keelway {

/// The charts and the forecast, shared by every plan made with them, so that each is read and decoded once.
/// Safe on several threads.
class World {
 public:
  World(Outlines land, Forecast forecast, DiskCache cache = {});
  /// With the world coastline.
  explicit World(Forecast forecast, const DiskCache& cache = {});

  [[nodiscard]] const Outlines& land() const { return land_; }
  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] const DiskCache& cache() const { return cache_; }
  /// Weather that covers `area`: what was loaded before, if that does.
  [[nodiscard]] std::shared_ptr<const Weather> weather_over(const GeoBox& area) const;

 private:
  Outlines land_;
  Forecast forecast_;
  DiskCache cache_;
  mutable std::mutex loading_;
  mutable std::shared_ptr<const Weather> weather_;
};

/// What a route must keep out of, besides land.
struct Restrictions {
  std::vector<NamedArea> areas_to_avoid;
  bool allow_polar = false;
};

struct PlanRequest {
  Route route;  ///< the start, any via points and the destination; or, with `keep_track`, the whole track
  bool keep_track = false;
  UtcTime departure;
  Objective objective;
  Restrictions restrictions;
};

struct Plan {
  Voyage voyage;
  std::optional<Voyage> baseline;  ///< absent for a route that was only assessed
  std::optional<Objective> objective;
  Warnings warnings;
  bool kept_track = false;  ///< then the baseline is the given track, not the shortest route

  /// Whether the baseline keeps the limits, and the arrival time if one was set.
  [[nodiscard]] bool baseline_is_feasible() const;
};

/// The best plan that keeps every limit. Throws NoPlanError, saying why and what would work, if there is none.
Plan plan_voyage(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress = {});

/// Plans the speeds of each track under `request`, and returns the best. A warning says how the others fared.
Plan plan_best_of(const ShipModel& model, const World& world, std::span<const Route> tracks, PlanRequest request,
                  const Progress& progress = {});

/// Sails a given route under its own orders. Legs with none are sailed at the service speed wherever that is safe.
/// The result may break limits.
Plan assess_route(const ShipModel& model, const World& world, Route route, UtcTime departure,
                  const Restrictions& restrictions = {}, const Progress& progress = {});

}  // namespace keelway
