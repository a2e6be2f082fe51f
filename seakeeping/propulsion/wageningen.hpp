#pragma once

#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// Sets the thrust and torque curves to those of the B-series screw with this pitch, blade area and number of blades.
void set_wageningen_curves(Propeller& propeller);

}  // namespace keelway
