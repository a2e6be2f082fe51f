#pragma once

#include <filesystem>

#include "planner/route/route.hpp"

namespace keelway {

/// Reads a Keelway plan, RTZ 1.0 to 1.2, RTZP, S-421, GPX, KML, KMZ, Transas RT3, GeoJSON or a table of waypoints. It
/// goes by the content, as files are often misnamed. Faults that leave the route certain become warnings.
Route read_route(const std::filesystem::path& file, Warnings& warnings);

}  // namespace keelway
