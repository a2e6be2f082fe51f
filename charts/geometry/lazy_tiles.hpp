#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

namespace keelway {

/// Things that are made when first asked for, and then kept. Safe on several threads.
template <typename Tile>
class LazyTiles {
 public:
  explicit LazyTiles(std::size_t count) : ready_(count), owned_(count) {}

  template <typename Maker>
  const Tile& get(std::size_t index, const Maker& make) const {
    if (const Tile* tile = ready_[index].load(std::memory_order_acquire)) return *tile;
    const std::scoped_lock lock(turns_[index % turns_.size()]);
    if (!owned_[index]) {
      owned_[index] = std::make_unique<const Tile>(make());
      ready_[index].store(owned_[index].get(), std::memory_order_release);
    }
    return *owned_[index];
  }

 private:
  mutable std::vector<std::atomic<const Tile*>> ready_;
  mutable std::vector<std::unique_ptr<const Tile>> owned_;
  mutable std::array<std::mutex, 13> turns_;
};

}  // namespace keelway
