#include "core/storage/compression.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_stream.hpp>

#include "core/error.hpp"

namespace keelway {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";
constexpr std::string_view bzip2_mark = "BZh";

/// Returns whether the stream was whole.
bool unpack(std::string_view bytes, const std::function<void(std::string_view)>& take) {
  boost::iostreams::filtering_istream stream;
  if (bytes.starts_with(gzip_mark)) {
    stream.push(boost::iostreams::gzip_decompressor());
  } else {
    stream.push(boost::iostreams::bzip2_decompressor());
  }
  stream.push(boost::iostreams::array_source(bytes.data(), bytes.size()));
  std::array<char, 4096> block{};
  while (stream) {
    stream.read(block.data(), block.size());
    take({block.data(), static_cast<std::size_t>(stream.gcount())});
  }
  return !stream.bad();
}

}  // namespace

bool is_compressed(std::string_view bytes) { return bytes.starts_with(gzip_mark) || bytes.starts_with(bzip2_mark); }

std::size_t most_unpacked_bytes(std::size_t packed_bytes, std::size_t most_bytes) {
  constexpr std::size_t most_growth = 200;
  constexpr std::size_t always_allowed = std::size_t{32} << 20U;
  return std::min(most_bytes, std::max(always_allowed, most_growth * packed_bytes));
}

Unpacked decompress(std::string_view bytes, std::size_t most_bytes, const std::filesystem::path& file) {
  const std::size_t limit = most_unpacked_bytes(bytes.size(), most_bytes);
  // What is larger than this is only measured at first, so that a file past the limit takes little memory to refuse.
  constexpr std::size_t kept_unmeasured = std::size_t{128} << 20U;
  Unpacked result;
  std::size_t size = 0;
  result.whole = unpack(bytes, [&](std::string_view block) {
    size += block.size();
    if (size <= kept_unmeasured) result.bytes += block;
    if (size > limit) {
      throw InputError("{}: unpacks to more than {} MB; unpack it first if it really is that large", file.string(),
                       limit >> 20U);
    }
  });
  if (size <= kept_unmeasured) return result;
  result.bytes.clear();
  result.bytes.reserve(size);
  unpack(bytes, [&](std::string_view block) { result.bytes += block; });
  return result;
}

}  // namespace keelway
