#pragma once

#include <filesystem>

#include "charts/geometry/outlines.hpp"
#include "core/storage/disk_cache.hpp"

namespace keelway {

/// Where the world depth grid shows less than `depth`. The grid is least to be trusted beside the coast, so there each
/// node takes the depth of the nearest one farther out; and along the named passages it is overruled.
Outlines world_banks(Length depth, const Outlines& land, const DiskCache& cache);

/// A user's own grid of depths, such as GEBCO: GeoTIFF, NetCDF or ASCII grid, in metres.
class DepthRaster {
 public:
  /// Whether its values are heights or depths is told from their sign where `land` has none.
  DepthRaster(const std::filesystem::path& file, const Outlines& land);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// A large one is read a window at a time, as it is asked about.
  [[nodiscard]] bool is_large() const;
  /// Of the nearest cell; nothing where it has no value.
  [[nodiscard]] std::optional<Length> at(Position position) const;
  /// Where it has values.
  [[nodiscard]] Outlines coverage() const;
  [[nodiscard]] Outlines shallower_than(Length depth) const;

 private:
  class Grid;

  std::string name_;
  std::shared_ptr<const Grid> grid_;
};

}  // namespace keelway
