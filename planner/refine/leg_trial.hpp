#pragma once

#include <array>
#include <vector>

#include "planner/objective.hpp"

// A quick stand-in for the simulator, smooth in a leg's ends, start time and order, for the stages that try many legs.

namespace keelway {

/// A strain is a criterion's value divided by its limit. Each group of criteria is one constraint: its largest strain.
enum StrainGroup : std::size_t { WeatherStrain, EngineStrain, HelmStrain, MotionStrain, ZoneStrain };
inline constexpr std::size_t strain_groups = 5;
using Strains = std::array<double, strain_groups>;
StrainGroup group_of(Criterion criterion);

/// What the planner aims to stay under. The rest is for what happens between its stations; and, for the zones, for the
/// few degrees that a ship yaws.
inline constexpr Strains usual_targets{0.996, 0.997, 0.997, 0.995, 0.96};

/// Evenly spaced points of a leg, both ends included.
struct Stations {
  Stations() = default;
  Stations(const LegLine& line, std::size_t intervals);
  std::vector<TrackPoint> points;
  Length length;
};
std::size_t intervals_for(Length length, Length spacing);

struct Trial {
  UtcTime end;
  Mass cost;
  Strains strains{};
};

/// Waits at the first station, then sails the leg.
Trial try_leg(const Problem& problem, const Stations& stations, UtcTime start, Duration wait, double setting);

/// The strains along a leg: first those of the wait, then those at each station. If a station is a local maximum near
/// a limit, its value is the true maximum between its two neighbours.
using StrainProfile = std::vector<Strains>;
bool is_peak(const StrainProfile& profile, std::size_t place, std::size_t group);
/// Also fills `profile`. `like` is the profile of a similar trial: where its motions are far from their limits, they
/// are copied and not computed again.
Trial try_leg(const Problem& problem, const Stations& stations, UtcTime start, Duration wait, double setting,
              StrainProfile& profile, const StrainProfile* like = nullptr);

/// The setting that ends the leg at a given time, or as near as the engine allows.
double setting_to_arrive(const Problem& problem, const Stations& stations, UtcTime start, UtcTime end);

/// Each leg of a route under its own orders.
std::vector<Trial> try_route(const Problem& problem, const Route& route, Length spacing);

}  // namespace keelway
