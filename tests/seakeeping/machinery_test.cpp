#include "core/text.hpp"
#include "tests/support/checks.hpp"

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

}  // namespace keelway::test
