#include "core/text/toml_table.hpp"
#include "seakeeping/station_keeping/loads.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {

TEST_CASE("The loads of the Register's DP example are the printed ones") {
  const DpVessel vessel = read_dp_vessel(TomlTable::read(source_file("samples/ships/dp-vessel.toml")));
  // Direction and wind; then surge, sway and yaw of wind, waves and current.
  const std::vector<std::array<double, 11>> printed{
      {0, 25, -15, 0, 0, -17, 0, 0, 0, 0, 0},        {15, 14.2, -5, -5, -39, -5, -4, -2, 0, -1, -9},
      {30, 9.8, -2, -5, -29, -3, -4, 0, 0, -2, -17}, {45, 8, -1, -4, -21, -2, -4, 1, 0, -3, -19},
      {60, 7.2, -1, -4, -15, -1, -4, 3, 0, -4, -15}, {75, 7.2, 0, -5, -9, -1, -5, 5, 0, -4, -9},
      {90, 6.2, 0, -4, -2, 0, -4, 6, 0, -5, 0},      {105, 5.8, 0, -3, 3, 0, -4, 6, 0, -4, 9},
      {120, 5.8, 0, -3, 7, 1, -3, 7, 0, -4, 15},     {135, 6.4, 1, -3, 11, 1, -3, 8, 0, -3, 19},
      {150, 8.6, 2, -4, 20, 3, -3, 9, 0, -2, 13},    {165, 13, 4, -4, 30, 7, -4, 11, 0, -1, 7},
      {180, 25, 15, 0, 0, 27, 0, 0, 0, 0, 0}};
  for (const auto& row : printed) {
    INFO(row[0] << " degrees");
    const auto loads = collinear_loads(vessel, Speed(row[1]), knots(1), degrees(row[0]));
    std::size_t column = 2;
    for (const PlanarLoad& load : {loads.wind, loads.waves, loads.current}) {
      for (const double value : {load.surge.si(), load.sway.si(), load.yaw.si()})
        CHECK(value / 1000 == within(row.at(column++), 0.7));
    }
  }
}

}  // namespace keelway::test
