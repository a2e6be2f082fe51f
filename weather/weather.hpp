#pragma once

#include <optional>
#include <vector>

#include "core/progress.hpp"
#include "core/sea_state.hpp"
#include "weather/climate.hpp"
#include "weather/forecast.hpp"
#include "weather/layer.hpp"

namespace keelway {

/// "What if the forecast is wrong?" It changes wind, waves and pressure; currents, ice and climate stay as they are.
struct StormChange {
  double higher = 0;  ///< share added to the wave height; period and wind follow as in a developed sea
  Duration late;
  Length shift;
  Angle towards;
  Duration grown_at;  ///< if set, the change grows with the time since the forecast's start, and has this size then

  bool operator==(const StormChange&) const = default;
};

/// Answers "what is the weather here, then?" inside a window of the earth. Safe on several threads.
class Weather {
 public:
  /// Only the window's part of each field is kept in memory.
  explicit Weather(Forecast forecast = {}, const GeoBox& window = {}, const DiskCache& cache = {});

  /// The same decoded fields under a change.  The window must be wide enough for the shift.
  [[nodiscard]] Weather changed(const StormChange& change) const;

  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] const GeoBox& window() const { return window_; }

  /// Beyond the forecast's end or edge it fades into climate. With no wind or waves in the forecast it is calm.
  [[nodiscard]] Conditions at(Position position, UtcTime time) const;
  [[nodiscard]] Velocity current_at(Position position, UtcTime time) const;
  /// At sea level; nothing outside the forecast.
  [[nodiscard]] std::optional<Pressure> pressure_at(Position position, UtcTime time) const;

  /// Decodes, on all cores, what `at` will need between two times. Without it, each step is decoded at first use.
  void prepare(UtcTime from, UtcTime to, const Progress& progress = {}, bool with_pressure = false) const;
  /// Whether nothing is left to decode for a time, the pressure included.
  [[nodiscard]] bool is_prepared(UtcTime time) const { return decoding_jobs(time, time, true).empty(); }
  [[nodiscard]] std::size_t decoded_bytes() const;

 private:
  [[nodiscard]] Reading read_storm(Element element, Position position, UtcTime time) const;
  [[nodiscard]] Reading read(Element element, Position position, UtcTime time) const;
  [[nodiscard]] std::vector<std::function<void()>> decoding_jobs(UtcTime from, UtcTime to, bool with_pressure) const;
  void add_wind_and_sea(Position position, UtcTime time, Conditions& conditions) const;

  Forecast forecast_;
  GeoBox window_;
  std::array<std::vector<std::shared_ptr<const Layer>>, element_count> layers_;
  std::optional<StormChange> change_;
  UtcTime start_;
  std::shared_ptr<const Climate> climate_;  ///< present unless the sea is calm
};

}  // namespace keelway
