#pragma once

#include <filesystem>
#include <string>

#include "planner/route/route.hpp"

namespace keelway {

/// A table or workbook with a header and a row for each waypoint, as people and ECDIS makers lay it out. `text` is the
/// file's, or empty for a workbook.
Route read_route_sheet(const std::filesystem::path& file, const std::string& text, Warnings& warnings);

}  // namespace keelway
