#pragma once

#include <optional>
#include <vector>

#include "planner/control/candidates.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {

/// How a voyage meets one tropical cyclone.
struct CycloneEncounter {
  struct Crossing {
    UtcTime time;
    Position position;
    Duration lead;  ///< before the centre gets there
  };

  Cyclone cyclone;
  bool is_from_advisory = false;  ///< else it was found in the forecast's winds
  std::optional<CycloneApproach> closest;
  std::optional<Crossing> crossing_ahead;

  [[nodiscard]] bool enters_danger_area() const { return closest && closest->distance < closest->danger_radius; }
  [[nodiscard]] bool is_imprudent() const { return crossing_ahead || enters_danger_area(); }
};

/// The cyclones of the advisories, and those of the forecast that no advisory tells of.
std::vector<CycloneEncounter> encounters_of(const Voyage& voyage, const World& world, std::span<const Cyclone> advised);

/// Puts them in the plan, with their warnings.
void record_encounters(Plan& plan, std::vector<CycloneEncounter> encounters);

/// The same question, but she may neither cross ahead of these cyclones nor enter their gales.
Candidate keeping_clear_of(const Candidate& candidate, const Plan& bold, std::span<const CycloneEncounter> encounters);

/// Keeping clear is chosen if it costs no more than this share extra.
inline constexpr double price_of_prudence = 0.15;

}  // namespace keelway
