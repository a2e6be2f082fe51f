#pragma once

#include <array>
#include <vector>

#include "core/numerics/dice.hpp"
#include "seakeeping/monitor/signal.hpp"
#include "seakeeping/motions/strip_theory.hpp"
#include "seakeeping/ship_model.hpp"

namespace keelway {

/// Made-up sensor readings for a ship in a seaway: her linear response to a seeded sum of waves, with noise and slams.
/// It is for demonstration and training, and shares its theory with the monitor.
class SeaSimulator {
 public:
  /// Her motions are `response_error` (a share) larger than the model's.
  SeaSimulator(Ship ship, unsigned seed, double response_error = 0);

  /// The waves keep their phases, so the readings run on without a jump.
  void sail_in(const Conditions& conditions, const Regime& regime);
  /// Each sensor but the wind, `sample_interval` after the last time.
  std::array<double, sensor_count> next();

 private:
  struct Wave {
    double frequency_draw = 0;
    double direction_draw = 0;
    Phasor phase;
    Phasor turn;
    std::array<Phasor, 7> responses;
  };

  Ship ship_;
  StripTheory theory_;
  Dice dice_;
  double scale_;
  Regime regime_;
  std::vector<Wave> waves_;  ///< the same number for each wave system
  std::size_t waves_in_use_ = 0;
  double bow_before_ = 0;
};

}  // namespace keelway
