#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "core/sea_state.hpp"

namespace keelway {

/// What is summed over a sea's waves. All but the first are variances, and add over wave systems as it does.
enum Channel : std::size_t {
  AddedResistance,  ///< N, the mean
  SternMotion,      ///< m, of the hull against the water's surface, at the propeller
  SternVelocity,    ///< m/s, of the same
  BowMotion,        ///< at the forward perpendicular
  BowVelocity,
  KeelMotion,  ///< where slamming is judged
  KeelVelocity,
  Heave,    ///< m
  Pitch,    ///< rad
  BowLift,  ///< g, vertical acceleration
  BridgeLift,
  CargoLift,
  SickeningLift,  ///< at the bridge, weighted as in ISO 2631-1
  Bending,        ///< MN m
  ShearForward,   ///< MN
  ShearAft,
  FirstRollChannel
};

/// Slamming is judged this share of the length abaft the forward perpendicular.
inline constexpr double slam_station = 0.1;

/// Roll damping depends on the roll itself, so what follows from roll is summed at each of these damping ratios.
inline constexpr std::array<double, 5> roll_dampings{0.015, 0.03, 0.06, 0.12, 0.28};
enum class RollPart : std::size_t { Heel, BridgeLateral, CargoLateral };  ///< rad; g; g
constexpr std::size_t roll_channel(RollPart part, std::size_t damping) {
  return FirstRollChannel + 3 * damping + static_cast<std::size_t>(part);
}

/// m, of her GM in the waves that come from astern.
inline constexpr std::size_t following_gm_channel = FirstRollChannel + 3 * roll_dampings.size();

/// For each of these amplitudes, in degrees, a channel sums what the changing GM feeds into such a roll, over what
/// damping takes out. Above 1 the roll grows.
inline constexpr std::array<double, 13> parametric_amplitudes{2, 4, 6, 8, 10, 12.5, 15, 17.5, 20, 25, 30, 35, 40};
constexpr std::size_t parametric_channel(std::size_t amplitude) { return following_gm_channel + 1 + amplitude; }

/// Padded to a size that vectorises evenly.
inline constexpr std::size_t channel_count = 48;
using Variances = std::array<float, channel_count>;

/// Real seas are short-crested. Long crests, with no spreading, are for comparing with tanks and other programs.
enum class Crests { Short, Long };

/// A wave system as the ship meets it.
struct Encounter {
  double height_squared = 0;  ///< m2
  Duration peak_period;
  Angle heading;  ///< from the bow to where the waves come from, 0..180 deg
  WaveKind kind = WaveKind::WindSea;
};

/// The two channels that finding her speed needs, again and again.
struct Drag {
  Force added_resistance;
  double stern_variance = 0;
};

/// A ship's response to any sea. Where her loading is in doubt, each system counts at the loading that is worst for it.
class Response {
 public:
  virtual ~Response() = default;
  [[nodiscard]] virtual Variances variances(std::span<const Encounter> sea, Speed speed) const = 0;
  [[nodiscard]] virtual Drag drag(std::span<const Encounter> sea, Speed speed) const = 0;
  /// For each channel, the most that this sea gives on any heading at any speed; nothing if that is not known.
  [[nodiscard]] virtual std::optional<Variances> largest_variances(std::span<const Encounter> /*sea*/) const {
    return std::nullopt;
  }
};

}  // namespace keelway
