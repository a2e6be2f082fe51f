#pragma once

#include <optional>
#include <string>
#include <vector>

#include "seakeeping/stability/stability.hpp"

namespace keelway {

struct LargestCargo {
  Mass stores;
  Mass payload;  ///< that the load line leaves
  Mass cargo;
  std::string limited_by;   ///< "load line", "hold volume" or "deck load"
  LoadingCondition stowed;  ///< with the cargo spread over the spaces by what each can take
};

/// With the condition's stores scaled from its range to `distance`, if one is given. `stowage_factor` is in m3/t.
LargestCargo largest_cargo(const LoadingCondition& condition, std::optional<Length> distance, double stowage_factor);

struct Ballasting {
  std::vector<Weight> changes;  ///< in order; discharged cargo is negative
  LoadingCondition after;
  bool reaches_the_trim = false;
};

/// Fills ballast and dirty-water tanks, the farthest first and pairs together. If they are not enough it discharges
/// the hold at the other end, from the top. It stops at the load line.
Ballasting ballast_to(const LoadingCondition& condition, Length trim);

}  // namespace keelway
