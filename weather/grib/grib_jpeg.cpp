#include "weather/grib/grib_jpeg.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <memory>

#include <openjpeg.h>

#include "weather/sampling/raster.hpp"

// WMO Manual on Codes, FM 92 GRIB edition 2: data template 5.40, and section 6 for the bit map.

namespace keelway {
namespace {

struct CodeStream {
  std::string_view bytes;
  std::size_t at = 0;
};

OPJ_SIZE_T read_code_stream(void* buffer, OPJ_SIZE_T wanted, void* data) {
  CodeStream& stream = *static_cast<CodeStream*>(data);
  if (stream.at >= stream.bytes.size()) return static_cast<OPJ_SIZE_T>(-1);
  const std::size_t count = std::min(wanted, stream.bytes.size() - stream.at);
  std::memcpy(buffer, stream.bytes.data() + stream.at, count);
  stream.at += count;
  return count;
}

OPJ_OFF_T skip_code_stream(OPJ_OFF_T count, void* data) {
  static_cast<CodeStream*>(data)->at += static_cast<std::size_t>(count);
  return count;
}

OPJ_BOOL seek_code_stream(OPJ_OFF_T place, void* data) {
  static_cast<CodeStream*>(data)->at = static_cast<std::size_t>(place);
  return OPJ_TRUE;
}

/// The samples from `first` up to `end`, of an image that has `total` of them. Nothing if that fails.
std::optional<std::vector<int>> jpeg_samples(std::string_view bytes, std::size_t total, std::size_t first,
                                             std::size_t end) {
  CodeStream source{bytes};
  const std::unique_ptr<opj_stream_t, void (*)(opj_stream_t*)> stream(opj_stream_create(1U << 16U, OPJ_TRUE),
                                                                      opj_stream_destroy);
  const std::unique_ptr<opj_codec_t, void (*)(opj_codec_t*)> codec(opj_create_decompress(OPJ_CODEC_J2K),
                                                                   opj_destroy_codec);
  if (!stream || !codec) return std::nullopt;
  opj_stream_set_user_data(stream.get(), &source, nullptr);
  opj_stream_set_user_data_length(stream.get(), bytes.size());
  opj_stream_set_read_function(stream.get(), read_code_stream);
  opj_stream_set_skip_function(stream.get(), skip_code_stream);
  opj_stream_set_seek_function(stream.get(), seek_code_stream);
  opj_dparameters_t parameters;
  opj_set_default_decoder_parameters(&parameters);
  opj_image_t* header = nullptr;
  const bool is_read =
      opj_setup_decoder(codec.get(), &parameters) != 0 && opj_read_header(stream.get(), codec.get(), &header) != 0;
  const std::unique_ptr<opj_image_t, void (*)(opj_image_t*)> image(header, opj_image_destroy);
  if (!is_read || image->numcomps != 1 || image->x0 != 0 || image->y0 != 0 || image->comps->sgnd != 0 ||
      image->comps->dx != 1 || image->comps->dy != 1 || std::size_t{image->x1} * image->y1 != total)
    return std::nullopt;
  // With a bit map, the image is one long row.
  const std::size_t width = image->x1;
  const std::size_t top = first / width;
  const std::size_t bottom = (end - 1) / width + 1;
  const std::size_t left = bottom - top == 1 ? first % width : 0;
  const std::size_t right = bottom - top == 1 ? (end - 1) % width + 1 : width;
  if (opj_set_decode_area(codec.get(), image.get(), static_cast<int>(left), static_cast<int>(top),
                          static_cast<int>(right), static_cast<int>(bottom)) == 0 ||
      opj_decode(codec.get(), stream.get(), image.get()) == 0 || image->comps->data == nullptr ||
      image->comps->w != right - left || image->comps->h != bottom - top)
    return std::nullopt;
  const int* start = image->comps->data + (first - top * width - left);
  return std::vector<int>(start, start + (end - first));
}

/// Which nodes have a value. With no bits, all do.
struct BitMap {
  std::string_view bits;

  [[nodiscard]] bool has(std::size_t node) const {
    return bits.empty() || (static_cast<unsigned char>(bits[node / 8]) & (0x80U >> node % 8)) != 0;
  }
  [[nodiscard]] std::size_t count_before(std::size_t node) const {
    if (bits.empty()) return node;
    constexpr std::size_t word_bits = 64;
    std::size_t count = 0;
    for (std::size_t first = 0; first + word_bits <= node; first += word_bits) {
      std::uint64_t word = 0;
      std::memcpy(&word, bits.data() + first / 8, sizeof word);
      count += static_cast<std::size_t>(std::popcount(word));
    }
    for (std::size_t other = node - node % word_bits; other < node; ++other) count += has(other) ? 1 : 0;
    return count;
  }
};

/// A section's bytes after its header.
std::string_view section_of(const GribHandle& message, std::string_view bytes, int number, std::size_t header) {
  const auto start = static_cast<std::size_t>(message.integer(("offsetSection" + std::to_string(number)).c_str()));
  const auto size = static_cast<std::size_t>(message.integer(("section" + std::to_string(number) + "Length").c_str()));
  return size > header && start + header < bytes.size() ? bytes.substr(start + header, size - header) : "";
}

}  // namespace

bool has_jpeg_rows(const GribHandle& message) {
  return message.integer("edition") == 2 && message.integer_or("dataRepresentationTemplateNumber", 0) == 40 &&
         message.integer_or("gridDefinitionTemplateNumber", -1) == 0 && message.has("Ni") &&
         (message.integer("scanningMode") & ~0x40L) == 0;
}

std::optional<std::vector<float>> jpeg_rows(const GribHandle& message, std::string_view bytes, int first, int count) {
  if (!has_jpeg_rows(message) || message.integer("bitsPerValue") == 0) return std::nullopt;
  const auto columns = static_cast<std::size_t>(message.integer("Ni"));
  const auto rows = static_cast<std::size_t>(message.integer("Nj"));
  const auto wanted = static_cast<std::size_t>(count);
  const bool southward =
      message.real("latitudeOfFirstGridPointInDegrees") > message.real("latitudeOfLastGridPointInDegrees");
  const std::size_t first_stored =
      southward ? rows - static_cast<std::size_t>(first) - wanted : static_cast<std::size_t>(first);
  const BitMap map{section_of(message, bytes, 6, 6)};
  const bool has_map = message.integer("bitmapPresent") != 0;
  if (has_map ? 8 * map.bits.size() < rows * columns : !map.bits.empty()) return std::nullopt;

  std::vector<float> values(wanted * columns, no_value);
  const std::size_t from = map.count_before(first_stored * columns);
  const std::size_t end = map.count_before((first_stored + wanted) * columns);
  if (from == end) return values;
  const auto samples = jpeg_samples(section_of(message, bytes, 7, 5), map.count_before(rows * columns), from, end);
  if (!samples) return std::nullopt;
  const double reference = message.real("referenceValue");
  const double binary = std::pow(2.0, message.real("binaryScaleFactor"));
  const double decimal = std::pow(10.0, -message.real("decimalScaleFactor"));
  auto sample = samples->begin();
  for (std::size_t row = 0; row < wanted; ++row) {
    float* out = &values[(southward ? wanted - 1 - row : row) * columns];
    for (std::size_t column = 0; column < columns; ++column) {
      if (map.has((first_stored + row) * columns + column))
        out[column] = static_cast<float>((reference + *sample++ * binary) * decimal);
    }
  }
  return values;
}

}  // namespace keelway
