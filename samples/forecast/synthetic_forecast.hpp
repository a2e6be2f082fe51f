#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "samples/forecast/synthetic_weather.hpp"
#include "weather/sampling/forecast.hpp"

namespace keelway {

/// Which fields of a made-up weather to give, where and when.
struct SyntheticForecast {
  SyntheticWeather weather;
  std::vector<Field> fields;
  Grid grid;
  UtcTime start;
  Duration step;
  int steps = 0;
  Outlines land;  ///< where the sea's fields have no value

  /// Each field at one step, in the grid's order.
  [[nodiscard]] std::vector<std::vector<float>> values_at(int step_index) const;
  [[nodiscard]] Forecast in_memory() const;
  /// GRIB 2 as NOAA writes it. `packing` is ecCodes' name: "grid_jpeg" or "grid_simple".
  void write_grib(std::ostream& out, const std::string& packing) const;
};

/// The nineteen fields of a GFS-Wave file, in its order.
std::vector<Field> gfs_wave_fields();

/// The demo's forecast: `winter_atlantic` every 6 hours from 2026-01-15T00:00Z, at half a degree.
SyntheticForecast demo_forecast(const Outlines& land);
/// The sea of the storm-diagram paper's worked example, 700 nm across for three days. It is 30 deg off the stern from
/// 31.4 N 50.8 W to 34.6 N 45.15 W.
SyntheticForecast zigzag_forecast();
/// The size of a real GFS-Wave run: global, 0.25 deg, every 3 hours for ten days.
SyntheticForecast global_forecast(const Outlines& land);

}  // namespace keelway
