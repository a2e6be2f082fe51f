#include "seakeeping/ship/ship_file.hpp"

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "seakeeping/motions/roll_damping.hpp"
#include "seakeeping/ship/conditions.hpp"
#include "seakeeping/ship/imo_number.hpp"
#include "seakeeping/ship/ship_keys.hpp"

namespace keelway {
namespace {

void read_motions(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "motions", {"spectrum", "quadratic_roll_damping", "rao_table"}, ship);
  ship.motions.spectrum = static_cast<SpectrumShape>(keys.choice("spectrum", {"bretschneider", "jonswap"}).value_or(0));
  const auto table = keys.path("rao_table", ".csv");
  if (!table) {
    ship.motions.has_own_roll_damping = keys.has("quadratic_roll_damping");
    ship.motions.quadratic_roll_damping =
        keys.estimated("quadratic_roll_damping", {0.05, 5}, ship.motions.quadratic_roll_damping);
    if (const std::string beyond = beyond_ikedas_range(ship); !ship.motions.has_own_roll_damping && !beyond.empty()) {
      ship.warnings.add(
          "roll-damping-range",
          fmt::format(
              "Her {} outside the range of Ikeda's method, so her roll damping is that of the nearest hull inside it.",
              beyond));
    }
    return;
  }
  ship.motions.raos = RaoTable::read(*table);
  if (!ship.motions.raos->has_phases()) {
    ship.warnings.add(
        "rao-phases-estimated",
        "The RAO table has no phases, so those of strip theory are used for accelerations and relative motions.");
  }
  if (ship.motions.raos->highest_speed() < ship.performance.service_speed) {
    ship.warnings.add("rao-speeds",
                      fmt::format("The RAO table ends at {:g} kn; its values there are used at higher speeds.",
                                  in_knots(ship.motions.raos->highest_speed())));
  }
}

/// Without her own figures she gets the worst that the IMO's standards of manoeuvrability allow.
void read_manoeuvring(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "manoeuvring", {"tactical_diameter_m", "advance_m", "stopping_distance_m"}, ship);
  const double length = ship.hull.length.si();
  const double diameter = keys.estimated("tactical_diameter_m", {0.5 * length, 20 * length}, 5 * length);
  const double advance = keys.estimated("advance_m", {diameter / 2, 20 * length}, 0.9 * diameter);
  ship.navigation.turn_radius = metres(diameter / 2);
  ship.navigation.turn_lag = metres(advance - diameter / 2);
  ship.navigation.stopping_distance =
      metres(keys.estimated("stopping_distance_m", {0.5 * length, 40 * length}, 15 * length));
}

void read_calibration(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "calibration", {"calm_water_factor", "weather_factor"}, ship);
  ship.performance.calm_water_factor = keys.number("calm_water_factor", {0.4, 2.5}).value_or(1);
  ship.performance.weather_factor = keys.number("weather_factor", {0.2, 4}).value_or(1);
}

void read_navigation(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "navigation",
                      {"land_clearance_nm", "zigzag_leg_h", "zigzag_reach_nm", "steerage_speed_kn", "cross_track_nm",
                       "under_keel_clearance_m", "motion_allowance_m"},
                      ship);
  Navigation& navigation = ship.navigation;
  if (const auto value = keys.number("land_clearance_nm", {0, 100})) navigation.land_clearance = nautical_miles(*value);
  if (const auto value = keys.number("zigzag_leg_h", {0.25, 24})) navigation.shortest_zigzag_leg = hours(*value);
  if (const auto value = keys.number("zigzag_reach_nm", {2, 500})) navigation.zigzag_reach = nautical_miles(*value);
  if (const auto value = keys.number("cross_track_nm", {0.005, 5})) navigation.cross_track = nautical_miles(*value);
  const Hull& hull = ship.hull;
  navigation.under_keel_clearance =
      metres(keys.number("under_keel_clearance_m", {0, 20}).value_or(0.1 * hull.deepest_draught().si()));
  const Length swinging = hull.beam / 2 * sin(degrees(2)) + hull.length / 2 * sin(degrees(0.25));
  navigation.motion_allowance = metres(keys.number("motion_allowance_m", {0, 20}).value_or(swinging.si()));
  const double service = in_knots(ship.performance.service_speed);
  ship.performance.steerage_speed =
      knots(keys.estimated("steerage_speed_kn", {0.5, 0.9 * service}, std::min(5.0, 0.35 * service)));
}

}  // namespace

void read_particulars(const TomlTable& root, Ship& ship) {
  ship.name = printable(root.text("name").value_or(root.file().stem().string()));
  const auto type = root.choice("type", {"container", "tanker", "bulk", "reefer", "general-cargo", "ro-ro", "passenger",
                                         "gas", "vehicle-carrier", "lng", "ro-pax", "combination"});
  if (!type) root.fail("type", "is required");
  constexpr auto types = static_cast<std::size_t>(ShipType::Gas) + 1;
  constexpr std::array types_of_subtypes{ShipType::RoRo, ShipType::Gas, ShipType::Passenger, ShipType::Bulk};
  ship.type = *type < types ? static_cast<ShipType>(*type) : types_of_subtypes.at(*type - types);
  if (*type >= types) ship.subtype = static_cast<ShipSubtype>(*type - types + 1);
  ship.performance.service_speed = knots(root.required_number("service_speed_kn", {3, 40}));
  if (const auto deadweight = root.number("deadweight_t", {10, 600'000})) ship.deadweight = tonnes(*deadweight);
  ship.gross_tonnage = root.number("gross_tonnage", {10, 500'000});
  for (const std::string& typed : root.typed_values("imo_number"))
    ship.imo_number = reading(root.place("imo_number") + ": 'imo_number'", [&] { return checked_imo_number(typed); });
}

Ship read_ship(const std::filesystem::path& file) { return read_ship(TomlTable::read(file)); }

Ship read_ship(const TomlTable& root) { return read_ship(root, ""); }

std::vector<std::string> condition_names(const TomlTable& root) { return root.table("condition").keys(); }

Ship read_ship(const TomlTable& root, const std::string& condition) {
  root.require_format("keelway-ship/1");
  // The last two are read by the commands that use them.
  root.allow_only({"format",     "name",      "type",        "service_speed_kn", "hull",         "loading",
                   "engine",     "propeller", "calm_water",  "speed_loss",       "motions",      "navigation",
                   "limits",     "zones",     "manoeuvring", "calibration",      "deadweight_t", "gross_tonnage",
                   "imo_number", "condition", "booklet",     "station_keeping"});
  check_conditions(root);
  Ship ship;
  ship.conditions = condition_names(root);
  ship.condition = printable(trim(condition));
  const std::string names = printable(join(ship.conditions, ", "));
  if (condition.empty() && !ship.conditions.empty()) {
    if (!root.table("hull").has("draught_aft_m"))
      throw InputError("{}: choose one of its conditions with --condition: {}", root.file().string(), names);
    ship.warnings.add("condition",
                      fmt::format("She is in the ship file's own loading. For another, give --condition: {}.", names));
  }
  const TomlTable keys = condition.empty() ? root : in_condition(root, condition);
  read_particulars(keys, ship);
  read_hull(keys, ship);
  read_calibration(keys, ship);
  read_loading(keys, ship);
  read_machinery(keys, ship);
  read_speed_loss(keys, ship);
  read_motions(keys, ship);
  read_navigation(keys, ship);
  read_manoeuvring(keys, ship);
  read_limits(keys, ship);
  if (keys.table("propeller").has("diameter_m") && !root.table("propeller").has("diameter_m"))
    ship.estimated.emplace_back("propeller.diameter_m");
  if (!ship.estimated.empty()) {
    ship.warnings.add("ship-estimated",
                      fmt::format("Not in the ship file, so estimated: {}.", join(ship.estimated, ", ")));
  }
  if (!condition.empty())
    ship.warnings.add(
        "condition",
        fmt::format("She is in the condition '{}': draughts {:.2f} m forward and {:.2f} m aft, GM {:.2f} m.",
                    ship.condition, ship.hull.draught_forward.si(), ship.hull.draught_aft.si(), ship.loading.gm.si()));
  return ship;
}

}  // namespace keelway
