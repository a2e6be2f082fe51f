#pragma once

#include <map>
#include <span>
#include <string>

#include "weather/sampling/field.hpp"

namespace keelway {

struct GribDescription {
  Field field = Field::WaveHeight;
  Grid grid;
  UtcTime run;
  Duration lead;
  std::string packing = "grid_simple";
  bool northward = false;  ///< the order of the values; NOAA's run from north to south, and west to east
  bool westward = false;
  std::map<std::string, long> keys;  ///< ecCodes keys to set last, to imitate another provider
};

/// One GRIB 2 message, marked as a research product. `values` are in the grid's order, NaN where there is none.
std::string grib_message(const GribDescription& description, std::span<const float> values);

}  // namespace keelway
