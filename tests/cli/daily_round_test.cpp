#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {

TEST_CASE("The noon report goes into the log, and a slip does not") {
  const Scratch files;
  const std::string plan = files.path("plan.json");
  keelway_json(Words{"plan", "--from", "0,-25", "--to", "20,-45", "--arrive", "2026-01-20T00:00Z", "--bunkers", "400",
                     "--out", plan} +
               ship_option("container") + leaving());
  const auto noon = [&](const char* time, const char* place, const char* fuel) {
    return Words{"noon", plan, "--time", time, "--at", place, "--fuel", fuel};
  };
  const Json report = keelway_json(noon("2026-01-16T00:00Z", "3,-28", "370") + Words{"--out", files.path("mail.txt")});
  CHECK(number_at(report, "/progress/day_run_nm") == within(254, 1));
  CHECK(number_at(report, "/progress/day_fuel_t") == 30);
  // She is behind, and must make the other 1415 nm in 96 h.
  CHECK(report.at("verdict") == "change-speeds");
  CHECK(number_at(report, "/orders/0/speed_kn") == within(number_at(report, "/progress/to_go_nm") / 96, 0.05));
  CHECK_THAT(read_text(files.path("mail.txt")), Contains("370.0 t on board") && Contains("ETA 2026-01-"));

  const std::string log = read_text(files.path("plan.log.toml"));
  CHECK_THAT(run_keelway(noon("2026-01-17T00:00Z", "7,32", "330")).err, Contains("check the position"));
  CHECK_THAT(run_keelway(noon("2026-01-17T00:00Z", "7,-32", "430")).err, Contains("bunkered"));
  CHECK_THAT(run_keelway(noon("2026-01-15T12:00Z", "2,-27", "380")).err, Contains("not after"));
  CHECK(read_text(files.path("plan.log.toml")) == log);
  keelway_json(noon("2026-01-16T00:00Z", "3,-28", "371"));
  CHECK(read_text(files.path("plan.log.toml")) == replace_all(log, "370", "371"));
}

TEST_CASE("The charter-party report gives the figures that are worked by hand") {
  const Scratch files;
  const std::string log = files.write("log.toml", R"(format = "keelway-log/1"
noon = [
  {time = 2026-01-15T12:00:00Z, position = "0,0", fuel_t = 500},
  {time = 2026-01-16T12:00:00Z, position = "0,5", fuel_t = 470, distance_nm = 300, wind_force = 3, sea_m = 1, current_kn = 0.5},
  {time = 2026-01-17T12:00:00Z, position = "0,9", fuel_t = 437, distance_nm = 240, wind_force = 7, sea_m = 4},
  {time = 2026-01-18T12:00:00Z, position = "0,13.5", fuel_t = 407, distance_nm = 276, wind_force = 4, sea_m = 1, current_kn = -0.5},
  {time = 2026-01-19T12:00:00Z, position = "0,18.7", fuel_t = 377, distance_nm = 312}]
)");
  const auto report = [&](const char* speed, const char* fuel, const char* currents) {
    return keelway_json(
        {"charter-party", log, "--warranted-speed", speed, "--warranted-fuel", fuel, "--currents", currents});
  };
  // 576 nm in 48 h is 12 kn. 1128 nm take 94 h and 117.5 t; at 12.5 kn and 29.4 t a day, 90.24 h and 110.544 t.
  const Json short_of_it = report("13", "28", "corrected");
  CHECK(number_at(short_of_it, "/good_weather_h") == 48);
  CHECK(number_at(short_of_it, "/time_lost_h") == within(3.76, 0.005));
  CHECK(number_at(short_of_it, "/fuel_lost_t") == within(6.956, 0.005));
  // Only the first day counts then, at 12.5 kn over the ground.
  CHECK(number_at(report("13", "28", "none-adverse"), "/time_lost_h") == 0);
  // At 11.5 kn it would take 98.087 h; at 11 kn and 28.5 t a day, 121.773 t.
  const Json better = report("11", "30", "ignored");
  CHECK(number_at(better, "/time_lost_h") == within(-4.087, 0.005));
  CHECK(number_at(better, "/fuel_lost_t") == within(-4.273, 0.005));
}

TEST_CASE("EU allowances are due by her ports and the year, and they slow a plan of least cost") {
  const auto plan = [](const char* from, const char* to, const char* day, const Words& more) {
    return keelway_json(
        Words{"plan", "--from", from, "--to", to, "--depart", day, "--fuel-price", "600", "--hire", "30000"} +
        ship_option("container") + more);
  };
  const auto share = [](const Json& json) {
    return number_at(json, "/accounts/cost/ets") / 80 / number_at(json, "/accounts/co2_t");
  };
  const Json european = plan("Lisbon", "Vigo", "2025-06-01", {"--ets-price", "80"});
  CHECK(share(european) == within(0.7, 1e-3));
  CHECK(share(plan("Lisbon", "Casablanca", "2024-06-01", {"--ets-price", "80"})) == within(0.2, 1e-3));
  CHECK(share(plan("Miami", "Savannah", "2026-06-01", {"--ets-price", "80"})) == 0);
  // With fuel as the cube of the speed, the best speed goes with the cube root of the price: 600 against 774.
  CHECK(number_at(european, "/summary/duration_h") /
            number_at(plan("Lisbon", "Vigo", "2025-06-01", {}), "/summary/duration_h") ==
        within(1.09, 0.03));
}

}  // namespace keelway::test
