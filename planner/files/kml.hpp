#pragma once

#include "planner/files/xml_file.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// The paths and tracks of a KML file; else its placemarks. A path that follows the ground has great circles, as Google
/// Earth draws it. Links are never followed.
Route read_kml(const XmlFile& xml, Warnings& warnings);

}  // namespace keelway
