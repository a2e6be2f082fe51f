#include "core/numerics/roots.hpp"
#include "core/text/text.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/wageningen.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {
namespace {

Ship with_engine(const std::string& keys, const std::string& more = "") {
  return ship_from(replace_all(least_ship_file(more), "[engine]", "[engine]\n" + keys));
}

}  // namespace

TEST_CASE("Fuels go by the names of the bunker trade") {
  CHECK(with_engine("fuel = 'MGO'").engine.fuel == FuelKind::GasOil);
  CHECK(with_engine("fuel = 'hsfo'").engine.fuel == FuelKind::HeavyFuelOil);
  CHECK(with_engine("fuel = 'VLSFO'").engine.control_area_fuel == FuelKind::GasOil);
  CHECK(with_engine("fuel = 'ulsfo'").engine.control_area_fuel == FuelKind::LightFuelOil);
}

TEST_CASE("A power limit binds in a calm and in a seaway") {
  const ShipModel model(with_engine("power_limit_kw = 5500"), DiskCache::for_user());
  CHECK(in_kilowatts(model.on({}, {}).at_full_power().power) == within_percent(5500, 0.1));
  const Conditions sea{.sea = {{metres(3), seconds(9), {}}}};
  CHECK(in_kilowatts(model.on(sea, {}).at_full_power().power) == within_percent(5500, 0.1));
  CHECK_FALSE(model.limits().allow(model.on({}, {}).at_speed(knots(14)).measures));
}

TEST_CASE("She is not planned under her least load, nor in her barred range") {
  const auto allows = [](const ShipModel& model, ShaftRate rate) {
    return model.limits().allow(model.on({}, {}).at_rate(rate).measures);
  };
  const ShipModel loaded(with_engine("min_load_percent = 30"), DiskCache::for_user());
  const ShaftRate least = loaded.ship().engine.least_rate;
  CHECK(in_kilowatts(loaded.on({}, {}).at_rate(least).power) == within_percent(0.3 * 9500, 0.1));
  CHECK_FALSE(allows(loaded, 0.98 * least));
  const ShipModel barred(with_engine("rated_rpm = 120\nbarred_rpm = [55, 68]"), DiskCache::for_user());
  CHECK_FALSE(allows(barred, rpm(62)));
  CHECK(allows(barred, rpm(69)));
  CHECK_THROWS_WITH(with_engine("barred_rpm = [55, 68]"), Contains("needs 'rated_rpm'"));
  CHECK_THROWS_WITH(with_engine("power_limit_kw = 3000\nmin_load_percent = 40"), Contains("leaves no room"));
}

TEST_CASE("A consumption table gives her fuel at its speeds") {
  const ShipModel model(with_engine("", "[calm_water]\nconsumption = [[11, 15], [12.5, 21], [14, 30]]\n"),
                        DiskCache::for_user());
  for (const auto& [speed, fuel] : {std::pair(11.0, 15.0), {12.5, 21.0}, {14.0, 30.0}})
    CHECK(in_tonnes(model.calm_fuel_rate(knots(speed)) * days(1)) == within(fuel, 0.01));
  CHECK_THROWS_WITH(with_engine("", "[calm_water]\nconsumption = [[14, 300]]\n"),
                    Contains("ship.toml:") && Contains("300 t a day"));
}

TEST_CASE("A controllable pitch at constant rpm takes the power of the B-series screw with that pitch") {
  const ShipModel model(with_engine("plant = 'controllable-pitch'"), DiskCache::for_user());
  const Ship& ship = model.ship();
  const Conditions sea{.sea = {{metres(GENERATE(0.0, 3.0)), seconds(9), {}}}};
  int compared = 0;
  for (const double kn : {8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0}) {
    const ShipModel::Course course = model.on(sea, {});
    Propeller screw = ship.propeller;
    const auto surplus = [&](double pitch) {
      screw.pitch_ratio = pitch;
      set_wageningen_curves(screw);
      return (effective_thrust(screw, knots(kn), ship.engine.rated_rate) - course.resistance(knots(kn))).si();
    };
    // The series starts at a pitch ratio of 0.5.
    if (surplus(0.5) > 0) continue;
    surplus(rising_root(surplus, 0.5, 1.4, 1e-6));
    const Regime regime = course.at_speed(knots(kn));
    INFO(kn << " kn, pitch ratio " << screw.pitch_ratio);
    CHECK(regime.rate == ship.engine.rated_rate);
    CHECK(regime.power.si() == within_percent(engine_power(screw, knots(kn), regime.rate).si(), 0.5));
    ++compared;
  }
  CHECK(compared >= 3);
}

TEST_CASE("Speed from power and power from speed are inverses, for every plant") {
  const ShipModel model(with_engine(GENERATE("plant = 'controllable-pitch'", "plant = 'diesel-electric'", "",
                                             "plant = 'controllable-pitch'\nrated_rpm = 120\nmin_rpm = 80")),
                        DiskCache::for_user());
  check_property([&] {
    const Conditions sea{
        .sea = {{metres(any_between(0, 5)), seconds(any_between(6, 14)), degrees(any_between(0, 360))}}};
    const Regime regime = model.on(sea, {}).at_speed(knots(any_between(6, 14)));
    RC_ASSERT(abs(model.on(sea, {}).at_setting(regime.power).speed - regime.speed) < knots(0.003));
  });
}

TEST_CASE("A plant that is ordered in power keeps it in a seaway, within its limits") {
  const std::string plant = fmt::format("plant = '{}'\n", GENERATE("controllable-pitch", "diesel-electric"));
  const ShipModel model(with_engine(plant + "power_limit_kw = 8000\nmin_load_percent = 40"), DiskCache::for_user());
  const Conditions sea{.sea = {{metres(5), seconds(10), {}}}};
  CHECK(in_kilowatts(model.on(sea, {}).at_full_power().power) == within(8000, 1e-6));
  CHECK_FALSE(model.limits().allow(model.on({}, {}).at_setting(kilowatts(8100)).measures));
  CHECK_FALSE(model.limits().allow(model.on({}, {}).at_setting(kilowatts(3700)).measures));
  CHECK(model.limits().allow(model.on({}, {}).at_setting(kilowatts(3900)).measures));
  const ShipModel tabled(with_engine(plant, "[calm_water]\nconsumption = [[11, 20], [14, 34]]\n"),
                         DiskCache::for_user());
  CHECK(in_tonnes(tabled.calm_fuel_rate(knots(11)) * days(1)) == within(20, 0.01));
  CHECK_THROWS_WITH(with_engine(plant + "barred_rpm = [55, 68]"), Contains("only for a fixed-pitch plant"));
}

TEST_CASE("Orders in power are planned, and come back from every route file") {
  const Scratch files;
  const std::string plant = fmt::format("[engine]\nplant = '{}'", GENERATE("controllable-pitch", "diesel-electric"));
  const auto gale = [](Position place, Duration) {
    return SyntheticPoint{
        .waves = {{{metres(1 + 5 * std::exp(-square(place.lon.degrees() + 28) - square(place.lat.degrees() - 0.3))),
                    seconds(9), degrees(90)}}}};
  };
  const Words ship =
      Words{"--ship",     files.write("ship.toml", replace_all(least_ship_file(), "[engine]", plant)),
            "--weather",  files.write("sea.grib2", forecast_of(gale, {-6, -36, 0.5, 0.5, 25, 33}, hours(12), 5)),
            "--max-wave", "4"} +
      leaving();
  Words planning = Words{"plan", "--from", "0,-31", "--to", "0,-25", "--arrive", "2026-01-16T09:00Z"} + ship;
  const Words names{"a.json", "a.rtz", "a.s421", "a.gpx", "a.geojson", "a.csv"};
  for (const std::string& name : names) planning = planning + Words{"--out", files.path(name)};
  const Json plan = keelway_json(planning);
  CHECK(plan.at("waypoints").at(0).at("order") == "power");
  CHECK(plan.at("track").at(3).at("power_kw") ==
        within(number_at(plan, fmt::format("/waypoints/{}/power_kw", plan["track"][3].value("leg", 0) - 1)), 0.51));
  for (const std::string& name : names) {
    const Json again = keelway_json(Words{"assess", files.path(name)} + ship);
    INFO(name);
    CHECK(again.at("waypoints").at(0).at("order") == "power");
    CHECK(number_at(again, "/summary/fuel_t") == within_percent(number_at(plan, "/summary/fuel_t"), 0.01));
  }
}

}  // namespace keelway::test
