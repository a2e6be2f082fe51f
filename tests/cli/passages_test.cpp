#include "charts/rules/passages.hpp"

#include <tuple>

#include "charts/world/ports.hpp"
#include "core/text/position_text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

Json calm_plan(const std::string& from, const std::string& to, const Words& more = {},
               const std::string& ship = "container") {
  return keelway_json(Words{"plan", "--from", from, "--to", to} + leaving() + ship_option(ship) + more);
}

bool goes_through(const Json& plan, const std::string& passage) {
  return std::ranges::count(plan.at("passages").get<Words>(), passage) == 1;
}

}  // namespace

TEST_CASE("Calm-water distances are within 3 % of Pub. 151") {
  using Case = std::tuple<const char*, const char*, double>;
  const auto [from, to, miles] =
      GENERATE(Case{"New York", "Bishop Rock", 2937}, Case{"Yokohama", "San Francisco", 4536},
               Case{"Singapore", "Port Said", 5035}, Case{"New York", "Panama", 2016});
  INFO(from << " to " << to);
  // The tables run from the port itself, and a plan from its sea approach.
  const Port& port = find_port(major_ports(), from);
  const double pilotage = in_nautical_miles(distance(port.harbour, port.approach));
  CHECK(number_at(calm_plan(from, to), "/summary/distance_nm") + pilotage == within_percent(miles, 3));
}

TEST_CASE("Each strait and canal is taken where it is the way") {
  using Case = std::tuple<const char*, const char*, const char*>;
  const auto [from, to, passage] =
      GENERATE(Case{"Le Havre", "Rotterdam", "dover"}, Case{"Lisbon", "Barcelona", "gibraltar"},
               Case{"Gothenburg", "Gdansk", "great-belt"}, Case{"Hamburg", "Gdansk", "kiel"},
               Case{"Piraeus", "Odesa", "bosporus"}, Case{"Aden", "Jeddah", "bab-el-mandeb"},
               Case{"Jebel Ali", "Mumbai", "hormuz"}, Case{"Penang", "Hong Kong", "singapore"},
               Case{"Fremantle", "Jakarta", "sunda"}, Case{"-10,115.5", "-7,116", "lombok"},
               Case{"Brisbane", "Singapore", "torres"}, Case{"41,139", "42,143", "tsugaru"},
               Case{"54,-163", "55,-167", "unimak"}, Case{"Valparaiso", "Buenos Aires", "magellan"},
               Case{"Valparaiso", "Rotterdam", "panama"});
  INFO(from << " to " << to);
  const Scratch scratch;
  CHECK(goes_through(calm_plan(from, to, {"--out", scratch.path("a.rtz")}, "reefer"), passage));
  CHECK(keelway_json(Words{"check", scratch.path("a.rtz")} + ship_option("reefer")).at("dangers") == 0);
}

TEST_CASE("A canal that is closed, too small or too dear is gone round, and with no way left that is an error") {
  CHECK(goes_through(calm_plan("Rotterdam", "Singapore"), "suez"));
  CHECK(number_at(calm_plan("Rotterdam", "Singapore", {"--close", "suez"}), "/summary/distance_nm") ==
        within(11'750, 200));
  CHECK(!goes_through(calm_plan("Hamburg", "Gdansk"), "kiel"));
  CHECK(has_warning(
      calm_plan("Hamburg", "Gdansk", {"--fuel-price", "500", "--hire", "9000", "--dues", "kiel=90000"}, "reefer"),
      "dues-avoided"));
  const Run shut =
      run_keelway(Words{"plan", "--from", "Piraeus", "--to", "Jeddah", "--close", "suez", "--close", "gibraltar"} +
                  leaving() + ship_option("reefer"));
  CHECK(shut.status == 3);
  CHECK_THAT(shut.err, Contains("the Suez Canal, which is closed"));
}

TEST_CASE("The way to New York keeps off Nantucket Shoals") {
  // The track has a point every hour, which at this speed is every 0.3 degrees.
  int beside_the_shoals = 0;
  for (const Json& point : Json(calm_plan("Halifax", "New York", {"--speed", "14"}).at("track"))) {
    if (number_at(point, "/lon") < -70 || number_at(point, "/lon") > -69.32) continue;
    ++beside_the_shoals;
    CHECK(number_at(point, "/lat") < 40.74);
  }
  CHECK(beside_the_shoals >= 2);
}

TEST_CASE("With too little fuel for full speed she is slowed until it lasts") {
  const Json fast = calm_plan("0,-30", "0,-15");
  const double burnt = number_at(fast, "/summary/fuel_t");
  const Json slow = calm_plan("0,-30", "0,-15", {"--bunkers", std::to_string(0.6 * burnt + 20), "--reserve", "20"});
  CHECK(has_warning(slow, "slowed-for-bunkers"));
  CHECK(number_at(slow, "/summary/fuel_t") <= 0.6 * burnt);
  // Fuel goes with at least the square of the speed, so she needs no more than this much longer.
  CHECK(number_at(slow, "/summary/duration_h") < 1.01 / std::sqrt(0.6) * number_at(fast, "/summary/duration_h"));
  const Run hopeless = run_keelway(Words{"plan", "--from", "0,-30", "--to", "0,-15", "--bunkers", "5"} + leaving() +
                                   ship_option("container"));
  CHECK(hopeless.status == 3);
  CHECK_THAT(hopeless.err, Contains("5.0 t on board"));
}

TEST_CASE("A grid of the user's own depths binds the plan") {
  const Scratch scratch;
  const std::string grid = scratch.write(
      "bank.asc",
      "ncols 3\nnrows 3\nxllcorner -30.3\nyllcorner -0.3\ncellsize 0.2\n-40 -40 -40\n-40 -2 -40\n-40 -40 -40\n");
  const std::string straight = scratch.write("a.csv", "lat,lon\n0,-30.5\n0,-29.5\n");
  CHECK(keelway_json(Words{"check", straight, "--depths", grid} + ship_option("container"), 3).at("dangers") > 0);
  CHECK(number_at(calm_plan("0,-30.5", "0,-29.5", {"--depths", grid}), "/summary/distance_nm") > 60.5);
}

}  // namespace keelway::test
