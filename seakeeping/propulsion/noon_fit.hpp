#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/utc_time.hpp"
#include "seakeeping/ship_model.hpp"

namespace keelway {

/// A day's run. Directions in `conditions` are from the bow.
struct NoonReport {
  std::size_t line = 0;
  Speed speed;    ///< through the water
  MassFlow fuel;  ///< of the main engine
  Conditions conditions;
};

/// From a table or a workbook. Days in port, and rows that cannot be read, are left out and named in a warning.
std::vector<NoonReport> read_noon_reports(const std::filesystem::path& file, Warnings& warnings);

struct NoonFit {
  struct Day {
    MassFlow reported;
    MassFlow before;
    MassFlow after;
    bool left_out = false;
    bool is_outlier = false;  ///< too far from the others to count in the fit or in its errors
  };

  double calm_water_factor = 1;
  double weather_factor = 1;
  double calm_water_spread = 0;  ///< standard errors
  double weather_spread = 0;
  std::vector<Day> days;

  /// The root mean square of the model's error in fuel, as a share of what was reported.
  [[nodiscard]] double error(MassFlow Day::*modelled, bool left_out) const;
};

/// Least squares in the logarithm of the fuel. Every fourth report is left out, to judge the result by.
/// So is any that lies far from the others, which a warning names.
NoonFit fit_noon_reports(const ShipModel& model, std::span<const NoonReport> reports, Warnings& warnings);

/// The text of a ship file with the fit as its [calibration], and all else as it was.
std::string with_calibration(const std::string& ship_file, const NoonFit& fit);

}  // namespace keelway
