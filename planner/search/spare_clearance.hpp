#pragma once

// Each stage of planning keeps a little more off the land than the next one needs, so that what it hands on passes.

namespace keelway {

inline constexpr double spare_for_search = 0.06;
inline constexpr double spare_for_shortest = 0.04;
inline constexpr double spare_for_refinement = 0.01;

}  // namespace keelway
