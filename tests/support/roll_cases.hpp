#pragma once

#include <string>
#include <vector>

#include "core/numerics/dice.hpp"
#include "seakeeping/ship_model.hpp"

// Ships like those of known casualties, and ordinary ones, in seas that should and should not stop them. The figures
// are approximate, and the speeds and periods are assumed: they are reconstructions, not replays.

namespace keelway::test {

/// From tests/seakeeping/ships; the tables of `more` follow its own.
Ship case_ship(const std::string& name, const std::string& more = "");

/// One sea from `wave_heading` for a ship that heads north, with any wind from the same side.
Conditions case_sea(double height, double period, double wave_heading, double wind_kn = 0);

struct RollTrial {
  std::string ship;
  double height = 0;
  double period = 0;
  double wave_heading = 0;
  double speed_kn = 0;
  bool is_dangerous = false;
  std::string note;
  double depth = 0;  ///< 0 for deep water

  [[nodiscard]] Regime sail(const ShipModel& model) const;
};
const std::vector<RollTrial>& roll_trials();

/// The share of headings and speeds, from rest to her service speed, that `counts` forbids.
double forbidden_share(const ShipModel& model, const Conditions& sea, bool (*counts)(Criterion));

/// A seeded merchant ship from 100 to 370 m, in a winter sea of 2.5 to 5 m with its wind, on any course.
/// Half of the ships give their GM, and three in ten tankers and bulk carriers are in ballast.
struct OrdinaryPassage {
  explicit OrdinaryPassage(Dice& dice);
  Ship ship;
  Conditions sea;
  std::string description;
};

}  // namespace keelway::test
