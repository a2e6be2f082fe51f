#include "charts/rules/sea_zones.hpp"

#include "charts/tables.hpp"

namespace keelway {
namespace {

constexpr std::array<std::string_view, 6> zone_kinds{"winter",      "tropical",   "war-risk", "navigating-limits",
                                                     "speed-limit", "usual-limit"};
constexpr std::array<std::string_view, 12> month_names{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};

SeaZone::Season season_in(const TomlTable& entry, const std::string& text) {
  const std::vector<std::string> words = words_of(text);
  const auto day_at = [&](std::size_t first) {
    const auto day = words.size() == 5 ? parse_number(words[first]) : std::nullopt;
    const auto* month = std::ranges::find_if(month_names, [&](std::string_view name) {
      return day && lower_case(words[first + 1]).starts_with(lower_case(name));
    });
    if (!day || *day < 1 || *day > 31 || month == month_names.end())
      entry.fail("season", fmt::format("is '{}'; write it as '1 Nov to 31 Mar'", abridged(text)));
    return 100 * static_cast<int>(month - month_names.begin() + 1) + static_cast<int>(*day);
  };
  return {day_at(0), day_at(3)};
}

SeaZone zone_in(const TomlTable& entry) {
  const auto kind = entry.choice("kind", {zone_kinds.begin(), zone_kinds.end()});
  if (!kind) entry.fail("kind", "is missing");
  SeaZone zone{.name = required_text(entry, "name"),
               .kind = static_cast<SeaZone::Kind>(*kind),
               .outlines = Outlines(rings_in(entry)),
               .dated = printable(entry.text("dated").value_or("")),
               .longest_ship = metres(entry.number("up_to_length_m", {1, 500}).value_or(0)),
               .shortest_ship = metres(entry.number("over_length_m", {1, 500}).value_or(0)),
               .least_deadweight = tonnes(entry.number("least_deadweight_t", {1, 1e6}).value_or(0)),
               .is_north_atlantic = entry.flag("winter_north_atlantic").value_or(false)};
  if (zone.kind == SeaZone::Kind::SpeedLimit) zone.speed_limit = knots(entry.required_number("speed_kn", {1, 60}));
  for (const std::string& text : entry.typed_values("season")) zone.seasons.push_back(season_in(entry, text));
  return zone;
}

}  // namespace

bool SeaZone::holds_for(Length length, Mass deadweight) const {
  return (longest_ship == Length() || length <= longest_ship) && length > shortest_ship &&
         deadweight >= least_deadweight;
}

bool SeaZone::is_in_season(UtcTime time) const {
  if (seasons.empty()) return true;
  const std::array<int, 3> date = date_of(time);
  const int day = 100 * date[1] + date[2];
  return std::ranges::any_of(seasons, [&](Season season) {
    return season.first <= season.last ? day >= season.first && day <= season.last
                                       : day >= season.first || day <= season.last;
  });
}

bool SeaZone::is_in_season(UtcTime from, UtcTime to) const {
  for (UtcTime time = from; time < to && time < from + days(366); time += days(1)) {
    if (is_in_season(time)) return true;
  }
  return is_in_season(to);
}

std::string SeaZone::season_text() const {
  const auto day = [](int packed) {
    return fmt::format("{} {}", packed % 100, month_names.at(static_cast<std::size_t>(packed / 100 - 1)));
  };
  std::vector<std::string> parts;
  for (const Season season : seasons) parts.push_back(day(season.first) + " to " + day(season.last));
  return join(parts, " and ");
}

std::string_view name_of(SeaZone::Kind kind) { return zone_kinds.at(static_cast<std::size_t>(kind)); }

const std::vector<SeaZone>& sea_zones() {
  static const std::vector<SeaZone> zones = [] {
    std::vector<SeaZone> all;
    for (const TomlTable& entry :
         table_entries("zones.toml", "zone",
                       {"kind", "area", "geodesic_area", "circles", "season", "dated", "speed_kn", "up_to_length_m",
                        "over_length_m", "least_deadweight_t", "winter_north_atlantic"}))
      all.push_back(zone_in(entry));
    return all;
  }();
  return zones;
}

std::vector<const SeaZone*> zones_named(std::string_view typed) {
  const std::string key = name_key(typed);
  std::vector<const SeaZone*> found;
  for (const SeaZone& zone : sea_zones()) {
    const bool is_war = zone.kind == SeaZone::Kind::WarRisk;
    const bool is_limit = zone.kind == SeaZone::Kind::NavigatingLimit;
    if (key == name_key(zone.name) || key == name_key(name_of(zone.kind)) || (is_war && key == "war") ||
        (is_limit && key == "inl") || ((is_war || is_limit) && (key == "all" || key == "true")))
      found.push_back(&zone);
  }
  if (found.empty())
    throw InputError("'{}' is not a zone; give war-risk, navigating-limits, all, or a name that `keelway charts` lists",
                     abridged(typed));
  return found;
}

}  // namespace keelway
