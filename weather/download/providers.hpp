#pragma once

#include <vector>

#include "core/geometry/geo_box.hpp"
#include "core/utc_time.hpp"
#include "weather/download/http.hpp"

namespace keelway {

enum class Provider { Noaa, Ecmwf };

struct DownloadRequest {
  Provider provider = Provider::Noaa;
  GeoBox area;  ///< ECMWF serves only the whole earth
  UtcTime now;  ///< no later run is looked for
  Duration length = days(10);
  Duration step = hours(6);
  std::string server;                ///< a mirror; the provider's own if empty
  std::optional<Courtesy> courtesy;  ///< for a mirror only
  bool with_ice = false;             ///< at the first step
};

/// One request's worth of a forecast.
struct Piece {
  std::string url;
  std::optional<ByteRange> range;
  std::size_t bytes = 0;  ///< exact with a range, else the most that is likely
  Duration lead;
  bool is_ice = false;                  ///< the forecast is of use without it
  std::vector<std::string> other_urls;  ///< to try if the server does not have `url`
};

Courtesy courtesy_for(const DownloadRequest& request);

/// The runs that may have been published by now, the newest first.
std::vector<UtcTime> recent_runs(const DownloadRequest& request);

/// Nothing if the run is not yet complete. It costs one or two small requests from NOAA, and the index files from
/// ECMWF.
std::optional<std::vector<Piece>> list_pieces(const DownloadRequest& request, UtcTime run, HttpClient& client);

}  // namespace keelway
