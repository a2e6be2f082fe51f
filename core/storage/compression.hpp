#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace keelway {

/// Whether the bytes start as a gzip or bzip2 file does.
bool is_compressed(std::string_view bytes);

/// Real files shrink a few times; one that grows by far more is refused before it fills the memory.
std::size_t most_unpacked_bytes(std::size_t packed_bytes, std::size_t most_bytes);

struct Unpacked {
  std::string bytes;
  bool whole = true;  ///< false if the file was cut short or damaged after `bytes`
};

/// Throws InputError, naming `file`, as soon as the result passes `most_bytes`.
Unpacked decompress(std::string_view bytes, std::size_t most_bytes, const std::filesystem::path& file);

}  // namespace keelway
