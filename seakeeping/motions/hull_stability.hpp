#pragma once

#include <vector>

#include "seakeeping/ship/ship.hpp"

// Her initial stability from her sections, and how a wave changes it.

namespace keelway {

/// KM: above the keel at the mean draught.
Length metacentre_height(const Hull& hull);
/// BM, once every strip has sunk by `sinking`, at her present displacement.
Length metacentric_radius(const Hull& hull, Length sinking = {});

/// A strip's breadth grows by `Hull::flare` times what it lacks of the beam for each draught that it sinks.
Length breadth_after_sinking(const Hull& hull, const Section& strip, Length sinking);

/// The amplitude of the change in GM, over the amplitude of a wave with these parts of its wave number (1/m).
/// She keeps her displacement and trim as the wave passes.
double gm_change_in_wave(const Hull& hull, double wave_number_along, double wave_number_across);

/// One loading that she may have.
struct RollCase {
  Length gm;
  Duration period;
};

/// The ship file's own first; then, where GM or the period is estimated, others that span what it may be.
std::vector<RollCase> roll_cases(const Ship& ship);

}  // namespace keelway
