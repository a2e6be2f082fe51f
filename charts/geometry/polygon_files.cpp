#include "charts/geometry/polygon_files.hpp"

#include "charts/geometry/vector_file.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

std::optional<UtcTime> date_of(const std::string& text, bool is_end) {
  if (text.empty()) return std::nullopt;
  const bool whole_day = text.find(':') == std::string::npos && text.size() <= 11;
  return parse_time(text) + (is_end && whole_day ? days(1) : Duration());
}

}  // namespace

std::vector<NamedArea> read_areas(const std::filesystem::path& file) {
  std::vector<NamedArea> areas;
  read_features(file, [&](VectorFeature feature) {
    if (feature.shapes.rings.empty()) return;
    const std::string name = feature.property({"name"});
    const NamedArea area{name.empty() ? file.filename().string() : name, Outlines(std::move(feature.shapes.rings)),
                         date_of(feature.property({"from", "start", "begin", "valid_from"}), false),
                         date_of(feature.property({"until", "to", "end", "valid_until", "valid_to"}), true)};
    if (area.from && area.until && *area.until <= *area.from) throw InputError("it ends before it starts");
    areas.push_back(area);
  });
  if (areas.empty()) throw InputError("{}: holds no polygon", file.string());
  return areas;
}

Outlines cached_outlines(const DiskCache& cache, const CacheKey& key, const std::function<std::vector<Ring>()>& make) {
  // Stored as one list in which each ring follows a point that holds its size.
  const std::vector<ChartPoint> stored = cache.get<ChartPoint>(key, [&] {
    std::vector<ChartPoint> list;
    for (const Ring& ring : make()) {
      list.push_back({static_cast<double>(ring.size()), 0});
      list.insert(list.end(), ring.begin(), ring.end());
    }
    return list;
  });
  std::vector<Ring> rings;
  for (auto next = stored.begin(); next != stored.end();) {
    const auto size = static_cast<std::ptrdiff_t>(next->x);
    rings.emplace_back(next + 1, next + 1 + size);
    next += 1 + size;
  }
  return Outlines(std::move(rings));
}

Outlines world_land(const DiskCache& cache) {
  return cached_outlines(cache, CacheKey("land 3").add_stamp(KEELWAY_COASTLINE), [] {
    std::vector<Ring> rings;
    read_features(KEELWAY_COASTLINE,
                  [&](VectorFeature feature) { std::ranges::move(feature.shapes.rings, std::back_inserter(rings)); });
    // "Null Island", which the source puts at 0 N 0 E to catch errors.
    std::erase_if(rings, [](const Ring& ring) { return norm(ring.front()) < 1e-3; });
    return rings;
  });
}

}  // namespace keelway
