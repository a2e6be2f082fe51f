#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/text/toml_table.hpp"
#include "core/units.hpp"

namespace keelway {

enum class Formation { MotorVessel, SingleFile, TwoAbreast, ThreeAbreast };

struct EvasiveRun {
  bool to_starboard = true;
  Angle rudder;
  double rate = 0;  ///< of turn, reached both ways, in degrees a minute
  std::array<Duration, 4> times;
};

/// From the order to stop until she is at rest in the water.
struct StoppingRun {
  Speed ground_speed;  ///< when reversing begins
  Duration reversal;
  Length distance;
  std::optional<double> resistance;                ///< kN s2/m2, from the Register's chart
  std::vector<std::pair<Duration, Length>> marks;  ///< times and distances abeam of shore marks
  std::vector<Duration> events;                    ///< A to E, as far as they were noted
};

/// The manoeuvring trials of an inland vessel or convoy. Each trial is absent if it was not made.
struct TrialRecord {
  std::string name;
  std::vector<std::pair<std::string, std::string>>
      particulars;  ///< the report's words: the surveyor, the site, and so on
  Formation formation = Formation::MotorVessel;
  Length length;
  Length beam;
  Length draught;
  Volume displacement;
  Volume greatest_displacement;
  Mass greatest_deadweight;
  Power power;
  double astern_pull = 0;  ///< kN/kW
  Speed current;
  double gradient = 0.16;  ///< m/km
  std::optional<Length> depth;
  std::optional<Length> reach;
  std::optional<Speed> speed_ahead;
  std::optional<Speed> speed_astern;
  std::vector<EvasiveRun> evasions;
  std::optional<Duration> agreed_evasion_time;  ///< the surveyor's, for the largest convoys
  std::optional<Length> turning_distance;
  std::optional<double> rudder_per_wheel_turn;
  std::optional<double> rudder_rate;
  std::optional<double> rudder_rate_at_speed;
  std::optional<StoppingRun> stop;

  /// As a share of her deadweight, in fresh water.
  [[nodiscard]] double load() const {
    return 1 - tonnes((greatest_displacement - displacement).si()) / greatest_deadweight;
  }
};

/// Reads a "keelway-trial/1" file.
TrialRecord read_trial_record(const TomlTable& root);

}  // namespace keelway
