#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {

TEST_CASE("The Register's DP example: its loads and its limiting winds") {
  const Json plot =
      keelway_json({"station-keeping", source_file("samples/ships/dp-vessel.toml"), "--step", "15", "--current", "1"});
  const std::array printed{25.0, 14.2, 9.8, 8.0, 7.2, 7.2, 6.2, 5.8, 5.8, 6.4, 8.6, 13.0, 25.0};
  const Json& directions = plot.at("plots").at(0).at("directions");
  for (std::size_t i = 0; i < 24; ++i) {
    INFO(15 * i << " degrees");
    const Json& point = directions.at(i);
    CHECK(number_at(point, "/wind_ms") == within(printed.at(std::min(i, 24 - i)), 0.5));
    CHECK((point.at("wind_after_failure_ms").is_null() || point.at("wind_after_failure_ms") <= point.at("wind_ms")));
    for (const Json& thrust : point.at("thrusts")) CHECK(number_at(thrust, "/use") <= 1.001);
  }
}

TEST_CASE("With a forecast she holds station head to wind, and not at all in a storm") {
  const SyntheticWeather rising = [](Position, Duration time) {
    const bool storm = time > hours(7);
    return SyntheticPoint{Velocity::towards(degrees(180), Speed(storm ? 40 : 12)),
                          {WaveSystem{metres(storm ? 10 : 2), seconds(8), degrees(0)}}};
  };
  const Scratch scratch;
  const Json found = keelway_json(
      {"station-keeping", source_file("samples/ships/dp-vessel.toml"), "--at", "0,-30", "--weather",
       scratch.write(
           "a.grib2",
           forecast_of(rising, {.south = -2, .west = -32, .lat_step = 1, .lon_step = 1, .rows = 5, .columns = 5},
                       hours(6), 3))});
  const std::vector<double> headings = found.at("hours").front().at("headings_deg");
  CHECK(std::ranges::count(headings, 0) == 1);
  CHECK(std::ranges::count(headings, 90) == 0);
  CHECK(found.at("hours").back().at("holds") == false);
}

TEST_CASE("Both worked stopping trials give their recomputed values") {
  const Json first = keelway_json({"trials", source_file("samples/trials/pass.toml")}).at("stopping");
  CHECK(number_at(first, "/actual/distance_m") == within(303.13, 0.02));
  CHECK(number_at(first, "/reference/distance_m") == within(322.58, 0.02));
  CHECK(number_at(first, "/standard_distance_m") == within(361.82, 0.02));
  const Json second = keelway_json({"trials", source_file("samples/trials/fail.toml")}, 3).at("stopping");
  CHECK(number_at(second, "/actual/distance_m") == within(478.17, 0.02));
  CHECK(number_at(second, "/reference/distance_m") == within(525.94, 0.02));
  CHECK(number_at(second, "/standard_distance_m") == within(637.94, 0.02));
  CHECK(number_at(second, "/permitted_displacement_m3") == within(8021.0, 0.5));
  CHECK(number_at(second, "/deadweight_by_ratio_t") == within(7176, 1));
}

TEST_CASE("Her measured turning figures set the turns that the route check allows") {
  const Scratch scratch;
  const std::string route = scratch.write("a.csv", "lat,lon\n0,-30\n0,-29.9\n0.01,-29.9\n0.01,-30\n");
  const auto checked = [&](int diameter, int status) {
    const std::string ship = least_ship_file(fmt::format(
        "[manoeuvring]\ntactical_diameter_m = {0}\nadvance_m = {0}\nstopping_distance_m = 1500\n", diameter));
    return keelway_json({"check", route, "--ship", scratch.write("ship.toml", ship)}, status);
  };
  const Json handy = checked(600, 0);
  CHECK(number_at(handy, "/legs/1/turn_radius_nm") == within(300 / 1852.0, 0.001));
  CHECK(number_at(handy, "/legs/1/wheel_over_nm") == within(600 / 1852.0, 0.001));
  CHECK_THAT(checked(1400, 3).at("findings").dump(), Contains("tight-turn"));
}

}  // namespace keelway::test
