#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "planner/planner.hpp"
#include "samples/forecast/synthetic_forecast.hpp"

namespace keelway::test {

std::filesystem::path source_file(const std::string& relative);
std::filesystem::path built_file(const std::string& relative);
/// In ../shared/data beside the source, or under $KEELWAY_TEST_DATA. These files are not part of the project.
std::filesystem::path shared_file(const std::string& relative);
std::filesystem::path reference_forecast();

/// A new folder, removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string write(const std::string& name, const SyntheticForecast& forecast) const;

 private:
  std::filesystem::path folder_;
};

const Outlines& real_land();
Ship sample_ship(const std::string& name);
ShipModel sample_model(const std::string& name);
/// The fewest keys that make a ship file; tables of `more` follow its own.
std::string least_ship_file(const std::string& more = "");
Ship ship_from(const std::string& text);
ShipModel with_wave_limit(const ShipModel& model, double metres);

UtcTime start_time();
Route route_through(const std::vector<Position>& places, LegGeometry geometry = LegGeometry::Rhumb);
PlanRequest request(const std::vector<Position>& places, const Objective& objective, UtcTime departure = start_time());
Outlines box_island(double south, double west, double north, double east);

/// Total sea, wind and current over an area, from `start_time`.
SyntheticForecast forecast_of(SyntheticWeather weather, const Grid& grid, Duration step, int steps);

struct Run {
  int status = 0;
  std::string out;
  std::string err;
  double seconds = 0;
  double megabytes = 0;  ///< the most that it had in memory
};
/// Runs a program, with no shell, and waits for it.
Run run(const std::vector<std::string>& command);
Run run_keelway(std::vector<std::string> arguments);

}  // namespace keelway::test
