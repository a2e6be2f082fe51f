#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "charts/geometry/outlines.hpp"
#include "core/storage/disk_cache.hpp"

namespace keelway {

/// The GSHHG shoreline at full resolution (Wessel and Smith), read a square degree at a time as it is asked for.
/// Safe on several threads.
class Shore {
 public:
  Shore();
  explicit Shore(DiskCache cache);
  ~Shore();

  /// The sea's shore in the square whose south-west corner is at these whole degrees, with points at least `step`
  /// apart.
  [[nodiscard]] std::vector<std::vector<ChartPoint>> lines_in(int south, int west, Length step) const;
  /// The land there, closed along the square's edges.
  [[nodiscard]] std::vector<Ring> land_in(int south, int west) const;
  /// How many of its 11 million points have been unpacked so far.
  [[nodiscard]] std::size_t points_read() const;

 private:
  class File;
  std::unique_ptr<File> file_;
};

/// All that is land in either `coarse` or the shore.
Outlines with_shore(const Outlines& coarse, std::shared_ptr<const Shore> shore);

}  // namespace keelway
