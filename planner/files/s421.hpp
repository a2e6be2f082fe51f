#pragma once

#include "planner/files/xml_file.hpp"
#include "planner/voyage/voyage.hpp"

// S-421, the route plan of IEC 63173-1. As in RTZ, a leg belongs to the waypoint at its end.

namespace keelway {

Route read_s421(const XmlFile& xml, Warnings& warnings);
/// Edition 1.0, with the calculated schedule.
std::string write_s421(const Voyage& voyage, const Ship& ship, const std::string& name);

}  // namespace keelway
