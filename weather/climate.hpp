#pragma once

#include <vector>

#include "core/disk_cache.hpp"
#include "core/position.hpp"
#include "core/sea_state.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// The monthly mean wind of the COADS climatology, on a 2 deg grid. It is an average: it holds no storms.
class Climate {
 public:
  explicit Climate(const DiskCache& cache);

  /// The mean speed, in the direction of the mean vector; continuous in place and from month to month.
  [[nodiscard]] Velocity wind_at(Position position, UtcTime time) const;

 private:
  struct Node {
    float east;
    float north;
    float speed;
  };
  static std::vector<Node> read_nodes();
  std::vector<Node> nodes_;  ///< by month, row and column
};

}  // namespace keelway
