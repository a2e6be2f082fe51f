#pragma once

#include <filesystem>

#include "core/text/toml_table.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// Reads a "keelway-ship/1" file and estimates what it leaves out. Throws InputError naming the line and the key.
Ship read_ship(const std::filesystem::path& file);
Ship read_ship(const TomlTable& root);
/// In one of the file's named conditions, such as "ballast". An empty name gives the file's own loading.
Ship read_ship(const TomlTable& root, const std::string& condition);
std::vector<std::string> condition_names(const TomlTable& root);

}  // namespace keelway
