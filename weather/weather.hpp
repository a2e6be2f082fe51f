#pragma once

#include <optional>
#include <vector>

#include "core/progress.hpp"
#include "core/sea_state.hpp"
#include "weather/estimates/climate.hpp"
#include "weather/sampling/forecast.hpp"
#include "weather/sampling/layer.hpp"

namespace keelway {

/// "What if the forecast is wrong?" It changes wind, waves and pressure; currents, ice and climate stay as they are.
struct StormChange {
  double higher = 0;  ///< share added to the wave height; period and wind follow as in a developed sea
  Duration late;
  Length shift;
  Angle towards;
  Duration grown_at;  ///< if set, the change grows with the time since the forecast's start, and has this size then
  std::optional<UtcTime> grows_from;  ///< in place of the forecast's start

  bool operator==(const StormChange&) const = default;
};

/// What stands in where there is no forecast.
struct ClimateChoice {
  bool without_forecast = false;  ///< use the climate even if no wind or waves were given, in place of a calm
  Forecast monthly;               ///< the user's monthly means of waves or currents; giving any implies the above

  /// From the files of `monthly`. Throws InputError unless they have one step in each month of the year.
  static ClimateChoice open(bool without_forecast, std::span<const std::filesystem::path> files);
};

class Climatology;
class GrownSea;

/// Answers "what is the weather here, then?" inside a window of the earth. Safe on several threads.
class Weather {
 public:
  /// Only the window's part of each field is kept in memory.
  explicit Weather(Forecast forecast = {}, const GeoBox& window = {}, const DiskCache& cache = {});
  Weather(Forecast forecast, const GeoBox& window, const DiskCache& cache, const ClimateChoice& climate);

  /// The same decoded fields under a change.  The window must be wide enough for the shift.
  [[nodiscard]] Weather changed(const StormChange& change) const;

  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] const GeoBox& window() const { return window_; }

  [[nodiscard]] bool is_calm() const { return climate_ == nullptr; }

  /// Beyond the forecast's end or edge it fades into climate. With no wind or waves in the forecast it is calm, unless
  /// the climate was chosen.
  [[nodiscard]] Conditions at(Position position, UtcTime time) const;
  [[nodiscard]] Velocity current_at(Position position, UtcTime time) const;
  /// At sea level; nothing outside the forecast.
  [[nodiscard]] std::optional<Pressure> pressure_at(Position position, UtcTime time) const;

  /// Decodes, on all cores, what `at` will need between two times. Without it, each step is decoded at first use.
  void prepare(UtcTime from, UtcTime to, const Progress& progress = {}, bool with_pressure = false) const;
  /// The same, but only in the area that is likely to be asked about at each time.
  void prepare_within(UtcTime from, UtcTime to, const std::function<GeoBox(UtcTime)>& area_at,
                      const Progress& progress = {}) const;
  /// Whether nothing is left to decode for a time, the pressure included.
  [[nodiscard]] bool is_prepared(UtcTime time) const { return decoding_jobs(time, time, true).empty(); }
  [[nodiscard]] std::size_t decoded_bytes() const;

 private:
  [[nodiscard]] Reading read_storm(Element element, Position position, UtcTime time) const;
  [[nodiscard]] Reading read(Element element, Position position, UtcTime time) const;
  [[nodiscard]] std::vector<std::function<void()>> decoding_jobs(UtcTime from, UtcTime to, bool with_pressure) const;
  void add_wind_and_sea(Position position, UtcTime time, Conditions& conditions) const;
  [[nodiscard]] std::pair<Position, UtcTime> before_change(Position position, UtcTime time) const;
  [[nodiscard]] double change_size(UtcTime time) const;
  [[nodiscard]] SeaState sea_from_wind(Position position, UtcTime time, Velocity wind) const;
  [[nodiscard]] SeaState usual_sea(Position position, UtcTime time, Velocity usual_wind) const;
  void add_current(Position position, UtcTime time, Conditions& conditions) const;

  Forecast forecast_;
  GeoBox window_;
  std::array<std::vector<std::shared_ptr<const Layer>>, element_count> layers_;
  std::optional<StormChange> change_;
  UtcTime start_;
  std::shared_ptr<const Climate> climate_;  ///< present unless the sea is calm
  Forecast monthly_;
  std::shared_ptr<const Climatology> climatology_;
  std::vector<std::shared_ptr<const GrownSea>> grown_;  ///< for each layer of wind; null where waves are forecast too
};

}  // namespace keelway
