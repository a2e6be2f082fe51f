#pragma once

#include "planner/files/json_file.hpp"
#include "ui/reports/text_table.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The weather at one place and time, with what a user must know about how far to trust it.
struct WeatherReport {
  Position place;
  UtcTime time;
  Conditions conditions;
  std::optional<Pressure> pressure;
  bool has_current = false;
  bool has_ice = false;
  Warnings warnings;

  [[nodiscard]] Json to_json() const;
  [[nodiscard]] std::string to_text() const;
};

/// Throws InputError for a time before the forecast starts.
WeatherReport weather_report(const Forecast& forecast, Position place, UtcTime time);

}  // namespace keelway
