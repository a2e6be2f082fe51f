#pragma once

#include "planner/files/json_file.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

/// Keelway's own waypoints if the file has them; else its lines, as rhumb lines; else its points.
Route read_geojson(const JsonFile& json, Warnings& warnings);
Route read_geojson(const JsonFile& json);

/// The track as a line, cut at 180 deg as RFC 7946 asks, and a point for each waypoint.
std::string write_geojson(const Voyage& voyage);

}  // namespace keelway
