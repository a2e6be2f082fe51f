#include "weather/sampling/tiled_frame.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"
#include "weather/grib/grib_decoder.hpp"

namespace keelway {
namespace {

/// In cells. A message is decoded by rows, so a tile is wider than it is high.
constexpr int tile_height = 20;
constexpr int tile_width = 96;
/// In nodes. A grid that is smaller is one tile.
constexpr std::size_t worth_tiling = 20'000;
/// A hole takes the values of a node within the coastal reach, which may itself have been filled from as far again.
constexpr int tile_halo = 2 * coastal_reach;

bool is_tiled(const Grid& grid) { return !grid.is_projected() && grid.size() > worth_tiling; }

}  // namespace

TiledFrame::TiledFrame(FrameRecipe recipe, const GeoBox& window, DiskCache cache)
    : recipe_(std::move(recipe)),
      window_(window),
      cache_(std::move(cache)),
      area_(grid().area()),
      fields_(recipe_.fields()),
      slots_(recipe_.slots_per_node()),
      rows_(grid().rows - 1),
      columns_(grid().wraps() ? static_cast<int>(std::lround(360 / grid().lon_step)) : grid().columns - 1),
      height_(is_tiled(grid()) ? tile_height : rows_),
      width_(is_tiled(grid()) ? tile_width : columns_),
      tiles_across_((columns_ + width_ - 1) / width_),
      decodes_in_part_(std::ranges::all_of(
          recipe_.sources, [](const auto& source) { return row_decoder_of(*source.second.before) != nullptr; })),
      values_(static_cast<std::size_t>(tiles_across_) * static_cast<std::size_t>((rows_ + height_ - 1) / height_)) {}

std::atomic<const PackedSlot*>& TiledFrame::values_of(const Tile& tile) const {
  const int index = tile.row * tiles_across_ + tile.column;
  return values_[static_cast<std::size_t>(index)];
}

TiledFrame::Cell TiledFrame::cell_at(Position position) const {
  const Grid& whole = grid();
  const GridPlace place = whole.is_projected() ? whole.place_of(position)
                                               : GridPlace{(position.lat.degrees() - whole.south) / whole.lat_step,
                                                           area_.degrees_east(position.lon) / whole.lon_step};
  const Bracket row = bracket_index(place.row, static_cast<std::size_t>(rows_) + 1);
  const Bracket column = bracket_index(place.column, static_cast<std::size_t>(columns_) + 1);
  const int south = static_cast<int>(row.low);
  const int west = static_cast<int>(column.low);
  const Tile tile = values_.size() == 1 ? Tile() : Tile{south / tile_height, west / tile_width};
  const PackedSlot* values = values_of(tile).load(std::memory_order_acquire);
  if (values == nullptr) values = fetch(tile);
  const int nodes_across = cells_across(tile) + 1;
  const int node = (south - tile.row * height_) * nodes_across + west - tile.column * width_;
  return {values + static_cast<std::size_t>(node) * slots_, static_cast<std::size_t>(nodes_across) * slots_, row.share,
          column.share};
}

std::vector<TiledFrame::Tile> TiledFrame::tiles_in(const GeoBox& area) const {
  if (values_.size() == 1) return {Tile()};
  const Grid part = grid().covering(area, 1);
  const auto south = static_cast<int>(std::lround((part.south - grid().south) / grid().lat_step));
  const auto west = static_cast<int>(std::lround((part.west - grid().west) / grid().lon_step));
  std::vector<Tile> tiles;
  for (int row = south / height_; row <= (south + part.rows - 2) / height_; ++row) {
    for (int cell = west, count = 0; cell < west + part.columns - 1 && count < tiles_across_; ++count) {
      const int own = (cell % columns_ + columns_) % columns_;
      const Tile& tile = tiles.emplace_back(Tile{row, own / width_, cell - own % width_});
      cell = tile.first_cell + cells_across(tile);
    }
  }
  return tiles;
}

Grid TiledFrame::grid_over(std::span<const Tile> tiles) const {
  int south = rows_;
  int north = 0;
  int west = tiles.front().first_cell;
  int east = west;
  for (const Tile& tile : tiles) {
    south = std::min(south, tile.row * height_);
    north = std::max(north, tile.row * height_ + cells_up(tile));
    west = std::min(west, tile.first_cell);
    east = std::max(east, tile.first_cell + cells_across(tile));
  }
  south = std::max(south - tile_halo, 0);
  west = grid().wraps() ? west - tile_halo : std::max(west - tile_halo, 0);
  Grid part = grid();
  part.south += south * part.lat_step;
  part.west += west * part.lon_step;
  part.rows = std::min(north + tile_halo, rows_) - south + 1;
  part.columns = (grid().wraps() ? east + tile_halo : std::min(east + tile_halo, columns_)) - west + 1;
  return part;
}

std::optional<CacheKey> TiledFrame::key_of(const Tile& tile) const {
  const Grid& whole = grid();
  CacheKey key("weather tile 1");
  key.add({recipe_.time.since_1970().si(), whole.south, whole.west, whole.lat_step, whole.lon_step, 1.0 * whole.rows,
           1.0 * whole.columns, 1.0 * tile.row * height_, 1.0 * tile.column * width_, 1.0 * height_, 1.0 * width_});
  for (const auto& [field, source] : recipe_.sources) {
    if (source.before->identity == 0 || source.after->identity == 0) return std::nullopt;
    key.add(fmt::format("{} {} {}", name_of(field), source.before->identity, source.after->identity));
  }
  return key;
}

void TiledFrame::keep(const Tile& tile, std::vector<PackedSlot> values) const {
  bytes_ += values.size() * sizeof(PackedSlot);
  values_of(tile).store(owned_.emplace_back(std::move(values)).data(), std::memory_order_release);
}

bool TiledFrame::load_from_cache(const Tile& tile) const {
  if (values_of(tile) != nullptr) return true;
  const std::optional<CacheKey> key = key_of(tile);
  auto values = key ? cache_.find<PackedSlot>(*key) : std::nullopt;
  if (values) keep(tile, std::move(*values));
  return values.has_value();
}

/// A tile that is `wanted` is decoded even if the cache has an entry for it, as that entry may be damaged.
void TiledFrame::decode_missing(std::vector<Tile> tiles, const Tile* wanted) const {
  std::erase_if(tiles, [&](const Tile& tile) {
    if (values_of(tile) != nullptr) return true;
    const std::optional<CacheKey> key = key_of(tile);
    return (wanted == nullptr || &values_of(*wanted) != &values_of(tile)) && key && cache_.holds(*key);
  });
  if (tiles.empty()) return;
  FrameRecipe part = recipe_;
  part.grid = grid_over(tiles);
  const std::vector<PackedSlot> frame = make_frame(part, {});
  const auto south = static_cast<int>(std::lround((part.grid.south - grid().south) / grid().lat_step));
  const auto west = static_cast<int>(std::lround((part.grid.west - grid().west) / grid().lon_step));
  for (const Tile& tile : tiles) {
    const std::size_t row_length = static_cast<std::size_t>(cells_across(tile) + 1) * slots_;
    std::vector<PackedSlot> values;
    values.reserve(row_length * static_cast<std::size_t>(cells_up(tile) + 1));
    for (int row = 0; row <= cells_up(tile); ++row) {
      const PackedSlot* first =
          &frame[part.grid.index(tile.row * height_ + row - south, tile.first_cell - west) * slots_];
      values.insert(values.end(), first, first + row_length);
    }
    if (const std::optional<CacheKey> key = key_of(tile)) cache_.put<PackedSlot>(*key, values);
    keep(tile, std::move(values));
  }
}

const PackedSlot* TiledFrame::fetch(const Tile& tile) const {
  const std::scoped_lock lock(turn_);
  if (load_from_cache(tile)) return values_of(tile);
  // Opening the messages costs as much as many tiles, so its neighbours are decoded with it.
  const Grid& whole = grid();
  const GeoBox near{whole.south + (tile.row - 0.9) * height_ * whole.lat_step,
                    whole.south + (tile.row + 1.9) * height_ * whole.lat_step,
                    whole.west + (tile.column - 1.9) * width_ * whole.lon_step,
                    std::min(4.8 * width_ * whole.lon_step, 360.0)};
  decode_missing(tiles_in(decodes_in_part_ ? near : window_), &tile);
  decode_missing({{tile.row, tile.column, tile.column * width_}}, &tile);
  return values_of(tile);
}

bool TiledFrame::is_loaded() const {
  return std::ranges::all_of(tiles_in(window_), [&](const Tile& tile) { return values_of(tile) != nullptr; });
}

void TiledFrame::load() const {
  decode(window_);
  for (const Tile& tile : tiles_in(window_)) std::ignore = fetch(tile);
}

void TiledFrame::decode(const GeoBox& area) const {
  const std::scoped_lock lock(turn_);
  decode_missing(tiles_in(decodes_in_part_ ? area : window_));
}

}  // namespace keelway
