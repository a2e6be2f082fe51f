#pragma once

#include "planner/files/json_file.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

/// IMO's level 1 checks of stability in waves.
TextTable level_one_table(const Ship& ship);
Json level_one_to_json(const Ship& ship);

/// What the ship does in one regime, and what she had better do.
struct ResponseReport {
  /// The present regime comes from `exact`; the many that advice needs, from `tabled`.
  ResponseReport(const ShipModel& exact, const ShipModel& tabled, Situation given, Warnings notes);

  [[nodiscard]] Json to_json() const;
  [[nodiscard]] std::string to_text() const;

  const Ship& ship;
  Situation situation;
  Regime regime;
  Regime full_power;
  std::optional<Regime> fastest_safe;
  std::vector<Criterion> entered_zones;
  Advice advice;
  Warnings warnings;
};

}  // namespace keelway
