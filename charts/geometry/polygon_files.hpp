#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "core/storage/disk_cache.hpp"
#include "core/utc_time.hpp"

namespace keelway {

struct NamedArea {
  std::string name;
  Outlines outlines;
  std::optional<UtcTime> from;  ///< an area may be in force only for a time
  std::optional<UtcTime> until;

  [[nodiscard]] bool has_dates() const { return from || until; }
  [[nodiscard]] bool is_in_force(UtcTime time) const {
    return time >= from.value_or(time) && time <= until.value_or(time);
  }
};

/// The polygons of a vector file, with their `name`, `from` and `until`. Their edges are taken as rhumb lines.
std::vector<NamedArea> read_areas(const std::filesystem::path& file);

Outlines cached_outlines(const DiskCache& cache, const CacheKey& key, const std::function<std::vector<Ring>()>& make);

/// The land of Natural Earth at 1:10 million. It leaves out rocks and small islets, and may be a mile or more off.
Outlines world_land(const DiskCache& cache);

}  // namespace keelway
