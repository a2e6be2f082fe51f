#pragma once

#include <vector>

#include "charts/waters.hpp"

namespace keelway {

/// Pulls a way through open water taut, like a string round the headlands. It takes rhumb lines and returns great
/// circles, with turns far enough apart for `turn_radius` wherever there is room for that.
std::vector<Position> pull_taut(const Waters& waters, std::vector<Position> way, Length turn_radius);

}  // namespace keelway
