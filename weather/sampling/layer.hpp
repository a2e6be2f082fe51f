#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "weather/sampling/series.hpp"

namespace keelway {

/// The forecast fades into climate over this time after its end.
inline constexpr Duration fade_time = days(2);

/// An element's values at one place and time.
struct Reading {
  double weight = 0;  ///< 1 inside the forecast, fading to 0 beyond its end and its edge
  FieldSet fields;
  std::array<Slot, wave_system_count> slots{};
};

class TiledFrame;

/// A series inside a window, for sampling. Each part of each time step is decoded when first needed. Safe on several
/// threads.
class Layer {
 public:
  Layer(const Series& series, const GeoBox& window, DiskCache cache);

  /// Bilinear in place and linear in time; beyond the series, its nearest values with a falling weight.
  [[nodiscard]] Reading read(Position position, UtcTime time) const;
  /// Appends a job for each step that sampling between two times would have to decode.
  void list_decoding(UtcTime from, UtcTime to, std::vector<std::function<void()>>& jobs) const;
  /// The same, but only for the area that is likely to be sampled at each time. What the cache holds is left there.
  void list_decoding(UtcTime from, UtcTime to, const std::function<GeoBox(UtcTime)>& area_at,
                     std::vector<std::function<void()>>& jobs) const;
  [[nodiscard]] std::size_t decoded_bytes() const;

 private:
  Element element_;
  GeoBox area_;
  Slot units_;
  std::vector<double> times_;
  std::vector<std::shared_ptr<const TiledFrame>> steps_;
};

}  // namespace keelway
