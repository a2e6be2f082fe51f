#pragma once

#include <vector>

#include "weather/grib/grib_handle.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

/// The grid on which a message's values are delivered. Throws InputError for a kind of grid that is not read.
Grid grid_of(const GribHandle& message);

/// The message's values in the order of `grid_of(message)`, whatever order it scans in.
std::vector<float> values_on_grid(const GribHandle& message);

}  // namespace keelway
