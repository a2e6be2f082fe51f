#pragma once

#include <filesystem>

#include "planner/voyage/voyage.hpp"

namespace keelway {

/// A table with a row for each waypoint and a header that names at least the latitude and the longitude; or the
/// headerless, tab-separated export of the Danish Maritime Authority's EPD. `text` is the file's.
Route read_route_table(const std::filesystem::path& file, const std::string& text, Warnings& warnings);
Route read_route_table(const std::filesystem::path& file, const std::string& text);

std::string write_route_csv(const Voyage& voyage);

}  // namespace keelway
