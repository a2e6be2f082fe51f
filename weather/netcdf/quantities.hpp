#pragma once

#include <optional>
#include <string>

#include "weather/sampling/field.hpp"

namespace keelway {

/// What a NetCDF variable holds, and how its values become a field's.
struct CfQuantity {
  Field field = Field::WaveHeight;
  int rank = 0;  ///< see FieldRecord
  double factor = 1;
  bool is_frequency = false;  ///< the field is the period
  bool is_reversed = false;   ///< a direction "to" where the field's is "from", or the other way

  [[nodiscard]] double to_field(double value) const;
  /// With the factor from this unit. Throws InputError if it is no unit of such a quantity.
  [[nodiscard]] CfQuantity in_unit(const std::string& unit) const;
};

/// By its CF standard name; or, if it has none, by the short name that its provider uses.
std::optional<CfQuantity> cf_quantity(const std::string& name, const std::string& standard_name,
                                      const std::string& long_name);

}  // namespace keelway
