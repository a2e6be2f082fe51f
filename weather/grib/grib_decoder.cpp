#include "weather/grib/grib_decoder.hpp"

#include "core/error.hpp"
#include "weather/grib/grib_grid.hpp"
#include "weather/grib/grib_jpeg.hpp"

namespace keelway {
namespace {

std::vector<float> decoded_by(const GribDecoder& decoder,
                              const std::function<std::vector<float>(std::string_view)>& unpack) {
  constexpr float thinnest_ice = 0.05F;  // m
  try {
    std::vector<float> values = unpack(decoder.source());
    for (float& value : values) {
      value *= decoder.factor;
      if (decoder.is_ice_thickness) value = value > thinnest_ice ? 1 : 0;
    }
    return values;
  } catch (const InputError& error) {
    throw InputError("{}: {}", decoder.place, error.what());
  }
}

}  // namespace

std::vector<float> GribDecoder::operator()() const {
  return decoded_by(*this, [](std::string_view message) { return values_on_grid(GribHandle(message)); });
}

std::vector<float> GribDecoder::rows(int first, int count) const {
  return decoded_by(*this, [&](std::string_view bytes) {
    const GribHandle message(bytes);
    if (auto values = jpeg_rows(message, bytes, first, count)) return std::move(*values);
    const Grid grid = grid_of(message);
    const std::vector<float> all = values_on_grid(message);
    return std::vector<float>(all.data() + grid.index(first, 0), all.data() + grid.index(first + count, 0));
  });
}

}  // namespace keelway
