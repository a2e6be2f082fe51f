#include "core/utc_time.hpp"

#include <regex>

#include <date/date.h>

#include "core/error.hpp"
#include "core/text.hpp"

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

UtcTime parse_time(std::string_view text) {
  static const std::regex iso(R"((\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d)))"
                              R"((?:[t _]+(\d\d?)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?)?)"
                              R"( *(?:z|utc|gmt)?(?:([+-])(\d\d?)(?::?(\d\d))?)?)");
  const std::string typed = lower_case(abridged(trim(text)));
  std::smatch parts;
  if (!std::regex_match(typed, parts, iso) || (parts[9].matched && !parts[6].matched)) {
    throw InputError("'{}' is not a time; write it year first, as 2023-03-12T06:00Z", abridged(text));
  }
  const auto number = [&](std::size_t part) { return parse_number(replace_all(parts[part], ",", ".")).value_or(0); };
  const auto whole = [&](std::size_t part) { return static_cast<int>(number(part)); };
  const Duration clock = hours(number(6)) + minutes(number(7)) + seconds(number(8));
  const Duration offset = hours(number(10)) + minutes(number(11));
  if (clock > hours(24) || number(7) >= 60 || number(8) >= 61 || offset > hours(14) || number(11) >= 60) {
    throw InputError("'{}' is not a time: the hours or minutes are out of range", abridged(text));
  }
  return UtcTime::from_date(whole(1), whole(2) + whole(4), whole(3) + whole(5)) + clock -
         (parts[9] == "-" ? -offset : offset);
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

}  // namespace keelway
