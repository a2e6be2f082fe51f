#pragma once

#include <array>
#include <vector>

#include "planner/objective.hpp"

// A quick stand-in for the simulator, smooth in a leg's ends, start time and order, for the stages that try many legs.

namespace keelway {

/// Criteria are held in groups, each by its largest share of a limit.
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

/// The strains along a leg: first those of the wait, then those at each station. A station that stands highest among
/// its neighbours, and near a limit, holds the summit that lies beside it.
using StrainProfile = std::vector<Strains>;
bool is_peak(const StrainProfile& profile, std::size_t place, std::size_t group);
/// The same, with its `profile`. Where that of a trial `like` it has her motions far from their limits, they are not
/// worked out again, but copied.
Trial try_leg(const Problem& problem, const Stations& stations, UtcTime start, Duration wait, double setting,
              StrainProfile& profile, const StrainProfile* like = nullptr);

/// The setting that ends the leg at a given time, or as near as the engine allows.
double setting_to_arrive(const Problem& problem, const Stations& stations, UtcTime start, UtcTime end);

/// Each leg of a route under its own orders.
std::vector<Trial> try_route(const Problem& problem, const Route& route, Length spacing);

}  // namespace keelway
