#include "weather/netcdf/time_units.hpp"

#include <algorithm>
#include <regex>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

int days_in_month(int month, int year_days) {
  constexpr std::array lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  if (year_days == 360) return 30;
  return lengths.at(static_cast<std::size_t>(month - 1)) + (month == 2 && year_days == 366 ? 1 : 0);
}

/// By the Julian day number (Fliegel and Van Flandern, 1968).
int days_since_1970(int year, int month, int day, bool is_julian) {
  constexpr int number_of_1970 = 2'440'588;
  const int y = year + 4800 - (month < 3 ? 1 : 0);
  const int m = (month + 9) % 12;
  const int in_julian = day + (153 * m + 2) / 5 + 365 * y + y / 4 - 32083;
  return in_julian + (is_julian ? 0 : 38 - y / 100 + y / 400) - number_of_1970;
}

int year_days_of(const std::string& calendar) {
  if (calendar == "noleap" || calendar == "365_day") return 365;
  if (calendar == "all_leap" || calendar == "366_day") return 366;
  if (calendar == "360_day") return 360;
  for (const char* real : {"", "standard", "gregorian", "proleptic_gregorian", "julian", "utc", "tai"}) {
    if (calendar == real) return 0;
  }
  throw InputError("the calendar '{}' is not known", abridged(calendar));
}

const std::regex& time_units_pattern() {
  static const std::regex pattern(R"(([a-z]+) +(?:since|after|from|ref|@) +(.+))");
  return pattern;
}

std::string plain_units(std::string_view units) { return lower_case(trim(units.substr(0, 100))); }

}  // namespace

std::optional<Duration> cf_time_step(std::string_view unit) {
  constexpr std::pair<std::string_view, Duration> steps[] = {{"nanosecond", seconds(1e-9)},
                                                             {"ns", seconds(1e-9)},
                                                             {"microsecond", seconds(1e-6)},
                                                             {"us", seconds(1e-6)},
                                                             {"millisecond", seconds(1e-3)},
                                                             {"msec", seconds(1e-3)},
                                                             {"ms", seconds(1e-3)},
                                                             {"second", seconds(1)},
                                                             {"sec", seconds(1)},
                                                             {"s", seconds(1)},
                                                             {"minute", minutes(1)},
                                                             {"min", minutes(1)},
                                                             {"hour", hours(1)},
                                                             {"hr", hours(1)},
                                                             {"h", hours(1)},
                                                             {"day", days(1)},
                                                             {"d", days(1)},
                                                             {"week", days(7)}};
  const std::string word = plain_units(unit);
  for (const auto& [name, step] : steps) {
    if (word == name || word == std::string(name) + "s") return step;
  }
  return std::nullopt;
}

bool CfTimeUnits::is_one(std::string_view units) { return std::regex_match(plain_units(units), time_units_pattern()); }

CfTimeUnits::CfTimeUnits(std::string_view units, std::string_view calendar)
    : year_days_(year_days_of(plain_units(calendar))) {
  static const std::regex origin(R"((?:(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?|(\d{4})(\d\d)(\d\d)))"
                                 R"((?:[t _]+(\d\d?)(?::?(\d\d?)(?::?(\d\d?(?:\.\d*)?))?)?)?)"
                                 R"( *(?:z|utc|gmt|ut)? *(?:([+-]?)(\d\d?)(?::?(\d\d))?)?)");
  const std::string text = plain_units(units);
  std::smatch halves;
  const auto step = std::regex_match(text, halves, time_units_pattern()) ? cf_time_step(halves.str(1)) : std::nullopt;
  if (!step) throw InputError("'{}' is not a unit of time of fixed length", abridged(units));
  step_ = *step;
  const std::string date = halves[2];
  std::smatch parts;
  const bool is_known = std::regex_match(date, parts, origin);
  const auto part = [&](std::size_t i, double otherwise = 0) { return parse_number(parts.str(i)).value_or(otherwise); };
  const auto year = static_cast<int>(part(1, part(4)));
  const auto month = static_cast<int>(part(2, part(5, 1)));
  const auto day = static_cast<int>(part(3, part(6, 1)));
  if (!is_known || year < -4713 || month < 1 || month > 12 || day < 1 ||
      day > days_in_month(month, year_days_ > 0 ? year_days_ : 366) || part(7) > 24 || part(8) > 59 || part(9) > 60 ||
      part(11) > 14)
    throw InputError("'{}' is not a time origin", abridged(date));
  // The standard calendar is the Julian one until October 1582, and has no year 0.
  const std::string kind = plain_units(calendar);
  const bool is_julian =
      kind == "julian" || (kind != "proleptic_gregorian" && std::tuple(year, month, day) < std::tuple(1582, 10, 15));
  int whole_days = (year - 1970) * year_days_ + day - 1;
  for (int earlier = 1; earlier < month; ++earlier) whole_days += days_in_month(earlier, year_days_);
  if (year_days_ == 0) whole_days = days_since_1970(year + (is_julian && year < 0 ? 1 : 0), month, day, is_julian);
  const Duration zone = (hours(part(11)) + minutes(part(12))) * (parts[10] == "-" ? -1 : 1);
  origin_ = days(whole_days) + hours(part(7)) + minutes(part(8)) + seconds(part(9)) - zone;
}

UtcTime CfTimeUnits::time_of(double value) const {
  const Duration time = minutes(std::round(in_minutes(origin_ + step_ * value)));
  if (!(abs(time) < days(7e5))) throw InputError("a time is out of range");
  if (year_days_ == 0) return UtcTime(time);
  const double whole_days = std::floor(time / days(1));
  const auto years = static_cast<int>(std::floor(whole_days / year_days_));
  int day = static_cast<int>(whole_days) - years * year_days_;
  int month = 1;
  for (; day >= days_in_month(month, year_days_); ++month) day -= days_in_month(month, year_days_);
  return UtcTime::from_date(1970 + years, month, day + 1) + (time - days(whole_days));
}

}  // namespace keelway
