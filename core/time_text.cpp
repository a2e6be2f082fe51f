#include <algorithm>
#include <regex>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "core/utc_time.hpp"

namespace keelway {
namespace {

const std::regex& numeric_date() {
  static const std::regex pattern(R"((\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)((?:[t ,].*)?))");
  return pattern;
}

std::string plain(std::string_view text) {
  return lower_case(abridged(trim(replace_all(replace_all(std::string(text), "\u00a0", " "), "\u202f", " "))));
}

int month_named(const std::string& name) {
  constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                    "may",       "june",     "july",     "august",
                                                    "september", "october",  "november", "december"};
  const auto* found = std::ranges::find_if(months, [&](std::string_view month) { return month.starts_with(name); });
  return found != months.end() ? static_cast<int>(found - months.begin()) + 1 : 0;
}

/// The same text with its date in ISO order.
std::string year_first(std::string typed, DayOrder order) {
  static const std::regex weekday(R"(^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)");
  static const std::regex day_then_name(
      R"((\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d\d)((?:[t ,].*)?))");
  static const std::regex name_then_day(R"(([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(.*))");
  typed = std::regex_replace(typed, weekday, "");
  std::smatch parts;
  if (std::regex_match(typed, parts, day_then_name) && month_named(parts[2]) > 0) {
    return fmt::format("{}{}-{}-{}{}", parts[3].length() == 2 ? "20" : "", parts.str(3), month_named(parts[2]),
                       parts.str(1), parts.str(4));
  }
  if (std::regex_match(typed, parts, name_then_day) && month_named(parts[1]) > 0) {
    return fmt::format("{}-{}-{}{}", parts.str(3), month_named(parts[1]), parts.str(2), parts.str(4));
  }
  if (!std::regex_match(typed, parts, numeric_date())) return typed;
  if (parts[4].length() == 2)
    throw InputError("'{}' is ambiguous: the year may come first or last. Write it year first, as 2023-03-12T06:00Z",
                     typed);
  if (order == DayOrder::Unknown) order = day_order_of(typed);
  if (order == DayOrder::Unknown && std::stoi(parts[1]) != std::stoi(parts[3])) {
    throw InputError(
        "'{}' is ambiguous: the day or the month may come first. Write it year first, as 2023-03-12T06:00Z", typed);
  }
  const bool day_first = order == DayOrder::DayFirst;
  return fmt::format("{}-{}-{}{}", parts.str(4), parts.str(day_first ? 3 : 1), parts.str(day_first ? 1 : 3),
                     parts.str(5));
}

}  // namespace

DayOrder day_order_of(std::string_view text) {
  const std::string typed = plain(text);
  std::smatch parts;
  if (!std::regex_match(typed, parts, numeric_date())) return DayOrder::Unknown;
  // Wherever dates are written with dots, the day comes first.
  if (std::stoi(parts[1]) > 12 || parts[2] == ".") return DayOrder::DayFirst;
  return std::stoi(parts[3]) > 12 ? DayOrder::MonthFirst : DayOrder::Unknown;
}

UtcTime parse_time(std::string_view text, DayOrder order) {
  static const std::regex iso(R"((\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d)))"
                              R"((?:[t _,]+(\d\d?)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?(?: *([ap])\.?m\.?)?)?)"
                              R"( *(?:z|utc|gmt)?(?:([+-])(\d\d?)(?::?(\d\d))?)?)");
  std::string typed = plain(text);
  std::smatch parts;
  if (!std::regex_match(typed, parts, iso)) std::regex_match(typed = year_first(typed, order), parts, iso);
  if (parts.empty() || (parts[10].matched && !parts[6].matched))
    throw InputError("'{}' is not a time; write it year first, as 2023-03-12T06:00Z", abridged(text));
  const auto number = [&](std::size_t part) { return parse_number(replace_all(parts[part], ",", ".")).value_or(0); };
  const auto whole = [&](std::size_t part) { return static_cast<int>(number(part)); };
  const int hour = parts[9].matched ? whole(6) % 12 + (parts[9] == "p" ? 12 : 0) : whole(6);
  const Duration clock = hours(hour) + minutes(number(7)) + seconds(number(8));
  const Duration offset = hours(number(11)) + minutes(number(12));
  if (clock > hours(24) || (parts[9].matched && whole(6) > 12) || number(7) >= 60 || number(8) >= 61 ||
      offset > hours(14) || number(12) >= 60) {
    throw InputError("'{}' is not a time: the hours or minutes are out of range", abridged(text));
  }
  return UtcTime::from_date(whole(1), whole(2) + whole(4), whole(3) + whole(5)) + clock -
         (parts[10] == "-" ? -offset : offset);
}

}  // namespace keelway
