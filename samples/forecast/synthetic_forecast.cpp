#include "samples/forecast/synthetic_forecast.hpp"

#include "core/geometry/geodesy.hpp"
#include "core/parallel.hpp"
#include "samples/forecast/grib_writer.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {

std::vector<std::vector<float>> SyntheticForecast::values_at(int step_index) const {
  std::vector<std::vector<float>> values(fields.size(), std::vector<float>(grid.size(), no_value));
  parallel_for(static_cast<std::size_t>(grid.rows), [&](std::size_t row) {
    for (int column = 0; column < grid.columns; ++column) {
      const Position place = grid.position(static_cast<int>(row), column);
      const bool ashore = land.contains(to_chart(place));
      if (ashore && fields.back() != Field::AirPressure) continue;
      const SyntheticPoint point = weather(place, step * step_index);
      for (std::size_t i = 0; i < fields.size(); ++i) {
        if (!ashore || fields[i] == Field::AirPressure)
          values[i][grid.index(static_cast<int>(row), column)] = point.value(fields[i]);
      }
    }
  });
  return values;
}

Forecast SyntheticForecast::in_memory() const {
  std::vector<FieldRecord> records;
  for (int index = 0; index < steps; ++index) {
    const auto values = std::make_shared<const std::vector<std::vector<float>>>(values_at(index));
    for (std::size_t i = 0; i < fields.size(); ++i) {
      records.push_back({fields[i], start + step * index, start, 0, grid, "synthetic", "synthetic", 0,
                         [values, i] { return (*values)[i]; }});
    }
  }
  return Forecast(std::move(records));
}

void SyntheticForecast::write_grib(std::ostream& out, const std::string& packing) const {
  for (int index = 0; index < steps; ++index) {
    const std::vector<std::vector<float>> values = values_at(index);
    std::vector<std::string> messages(fields.size());
    parallel_for(fields.size(), [&](std::size_t i) {
      messages[i] = grib_message({fields[i], grid, start, step * index, packing}, values[i]);
    });
    for (const std::string& message : messages) out << message;
  }
}

std::vector<Field> gfs_wave_fields() {
  using enum Field;
  return {WindSpeed,        WindDirection,   WindEast,        WindNorth,      WaveHeight,
          WavePeriod,       WaveDirection,   WindSeaHeight,   Swell1Height,   Swell2Height,
          Swell3Height,     WindSeaPeriod,   Swell1Period,    Swell2Period,   Swell3Period,
          WindSeaDirection, Swell1Direction, Swell2Direction, Swell3Direction};
}

SyntheticForecast demo_forecast(const Outlines& land) {
  std::vector<Field> fields = gfs_wave_fields();
  fields.insert(fields.end(), {Field::CurrentEast, Field::CurrentNorth, Field::Ice, Field::AirPressure});
  return {winter_atlantic(), fields, {24, -82, 0.5, 0.5, 83, 175}, UtcTime::from_date(2026, 1, 15), hours(6), 41, land};
}

SyntheticForecast zigzag_forecast() {
  const WaveSystem waves{metres(5 / three_percent_height_ratio), wave_period(metres(130)), degrees(266)};
  const auto patch = [waves](Position place, Duration) {
    const double beyond = std::max(in_nautical_miles(distance(place, lat_lon(33, -48))) - 350, 0.0);
    SyntheticPoint point{.waves = {waves}};
    point.waves[0].height = mix(metres(1), waves.height, std::exp(-square(beyond / 200)));
    return point;
  };
  return {patch,
          {Field::WaveHeight, Field::WavePeriod, Field::WaveDirection, Field::WindEast, Field::WindNorth},
          {20, -64, 1, 1, 27, 33},
          UtcTime::from_date(2026, 1, 15),
          hours(12),
          7,
          Outlines()};
}

SyntheticForecast global_forecast(const Outlines& land) {
  return {stormy_world(1),
          gfs_wave_fields(),
          {-90, 0, 0.25, 0.25, 721, 1440},
          UtcTime::from_date(2026, 1, 15),
          hours(3),
          81,
          land};
}

}  // namespace keelway
