#pragma once

// What is added to a FieldRecord's rank for a field that only stands in for a better one. The sum stays under 100,
// as hundreds count an ensemble's members.

namespace keelway {

/// The swell as a whole gives way to its first partition.
inline constexpr int total_swell_rank = 50;
/// A wave model's own wind, or a neutral one, gives way to the true wind at 10 m.
inline constexpr int neutral_wind_rank = 50;
/// The thickness of ice shows where there is some, and gives way to its concentration.
inline constexpr int ice_thickness_rank = 50;

}  // namespace keelway
