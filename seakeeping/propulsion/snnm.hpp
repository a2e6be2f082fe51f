#pragma once

#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The mean added resistance in a regular wave of 1 m amplitude, by the SNNM formula of Liu and Papanikolaou
/// (2020).
/// `heading` is 0 in head seas and 180 deg in following seas.
Force snnm_added_resistance(const Hull& hull, double pitch_gyradius, AngularFrequency frequency, Angle heading,
                            Speed speed);

}  // namespace keelway
