#include "core/storage/disk_cache.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <random>

#include <fmt/core.h>

#include "core/text/text.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view entry_mark = ".keelway-cache";
constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;

std::string_view as_text(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Four sums side by side, as the entries are many megabytes and every run reads them.
std::uint64_t checksum_of(const CacheKey& key, std::span<const std::byte> bytes) {
  std::array<std::uint64_t, 4> sums{1, 2, 3, bytes.size()};
  for (; bytes.size() >= sizeof sums; bytes = bytes.subspan(sizeof sums)) {
    std::array<std::uint64_t, 4> words{};
    std::memcpy(words.data(), bytes.data(), sizeof words);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = std::rotl(sums[i] ^ words[i], 29) * golden_ratio;
  }
  return CacheKey(key).add(as_text(std::as_bytes(std::span(sums)))).add(as_text(bytes)).value();
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

CacheKey& CacheKey::add(std::string_view bytes) {
  value_ = ((value_ ^ (value_ >> 29U)) * golden_ratio) ^ std::hash<std::string_view>()(bytes);
  return *this;
}

CacheKey& CacheKey::add(std::span<const double> numbers) { return add(as_text(std::as_bytes(numbers))); }

CacheKey& CacheKey::add_stamp(const fs::path& file) {
  std::error_code ignored;
  return add(fmt::format("{} {} {}", fs::weakly_canonical(file, ignored).string(), fs::file_size(file, ignored),
                         fs::last_write_time(file, ignored).time_since_epoch().count()));
}

DiskCache::DiskCache(fs::path folder, std::uintmax_t capacity_bytes)
    : folder_(std::move(folder)), capacity_(capacity_bytes) {}

DiskCache DiskCache::for_user() {
  const double megabytes = std::clamp(parse_number(environment("KEELWAY_CACHE_MB")).value_or(2048), 0.0, 1e9);
  const auto capacity = static_cast<std::uintmax_t>(megabytes) << 20U;
  if (const auto folder = environment("KEELWAY_CACHE_DIR"); !folder.empty()) return {folder, capacity};
  if (const auto folder = environment("XDG_CACHE_HOME"); !folder.empty()) return {folder + "/keelway", capacity};
  if (const auto folder = environment("HOME"); !folder.empty()) return {folder + "/.cache/keelway", capacity};
  return {};
}

fs::path DiskCache::entry_path(const CacheKey& key) const {
  return folder_ / fmt::format("{:016x}{}", key.value(), entry_mark);
}

bool DiskCache::holds(const CacheKey& key) const {
  std::error_code ignored;
  return capacity_ > 0 && fs::exists(entry_path(key), ignored);
}

bool DiskCache::load(const CacheKey& key, const std::function<std::span<std::byte>(std::size_t)>& make_room) const {
  if (capacity_ == 0) return false;
  const fs::path path = entry_path(key);
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  std::uint64_t checksum = 0;
  if (error || size < sizeof checksum || size > capacity_) return false;
  const std::span<std::byte> room = make_room(size - sizeof checksum);
  std::ifstream file(path, std::ios::binary);
  file.read(reinterpret_cast<char*>(&checksum), sizeof checksum);
  file.read(reinterpret_cast<char*>(room.data()), static_cast<std::streamsize>(room.size()));
  if (!file || checksum != checksum_of(key, room)) return false;
  fs::last_write_time(path, fs::file_time_type::clock::now(), error);
  return true;
}

void DiskCache::store(const CacheKey& key, std::span<const std::byte> bytes) const {
  if (bytes.size() >= capacity_) return;
  std::error_code error;
  fs::create_directories(folder_, error);
  const fs::path draft = folder_ / fmt::format("{:016x}-{:08x}{}", key.value(), std::random_device()(), entry_mark);
  const std::uint64_t checksum = checksum_of(key, bytes);
  std::ofstream file(draft, std::ios::binary);
  file.write(reinterpret_cast<const char*>(&checksum), sizeof checksum) << as_text(bytes);
  file.close();
  if (file) fs::rename(draft, entry_path(key), error);
  fs::remove(draft, error);
  // Listing the folder takes far longer than writing a small entry, so most of those leave it to another.
  if (bytes.size() > capacity_ / 4096 || key.value() % 256 == 0) drop_least_recently_used();
}

void DiskCache::drop_least_recently_used() const {
  struct Entry {
    fs::file_time_type used;
    std::uintmax_t size;
    fs::path path;
  };
  std::vector<Entry> entries;
  std::uintmax_t total = 0;
  std::error_code error;
  for (fs::directory_iterator at(folder_, error); !error && at != fs::directory_iterator(); at.increment(error)) {
    std::error_code gone;
    const std::uintmax_t size = at->file_size(gone);
    if (gone || at->path().extension() != entry_mark) continue;
    entries.push_back({at->last_write_time(gone), size, at->path()});
    total += size;
  }
  std::ranges::sort(entries, {}, &Entry::used);
  for (const Entry& entry : entries) {
    if (total <= capacity_) break;
    fs::remove(entry.path, error);
    total -= entry.size;
  }
}

}  // namespace keelway
