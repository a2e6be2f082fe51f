#pragma once

#include <string>
#include <vector>

#include "core/warnings.hpp"
#include "weather/cyclones/cyclone.hpp"

namespace keelway {

/// Whether a text is a warning of the Joint Typhoon Warning Center or of the Japan Meteorological Agency.
bool is_cyclone_warning(const std::string& text);

/// Each storm's newest warning in the text. A warning that gives no month is put in the one nearest to `departure`.
std::vector<Cyclone> read_cyclone_warnings(const std::string& text, const std::string& source, UtcTime departure,
                                           Warnings& warnings);

}  // namespace keelway
