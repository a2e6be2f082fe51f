#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/storage/disk_cache.hpp"

namespace keelway {

/// The ETOPO5 relief of the earth, on a 5' grid. It shows shelves and large banks, and is poor in straits.
class WorldDepths {
 public:
  explicit WorldDepths(const DiskCache& cache);
  /// Bilinear; negative on land.
  [[nodiscard]] Length at(Position position) const;

  /// Rows run from 90 N to 90 S, columns east from Greenwich.
  static constexpr int rows = 2161;
  static constexpr int columns = 4320;
  static constexpr double per_degree = 12;
  [[nodiscard]] const std::vector<std::int16_t>& heights() const { return heights_; }

 private:
  std::vector<std::int16_t> heights_;
};

}  // namespace keelway
