#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/geometry/geo_box.hpp"
#include "core/utc_time.hpp"
#include "weather/sampling/grid.hpp"

namespace keelway {

/// The forecast quantities that Keelway uses. Readers deliver SI units, peak periods, wave and wind directions in
/// degrees *from*, and the current's direction in degrees *to*.
enum class Field {
  // Five wave systems, each as height, period, direction.
  WaveHeight,
  WavePeriod,
  WaveDirection,
  WindSeaHeight,
  WindSeaPeriod,
  WindSeaDirection,
  Swell1Height,
  Swell1Period,
  Swell1Direction,
  Swell2Height,
  Swell2Period,
  Swell2Direction,
  Swell3Height,
  Swell3Period,
  Swell3Direction,
  WindEast,
  WindNorth,
  WindSpeed,
  WindDirection,
  CurrentEast,
  CurrentNorth,
  CurrentSpeed,
  CurrentDirection,
  Ice,
  AirPressure
};
inline constexpr int field_count = static_cast<int>(Field::AirPressure) + 1;
std::string_view name_of(Field field);

enum class WaveAspect { Height, Period, Direction };
/// System 0 is the total sea, 1 the wind sea, 2 to 4 the swells.
inline constexpr int wave_system_count = 5;
constexpr Field wave_field(int system, WaveAspect aspect) {
  return static_cast<Field>(3 * system + static_cast<int>(aspect));
}
constexpr bool is_wave_field(Field field) { return field < Field::WindEast; }
constexpr WaveAspect aspect_of(Field wave) { return static_cast<WaveAspect>(static_cast<int>(wave) % 3); }

/// One field at one time, found in a file but not yet decoded.
struct FieldRecord {
  Field field = Field::WaveHeight;
  UtcTime valid;
  UtcTime run;   ///< the forecast's base time; of two records for one time the later run wins
  int rank = 0;  ///< within a run the lowest wins: the peak period before a mean one, the surface before a depth
  Grid grid;
  std::filesystem::path file;
  std::string provider;
  std::uint64_t identity = 0;  ///< changes when the values may have; 0 if decoding is too quick to be worth caching
  std::function<std::vector<float>()> decode;  ///< in the grid's order, NaN where there is no value
  std::optional<int> member;                   ///< of an ensemble
  bool along_grid = false;                     ///< "east" and "north" are the grid's own axes
};

}  // namespace keelway
