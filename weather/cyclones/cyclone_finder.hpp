#pragma once

#include <span>
#include <vector>

#include "weather/cyclones/cyclone.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The tropical cyclones that the forecast's winds hold within about 600 nm of these places, at these times.
/// A cyclone is a closed, compact circulation of gale force that lasts for a day, and is within 32 degrees of the
/// equator for some of it. Its track is followed as far as the weather's window and the forecast reach.
std::vector<Cyclone> find_cyclones(const Weather& weather, std::span<const std::pair<UtcTime, Position>> near);

}  // namespace keelway
