#pragma once

#include <optional>
#include <vector>

#include "core/sea_state.hpp"
#include "seakeeping/motions/strip_theory.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// Samples half a second apart on a steady course, in metres and degrees; NaN in gaps. Roll may be empty.
struct MotionRecord {
  std::vector<float> heave;
  std::vector<float> pitch;
  std::vector<float> roll;
  Speed speed;
};

struct SeaEstimate {
  SeaState sea;             ///< with directions from the bow
  double misfit = 0;        ///< the share of the measured spectra that it leaves unexplained
  bool knows_side = false;  ///< without roll, port and starboard look alike
};

/// The ship as a wave buoy: finds the sum of standard spectra, each with its period and direction, whose response best
/// matches the spectra and cross-spectra of her heave, pitch and roll.
class WaveBuoy {
 public:
  explicit WaveBuoy(Ship ship);

  /// Nothing if the record has under eight unbroken minutes.
  [[nodiscard]] std::optional<SeaEstimate> estimate(const MotionRecord& record) const;

 private:
  Ship ship_;
  StripTheory theory_;
  std::vector<WaveLoads> waves_;  ///< by heading, then frequency
};

}  // namespace keelway
