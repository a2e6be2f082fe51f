#pragma once

#include <span>

#include "seakeeping/stability/stability.hpp"

namespace keelway {

/// Weight less buoyancy, integrated once for the shear and twice for the bending moment.
HullGirder load_hull_girder(const LoadingCondition& condition, const Flotation& afloat);

/// The same for any loads, each spread evenly over its length; buoyancy is a negative mass.
HullGirder integrate_loads(std::span<const Weight> loads, Length length);

}  // namespace keelway
