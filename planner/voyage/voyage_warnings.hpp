#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planner/voyage/voyage.hpp"
#include "weather/cyclones/cyclone.hpp"
#include "weather/sampling/forecast.hpp"

namespace keelway {

/// States once each thing that was estimated along a voyage, and each tactic that needs the master's attention.
Warnings voyage_warnings(const Voyage& voyage, const Ship& ship, const Forecast& forecast,
                         std::span<const Cyclone> cyclones);

/// The zones and other dangers that a leg comes close to, without breaking a limit.
std::vector<Criterion> zone_cautions(const Voyage& voyage, const Ship& ship, std::size_t leg);

struct CycloneApproach {
  UtcTime time;
  Length distance;  ///< from its centre
  Length danger_radius;
  bool in_dangerous_semicircle = false;
};

/// Nothing if the cyclone's track lies outside the voyage's dates.
std::optional<CycloneApproach> closest_approach(const Voyage& voyage, const Cyclone& cyclone);

}  // namespace keelway
