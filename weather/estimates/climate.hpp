#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/numerics/interpolation.hpp"
#include "core/sea_state.hpp"
#include "core/storage/disk_cache.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// The monthly mean wind of the COADS climatology, on a 2 deg grid. It is an average: it holds no storms.
class Climate {
 public:
  explicit Climate(const DiskCache& cache);

  /// The mean speed, in the direction of the mean vector; continuous in place and from month to month.
  [[nodiscard]] Velocity wind_at(Position position, UtcTime time) const;
  /// The mean swell: what those winds send from the open water round a place.
  [[nodiscard]] WaveSystem swell_at(Position position, UtcTime time) const;
  /// By a grid of 1 deg.
  [[nodiscard]] bool is_land(Position position) const;

 private:
  struct Node {
    float east;
    float north;
    float speed;
  };
  static std::vector<Node> read_nodes();
  [[nodiscard]] std::vector<Node> gather_swells() const;
  /// A vector of the interpolated size.
  static Node interpolated(const std::vector<Node>& nodes, Position position, UtcTime time);

  std::vector<Node> nodes_;  ///< by month, row and column
  std::vector<std::uint8_t> land_;
  std::vector<Node> swells_;  ///< with the height in place of the speed
};

/// Of a swell of this height: rounded from the medians of NOAA's global wave model where the wind is light.
Duration usual_swell_period(Length height);
/// The months on either side of a time, from 0 for January.
Bracket months_round(UtcTime time);

}  // namespace keelway
