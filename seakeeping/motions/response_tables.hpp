#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "core/storage/disk_cache.hpp"
#include "seakeeping/motions/response.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// The spectra summed once for every kind of sea, period, heading and speed; questions are answered by interpolation.
class ResponseTables : public Response {
 public:
  /// Above `top_speed`, and outside peak periods of 2.5 to 26 s, the nearest entry holds.
  ResponseTables(const Ship& ship, Speed top_speed, const DiskCache& cache, const Progress& progress = {},
                 Crests crests = Crests::Short);

  [[nodiscard]] Variances variances(std::span<const Encounter> sea, Speed speed) const override;
  [[nodiscard]] Drag drag(std::span<const Encounter> sea, Speed speed) const override;
  [[nodiscard]] std::optional<Variances> largest_variances(std::span<const Encounter> sea) const override;

 private:
  template <typename Visitor>
  void visit_corners(std::span<const Encounter> sea, Speed speed, Visitor visit) const;

  Speed speed_step_;
  std::vector<Variances> cells_;             ///< for 1 m of significant height
  std::vector<std::array<float, 2>> drags_;  ///< the first two channels again, packed to stay in the processor's cache
  std::vector<Variances> largest_;           ///< by kind and period
};

}  // namespace keelway
