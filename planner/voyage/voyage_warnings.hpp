#pragma once

#include "planner/voyage/voyage.hpp"
#include "weather/forecast.hpp"

namespace keelway {

/// States once each thing that was estimated along a voyage, and each tactic that needs the master's attention.
Warnings voyage_warnings(const Voyage& voyage, const Ship& ship, const Forecast& forecast);

/// The zones that a leg enters in a sea too low for them to be forbidden, but at least half that high.
std::vector<Criterion> zone_cautions(const Voyage& voyage, const Ship& ship, std::size_t leg);

}  // namespace keelway
