#include "weather/grib/grib_messages.hpp"

#include <array>

namespace keelway {
namespace {

constexpr std::string_view end_mark = "7777";
constexpr std::size_t grib2_header_size = 16;

std::size_t big_endian(std::string_view bytes, std::size_t offset, std::size_t count) {
  std::size_t value = 0;
  for (const char byte : bytes.substr(offset, count)) value = value << 8U | static_cast<unsigned char>(byte);
  return value;
}

std::string assemble(std::string_view header, const std::array<std::string_view, 8>& sections) {
  std::string message(header);
  for (const std::string_view section : sections) message += section;
  message += end_mark;
  for (std::size_t byte = 0; byte < 8; ++byte) message[15 - byte] = static_cast<char>(message.size() >> (8 * byte));
  return message;
}

}  // namespace

GribMessages find_grib_messages(std::string_view bytes) {
  GribMessages found;
  for (std::size_t at = bytes.find("GRIB"); at != std::string_view::npos; at = bytes.find("GRIB", at)) {
    const std::string_view rest = bytes.substr(at);
    const bool has_header = rest.size() >= grib2_header_size;
    const char edition = has_header ? rest[7] : '\0';
    const std::size_t size = edition == 1 ? big_endian(rest, 4, 3) : edition == 2 ? big_endian(rest, 8, 8) : 0;
    if (size > grib2_header_size && size <= rest.size() && rest.substr(0, size).ends_with(end_mark)) {
      found.whole.push_back(rest.substr(0, size));
      at += size;
    } else {
      found.broken += !has_header || edition == 1 || edition == 2 ? 1 : 0;
      at += 4;
    }
  }
  return found;
}

std::vector<std::string> split_grib_fields(std::string_view message) {
  constexpr std::size_t bitmap_section = 6;
  constexpr std::size_t data_section = 7;
  constexpr std::size_t most_fields = 64;
  constexpr char same_bitmap_as_before = static_cast<char>(254);
  if (message[7] != 2) return {};
  std::vector<std::array<std::string_view, 8>> fields;
  std::array<std::string_view, 8> sections;
  std::string_view last_bitmap;
  for (std::string_view rest = message.substr(grib2_header_size); rest.size() > 5 && fields.size() < most_fields;) {
    const std::size_t size = big_endian(rest, 0, 4);
    const std::size_t number = big_endian(rest, 4, 1);
    if (size < 5 || size > rest.size() || number > data_section) return {};
    sections.at(number) = rest.substr(0, size);
    if (number == bitmap_section && rest[5] == 0) last_bitmap = sections[bitmap_section];
    if (number == bitmap_section && rest[5] == same_bitmap_as_before) sections[bitmap_section] = last_bitmap;
    if (number == data_section) fields.push_back(sections);
    rest.remove_prefix(size);
  }
  std::vector<std::string> messages;
  if (fields.size() < 2) return messages;
  messages.reserve(fields.size());
  for (const auto& field : fields) messages.push_back(assemble(message.substr(0, grib2_header_size), field));
  return messages;
}

}  // namespace keelway
