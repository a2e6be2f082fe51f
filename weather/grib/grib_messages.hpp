#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace keelway {

struct GribMessages {
  std::vector<std::string_view> whole;
  int broken = 0;  ///< messages that start but do not end as they say: damaged, or cut short
};

/// The GRIB messages in a file's bytes. Bulletin headers and padding between them are passed over.
GribMessages find_grib_messages(std::string_view bytes);

/// A GRIB 2 message with several fields as one message for each; empty if it has only one. ecCodes can do this only
/// through a global switch that is not safe on several threads.
std::vector<std::string> split_grib_fields(std::string_view message);

}  // namespace keelway
