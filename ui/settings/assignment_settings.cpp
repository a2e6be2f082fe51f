#include "ui/settings/assignment_settings.hpp"

#include <tuple>

#include "charts/rules/sea_zones.hpp"
#include "planner/notices/nav_warning.hpp"
#include "seakeeping/criteria/presets.hpp"
#include "ui/settings/call_settings.hpp"
#include "ui/settings/passage_notes.hpp"
#include "ui/settings/tide_settings.hpp"

namespace keelway {
namespace {

constexpr Range prices{0.01, 1e12};

Criterion settable_criterion(const std::string& name) {
  std::vector<std::string> names;
  for (const Criterion criterion : all_criteria) {
    const CriterionInfo& info = info_of(criterion);
    const bool is_it = name_key(name) == name_key(info.name) || name_key(name) == name_key(info.key);
    if (is_it && info.greatest_limit <= 0) throw InputError("the limit of {} is set in the ship file", info.label);
    if (is_it) return criterion;
    if (info.greatest_limit > 0) names.emplace_back(info.name);
  }
  throw InputError("'{}' is not a criterion; {}", abridged(name), suggestion(name, names));
}

const char* own_option(Criterion criterion) {
  return criterion == Criterion::WaveHeight ? "max-wave" : criterion == Criterion::WindSpeed ? "max-wind" : nullptr;
}

Goal goal_in(const Settings& settings) {
  return {settings.time("arrive"),
          settings.time("arrive-after"),
          settings.time("arrive-by"),
          settings.quantity("speed", {0.5, 60}, knots(1)),
          settings.quantity("hour-price", {0, 999}, tonnes(1) / hours(1)),
          settings.flag("least-motion")};
}

Prices prices_in(const Settings& settings) {
  Prices given{settings.number("fuel-price", prices), settings.number("eca-price", prices),
               settings.number("hire", prices)};
  given.allowance = settings.number("ets-price", prices);
  if (const auto percent = settings.number("ets-share", {0, 100})) given.ets_share = *percent / 100;
  for (const std::string& text : settings.list("dues")) {
    reading(settings.source("dues"), [&] {
      const auto [passage, dues] = name_and_value(text);
      given.dues[&passage_named(passage)] = typed_number(dues, prices);
    });
  }
  return given;
}

Bunkers bunkers_in(const Settings& settings) {
  return {settings.quantity("bunkers", {0.1, 5e4}, tonnes(1)), settings.quantity("reserve", {0, 5e4}, tonnes(1))};
}

double margin_in(const Settings& settings) { return settings.number("margin", {0, 50}).value_or(1) / 100; }

std::optional<Length> clearance_in(const Settings& settings) {
  return settings.quantity("clearance", {0, 100}, nautical_miles(1));
}

Restrictions typed_restrictions(const Settings& settings) {
  Restrictions restrictions{.allow_polar = settings.flag("allow-polar"),
                            .safety_depth = settings.quantity("safety-depth", {0.5, 200}, metres(1)),
                            .ignore_banks = settings.flag("ignore-banks"),
                            .offing = settings.quantity("offing", {0, 100}, nautical_miles(1)),
                            .max_latitude = settings.quantity("max-latitude", {1, 90}, degrees(1)),
                            .summer_draught = settings.quantity("summer-draught", {0.5, 40}, metres(1))};
  for (const std::string& text : settings.list("keep-out")) {
    for (const std::string& name : split(text, ',')) {
      reading(settings.source("keep-out"), [&] { return zones_named(name); });
      restrictions.keep_out.push_back(name);
    }
  }
  for (const std::string& text : settings.list("close")) {
    for (const std::string& name : split(text, ','))
      restrictions.closed_passages.push_back(reading(settings.source("close"), [&] { return &passage_named(name); }));
  }
  return restrictions;
}

}  // namespace

std::map<Criterion, double> limits_in(const Settings& settings) {
  std::map<Criterion, double> limits;
  for (const std::string& text : settings.list("limit")) {
    reading(settings.source("limit"), [&] {
      const auto [name, value] = name_and_value(text);
      const Criterion criterion = settable_criterion(name);
      const double most = info_of(criterion).greatest_limit;
      limits[criterion] = typed_number(value, {1e-6 * most, most});
    });
  }
  if (const auto height = settings.number("max-wave", {0.1, 30})) limits[Criterion::WaveHeight] = *height;
  if (const auto speed = settings.number("max-wind", {1, 200})) limits[Criterion::WindSpeed] = *speed;
  return limits;
}

void set_limit(Settings& settings, Criterion criterion, const std::string& text) {
  Settings::Texts others = settings.list("limit");
  std::erase_if(others,
                [&](const std::string& other) { return settable_criterion(name_and_value(other).first) == criterion; });
  if (own_option(criterion) == nullptr && !trim(text).empty())
    others.push_back(fmt::format("{}={}", info_of(criterion).name, text));
  if (own_option(criterion) != nullptr) settings.set(own_option(criterion), {text});
  settings.set("limit", std::move(others));
}

ShipModel under_limits(const ShipModel& model, const Settings& settings) {
  Ship ship = model.ship();
  for (const auto& [criterion, limit] : limits_in(settings)) ship.limits.set(criterion, limit);
  keep_within_speed_table(ship);
  ship.navigation.land_clearance = clearance_in(settings).value_or(ship.navigation.land_clearance);
  return model.with(std::move(ship));
}

Restrictions restrictions_in(const Settings& settings, const Resources& resources) {
  Restrictions restrictions = typed_restrictions(settings);
  restrictions.areas_to_avoid = resources.areas;
  std::ranges::copy(resources.standing_areas, std::back_inserter(restrictions.areas_to_avoid));
  if (resources.nav_warnings)
    std::ranges::move(areas_closed_by(*resources.nav_warnings), std::back_inserter(restrictions.areas_to_avoid));
  restrictions.cyclones = resources.cyclones;
  restrictions.pilotage = pilotage_in(settings);
  return restrictions;
}

void check_settings(const Settings& settings) {
  std::ignore = std::tuple(settings.time("depart"), goal_in(settings), limits_in(settings), clearance_in(settings),
                           typed_restrictions(settings), prices_in(settings), bunkers_in(settings), margin_in(settings),
                           passage_notes_in(settings), changeover_in(settings), imo_number_in(settings));
}

Assignment assignment_from(const Settings& settings, const Resources& resources) {
  if (!resources.model) throw InputError("--ship is required");
  if (has_rotation(settings))
    throw InputError(
        "this voyage has port calls or pilotage legs: only 'keelway plan' and the window's Plan button can work "
        "on it");
  Assignment assignment{.model = under_limits(*resources.model, settings),
                        .world = resources.world,
                        .departure = settings.time("depart").value_or(UtcTime()),
                        .goal = goal_in(settings),
                        .restrictions = restrictions_in(settings, resources),
                        .prices = prices_in(settings),
                        .bunkers = bunkers_in(settings),
                        .loading = resources.loading,
                        .warnings = resources.cyclone_warnings,
                        .margin = margin_in(settings),
                        .limit_reserve = settings.number("limit-reserve", {0, 50}).value_or(0) / 100};
  assignment.warnings.add(resources.chart_warnings);
  assignment.warnings.add(resources.world.charts().enc().warnings());
  assignment.warnings.add(resources.nav_warning_notes);
  assignment.nav_warnings = resources.nav_warnings;
  if (resources.loading && !assignment.bunkers.on_board && resources.loading->fuel_on_board() > Mass())
    assignment.bunkers.on_board = resources.loading->fuel_on_board();
  return assignment;
}

}  // namespace keelway
