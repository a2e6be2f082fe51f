#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "charts/outlines.hpp"
#include "core/disk_cache.hpp"

namespace keelway {

struct NamedArea {
  std::string name;
  Outlines outlines;
};

/// The polygons of a GeoJSON, Shapefile, GeoPackage or KML file, in any coordinate system that it declares.
/// Their edges are taken as rhumb lines.
std::vector<NamedArea> read_areas(const std::filesystem::path& file);

/// The land of Natural Earth at 1:10 million. It leaves out rocks and small islets, and may be a mile or more off.
Outlines world_land(const DiskCache& cache);

}  // namespace keelway
