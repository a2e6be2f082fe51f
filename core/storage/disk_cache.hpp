#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace keelway {

/// A hash of everything that a cached result depends on.
class CacheKey {
 public:
  /// `recipe` names the computation. Give it a new number whenever its result changes.
  explicit CacheKey(std::string_view recipe) { add(recipe); }
  CacheKey& add(std::string_view bytes);
  CacheKey& add(std::span<const double> numbers);
  CacheKey& add(std::initializer_list<double> numbers) { return add(std::span(numbers.begin(), numbers.size())); }
  /// A file's place, size and time of change: for data too large to hash on every run.
  CacheKey& add_stamp(const std::filesystem::path& file);
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

/// Results that are slow to compute, kept between runs. Entries carry a checksum and appear by an atomic rename, so
/// concurrent runs are safe and a damaged entry is computed again. A cache that cannot be written costs only time.
class DiskCache {
 public:
  /// Keeps nothing.
  DiskCache() = default;
  DiskCache(std::filesystem::path folder, std::uintmax_t capacity_bytes);
  /// In $KEELWAY_CACHE_DIR, else the user's cache folder, holding $KEELWAY_CACHE_MB (2048) megabytes.
  static DiskCache for_user();

  template <typename Element>
  [[nodiscard]] std::vector<Element> get(const CacheKey& key,
                                         const std::function<std::vector<Element>()>& compute) const {
    if (auto found = find<Element>(key)) return std::move(*found);
    std::vector<Element> result = compute();
    put<Element>(key, result);
    return result;
  }

  template <typename Element>
  [[nodiscard]] std::optional<std::vector<Element>> find(const CacheKey& key) const {
    static_assert(std::is_trivially_copyable_v<Element>);
    std::vector<Element> result;
    const bool found = load(key, [&](std::size_t bytes) {
      result.resize(bytes / sizeof(Element));
      return std::as_writable_bytes(std::span(result));
    });
    return found ? std::optional(std::move(result)) : std::nullopt;
  }
  template <typename Element>
  void put(const CacheKey& key, std::span<const Element> elements) const {
    store(key, std::as_bytes(elements));
  }
  /// Without reading it, so the entry may still prove to be damaged.
  [[nodiscard]] bool holds(const CacheKey& key) const;

 private:
  [[nodiscard]] std::filesystem::path entry_path(const CacheKey& key) const;
  bool load(const CacheKey& key, const std::function<std::span<std::byte>(std::size_t)>& make_room) const;
  void store(const CacheKey& key, std::span<const std::byte> bytes) const;
  void drop_least_recently_used() const;

  std::filesystem::path folder_;
  std::uintmax_t capacity_ = 0;
};

}  // namespace keelway
