#include "core/utc_time.hpp"

#include <chrono>

#include <date/date.h>

#include "core/error.hpp"

namespace keelway {
namespace {

std::string formatted(const char* pattern, UtcTime time, Duration resolution) {
  const double rounded = std::round(time.since_1970() / resolution) * resolution.si();
  return date::format(std::locale::classic(), pattern,
                      date::sys_seconds(std::chrono::seconds(static_cast<long>(rounded))));
}

}  // namespace

UtcTime UtcTime::from_date(int year, int month, int day) {
  const date::year_month_day date = date::year(year) / month / day;
  if (!date.ok() || year < 1 || year > 9999 || month > 12 || day > 31) {
    throw InputError("there is no day {:04}-{:02}-{:02}", year, month, day);
  }
  return UtcTime(days(date::sys_days(date).time_since_epoch().count()));
}

std::array<int, 3> date_of(UtcTime time) {
  const date::year_month_day day{date::sys_days(date::days(static_cast<int>(std::floor(time.since_1970() / days(1)))))};
  return {static_cast<int>(day.year()), static_cast<int>(static_cast<unsigned>(day.month())),
          static_cast<int>(static_cast<unsigned>(day.day()))};
}

std::string to_iso(UtcTime time) { return formatted("%FT%TZ", time, seconds(1)); }
std::string to_string(UtcTime time) { return formatted("%FT%RZ", time, minutes(1)); }
std::string day_and_time(UtcTime time) { return formatted("%d %b %R", time, minutes(1)); }

std::string to_string(Duration duration) {
  const long total = std::lround(in_minutes(abs(duration)));
  std::string text = duration < Duration() && total != 0 ? "-" : "";
  if (total >= 1440) text += fmt::format("{} d ", total / 1440);
  if (total >= 60) text += fmt::format("{} h ", total / 60 % 24);
  return text + fmt::format("{} min", total % 60);
}

UtcTime time_now() {
  return UtcTime(seconds(std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count()));
}

}  // namespace keelway
