#include "core/numerics/dice.hpp"
#include "core/storage/files.hpp"
#include "seakeeping/propulsion/carbon.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {

TEST_CASE("The carbon intensity of a bulk carrier is the worked one") {
  Ship ship = sample_ship("tanker");
  ship.type = ShipType::Bulk;
  ship.deadweight = tonnes(50'000);
  const Mass emitted = carbon_dioxide(FuelKind::HeavyFuelOil, tonnes(3000));
  const CarbonIntensity found =
      carbon_intensity(ship, emitted, nautical_miles(50'000), 2026).value_or(CarbonIntensity());
  CHECK(found.attained == within(3.737, 0.001));
  CHECK(found.reference == within(5.668, 0.001));
  CHECK(found.required == Approx(0.89 * 4745 * std::pow(50'000, -0.622)));
  CHECK(found.rating == 'A');
}

TEST_CASE("Noon reports give back the factors that made them, in a new ship file") {
  Ship fouled = sample_ship("reefer");
  fouled.performance.calm_water_factor = 1.2;
  fouled.performance.weather_factor = 1.4;
  const ShipModel model = sample_model("reefer").with(fouled);
  std::string table = "speed_kn,fuel_t,wind_speed_kn,wind_heading_deg,wave_height_m,wave_period_s\n";
  for (int day = 0; day < 40; ++day) {
    const double speed = 11 + day % 5;
    const double height = 0.5 + 0.5 * (day % 7);
    const Angle from = degrees(day * 37 % 180);
    const Conditions conditions{.sea = {{metres(height), seconds(8), from}},
                                .wind = Velocity::towards(from + degrees(180), knots(8 * height))};
    const Mass fuel = model.on(conditions, {}).at_speed(knots(speed)).fuel * days(1) * (1 + 0.01 * std::sin(day * day));
    table += fmt::format("{},{:.2f},{},{:.0f},{},8\n", speed, in_tonnes(fuel), 8 * height, in_degrees(from), height);
  }
  const Scratch scratch;
  const std::string original = read_text(source_file("samples/ships/reefer.toml"));
  const std::string ship = scratch.write("ship.toml", original);
  const Json fit = keelway_json({"ship", "fit", scratch.write("noon.csv", table), "--ship", ship});
  CHECK(number_at(fit, "/calm_water_factor") == within(1.2, 0.02));
  CHECK(number_at(fit, "/weather_factor") == within(1.4, 0.05));
  CHECK(number_at(fit, "/left_out_error_before_percent") > 15);
  CHECK(number_at(fit, "/left_out_error_after_percent") < 1.5);
  CHECK(read_text(ship) == original);
  CHECK(ship_from(read_text(fit.at("ship_file").get<std::string>())).performance.calm_water_factor ==
        within(1.2, 0.02));
}

}  // namespace keelway::test
