#include "core/error.hpp"
#include "core/text/text.hpp"
#include "seakeeping/criteria/presets.hpp"
#include "seakeeping/ship/ship_keys.hpp"

namespace keelway {
namespace {

/// A limit is a number, a table with `limit` and `warning`, or "off".
void override_limit(const TomlTable& keys, Criterion criterion, Limits& limits) {
  const CriterionInfo& info = info_of(criterion);
  const std::string key(info.key);
  const Range range{info.greatest_limit * 1e-6, info.greatest_limit};
  if (keys.is_text(key)) {
    if (keys.choice(key, {"off"})) limits.turn_off(criterion);
  } else if (keys.is_table(key)) {
    const TomlTable levels = keys.table(key);
    levels.allow_only({"limit", "warning"});
    const double limit = limits.is_on(criterion) ? levels.number("limit", range).value_or(limits.limit(criterion))
                                                 : levels.required_number("limit", range);
    limits.set(criterion, limit, levels.number("warning", {0, limit}));
  } else if (const auto limit = keys.number(key, range)) {
    limits.set(criterion, *limit);
  }
}

void read_zone_heights(const TomlTable& root, Ship& ship) {
  std::vector<std::string> names;
  names.reserve(zones.size() + 1);
  for (const Criterion zone : zones) names.push_back(std::string(info_of(zone).key) + "_above_m");
  names.emplace_back("binding");
  const ShipKeys keys(root, "zones", names, ship);
  ship.zone_heights = keys.flag("binding").value_or(false) ? usual_zone_heights(ship.hull, ship.type)
                                                           : default_zone_heights(ship.hull, ship.type);
  for (std::size_t i = 0; i < zones.size(); ++i) {
    if (keys.is_text(names[i])) {
      if (keys.choice(names[i], {"off"})) ship.limits.turn_off(zones.at(i));
    } else if (const auto height = keys.number(names[i], {0.1, 30})) {
      ship.zone_heights.at(i) = metres(*height);
    }
  }
}

/// The preset's hull limits cover the wave load alone, so a still-water load needs the ship's own permissible total.
void check_hull_limit(const TomlTable& keys, Criterion criterion, double still_water, const Limits& limits) {
  const std::string key(info_of(criterion).key);
  if (still_water > 0 && !keys.has(key)) keys.fail(key, "is required when [loading] gives a still-water value");
  if (limits.is_on(criterion) && still_water >= limits.limit(criterion))
    keys.fail(key, "is already reached in still water");
}

}  // namespace

void read_limits(const TomlTable& root, Ship& ship) {
  std::vector<std::string> names{"preset"};
  for (const Criterion criterion : all_criteria) {
    if (info_of(criterion).greatest_limit > 0) names.emplace_back(info_of(criterion).key);
  }
  const ShipKeys keys(root, "limits", names, ship);
  const auto chosen = keys.choice("preset", {"aertssen", "nordforsk", "strict", "passenger"});
  const Preset usual = ship.type == ShipType::Passenger ? Preset::Passenger : Preset::Aertssen;
  const Preset preset = chosen ? static_cast<Preset>(*chosen) : usual;
  ship.limits = preset_limits(preset, ship.hull, ship.type);
  if (const auto angle = ship.loading.lashing_angle) {
    // It replaces the guess for her type, but does not loosen a preset that guards her people.
    const bool guards_people = preset == Preset::Nordforsk || preset == Preset::Passenger;
    const double limit = in_degrees(roll_limit_for_lashings(*angle));
    ship.limits.set(Criterion::Roll, guards_people ? std::min(limit, ship.limits.limit(Criterion::Roll)) : limit);
  }
  for (const Criterion criterion : all_criteria) override_limit(keys, criterion, ship.limits);
  if (!keys.has("hull_bending_mnm") || !keys.has("hull_shear_mn"))
    keys.note_estimated("hull_bending_mnm and hull_shear_mn");
  check_hull_limit(keys, Criterion::HullBending, ship.loading.still_water_bending.si() / 1e6, ship.limits);
  check_hull_limit(keys, Criterion::HullShear, ship.loading.still_water_shear.si() / 1e6, ship.limits);
  if (ship.engine.is_ordered_in_power()) ship.limits.turn_off(Criterion::EngineSpeed);
  read_zone_heights(root, ship);
  keep_within_speed_table(ship);
}

}  // namespace keelway
