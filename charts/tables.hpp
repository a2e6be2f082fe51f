#pragma once

#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"
#include "core/text/toml_table.hpp"

namespace keelway {

// Reading the sailing directions: the tables under charts/data, and the user's own files of the same names.

/// The files that a user may put in the charts folder.
inline constexpr std::array table_files{"ports.toml",   "passages.toml", "routes.toml",
                                        "dangers.toml", "zones.toml",    "control-areas.toml"};

/// The `[[kind]]` entries of a table, which may have `name`, `source` and the given keys. A user's entry replaces the
/// built-in one of the same name; the others are added at the end.
std::vector<TomlTable> table_entries(const std::string& file, const std::string& kind, std::vector<std::string> keys);
/// The same for a given user's file, which need not exist.
std::vector<TomlTable> table_entries(const std::string& file, const std::string& kind, std::vector<std::string> keys,
                                     const std::filesystem::path& own_file);

std::string required_text(const TomlTable& entry, const std::string& key);
/// The words of a text, between its spaces and line ends.
std::vector<std::string> words_of(std::string_view text);
/// "49.6,-6.6", or as navigators write it with no spaces: "49:36:00N,6:36:00W".
Position position_in(const TomlTable& entry, const std::string& key, const std::string& word);

/// All that an entry gives of these, each a text or a list of texts:
/// `area`, corners joined by rhumb lines; `geodesic_area`, corners joined by great circles; `circles`, as
/// "latitude,longitude,radius in nm".
std::vector<Ring> rings_in(const TomlTable& entry);

}  // namespace keelway
