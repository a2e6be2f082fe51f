#pragma once

#include <vector>

#include "charts/geometry/polygon_files.hpp"

namespace keelway {

/// The Arctic and Antarctic waters of the IMO Polar Code, approximately. Without them the shortest way from Europe to
/// Asia would lead through pack ice that no forecast was asked about.
std::vector<NamedArea> polar_waters();

}  // namespace keelway
