#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/text/toml_table.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

// The axes of [RS DP]: x forward of midships, y to starboard, and a positive moment turns the bow to starboard.

struct PlanarLoad {
  Force surge;
  Force sway;
  Moment yaw;

  PlanarLoad operator+(const PlanarLoad& other) const {
    return {surge + other.surge, sway + other.sway, yaw + other.yaw};
  }
  PlanarLoad operator*(double factor) const { return {surge * factor, sway * factor, yaw * factor}; }
};

struct Propulsor {
  enum class Kind { Tunnel, Azimuth, Propeller };

  struct Rudder {
    double lift = 0;  ///< side force for each degree of helm, as a share of the thrust
    Angle greatest_helm;
  };

  std::string name;
  Kind kind = Kind::Tunnel;
  Length x;
  Length y;
  Power power;
  Force thrust;  ///< at that power, before losses
  Force thrust_astern;
  double greatest_use = 1;  ///< shares of that thrust
  double least_use = 0;
  std::vector<std::pair<Angle, Angle>> barred;  ///< directions of thrust, clockwise from the first to the second
  std::optional<Rudder> rudder;
  std::optional<std::size_t> switchboard;
};

struct Switchboard {
  std::string name;
  std::optional<Power> power;  ///< that is left for the propulsors
};

/// A user's own coefficients of surge, sway and yaw by the weather's direction. Rows up to 180 deg are mirrored.
struct DirectionTable {
  std::vector<double> directions;
  std::array<std::vector<double>, 3> coefficients;
};

/// The sea that goes with each wind: m/s, m and s.
struct WaveStatistics {
  std::string name;
  std::vector<double> winds;
  std::vector<double> heights;
  std::vector<double> periods;
};

struct DpVessel {
  Ship ship;
  Length submerged_length;
  Length submerged_centre;
  Angle bow_angle;
  double aft_waterplane_coefficient = 1;
  Area front_wind_area;
  Area side_wind_area;
  Length side_wind_centre;
  Area side_underwater_area;
  Length side_underwater_centre;
  std::optional<DirectionTable> wind_coefficients;
  std::optional<DirectionTable> current_coefficients;
  std::optional<DirectionTable> drift_coefficients;
  WaveStatistics waves;
  PlanarLoad external_load;
  double load_factor = 1.25;
  double thrust_factor = 0.9;
  Speed highest_wind;
  std::vector<Speed> currents;
  std::vector<Propulsor> propulsors;
  std::vector<Switchboard> switchboards;
  std::vector<std::string> departures;  ///< from the level 1 method
};

/// From the [station_keeping] of a ship file.
DpVessel read_dp_vessel(const TomlTable& root);

}  // namespace keelway
