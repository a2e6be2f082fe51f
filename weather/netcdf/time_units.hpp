#pragma once

#include <optional>
#include <string_view>

#include "core/utc_time.hpp"

namespace keelway {

/// "hours", "s", "days" and so on, as UDUNITS spells them.
std::optional<Duration> cf_time_step(std::string_view unit);

/// The unit of a time coordinate, as "hours since 1950-1-1 0:0:0", in one of the calendars of the CF conventions (4.4).
class CfTimeUnits {
 public:
  /// Whether the text has the form of one.
  static bool is_one(std::string_view units);

  /// Throws InputError for a unit, an origin or a calendar that has no fixed meaning.
  CfTimeUnits(std::string_view units, std::string_view calendar);

  /// To the nearest minute.
  [[nodiscard]] UtcTime time_of(double value) const;

 private:
  Duration step_;
  Duration origin_;    ///< since 1970 in its calendar
  int year_days_ = 0;  ///< in a calendar whose years are all alike
};

}  // namespace keelway
