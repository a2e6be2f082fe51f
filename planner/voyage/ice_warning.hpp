#pragma once

#include "planner/voyage/voyage.hpp"
#include "weather/sampling/forecast.hpp"

namespace keelway {

/// Warns if she enters waters that may have ice at that season, where the forecast has no ice field to keep her out.
void warn_of_unknown_ice(const Voyage& voyage, const Forecast& forecast, Warnings& warnings);

}  // namespace keelway
