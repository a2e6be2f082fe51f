#pragma once

#include <optional>
#include <vector>

#include "planner/studies/outcome.hpp"

namespace keelway {

struct ArrivalOption {
  UtcTime arrival;
  Outcome outcome;
  std::optional<MassFlow> price_of_an_hour;  ///< the main engine's fuel that arriving sooner costs here
};

/// Least-fuel plans for `count` arrivals, evenly from `first` to `last`. These default to the earliest safe arrival,
/// and to two fifths as long again.
std::vector<ArrivalOption> fuel_against_arrival(Assignment assignment, std::optional<UtcTime> first,
                                                std::optional<UtcTime> last, std::size_t count,
                                                const Progress& progress = {});

struct DepartureOption {
  UtcTime departure;
  Outcome outcome;
  Mass fuel_in_port;
  bool is_best = false;
};

/// Plans for departures from the assignment's own to `last`. The best is the cheapest with the wait counted in, or
/// the first to arrive if the goal is least time.
std::vector<DepartureOption> best_departure(const Assignment& assignment, UtcTime last, Duration step,
                                            MassFlow port_fuel, const Progress& progress = {});

}  // namespace keelway
