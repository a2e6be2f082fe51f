#pragma once

#include "planner/check/corridor.hpp"
#include "planner/check/route_check.hpp"

namespace keelway {

/// What the built-in sailing directions say of a route: reefs and areas to be avoided, the recognised routes and their
/// lanes, and water that is not known to be good. They are silent where there is a detailed ENC.
std::vector<Finding> world_findings(const Route& route, std::span<const CheckedLeg> legs, const Waters& waters,
                                    const Enc& enc, const ShipSize& size);

}  // namespace keelway
