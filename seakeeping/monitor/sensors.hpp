#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// Roll is positive to starboard, pitch bow up, heave up, and bending when she hogs.
enum class Sensor {
  Roll,
  Pitch,
  Heave,
  BowAcceleration,
  BridgeAcceleration,
  LateralAcceleration,
  PortStress,
  StarboardStress,
  Bending,
  ShaftRpm,
  ShaftPower,
  FuelFlow,
  TrueWind
};
inline constexpr std::size_t sensor_count = static_cast<std::size_t>(Sensor::TrueWind) + 1;

/// Whether it swings with the waves, so that a steady value means a fault.
constexpr bool is_oscillating(Sensor sensor) { return sensor <= Sensor::Bending; }

struct SensorInfo {
  std::string_view column;  ///< in a log, and in JSON
  std::string_view label;
  std::string_view unit;
  double greatest;  ///< that can be believed
};

inline const SensorInfo& info_of(Sensor sensor) {
  static constexpr std::array<SensorInfo, sensor_count> infos{
      {{"roll_deg", "roll", "deg", 90},
       {"pitch_deg", "pitch", "deg", 45},
       {"heave_m", "heave", "m", 30},
       {"bow_acceleration_g", "bow acceleration", "g", 10},
       {"bridge_acceleration_g", "bridge acceleration", "g", 5},
       {"lateral_acceleration_g", "lateral acceleration", "g", 5},
       {"stress_port_mpa", "deck stress, port", "MPa", 900},
       {"stress_starboard_mpa", "deck stress, starboard", "MPa", 900},
       {"bending_mnm", "bending moment", "MN m", 1e5},
       {"rpm", "shaft rate", "rpm", 1500},
       {"power_kw", "shaft power", "kW", 2e5},
       {"fuel_kg_h", "fuel flow", "kg/h", 5e4},
       {"wind_speed_kn", "true wind", "kn", 250}}};
  return infos.at(static_cast<std::size_t>(sensor));
}

struct EchoDepth {
  enum class From { Transducer, Keel, Waterline };

  Length depth;
  From from = From::Transducer;
};

/// What one sentence, or one row of a log, says.
struct Observation {
  std::optional<UtcTime> time;
  std::optional<Position> position;
  std::optional<Angle> course;
  std::optional<Speed> over_ground;
  std::optional<Angle> heading;
  std::optional<Speed> through_water;

  struct Wind {
    Angle from_the_bow;
    Speed speed;
    bool is_apparent = true;
  };

  std::optional<Wind> wind;
  std::vector<std::pair<Sensor, double>> values;  ///< each in its sensor's unit
  std::optional<Speed> true_wind_speed;
  std::optional<Angle> true_wind_from;  ///< from north
  std::optional<EchoDepth> sounding;
  std::optional<AngularFrequency> rate_of_turn;  ///< positive to starboard
};

}  // namespace keelway
