#pragma once

#include <mutex>
#include <vector>

#include "seakeeping/motions/response.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// How far the corners of her bottom move up and down in shallow water: heave, pitch and roll with their phases, in
/// waves of that depth's length. Most voyages never ask, so each depth's table is built at first use.
/// Safe on several threads.
class BottomMotion {
 public:
  BottomMotion(Ship ship, Speed top_speed, Crests crests);

  /// m2, at the corner that moves most.
  [[nodiscard]] double variance(std::span<const Encounter> sea, Speed speed, Length depth, double roll_damping) const;

 private:
  using ByDamping = std::array<float, roll_dampings.size()>;
  static constexpr std::array depths_over_draught{1.05, 1.5, 2.2, 3.5, 6.0};
  struct Table {
    std::once_flag built;
    std::vector<ByDamping> cells;
  };
  [[nodiscard]] std::vector<ByDamping> build(Length depth) const;

  Ship ship_;
  Speed speed_step_;
  Crests crests_;
  mutable std::array<Table, depths_over_draught.size()> tables_;
};

}  // namespace keelway
