#pragma once

#include <array>
#include <string>
#include <string_view>

#include "core/units.hpp"

namespace keelway {

/// An instant in UTC.
class UtcTime {
 public:
  constexpr UtcTime() = default;
  constexpr explicit UtcTime(Duration since_1970) : since_1970_(since_1970) {}
  /// Midnight at the start of a day. Throws InputError if there is no such day.
  static UtcTime from_date(int year, int month, int day);

  [[nodiscard]] constexpr Duration since_1970() const { return since_1970_; }
  constexpr auto operator<=>(const UtcTime&) const = default;
  constexpr UtcTime operator+(Duration later) const { return UtcTime(since_1970_ + later); }
  constexpr UtcTime operator-(Duration earlier) const { return UtcTime(since_1970_ - earlier); }
  constexpr Duration operator-(UtcTime other) const { return since_1970_ - other.since_1970_; }
  constexpr UtcTime& operator+=(Duration later) { return *this = *this + later; }

 private:
  Duration since_1970_;
};

/// Which comes first in a date such as 03/04/2023.
enum class DayOrder { Unknown, DayFirst, MonthFirst };

/// Reads ISO 8601 (`2023-03-12T06:00Z`, `2023-03-12 08:00+02:00`, `20230312T0600`) and dates as people write them
/// (`12 Mar 2023 06:00`, `March 12, 2023 6:00 PM`, `12.03.2023`). UTC with no offset. An ambiguous date is an error.
UtcTime parse_time(std::string_view text, DayOrder order = DayOrder::Unknown);
/// The order that a date gives away, by a day above 12.
DayOrder day_order_of(std::string_view text);

/// The year, month and day.
std::array<int, 3> date_of(UtcTime time);
std::string to_iso(UtcTime time);          ///< 2023-03-12T06:00:00Z
std::string to_string(UtcTime time);       ///< 2023-03-12T06:00Z, to the nearest minute
std::string day_and_time(UtcTime time);    ///< 12 Mar 06:00
std::string to_string(Duration duration);  ///< 8 d 23 h 58 min

/// By the computer's clock.
UtcTime time_now();

}  // namespace keelway
