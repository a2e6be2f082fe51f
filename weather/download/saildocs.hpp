#pragma once

#include <optional>
#include <string>

#include "weather/download/providers.hpp"

namespace keelway {

/// An e-mail that asks Saildocs for a forecast.
struct SaildocsRequest {
  std::string address;
  std::string body;
  GeoBox area;
  double grid_degrees = 1;
  std::size_t bytes = 0;  ///< of the answer, about
  bool has_ice = false;
};

/// On the finest grid from 0.5 to 4 degrees whose answer stays within `most_bytes`, or else on the coarsest. Ice is
/// asked for if the area has seasonal ice waters.
SaildocsRequest saildocs_request(const DownloadRequest& request, std::size_t most_bytes);

/// The size of a GRIB 1 file as Saildocs packs it.
std::size_t saildocs_bytes(const GeoBox& area, double grid_degrees, std::size_t messages);

}  // namespace keelway
