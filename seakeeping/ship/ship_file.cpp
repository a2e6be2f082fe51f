#include "seakeeping/ship/ship_file.hpp"

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "seakeeping/ship/ship_keys.hpp"

namespace keelway {
namespace {

constexpr std::string_view current_format = "keelway-ship/1";

void read_motions(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "motions", {"spectrum", "quadratic_roll_damping", "rao_table"}, ship);
  ship.motions.spectrum = static_cast<SpectrumShape>(keys.choice("spectrum", {"bretschneider", "jonswap"}).value_or(0));
  const auto table = keys.text("rao_table");
  if (!table) {
    ship.motions.quadratic_roll_damping =
        keys.estimated("quadratic_roll_damping", {0.05, 5}, ship.motions.quadratic_roll_damping);
    return;
  }
  // A ship file from someone else must not be able to name any file on this machine.
  const std::filesystem::path relative = std::filesystem::path(replace_all(*table, "\\", "/")).lexically_normal();
  if (file_ending(relative) != ".csv") keys.fail("rao_table", "must name a .csv file");
  ship.motions.raos = RaoTable::read(root.file().parent_path() / relative);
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

void read_navigation(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "navigation", {"land_clearance_nm", "zigzag_leg_h", "zigzag_reach_nm", "steerage_speed_kn"},
                      ship);
  Navigation& navigation = ship.navigation;
  if (const auto value = keys.number("land_clearance_nm", {0, 100})) navigation.land_clearance = nautical_miles(*value);
  if (const auto value = keys.number("zigzag_leg_h", {0.25, 24})) navigation.shortest_zigzag_leg = hours(*value);
  if (const auto value = keys.number("zigzag_reach_nm", {2, 500})) navigation.zigzag_reach = nautical_miles(*value);
  const double service = in_knots(ship.performance.service_speed);
  ship.performance.steerage_speed =
      knots(keys.estimated("steerage_speed_kn", {0.5, 0.9 * service}, std::min(5.0, 0.35 * service)));
}

}  // namespace

Ship read_ship(const std::filesystem::path& file) { return read_ship(TomlTable::read(file)); }

Ship read_ship(const TomlTable& root) {
  // The format comes first: a later one may have keys that this version does not know.
  if (const auto format = root.text("format"); format && *format != current_format) {
    root.fail("format", fmt::format("is '{}'; this version of Keelway reads '{}'", abridged(*format), current_format));
  }
  root.allow_only({"format", "name", "type", "service_speed_kn", "hull", "loading", "engine", "propeller", "calm_water",
                   "speed_loss", "motions", "navigation", "limits", "zones"});
  Ship ship;
  ship.name = printable(root.text("name").value_or(root.file().stem().string()));
  const auto type =
      root.choice("type", {"container", "tanker", "bulk", "reefer", "general-cargo", "ro-ro", "passenger", "gas"});
  if (!type) root.fail("type", "is required");
  ship.type = static_cast<ShipType>(*type);
  ship.performance.service_speed = knots(root.required_number("service_speed_kn", {3, 40}));
  read_hull(root, ship);
  read_loading(root, ship);
  read_machinery(root, ship);
  read_speed_loss(root, ship);
  read_motions(root, ship);
  read_navigation(root, ship);
  read_limits(root, ship);
  if (!ship.estimated.empty()) {
    ship.warnings.add("ship-estimated",
                      fmt::format("Not in the ship file, so estimated: {}.", join(ship.estimated, ", ")));
  }
  return ship;
}

}  // namespace keelway
