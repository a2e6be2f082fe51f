#pragma once

#include <array>
#include <string>

#include "seakeeping/motions/hull_stability.hpp"

namespace keelway {

/// What the simplified Ikeda method reads.
struct IkedaHull {
  Length length;
  Length beam;
  Length draught;
  double block_coefficient = 0;
  double midship_coefficient = 0;
  Length kg;
  Length gm;
  Duration period;
  double keel_length = 0;      ///< of one bilge keel, over the ship's length
  double keel_height = 0;      ///< over the beam
  double viscosity = 1.14e-6;  ///< m2/s
};

IkedaHull ikeda_hull(const Ship& ship, const RollCase& loading);

/// The parts of the damping, each as B44 sqrt(B / 2g) / (rho Vol B^2).
struct IkedaParts {
  double friction = 0;
  double waves = 0;
  double eddies = 0;
  double bilge_keels = 0;
  double lift = 0;
  double ratio = 0;  ///< all of them, as a share of the critical damping
};

/// Kawahara, Maekawa and Ikeda's regressions, at her natural frequency. A hull outside their range counts as the
/// nearest inside it, as the wave part runs away there.
IkedaParts ikeda_damping(const IkedaHull& hull, Speed speed, Angle amplitude);

/// "beam over draught (6.3) is"; empty if she is inside the range, or near it.
std::string beyond_ikedas_range(const Ship& ship);

/// Her damping ratio against speed and amplitude, quick to ask: Ikeda's, or from her own quadratic coefficient.
class RollDamping {
 public:
  RollDamping(const Ship& ship, const RollCase& loading);
  explicit RollDamping(const Ship& ship) : RollDamping(ship, {ship.loading.gm, ship.loading.roll_period}) {}

  /// In steady roll of this amplitude.
  [[nodiscard]] double regular(Speed speed, Angle amplitude) const;
  /// The linear damping that takes as much energy out of an irregular roll of this significant amplitude.
  [[nodiscard]] double irregular(Speed speed, Angle significant) const {
    return regular(speed, equal_loss * significant);
  }

 private:
  static constexpr double equal_loss = 0.94;  ///< for a quadratic law
  static constexpr Angle keel_step = degrees(2.5);
  double linear_ = 0;
  double linear_per_speed_ = 0;  ///< s/m
  double eddies_ = 0;            ///< per radian, at rest
  double eddies_fading_ = 0;     ///< s/m
  double quadratic_per_speed_ = 0;
  std::array<double, 17> keels_{};
};

}  // namespace keelway
