#pragma once

#include <string>
#include <vector>

#include "core/units.hpp"

namespace keelway::test {

/// How far the sea estimated from twenty simulated minutes is from the true one; the first two as shares.
struct BuoyTrial {
  double height_error = 0;
  double period_error = 0;
  Angle direction_error;
};

/// Nine head and bow seas of 4 m, at 12 knots, for a ship whose motions are all `response_error` larger than modelled.
std::vector<BuoyTrial> buoy_trials(const std::string& ship, double response_error, unsigned seed);

}  // namespace keelway::test
