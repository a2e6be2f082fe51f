#pragma once

#include "planner/files/xml_file.hpp"
#include "planner/voyage/voyage.hpp"

// RTZ, the route exchange format of IEC 61174. It puts a leg's details on the waypoint at which the leg *ends*.

namespace keelway {

Route read_rtz(const XmlFile& xml, Warnings& warnings);

enum class RtzVersion { V1_0, V1_2 };

/// With the voyage as a calculated schedule. `name` should be the file's, as the standard asks.
std::string write_rtz(const Voyage& voyage, const Ship& ship, const std::string& name,
                      RtzVersion version = RtzVersion::V1_2);

/// Keelway's own extension of a waypoint: the exact order for the leg that starts there.
inline constexpr const char* rtz_manufacturer = "Keelway";

}  // namespace keelway
