#pragma once

#include <array>
#include <complex>
#include <vector>

#include "seakeeping/motions/lewis_section.hpp"
#include "seakeeping/ship/sections.hpp"

namespace keelway {

using Phasor = std::complex<double>;

/// The pressure of one regular wave of unit amplitude on the hull held still, whatever her speed. Phasors lead the
/// crest at midships; x is forward, y to port and z up.
struct WaveLoads {
  double frequency = 0;                     ///< rad/s
  double wave_number_along = 0;             ///< k cos(heading)
  std::array<Phasor, strip_count> lift;     ///< N on each strip
  std::array<Phasor, strip_count> orbital;  ///< m/s: the water's upward velocity at each strip's effective depth
  Phasor slope;                             ///< rad: the effective wave slope that drives roll
  Phasor sway_acceleration;                 ///< m/s2 at the centre of gravity
  Phasor yaw_acceleration;                  ///< rad/s2
  std::array<Phasor, 3>
      push;  ///< the pressure's side force, its yaw moment about G, and its roll moment about the waterline
  std::array<Phasor, 3>
      carried;           ///< the sideways momentum that the hull takes from the orbital flow, and its like moments
  double gm_change = 0;  ///< m: the amplitude of the change in her GM
};

/// Her sway, roll and yaw in a wave, ready for any roll damping.
struct LateralResponse {
  Phasor moment;     ///< that drives roll, with sway and yaw left free
  Phasor stiffness;  ///< the roll's own, less its inertia
  Phasor damper;     ///< for a damping ratio of 1
  Phasor sway;       ///< m, of G, with no roll ...
  Phasor sway_per_roll;
  Phasor yaw;  ///< ... and rad, likewise
  Phasor yaw_per_roll;
  double gravity_height = 0;  ///< m above the waterline

  [[nodiscard]] Phasor roll(double damping) const {
    const Phasor resisting = stiffness + damping * damper;
    return moment * std::conj(resisting) / std::norm(resisting);
  }
};

/// Her vertical response to that wave.
struct VerticalResponse {
  double encounter_frequency = 0;  ///< rad/s; negative when she overtakes the wave
  Phasor heave;                    ///< m, at midships
  Phasor pitch;                    ///< rad, bow down
  Phasor bending;                  ///< N m, amidships
  Phasor shear_forward;            ///< N, near the quarter lengths
  Phasor shear_aft;
};

/// Linear strip theory after Salvesen, Tuck and Faltinsen, in deep water.
class StripTheory {
 public:
  explicit StripTheory(const Ship& ship);

  /// `heading` is 0 in head seas, up to 180 deg; the waves come from starboard.
  [[nodiscard]] WaveLoads loads(AngularFrequency frequency, Angle heading) const;
  /// With the wave's length and pressure at a depth of water. Her added mass stays that of deep water.
  [[nodiscard]] WaveLoads loads(AngularFrequency frequency, Angle heading, std::optional<Length> depth) const;
  [[nodiscard]] VerticalResponse respond(const WaveLoads& wave, Speed speed) const;
  /// Coupled, with the added mass of slow motion. `roll_period` is that of the coupled ship at rest.
  [[nodiscard]] LateralResponse respond_sideways(const WaveLoads& wave, Speed speed, Length gm,
                                                 Duration roll_period) const;

  /// Above the waterline: where GM puts it below this hull's metacentre.
  [[nodiscard]] Length gravity_centre_height() const { return metres(gravity_height_); }
  [[nodiscard]] Length gravity_centre() const { return metres(gravity_x_); }

 private:
  static constexpr int outline_segments = 16;
  struct Strip {
    double x = 0;
    double mass = 0;
    double stiffness = 0;  ///< N for each metre that it sinks
    std::array<OutlinePoint, outline_segments + 1> outline;
    std::array<double, outline_segments> sway_potential{};  ///< at the middle of each segment
    double sway_lever = 0;  ///< m: the roll moment about the waterline of a unit force from sway's added mass
  };
  using Inertias = std::array<Phasor, strip_count>;  ///< added mass - i damping / frequency, of each strip

  void distribute_mass(const Ship& ship);
  void sum_sway_masses();
  [[nodiscard]] Inertias inertias_at(double encounter_frequency) const;

  std::array<Strip, strip_count> strips_;
  std::vector<Inertias> inertias_;  ///< at frequencies evenly spaced in their square root
  double root_frequency_step_ = 0;
  double strip_length_ = 0;
  double mass_ = 0;
  double yaw_inertia_ = 0;
  double gravity_x_ = 0;
  double gravity_height_ = 0;
  double roll_stiffness_ = 0;
  Hull hull_;
  double metacentre_ = 0;                   ///< m above the waterline
  double volume_ = 0;                       ///< of the strips' outlines
  std::array<double, 3> sway_mass_{};       ///< summed with 1, x and x^2 from G
  std::array<double, 2> sway_roll_mass_{};  ///< about the waterline, summed with 1 and x
};

}  // namespace keelway
