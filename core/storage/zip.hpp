#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace keelway {

bool is_zip(const std::filesystem::path& file);
/// The members whose names have this ending in any letter case, in order of name; all of them if it is empty.
std::vector<std::string> list_zip(const std::filesystem::path& file, std::string_view ending);
/// Throws InputError as soon as the member passes `most_bytes`.
std::string read_from_zip(const std::filesystem::path& file, const std::string& member, std::size_t most_bytes);

}  // namespace keelway
