#pragma once

#include "ui/cli/options.hpp"

namespace keelway {

/// Scripts rely on these.
enum ExitStatus { Done = 0, Failed = 1, BadInput = 2, LimitsNotMet = 3 };

ExitStatus run_plan(const VoyageOptions& options);
ExitStatus run_assess(const VoyageOptions& options);
ExitStatus run_view(const VoyageOptions& options, const ViewOptions& view);
ExitStatus run_weather_info(const WeatherOptions& options);
ExitStatus run_weather_at(const WeatherOptions& options);

enum class ShipReport { Response, StormDiagram, Passport };
ExitStatus run_ship(ShipReport report, const SeaOptions& options);

}  // namespace keelway
