#pragma once

#include <filesystem>

#include "core/warnings.hpp"
#include "weather/cyclones/cyclone.hpp"

namespace keelway {

/// The cyclones of an ATCF deck, an NHC forecast advisory, or a warning of JTWC or JMA; plain or packed. Of several
/// forecasts of one storm it takes the official one that was the newest at `departure`.
std::vector<Cyclone> read_cyclones(const std::filesystem::path& file, UtcTime departure, Warnings& warnings);

}  // namespace keelway
