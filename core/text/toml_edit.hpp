#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace keelway {

/// The text of a TOML file with one value replaced, added or, with no `literal`, removed. Comments and all else stay as
/// they are. `key` is in full, as "hull.beam_m"; `file` is for messages. Throws InputError if the result is not TOML.
std::string with_toml_value(const std::string& text, const std::filesystem::path& file, const std::string& key,
                            const std::optional<std::string>& literal);

/// Any text, in quotes.
std::string toml_literal(const std::string& text);

}  // namespace keelway
