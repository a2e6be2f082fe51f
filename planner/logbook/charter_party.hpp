#pragma once

#include <algorithm>

#include "planner/logbook/voyage_log.hpp"

namespace keelway {

/// A time charter's warranty of speed and consumption.
struct Warranty {
  enum class Currents { Corrected, NoneAdverse, Ignored };

  Speed speed;
  MassFlow consumption;
  Speed speed_allowance;      ///< for the word "about", to either side
  double fuel_allowance = 0;  ///< the same, as a share
  int most_wind_force = 0;    ///< of good weather, as are the next two
  Length most_sea;
  Duration least_period;
  Currents currents = Currents::Corrected;
};

/// Her performance in good weather, applied to the whole voyage: the method of The Didymi (1988) and The Gas Enterprise
/// (1993), from memory.
struct CharterPerformance {
  struct Day {
    LoggedDay logged;
    std::string excluded_for;  ///< empty in good weather
  };
  struct Result {
    Speed over_ground;  ///< in good weather, as are the next three
    Speed current;
    Speed speed;  ///< that is held against the warranty
    std::optional<MassFlow> consumption;
    Duration time;          ///< for the whole distance, as is the fuel
    Duration time_allowed;  ///< at the nearer end of the warranty's range; `time` itself inside it
    std::optional<Mass> fuel;
    Mass most_fuel;   ///< at the least speed and the highest consumption that "about" allows
    Mass least_fuel;  ///< at the warranted speed and the lowest consumption

    [[nodiscard]] Duration time_lost() const { return time - time_allowed; }
    /// Negative if fuel is saved.
    [[nodiscard]] std::optional<Mass> fuel_lost() const {
      return fuel ? std::optional(*fuel - std::clamp(*fuel, least_fuel, most_fuel)) : std::nullopt;
    }
  };

  std::vector<Day> days;
  Length distance;
  Length good_distance;
  Duration good_time;
  std::optional<Result> result;  ///< nothing if there was no good weather
};

CharterPerformance charter_performance(const VoyageLog& log, const Warranty& warranty);

}  // namespace keelway
