#pragma once

#include "charts/rules/fairways.hpp"
#include "charts/world/offing.hpp"

namespace keelway {

/// The sailing directions as they bear on one ship.
struct Directions {
  std::shared_ptr<const Offing> offing;
  const Fairways& routes;
  Lanes lanes;  ///< of the routes, where the user has none
  Length draught;
  bool open_sea_is_deep = false;  ///< enough that a line there need not be tested against the banks
  /// The routes are the built-in ones, which are known to keep her clearance.
  bool routes_are_clear = false;
};

}  // namespace keelway
