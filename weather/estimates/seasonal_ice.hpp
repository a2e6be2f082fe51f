#pragma once

#include <string>
#include <vector>

#include "core/geometry/geo_box.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// Waters that may have sea ice in some months.
struct IceWaters {
  std::string name;
  GeoBox area;
  int first_month = 1;
  int last_month = 12;  ///< before the first if the season runs over the new year

  [[nodiscard]] bool in_season(UtcTime time) const;
  [[nodiscard]] bool touches(const GeoBox& other) const;
};

/// The user's own table if there is one; else weather/data/seasonal_ice.csv.
std::vector<IceWaters> seasonal_ice_waters();

}  // namespace keelway
