#pragma once

#include <optional>

#include "weather/grib/grib_handle.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

struct GribParameter {
  Field field = Field::WaveHeight;
  double factor = 1;  ///< turns the provider's kind of period into the peak period
  int rank = 0;       ///< see FieldRecord
};

/// What a message holds, if Keelway uses it. It goes by the WMO and ECMWF numbers, as short names differ by provider.
std::optional<GribParameter> identify_parameter(const GribHandle& message);

/// The same for all messages of one parameter and level. It is quick, as it needs none of ecCodes' names.
std::string parameter_key(const GribHandle& message);
/// "U component of wind at 500 hPa"
std::string parameter_label(const GribHandle& message);

std::string provider_name(const GribHandle& message);

}  // namespace keelway
