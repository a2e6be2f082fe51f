#pragma once

#include <filesystem>

#include "charts/outlines.hpp"
#include "core/disk_cache.hpp"

namespace keelway {

/// Where the world depth grid shows less than `depth`. The grid is least to be trusted beside the coast, so there each
/// node takes the depth of the nearest one farther out; and along the named passages it is overruled.
Outlines world_banks(Length depth, const Outlines& land, const DiskCache& cache);

/// A user's own grid of depths, such as a cut of GEBCO: GeoTIFF, NetCDF or ASCII grid, in metres.
class DepthRaster {
 public:
  /// Whether its values are heights or depths is told from their sign where `land` has none.
  DepthRaster(const std::filesystem::path& file, const Outlines& land);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Where it has values.
  [[nodiscard]] Outlines coverage() const;
  [[nodiscard]] Outlines shallower_than(Length depth) const;

 private:
  [[nodiscard]] Outlines where_positive(const std::function<double(float)>& excess) const;

  std::string name_;
  int rows_ = 0;
  int columns_ = 0;
  std::array<double, 6> transform_{};
  std::vector<float> depths_;
};

}  // namespace keelway
