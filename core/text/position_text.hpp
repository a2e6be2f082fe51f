#pragma once

#include <string>
#include <string_view>

#include "core/geometry/geo_box.hpp"

namespace keelway {

/// Reads `49.6,-6.6`, `49.6N 6.6W`, `49°36.0'N 006°36.0'W`, `N 49 36 00 W 6 36 00`, `4936.0N 00636.0W` and the like.
Position parse_position(std::string_view text);
Latitude parse_latitude(std::string_view text);
Longitude parse_longitude(std::string_view text);

std::string to_string(Latitude latitude);    ///< 49°36.0'N
std::string to_string(Longitude longitude);  ///< 006°36.0'W
std::string to_string(Position position);
std::string to_string(const GeoBox& area);  ///< 14N to 66N, 100W to 11E

}  // namespace keelway
