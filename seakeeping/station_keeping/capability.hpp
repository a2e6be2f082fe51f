#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "seakeeping/station_keeping/allocation.hpp"
#include "seakeeping/station_keeping/loads.hpp"

namespace keelway {

/// The intact vessel first; then with each propulsor lost, and each switchboard.
struct Configuration {
  std::string name;
  ThrustAllocator allocator;
};

std::vector<Configuration> configurations_of(const DpVessel& vessel);

/// The wind up to which she can hold station; nothing if she cannot even in the current alone.
std::optional<Speed> limiting_wind(const DpVessel& vessel, const ThrustAllocator& allocator, Speed current, Angle from);

struct CapabilityPoint {
  Angle from;
  std::optional<Speed> wind;
  WeatherLoads loads;
  std::vector<Thrust> thrusts;
  std::optional<Speed> wind_after_failure;
  std::string worst_failure;
};

struct CapabilityPlot {
  Speed current;
  std::vector<CapabilityPoint> points;  ///< evenly round from ahead
};

CapabilityPlot plot_capability(const DpVessel& vessel, Speed current, int directions = 36,
                               const Progress& progress = {});

/// For each of 36 true headings from north: whether she holds it intact, and after any single failure.
struct Headings {
  std::array<bool, 36> intact{};
  std::array<bool, 36> after_failure{};
};

Headings headings_held(const DpVessel& vessel, std::span<const Configuration> configurations,
                       const Conditions& conditions);

}  // namespace keelway
