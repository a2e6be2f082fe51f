#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "seakeeping/station_keeping/vessel.hpp"

namespace keelway {

struct Thrust {
  double use = 0;  ///< as a share of its full thrust
  PlanarLoad load;
  Power power;
};

/// Shares a load among the propulsors. What each can do is a union of convex polygons; within one choice of polygons
/// the problem is linear, and the choices are searched by branch and bound.
class ThrustAllocator {
 public:
  ThrustAllocator(const DpVessel& vessel, const std::vector<bool>& working);

  [[nodiscard]] bool can_cancel(const PlanarLoad& load) const;
  /// One entry for each propulsor, sparing of power; nothing if they cannot cancel the load.
  [[nodiscard]] std::optional<std::vector<Thrust>> allocate(const PlanarLoad& load) const;

 private:
  struct Problem;
  std::shared_ptr<const Problem> problem_;
};

}  // namespace keelway
