#pragma once

#include <functional>
#include <string>
#include <vector>

#include "weather/sampling/field.hpp"

namespace keelway {

/// Fetches a message again when its values are wanted.
using MessageSource = std::function<std::string()>;

/// The `decode` of a record that comes from a GRIB message.
struct GribDecoder {
  MessageSource source;
  std::string place;  ///< the file and the message, for errors
  float factor = 1;
  bool is_ice_thickness = false;
  bool can_decode_rows = false;

  std::vector<float> operator()() const;
  /// Only `count` rows of the grid, from `first`.
  [[nodiscard]] std::vector<float> rows(int first, int count) const;
};

/// Null unless the record's rows are quicker to decode than all of it. A record whose `decode` was replaced has none.
inline const GribDecoder* row_decoder_of(const FieldRecord& record) {
  const auto* decoder = record.decode.target<GribDecoder>();
  return decoder != nullptr && decoder->can_decode_rows ? decoder : nullptr;
}

}  // namespace keelway
