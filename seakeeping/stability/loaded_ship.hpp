#pragma once

#include "seakeeping/stability/stability.hpp"

namespace keelway {

/// A hull at other draughts than those of her ship file, with its sections generated afresh.
Hull hull_afloat(const Hull& hull, const Flotation& afloat);

/// The booklet's ship with the draughts, GM, natural periods, roll limit and still-water loads of a condition. Her
/// propeller, engine and standing orders stay. Throws NoPlanError if she cannot go to sea like that.
Ship loaded_ship(const LoadingCondition& condition, const Stability& stability);

}  // namespace keelway
