#pragma once

#include "charts/tides/tides.hpp"

namespace keelway {

/// The stations of a harmonics file in XTide's format. Throws InputError if it is not one, or is damaged.
std::vector<std::shared_ptr<const TideStation>> read_tcd(const std::filesystem::path& file);

}  // namespace keelway
