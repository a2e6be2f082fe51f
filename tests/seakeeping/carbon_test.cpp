#include "seakeeping/propulsion/carbon.hpp"

#include <regex>

#include "tests/support/checks.hpp"

namespace keelway::test {

TEST_CASE("Each kind of ship is held to its own line of MEPC.353(78)", "[notices]") {
  const auto [type, capacity, reference] =
      GENERATE(table<std::string, int, double>({{"vehicle-carrier", 60'000, 5.629},
                                                {"vehicle-carrier", 40'000, 6.988},
                                                {"vehicle-carrier", 20'000, 12.69},
                                                {"lng", 120'000, 9.827},
                                                {"lng", 80'000, 11.34},
                                                {"lng", 50'000, 20.17},
                                                {"ro-pax", 30'000, 17.64},
                                                {"combination", 80'000, 4.565},
                                                {"ro-ro", 60'000, 9.471},
                                                {"bulk", 400'000, 1.946},
                                                {"gas", 70'000, 13.31},
                                                {"gas", 30'000, 11.16},
                                                {"passenger", 90'000, 11.78},
                                                {"tanker", 50'000, 7.137},
                                                {"container", 100'000, 7.121},
                                                {"reefer", 10'000, 27.21},
                                                {"general-cargo", 25'000, 10.5},
                                                {"general-cargo", 15'000, 14.03}}));
  INFO(type << " of " << capacity);
  const Ship ship =
      ship_from(fmt::format("deadweight_t = {0}\ngross_tonnage = {0}\n", capacity) +
                std::regex_replace(least_ship_file(), std::regex("type *= *.[a-z-]+."), "type = '" + type + "'"));
  const auto index = [&, tons = capacity](double grams) {
    return carbon_intensity(ship, Mass(grams * tons), nautical_miles(1000), 2026).value_or(CarbonIntensity());
  };
  CHECK(index(1).reference == within_percent(reference, 0.05));
  CHECK(index(0.89 * reference).rating == 'C');
  if (type == "vehicle-carrier" && capacity == 60'000) CHECK(index(6).rating == 'E');
}

}  // namespace keelway::test
