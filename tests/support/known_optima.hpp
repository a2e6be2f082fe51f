#pragma once

#include <string>
#include <vector>

#include "tests/support/fixtures.hpp"

namespace keelway::test {

/// A problem of least time in a current whose answer is known, laid on the equator in the Pacific: one unit is ten
/// miles and one hour, so the ship makes ten knots.
struct CurrentProblem {
  std::string name;
  SyntheticForecast currents;
  Position from;
  Position to;
  double least_hours = 0;
};
std::vector<CurrentProblem> current_problems();

/// Through a GRIB file and the whole program. Returns the plan's hours.
double plan_hours(const CurrentProblem& problem);

struct GloriaResult {
  double shortest_hours = 0;
  double planned_hours = 0;
};
/// Palma to Barcelona in storm Gloria, with the ship and the departure that the SIMROUTE router uses for its example.
GloriaResult sail_through_gloria();

}  // namespace keelway::test
