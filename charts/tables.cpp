#include "charts/tables.hpp"

#include "charts/geometry/shapes.hpp"
#include "core/geometry/geodesy.hpp"
#include "core/storage/data_files.hpp"
#include "core/text/position_text.hpp"

namespace keelway {
namespace {

std::vector<TomlTable> entries_of(const TomlTable& root, const std::string& kind,
                                  const std::vector<std::string>& keys) {
  root.require_format("keelway-directions/1");
  root.allow_only({"format", kind});
  std::vector<TomlTable> entries = root.tables(kind);
  for (const TomlTable& entry : entries) entry.allow_only(keys);
  return entries;
}

Ring ring_in(const TomlTable& entry, const std::string& key, const std::string& text, LegGeometry geometry) {
  std::vector<Position> corners;
  for (const std::string& word : words_of(text)) {
    const Position next = position_in(entry, key, word);
    if (geometry == LegGeometry::GreatCircle && !corners.empty()) {
      const LegLine line(corners.back(), next, geometry);
      const int pieces = 1 + static_cast<int>(line.length() / nautical_miles(30));
      for (int piece = 1; piece < pieces; ++piece) corners.push_back(line.at(1.0 * piece / pieces).position);
    }
    corners.push_back(next);
  }
  if (corners.size() < 3) entry.fail(key, "needs three or more corners");
  return ring_through(corners);
}

}  // namespace

std::vector<TomlTable> table_entries(const std::string& file, const std::string& kind, std::vector<std::string> keys) {
  const std::filesystem::path folder = user_charts_folder();
  return table_entries(file, kind, std::move(keys), folder.empty() ? folder : folder / file);
}

std::vector<TomlTable> table_entries(const std::string& file, const std::string& kind, std::vector<std::string> keys,
                                     const std::filesystem::path& own_file) {
  keys.insert(keys.end(), {"name", "source"});
  const std::string path = "charts/data/" + file;
  std::vector<TomlTable> entries = entries_of(TomlTable::parse(std::string(built_in_data(path)), path), kind, keys);
  std::error_code unreadable;
  if (!std::filesystem::exists(own_file, unreadable)) return entries;
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const TomlTable& entry : entries) names.push_back(name_key(required_text(entry, "name")));
  for (const TomlTable& own : entries_of(TomlTable::read(own_file), kind, keys)) {
    const auto same = std::ranges::find(names, name_key(required_text(own, "name")));
    if (same == names.end()) {
      entries.push_back(own);
    } else {
      entries[static_cast<std::size_t>(same - names.begin())] = own;
    }
  }
  return entries;
}

std::string required_text(const TomlTable& entry, const std::string& key) {
  const auto text = entry.text(key);
  if (!text) entry.fail(key, "is missing");
  return printable(*text);
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words = split(printable(text), ' ');
  std::erase(words, "");
  return words;
}

Position position_in(const TomlTable& entry, const std::string& key, const std::string& word) {
  const std::size_t comma = word.find(',');
  const auto lat = parse_number(std::string_view(word).substr(0, comma));
  const auto lon = comma == std::string::npos ? std::nullopt : parse_number(std::string_view(word).substr(comma + 1));
  try {
    if (lon && std::abs(*lon) > 360) throw InputError("longitude {} is out of range", *lon);
    return lat && lon ? lat_lon(*lat, *lon) : parse_position(replace_all(word, ":", " "));
  } catch (const InputError& error) {
    entry.fail(key, fmt::format("has '{}', which is no position: {}", abridged(word), error.what()));
  }
}

std::vector<Ring> rings_in(const TomlTable& entry) {
  std::vector<Ring> rings;
  for (const std::string& text : entry.typed_values("area"))
    rings.push_back(ring_in(entry, "area", text, LegGeometry::Rhumb));
  for (const std::string& text : entry.typed_values("geodesic_area"))
    rings.push_back(ring_in(entry, "geodesic_area", text, LegGeometry::GreatCircle));
  for (const std::string& word : words_of(join(entry.typed_values("circles"), " "))) {
    const std::size_t comma = word.rfind(',');
    const auto miles = std::ranges::count(word, ',') == 2 ? parse_number(word.substr(comma + 1)) : std::nullopt;
    if (!miles || *miles <= 0 || *miles > 600)
      entry.fail("circles", fmt::format("has '{}'; write latitude,longitude,radius, with a radius of up to 600 nm",
                                        abridged(word)));
    rings.push_back(circle_round(position_in(entry, "circles", word.substr(0, comma)), nautical_miles(*miles)));
  }
  return rings;
}

}  // namespace keelway
