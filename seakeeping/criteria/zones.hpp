#pragma once

#include <string>
#include <vector>

#include "core/sea_state.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// For each of `zones`: above 1 inside it, 1 on its border, and falling towards 0 away from it. Height plays no part.
using ZoneDepths = std::array<double, zones.size()>;

/// `cos_heading` is the cosine of the wave heading: 1 in a head sea.
ZoneDepths zone_depths(const Ship& ship, const Conditions& conditions, Duration period, double cos_heading,
                       Speed speed);

/// IMO's level 1 check finds no ship of 200 m or more at risk of surf-riding or broaching.
inline bool can_surf(const Hull& hull) { return hull.length < metres(200); }

/// Where a regime stands in each zone of the whole sea. The wave systems that put her in a zone count together, so it
/// makes no difference how a forecast divides a sea.
class ZoneStanding {
 public:
  /// `cosines` are those of each system's wave heading.
  ZoneStanding(const Ship& ship, const Conditions& conditions, std::span<const double> cosines, Speed speed);
  ZoneStanding(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed);

  // `zone` is an index into `zones`. Each is above 1 inside, and falls towards 0 away from the border.
  /// In the zone of waves that together are higher than `height`.
  [[nodiscard]] double in_waves_above(std::size_t zone, Length height) const;
  /// In the zone as the storm diagram draws it, where waves under `least` do not count.
  [[nodiscard]] double drawn(std::size_t zone, Length least = {}) const;
  [[nodiscard]] double forbidden(std::size_t zone) const;
  /// In a sea high enough to be worth a caution.
  [[nodiscard]] double notable(std::size_t zone) const;

 private:
  /// The same as `in_waves_above`, but only where she runs with the waves at more than a Froude number.
  [[nodiscard]] double running_in(std::size_t zone, Length height, double froude) const;

  const Ship& ship_;
  std::span<const WaveSystem> systems_;
  std::array<ZoneDepths, SeaState::most_systems> depths_;
  std::array<double, SeaState::most_systems> running_{};  ///< the Froude number of her speed along each system
};

/// Whether any course and speed up to `top_speed` could be near a forbidden zone in a sea of this height.
bool may_near_a_forbidden_zone(const Ship& ship, Length height, Speed top_speed);

/// The zones of the storm diagram in which a regime lies, for any wave system and whether forbidden or only a caution.
std::vector<Criterion> zones_entered(const Ship& ship, const Conditions& conditions, Angle heading, Speed speed);

/// Whether a wave system can give rise to a zone at all. Only IMO's successive high waves have a least height.
bool zone_applies(const Ship& ship, Criterion zone, const WaveSystem& system);

/// "roll-resonance"
std::string zone_name(Criterion zone);

}  // namespace keelway
