#pragma once

#include <complex>
#include <vector>

#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// A point of a section's outline, in metres.
struct OutlinePoint {
  double half_breadth = 0;
  double depth = 0;
};

/// What a section does to the water when it heaves, per metre of length.
struct HeaveCoefficients {
  double added_mass = 0;  ///< kg/m
  double damping = 0;     ///< kg/(m s)
  double wave_ratio = 0;  ///< the amplitude of the waves that it sends out, over its own
};

/// The Lewis form with a section's breadth, draught and area, or the nearest one that does not cross itself.
class LewisSection {
 public:
  explicit LewisSection(const Section& section);

  /// `angle` runs from 0 at the keel to 90 deg at the waterline.
  [[nodiscard]] OutlinePoint outline(Angle angle) const;
  /// The potential, m, at that point of the port side when it moves slowly to port at unit speed.
  [[nodiscard]] double sway_potential(Angle angle) const;
  /// By Ursell and Tasai's multipole series, which has no irregular frequencies.
  [[nodiscard]] HeaveCoefficients heave(AngularFrequency frequency) const;

 private:
  double scale_ = 0;
  double a1_ = 0;
  double a3_ = 0;
};

}  // namespace keelway
