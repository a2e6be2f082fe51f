#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "weather/grib/grib_handle.hpp"

namespace keelway {

/// Whether a message is packed in JPEG 2000, on a regular grid that is stored row by row from the west.
bool has_jpeg_rows(const GribHandle& message);

/// Some rows of such a message, counted from the south, with NaN where there is no value. OpenJPEG decodes only the
/// code blocks that they need. Nothing if the message is unusual or damaged: ecCodes then has the last word.
std::optional<std::vector<float>> jpeg_rows(const GribHandle& message, std::string_view bytes, int first, int count);

}  // namespace keelway
