#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "charts/geometry/lazy_tiles.hpp"
#include "charts/world/depths.hpp"
#include "charts/world/shore.hpp"

namespace keelway {

/// Tells open sea from water that is not known to be good. Open sea is the offing or more from every shore, listed
/// danger and shoal; is off the shelf; and is clear of the known traffic schemes and areas to be avoided.
/// The distances are kept on a 5' grid of the chart, made a tile at a time. Safe on several threads.
class Offing {
 public:
  /// Outside the coral seas, shallower water than this is shelf.
  static constexpr Length shelf_depth = metres(50);

  /// Without `minds_depths` the world depth grid is not looked at.
  Offing(Length offing, bool minds_depths, Outlines coarse_land, std::shared_ptr<const Shore> shore, DiskCache cache);

  [[nodiscard]] Length distance() const { return offing_; }
  /// How far a place lies inside the open sea, up to ten miles or so; negative outside it.
  [[nodiscard]] Length sea_room(ChartPoint place) const;
  /// The least and the most in a box.
  [[nodiscard]] std::pair<Length, Length> sea_room_in(const ChartBox& box) const;
  /// Whether a line has this much room all along, except where it lies in `excused`.
  [[nodiscard]] bool has_room(ChartPoint from, ChartPoint to, Length room, const Outlines* excused = nullptr) const;
  /// Whether a line surely keeps this far from the shore. If not, the shore itself must be looked at.
  [[nodiscard]] bool is_far_from_shore(ChartPoint from, ChartPoint to, Length margin) const;
  /// What a mile along a line is worth in miles of open sea: 1 there, and over 3 beside a danger.
  [[nodiscard]] double price(ChartPoint from, ChartPoint to) const;

 private:
  /// In hundredths of a mile.
  struct Node {
    std::int16_t off_dangers = 0;
    std::int16_t off_shelf = 0;  ///< negative on it
  };
  using Tile = std::vector<Node>;

  [[nodiscard]] const Node* node(int column, int row) const;
  /// Off dangers and off the shelf.
  [[nodiscard]] std::pair<Length, Length> distances_at(ChartPoint place) const;
  [[nodiscard]] Tile cached_tile(int column, int row) const;
  [[nodiscard]] Tile make_tile(ChartPoint corner, int halo) const;

  Length offing_;
  Length reach_;  ///< distances are measured up to this
  bool minds_depths_;
  Outlines coarse_land_;
  std::shared_ptr<const Shore> shore_;
  DiskCache cache_;
  CacheKey key_;
  Outlines dangers_;
  Outlines avoided_;
  Outlines lanes_;
  LazyTiles<WorldDepths> depths_{1};
  LazyTiles<Tile> tiles_;
};

}  // namespace keelway
