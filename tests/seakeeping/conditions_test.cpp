#include "seakeeping/ship/ship_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

std::string two_conditions(const std::string& more = "") {
  return least_ship_file(R"(displacement_t = 59000
air_draught_m = 38
bow_freeboard_m = 8
[loading]
gm_m = 2.4
roll_period_s = 16
[calm_water]
consumption = [[12, 20], [14, 31]]
[condition.laden]
[condition.ballast]
draught_forward_m = 5.5
draught_aft_m = 7.9
)" + more);
}

Ship in(const std::string& condition, const std::string& text) {
  return read_ship(TomlTable::parse(text, "ship.toml"), condition);
}

}  // namespace

TEST_CASE("A condition never keeps a figure of another loading") {
  const Ship laden = in("laden", two_conditions());
  const Ship ballast = in("Ballast", two_conditions());
  CHECK(laden.loading.gm.si() == 2.4);
  CHECK(laden.hull.volume == in("", two_conditions()).hull.volume);
  CHECK(ballast.hull.air_draught.value_or(Length()).si() == within(38 + 5.5, 1e-9));
  CHECK(ballast.hull.bow_freeboard.si() == within(8 + 6.5, 1e-9));
  // Wall-sided, she would displace 59,000 t times 6.7 over 12.2; her finer bottom makes it less.
  CHECK(in_tonnes(ballast.hull.displacement()) < 32'400);
  CHECK(in_tonnes(ballast.hull.displacement()) > 0.9 * 32'400);
  CHECK(ballast.warnings.has("gm-estimated"));
  CHECK(ballast.performance.trial_speeds.empty());
  CHECK(ballast.propeller.diameter == laden.propeller.diameter);

  const Ship given = in("ballast", two_conditions("gm_m = 8\ndisplacement_t = 30500\nconsumption = [[14, 24]]\n"));
  CHECK(given.loading.roll_period < seconds(12));
  CHECK(in_tonnes(given.hull.displacement()) == within(30'500, 1e-6));
  CHECK(in_tonnes(ShipModel(given, DiskCache::for_user()).calm_fuel_rate(knots(14)) * days(1)) == within(24, 0.01));
}

TEST_CASE("A ship that burns more than the calculation says does so in every condition, with one propeller") {
  const auto fuel_in = [](const std::string& condition, const std::string& table) {
    const Ship ship = in(condition, replace_all(two_conditions(), "[[12, 20], [14, 31]]", table));
    return ShipModel(ship, DiskCache::for_user()).calm_fuel_rate(knots(13));
  };
  const auto ratio_in = [&](const std::string& condition) {
    return fuel_in(condition, "[[12, 23], [14, 36]]") / fuel_in(condition, "[[12, 17], [14, 27]]");
  };
  CHECK(ratio_in("ballast") == within_percent(ratio_in("laden"), 5));

  const TomlTable deep = TomlTable::read(source_file("samples/ships/products-tanker.toml"));
  CHECK(read_ship(deep, "ballast").propeller.diameter == read_ship(deep).propeller.diameter);
}

TEST_CASE("A wrong condition is refused with its place") {
  CHECK_THROWS_WITH(in("balast", two_conditions()), Contains("ship.toml") && Contains("did you mean 'ballast'"));
  CHECK_THROWS_WITH(in("ballast", two_conditions("gm_m = 80\n")), Contains("ship.toml:22: 'condition.ballast.gm_m'"));
  CHECK_THROWS_WITH(in("", two_conditions("beam_m = 30\n")), Contains("'condition.ballast.beam_m' is not a known key"));
  const std::string only_conditions =
      "type = 'bulk'\nservice_speed_kn = 14\n[engine]\nrated_power_kw = 9500\n[hull]\nlength_m = 183\nbeam_m = 32.2\n"
      "[condition.laden]\ndraught_forward_m = 12\ndraught_aft_m = 12\n";
  CHECK_THROWS_WITH(in("", only_conditions), Contains("--condition: laden"));
  CHECK(in("laden", only_conditions).hull.draught() == metres(12));
}

TEST_CASE("A saved plan keeps its condition, and a call may change it") {
  const Scratch files;
  const Words voyage =
      Words{"plan", "--ship", files.write("ship.toml", two_conditions()), "--from", "0,-30", "--speed", "12"} +
      leaving();
  const auto fuel = [](const Json& plan) { return number_at(plan, "/summary/fuel_t"); };
  const Json ballast =
      keelway_json(voyage + Words{"--to", "0,-25", "--condition", "ballast", "--out", files.path("a.json")});
  const Json laden = keelway_json(voyage + Words{"--to", "0,-25"});
  CHECK(fuel(ballast) < 0.95 * fuel(laden));
  CHECK(fuel(keelway_json({"plan", files.path("a.json")})) == within_percent(fuel(ballast), 0.01));
  const Json both = keelway_json(voyage + Words{"--call", "0,-25 | condition=ballast", "--to", "0,-20"});
  CHECK(fuel(both) == within_percent(fuel(laden) + fuel(ballast), 0.1));
}

TEST_CASE("The ship file's IMO number must have the right check digit") {
  CHECK(ship_from("imo_number = 9074729\n" + least_ship_file()).imo_number == "9074729");
  CHECK_THROWS_WITH(ship_from("imo_number = 'IMO 9074728'\n" + least_ship_file()),
                    Contains("ship.toml:1") && Contains("check digit"));
}

}  // namespace keelway::test
