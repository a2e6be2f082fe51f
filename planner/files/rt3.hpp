#pragma once

#include "planner/files/xml_file.hpp"
#include "planner/route/route.hpp"

namespace keelway {

/// A Transas Navi-Sailor route. Positions are in minutes of arc, and a leg's details stand on the waypoint at its end.
Route read_rt3(const XmlFile& xml);

}  // namespace keelway
