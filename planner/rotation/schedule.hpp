#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/utc_time.hpp"
#include "seakeeping/ship_model.hpp"

namespace keelway {

/// One passage of a rotation, and the call that ends it, as the schedule sees them.
struct ScheduledPassage {
  const ShipModel* model = nullptr;
  Length distance;
  Speed top_speed;
  Duration delay;  ///< in pilotage, canals and speed limits, whatever her speed at sea
  Duration least;  ///< that the weather allows for it all, if that is known
  std::optional<UtcTime> earliest;
  std::optional<UtcTime> latest;
  Duration stay;
};

/// The arrivals that burn the least fuel in a calm. Between two windows that bind, an hour saves the same fuel on every
/// passage (Hvattum, Norstad, Fagerholt and Laporte 2013, from memory). After the last window that binds there are no
/// arrivals to keep: she sails by `price_of_time`, or as fast as she can if there is none.
std::vector<std::optional<UtcTime>> schedule_arrivals(std::span<const ScheduledPassage> stretches, UtcTime departure,
                                                      std::optional<MassFlow> price_of_time);

}  // namespace keelway
