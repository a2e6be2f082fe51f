#pragma once

#include <span>
#include <vector>

#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/roll_damping.hpp"

namespace keelway {

/// The channels of one regular wave for every loading that she may have: first a whole `Variances` for the first
/// loading, then the roll channels again for each other one. They are summed over a sea as they are, and then folded.
class WaveChannels {
 public:
  /// It refers to the ship and the theory.
  WaveChannels(const Ship& ship, const StripTheory& theory, const std::vector<RollCase>& cases, Speed speed);

  static constexpr std::size_t roll_channels = channel_count - FirstRollChannel;
  static constexpr std::size_t size_for(std::size_t cases) { return FirstRollChannel + cases * roll_channels; }

  /// For a wave whose surface has a variance of 1 m2.
  void fill(const WaveLoads& wave, Angle heading, std::span<float> channels) const;
  /// Each channel at its worst loading.
  static Variances fold(std::span<const float> channels);

  /// The keel at each perpendicular; then each bilge at the quarter lengths, port before starboard.
  static constexpr std::size_t bottom_points = 6;
  /// The variance of each of those points' height, for each of `roll_dampings`, for each loading.
  void fill_bottom(const WaveLoads& wave, Angle heading, std::span<float> channels) const;

 private:
  using ByAmplitude = std::array<float, parametric_amplitudes.size()>;
  struct Tuning {
    RollCase loading;
    ByAmplitude stiffening;  ///< her natural frequency at that amplitude, over that of small rolls
    ByAmplitude damping;
  };

  const Ship& ship_;
  const StripTheory& theory_;
  Speed speed_;
  std::vector<Tuning> tunings_;
};

}  // namespace keelway
