#include "planner/logbook/voyage_log.hpp"

#include "core/error.hpp"
#include "core/geometry/geodesy.hpp"
#include "core/storage/files.hpp"
#include "core/text/position_text.hpp"
#include "core/text/toml_table.hpp"

namespace keelway {
namespace {

constexpr const char* log_format = "keelway-log/1";

LogEntry entry_in(const TomlTable& table) {
  table.allow_only({"time", "position", "fuel_t", "bunkered_t", "distance_nm", "wind_force", "sea_m", "current_kn"});
  const auto typed = [&](const char* key, auto parse) {
    const std::vector<std::string> texts = table.typed_values(key);
    if (texts.size() != 1) table.fail(key, "is required");
    return reading(fmt::format("{}: '{}'", table.place(key), key), [&] { return parse(texts.front()); });
  };
  const auto in_units = [&](const char* key, Range range, auto unit) {
    const auto number = table.number(key, range);
    return number ? std::optional(unit * *number) : std::nullopt;
  };
  return {typed("time", [](const std::string& text) { return parse_time(text); }),
          typed("position", [](const std::string& text) { return parse_position(text); }),
          in_units("fuel_t", {0, 5e4}, tonnes(1)),
          in_units("bunkered_t", {0, 5e4}, tonnes(1)).value_or(Mass()),
          in_units("distance_nm", {0, 2e4}, nautical_miles(1)),
          table.whole_number("wind_force", {0, 12}),
          in_units("sea_m", {0, 30}, metres(1)),
          in_units("current_kn", {-10, 10}, knots(1))};
}

LoggedDay day_between(const LogEntry& before, const LogEntry& end) {
  return {end, end.time - before.time, end.distance.value_or(distance(before.position, end.position)),
          before.fuel_on_board && end.fuel_on_board
              ? std::optional(*before.fuel_on_board + end.bunkered - *end.fuel_on_board)
              : std::nullopt};
}

/// Slips of the finger, which would spoil every later figure.
void check_day(const LogEntry& before, const LogEntry& entry) {
  const LoggedDay day = day_between(before, entry);
  if (day.time <= Duration())
    throw InputError("{} is not after the entry before it, {}", to_string(entry.time), to_string(before.time));
  const Length direct = distance(before.position, entry.position);
  if (std::max(direct, day.distance) > knots(45) * day.time)
    throw InputError("she would have made {:.0f} kn since {}; check the position, the time and the distance",
                     in_knots(std::max(direct, day.distance) / day.time), to_string(before.time));
  if (day.distance < 0.97 * direct - nautical_miles(2))
    throw InputError("the distance of {:.0f} nm is less than the {:.0f} nm between the two positions",
                     in_nautical_miles(day.distance), in_nautical_miles(direct));
  if (day.fuel && *day.fuel < Mass())
    throw InputError("there is {:.1f} t more fuel than on {}; say how much was bunkered", -in_tonnes(*day.fuel),
                     to_string(before.time));
}

}  // namespace

VoyageLog VoyageLog::read(const std::filesystem::path& file) {
  const TomlTable root = TomlTable::read(file);
  root.require_format(log_format);
  root.allow_only({"format", "noon"});
  VoyageLog log;
  for (const TomlTable& table : root.tables("noon")) {
    const LogEntry entry = entry_in(table);
    if (!log.entries_.empty()) reading(table.place("time"), [&] { check_day(log.entries_.back(), entry); });
    log.entries_.push_back(entry);
  }
  return log;
}

void VoyageLog::add(const LogEntry& entry) {
  const bool corrects = !entries_.empty() && abs(entries_.back().time - entry.time) < minutes(1);
  const std::size_t kept = entries_.size() - (corrects ? 1 : 0);
  if (kept > 0) check_day(entries_[kept - 1], entry);
  entries_.resize(kept);
  entries_.push_back(entry);
}

std::vector<LoggedDay> VoyageLog::days() const {
  std::vector<LoggedDay> all;
  for (std::size_t i = 1; i < entries_.size(); ++i) all.push_back(day_between(entries_[i - 1], entries_[i]));
  return all;
}

std::string VoyageLog::to_text() const {
  std::string text = fmt::format("format = \"{}\"\n", log_format);
  for (const LogEntry& entry : entries_) {
    text += fmt::format("\n[[noon]]\ntime = \"{}\"\nposition = \"{:.5f},{:.5f}\"\n", to_iso(entry.time),
                        entry.position.lat.degrees(), entry.position.lon.degrees());
    if (entry.fuel_on_board) text += fmt::format("fuel_t = {:.8g}\n", in_tonnes(*entry.fuel_on_board));
    if (entry.bunkered > Mass()) text += fmt::format("bunkered_t = {:.8g}\n", in_tonnes(entry.bunkered));
    if (entry.distance) text += fmt::format("distance_nm = {:.8g}\n", in_nautical_miles(*entry.distance));
    if (entry.wind_force) text += fmt::format("wind_force = {}\n", *entry.wind_force);
    if (entry.sea) text += fmt::format("sea_m = {:.8g}\n", entry.sea->si());
    if (entry.current) text += fmt::format("current_kn = {:.8g}\n", in_knots(*entry.current));
  }
  return text;
}

}  // namespace keelway
