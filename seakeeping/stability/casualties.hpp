#pragma once

#include <string>
#include <vector>

#include "seakeeping/stability/stability.hpp"

namespace keelway {

/// A hold open to the sea, by lost buoyancy. It is taken as a box on the centre line, above an intact double bottom.
struct Flooding {
  double permeability = 0;
  Volume water;
  Length gm;
  Length draught_forward;
  Length draught_aft;
  std::vector<Requirement> requirements;
  Warnings warnings;
};

Flooding flood_hold(const LoadingCondition& condition, const std::string& hold);

struct Grounding {
  Mass reaction;
  Length gm;
  Length lcg;         ///< of the point of contact
  Length off_centre;  ///< towards the high side
};

/// From the changes in her draughts, negative where she has risen, and her heel.
Grounding run_aground(const LoadingCondition& condition, Length change_forward, Length change_aft, Angle heel);

}  // namespace keelway
