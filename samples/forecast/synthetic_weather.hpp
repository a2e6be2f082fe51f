#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/sea_state.hpp"
#include "weather/sampling/field.hpp"

// Made-up weather for the demo, the tests and the benchmarks. It is plausible, not a forecast.

namespace keelway {

/// Everything that a forecast file can hold for one place and time.
struct SyntheticPoint {
  Velocity wind;
  std::array<WaveSystem, 4> waves;  ///< the wind sea, then three swells
  Velocity current;
  Pressure pressure = Pressure(101'300);
  double ice = 0;

  /// As a provider would write it: NaN for a wave system that is absent.
  [[nodiscard]] float value(Field field) const;
};

using SyntheticWeather = std::function<SyntheticPoint(Position, Duration since_start)>;

/// A depression that forms, deepens and fills as it moves along a rhumb line.
struct Low {
  Position birthplace;
  Duration birth;
  Duration life;
  Angle course;
  Speed speed;
  Length radius;  ///< of the strongest wind
  Speed strongest_wind;
};

/// The trades and the westerlies with these lows in them, and the wind sea and swell that they raise.
SyntheticWeather stormy_ocean(std::vector<Low> lows);

/// Ten winter days in the North Atlantic: three lows, the Gulf Stream, and ice off Labrador.
SyntheticWeather winter_atlantic();
/// Ten days of lows round both belts of westerlies.
SyntheticWeather stormy_world(unsigned seed);
/// The same waves everywhere and always, with no wind.
SyntheticWeather uniform_sea(WaveSystem waves);

}  // namespace keelway
