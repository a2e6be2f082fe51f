#pragma once

#include "core/sea_state.hpp"
#include "weather/sampling/layer.hpp"

namespace keelway {

/// The wave systems of a forecast reading, with whatever it lacks estimated from the wind and noted in `estimated`.
/// Together they have exactly the forecast's total height.
SeaState compose_sea(const Reading& waves, Velocity wind, Estimates& estimated);

/// The fully developed sea of a wind.
WaveSystem sea_raised_by(Velocity wind);

/// The wind that most likely goes with a sea: the one that raised it, less as the sea ages into swell.
Velocity wind_that_raised(const SeaState& sea);

/// The sea `share` of the way from `other` to `sea`. The height is linear in the share.
SeaState blend(const SeaState& sea, const WaveSystem& other, double share);

}  // namespace keelway
