#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "weather/estimates/climate.hpp"
#include "weather/sampling/series.hpp"

namespace keelway {

/// The sea that a forecast of wind alone raises: it grows and decays in time, and travels on as swell. It is worked
/// out over the wind's whole area, at first use. Safe on several threads.
class GrownSea {
 public:
  /// `wind` must outlive it.
  GrownSea(const Series& wind, std::shared_ptr<const Climate> climate, DiskCache cache);

  /// `wind` is that of the place itself, which may hold more detail. Beyond the forecast the nearest sea holds.
  [[nodiscard]] SeaState at(Position position, UtcTime time, Velocity wind) const;

  struct Node {
    float sea = 0;  ///< significant heights, m
    float swell = 0;
    float swell_east = 0;  ///< the swell's height times the direction that it comes from
    float swell_north = 0;
  };

 private:
  [[nodiscard]] std::vector<Node> grow() const;

  const Series& wind_;
  std::shared_ptr<const Climate> climate_;
  DiskCache cache_;
  Grid grid_;
  std::vector<double> times_;
  mutable std::once_flag grown_;
  mutable std::vector<Node> nodes_;  ///< by step, row and column
};

}  // namespace keelway
