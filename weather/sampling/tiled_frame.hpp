#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "weather/sampling/frame.hpp"

namespace keelway {

/// One element at one time, cut into tiles that are decoded, cached and loaded only where they are needed. The tiles
/// lie the same way whatever the voyage, so voyages that overlap share them in the cache. Safe on several threads.
class TiledFrame {
 public:
  /// Nothing is asked of it far outside `window`.
  TiledFrame(FrameRecipe recipe, const GeoBox& window, DiskCache cache);

  /// The four nodes round a position, and where it lies among them.
  struct Cell {
    const PackedSlot* south_west = nullptr;
    std::size_t row_length = 0;  ///< in slots
    double north = 0;            ///< 0..1
    double east = 0;
  };
  /// Outside the grid, at its nearest edge.
  [[nodiscard]] Cell cell_at(Position position) const;

  [[nodiscard]] const Grid& grid() const { return recipe_.grid; }
  [[nodiscard]] const FieldSet& fields() const { return fields_; }
  [[nodiscard]] std::size_t slots_per_node() const { return slots_; }
  [[nodiscard]] std::size_t decoded_bytes() const { return bytes_; }

  [[nodiscard]] bool is_loaded() const;
  /// Brings the whole window into memory.
  void load() const;
  /// Decodes what the cache lacks of an area. Where a message cannot be decoded in part, that is the whole window.
  void decode(const GeoBox& area) const;

 private:
  struct Tile {
    int row = 0;
    int column = 0;
    int first_cell = 0;  ///< counted on past the grid's seam, so that neighbours stay neighbours
  };
  [[nodiscard]] std::vector<Tile> tiles_in(const GeoBox& area) const;
  [[nodiscard]] std::atomic<const PackedSlot*>& values_of(const Tile& tile) const;
  [[nodiscard]] int cells_up(const Tile& tile) const { return std::min(height_, rows_ - tile.row * height_); }
  [[nodiscard]] int cells_across(const Tile& tile) const { return std::min(width_, columns_ - tile.column * width_); }
  [[nodiscard]] Grid grid_over(std::span<const Tile> tiles) const;
  [[nodiscard]] std::optional<CacheKey> key_of(const Tile& tile) const;
  [[nodiscard]] const PackedSlot* fetch(const Tile& tile) const;
  // These three need the lock.
  bool load_from_cache(const Tile& tile) const;
  void decode_missing(std::vector<Tile> tiles, const Tile* wanted = nullptr) const;
  void keep(const Tile& tile, std::vector<PackedSlot> values) const;

  FrameRecipe recipe_;
  GeoBox window_;
  DiskCache cache_;
  GeoBox area_;
  FieldSet fields_;
  std::size_t slots_;
  // In cells: of the grid, and of a whole tile.
  int rows_;
  int columns_;
  int height_;
  int width_;
  int tiles_across_;
  bool decodes_in_part_;
  mutable std::vector<std::atomic<const PackedSlot*>> values_;
  mutable std::mutex turn_;
  mutable std::deque<std::vector<PackedSlot>> owned_;
  mutable std::atomic<std::size_t> bytes_ = 0;
};

}  // namespace keelway
