#pragma once

#include "core/sea_state.hpp"
#include "seakeeping/station_keeping/vessel.hpp"

namespace keelway {

// Mean loads, before the load factor. Directions are those that the weather comes from, clockwise from the bow.

PlanarLoad wind_load(const DpVessel& vessel, Speed wind, Angle from);
PlanarLoad current_load(const DpVessel& vessel, Speed current, Angle from);
PlanarLoad drift_load(const DpVessel& vessel, Length height, Duration zero_crossing_period, Angle from);

/// With the load factor.
struct WeatherLoads {
  Length wave_height;
  PlanarLoad wind;
  PlanarLoad waves;
  PlanarLoad current;
  PlanarLoad external;

  [[nodiscard]] PlanarLoad total() const { return wind + waves + current + external; }
};

/// Wind, the sea that goes with it, and current, all from one direction.
WeatherLoads collinear_loads(const DpVessel& vessel, Speed wind, Speed current, Angle from);
/// Real weather, in which each has its own true direction.
WeatherLoads loads_in(const DpVessel& vessel, const Conditions& conditions, Angle heading);

}  // namespace keelway
