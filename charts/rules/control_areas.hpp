#pragma once

#include "charts/geometry/polygon_files.hpp"

namespace keelway {

/// The sulphur emission control areas of MARPOL Annex VI. Each has the date from which its 0.10 % limit holds. Over
/// land their borders are arbitrary.
const std::vector<NamedArea>& emission_control_areas();

}  // namespace keelway
