#pragma once

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// The part of a ring's area that lies inside some other areas, which have no holes; and the part outside them.
Outlines part_inside(const Ring& ring, const Outlines& areas);
Outlines part_outside(const Ring& ring, const Outlines& areas);

}  // namespace keelway
