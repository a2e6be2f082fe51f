#pragma once

#include <optional>

#include "planner/assignment.hpp"
#include "seakeeping/propulsion/carbon.hpp"

namespace keelway {

struct Costs {
  double fuel = 0;
  double hire = 0;
  double dues = 0;
  double allowances = 0;  ///< of the EU's emissions trading

  [[nodiscard]] double total() const { return fuel + hire + dues + allowances; }
};

/// A voyage in fuel, carbon and money.
struct Accounts {
  Mass main_engine;
  Mass auxiliary;
  Mass in_control_areas;  ///< the part of those two that must be low in sulphur
  Length distance_in_control_areas;
  Mass carbon_dioxide;
  std::optional<CarbonIntensity> intensity;
  std::optional<Mass> remaining;  ///< on arrival
  Mass reserve;
  std::optional<Costs> costs;

  [[nodiscard]] Mass fuel() const { return main_engine + auxiliary; }
};

Accounts accounts_of(const Assignment& assignment, const Voyage& voyage);
/// Fuel, time and dues together, as tonnes of ordinary fuel: for choosing between voyages of different length.
Mass cost_in_fuel(const Assignment& assignment, const Voyage& voyage);

}  // namespace keelway
