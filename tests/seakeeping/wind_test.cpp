#include "seakeeping/propulsion/windage.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/roll_cases.hpp"

namespace keelway::test {
namespace {

Ship car_carrier() {
  return ship_from(
      "type = 'ro-ro'\nservice_speed_kn = 19.5\n[engine]\nrated_power_kw = 14000\n[loading]\ngm_m = "
      "1.3\n[hull]\nlength_m = 190\nbeam_m = 32.26\n"
      "draught_forward_m = 9\ndraught_aft_m = 9\nblock_coefficient = 0.56\nside_area_m2 = 5000\nfront_area_m2 = "
      "1000\n");
}

}  // namespace

TEST_CASE("Blendermann's loads, leeway, helm and heel match a worked example") {
  const Ship ship = car_carrier();
  const double pressure = air_density / 2 * 400;
  const WindLoad bow = wind_load(ship.hull, Speed(20) * cos(degrees(30)), Speed(10));
  CHECK(bow.drag.si() / (pressure * 1000) == within(0.648, 0.002));
  CHECK(bow.side.si() / (pressure * 5000) == within(0.646, 0.002));
  CHECK(bow.centre.si() / (1.04 * 190) == within(0.188, 0.001));
  const WindLoad beam = wind_load(ship.hull, {}, Speed(20));
  CHECK(in_kilonewtons(beam.side) == within(1164, 1));
  CHECK(in_degrees(wind_heel(ship, beam.side)) == within(3.3, 0.25));
  CHECK(in_knots(balance_of(ship.hull, beam, {}).drift) == within(2.9, 0.06));
  for (const auto& [speed, leeway, rudder, drag] : {std::array{18.0, 1.9, 6.9, 27.0}, {10.0, 5.7, 20.6, 75.0}}) {
    const WindBalance balance = balance_of(ship.hull, beam, knots(speed));
    CHECK(in_degrees(Angle(std::asin(balance.sine_leeway))) == within(leeway, 0.1));
    CHECK(in_degrees(balance.rudder) == within_percent(rudder, 2));
    CHECK(in_kilonewtons(balance.rudder_drag) == within_percent(drag, 3));
  }
}

TEST_CASE("The speed that steers her grows with the wind, and she is blown to leeward") {
  const ShipModel model(car_carrier(), DiskCache::for_user());
  const auto least = [&](double wind) { return least_steering_speed(model, case_sea(0, 10, 90, wind), {}); };
  CHECK(least(10) == model.ship().performance.steerage_speed);
  CHECK(least(35) > knots(7));
  CHECK(least(52) / least(35) == within_percent(52.0 / 35, 1));
  const Conditions storm = case_sea(0, 10, 90, 52);
  const auto steers = [&](Speed speed) {
    return !model.limits().usage(Criterion::Steerage, model.on(storm, {}).at_speed(speed).measures).is_broken();
  };
  CHECK(steers(least(52) + knots(0.1)));
  CHECK_FALSE(steers(least(52) - knots(0.1)));
  CHECK(model.on(storm, {}).at_speed(knots(15)).wind.leeway < degrees(-2));
}

TEST_CASE("Hove to beam on she drifts and heels, so she heaves to head to wind") {
  const ShipModel model(car_carrier(), DiskCache::for_user());
  const Conditions storm{.sea = {{metres(2), seconds(8), {}}}, .wind = Velocity::towards(degrees(270), knots(52))};
  const Regime beam_on = model.on(storm, {}).hove_to();
  CHECK(in_knots(abs(beam_on.wind.drift)) == within(2.9 * 52 * 1852 / 3600 / 20, 0.1));
  CHECK(beam_on.measures.value(Criterion::Roll) > in_degrees(beam_on.wind.heel));
  CHECK(beam_on.wind.heel > degrees(5));
  CHECK(model.limits().usage(Criterion::Steerage, beam_on.measures).is_broken());
  const Regime chosen = heave_to(model, storm);
  CHECK(model.limits().allow(chosen.measures));
  CHECK(abs(turn_between(chosen.heading, degrees(90))) <= degrees(50));
}

TEST_CASE("No zigzag is advised through headings on which she cannot steer") {
  Ship ship = sample_ship("reefer");
  const ShipModel model = sample_model("reefer");
  const Conditions sea = case_sea(5 / 1.33, 9.1, 210, 40);
  REQUIRE(advise(model, sea, {}).zigzag);
  const Zigzag zigzag = advise(model, sea, {}).zigzag.value_or(Zigzag());
  CHECK(zigzag.turn.time_unsafe > seconds(30));
  CHECK(zigzag.turn.time > zigzag.turn.time_unsafe * 0.999);
  ship.performance.steerage_speed = knots(15.5);
  CHECK(advise(model.with(ship), sea, {}).best);
  CHECK_FALSE(advise(model.with(ship), sea, {}).zigzag);
}

TEST_CASE("Following waves save no fuel, and a following gale a little") {
  const ShipModel model = sample_model("tanker");
  const auto fuel = [&](const Conditions& sea) {
    return model.on(sea, {}).at_speed(knots(12)).fuel / model.calm_fuel_rate(knots(12));
  };
  for (const double period : {6, 9, 12, 16}) {
    for (const double heading : {120, 150, 180}) CHECK(fuel(case_sea(6, period, heading)) >= 1);
  }
  CHECK(fuel(case_sea(6, 12, 180, 33)) == within(0.96, 0.04));
}

}  // namespace keelway::test
