#include "ui/window/ship_form.hpp"

#include "core/storage/files.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {

TEST_CASE("A new ship is made in the form, with no TOML") {
  const Scratch files;
  ShipForm form;
  CHECK_THROWS_WITH(form.checked_text(), "Ship: \"Type\" is required");
  for (const auto& [key, typed] : {std::pair("name", "Ø \"Star\" \\ [1]"),
                                   {"type", "bulk"},
                                   {"service_speed_kn", "14"},
                                   {"hull.length_m", "183"},
                                   {"hull.beam_m", "32,2"},
                                   {"hull.draught_forward_m", "12"},
                                   {"hull.draught_aft_m", "12.4"},
                                   {"calm_water.consumption", "12 = 20; 14 = 31;"},
                                   {"condition.ballast.draught_forward_m", "5.5"},
                                   {"condition.ballast.draught_aft_m", "7.9"},
                                   {"engine.rated_rpm", "120"},
                                   {"engine.barred_rpm", "42-52"},
                                   {"engine.rated_power_kw", "9500"}})
    form.typed(key) = typed;
  form.save_as(files.path("ship.toml"));
  const Ship ship = read_ship(TomlTable::read(files.path("ship.toml")), "ballast");
  CHECK(ship.name == "Ø \"Star\" \\ [1]");
  CHECK(ship.hull.beam == metres(32.2));
  CHECK(ship.hull.draught_aft == metres(7.9));
  CHECK(ship.engine.least_rate == rpm(52));

  const std::string saved = read_text(files.path("ship.toml"));
  form.typed("condition.ballast.gm_m") = "80";
  CHECK_THROWS_WITH(form.save_as(form.file()), Contains("Ballast: \"GM, m\" is 80"));
  form.typed("condition.ballast.gm_m") = "high";
  CHECK_THROWS_WITH(form.save_as(form.file()), Contains("Ballast: \"GM, m\""));
  CHECK(read_text(files.path("ship.toml")) == saved);
}

TEST_CASE("The form changes only what was typed in a ship file") {
  const std::string before = read_text(source_file("samples/ships/tanker.toml"));
  ShipForm form(source_file("samples/ships/tanker.toml"));
  CHECK(form.checked_text() == before);
  form.typed("hull.displacement_t") = "320000";
  form.typed("loading.gm_m") = "";
  form.typed("hull.air_draught_m") = "52";
  std::string wanted = replace_all(replace_all(before, "320438 ", "320000 "), "gm_m = 5.7\n", "");
  wanted = replace_all(wanted, "front_area_m2 = 1200\n", "front_area_m2 = 1200\nair_draught_m = 52\n");
  CHECK(form.checked_text() == wanted);
}

}  // namespace keelway::test
