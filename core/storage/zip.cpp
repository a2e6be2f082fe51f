#include "core/storage/zip.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include "core/error.hpp"
#include "core/storage/compression.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// The braces let the archive have any name.
std::string inside(const std::filesystem::path& file) {
  return fmt::format("/vsizip/{{{}}}", std::filesystem::absolute(file).string());
}

}  // namespace

bool is_zip(const std::filesystem::path& file) { return read_bytes(file, 0, 4) == "PK\x03\x04"; }

std::vector<std::string> list_zip(const std::filesystem::path& file, std::string_view ending) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const CPLStringList names(VSIReadDirRecursive(inside(file).c_str()));
  std::vector<std::string> members;
  for (int i = 0; i < names.size(); ++i) {
    const std::string name = names[i];
    if (!name.ends_with('/') && !name.starts_with("__MACOSX/") && lower_case(name).ends_with(ending))
      members.push_back(name);
  }
  std::ranges::sort(members);
  return members;
}

std::string read_from_zip(const std::filesystem::path& file, const std::string& member, std::size_t most_bytes) {
  most_bytes = most_unpacked_bytes(readable_size(file), most_bytes);
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> stream(VSIFOpenL((inside(file) + "/" + member).c_str(), "rb"),
                                                             VSIFCloseL);
  if (!stream) throw InputError("{}: {} cannot be unpacked", file.string(), abridged(member));
  std::string bytes;
  std::array<char, 65536> block{};
  while (const std::size_t count = VSIFReadL(block.data(), 1, block.size(), stream.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > most_bytes)
      throw InputError("{}: {} unpacks to more than {} MB", file.string(), abridged(member), most_bytes >> 20U);
  }
  return bytes;
}

}  // namespace keelway
