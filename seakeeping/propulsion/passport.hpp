#pragma once

#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The highest rate at which the engine may turn the propeller at a ship's speed: on the load limit, or at the
/// governor. Its thrust is the passport diagram's *available thrust*.
ShaftRate highest_rate_at(const Ship& ship, Speed speed);

}  // namespace keelway
