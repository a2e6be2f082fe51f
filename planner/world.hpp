#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "charts/charts.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The charts and the forecast, shared by every plan made with them, so that each is read and decoded once. Copies
/// share what is decoded. Safe on several threads.
class World {
 public:
  World(Charts charts, Forecast forecast, DiskCache cache = {});
  /// With only this land, and no banks or named passages.
  World(Outlines land, Forecast forecast, DiskCache cache = {})
      : World(Charts(std::move(land)), std::move(forecast), std::move(cache)) {}

  [[nodiscard]] const Charts& charts() const { return charts_; }
  [[nodiscard]] const Outlines& land() const { return charts_.land(); }
  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  [[nodiscard]] const DiskCache& cache() const { return cache_; }
  [[nodiscard]] const StormChange& change() const { return change_; }
  [[nodiscard]] const ClimateChoice& climate() const { return climate_; }

  [[nodiscard]] bool has_the_weather_of(const World& other) const {
    return loaded_ == other.loaded_ && change_ == other.change_;
  }

  /// The same world with its storms changed.
  [[nodiscard]] World changed(const StormChange& change) const;
  /// The same world with another climate where there is no forecast.
  [[nodiscard]] World with_climate(ClimateChoice climate) const;
  /// Weather that covers `area`: what was loaded before, if that does.
  [[nodiscard]] std::shared_ptr<const Weather> weather_over(const GeoBox& area) const;
  /// Weather for a picture, which is not kept.
  [[nodiscard]] Weather weather_in(const GeoBox& window) const;

 private:
  struct Loaded {
    std::mutex turn;
    std::optional<Weather> weather;
  };

  Charts charts_;
  Forecast forecast_;
  DiskCache cache_;
  StormChange change_;
  ClimateChoice climate_;
  std::shared_ptr<Loaded> loaded_ = std::make_shared<Loaded>();
};

}  // namespace keelway
