#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/utc_time.hpp"

// Made-up S-57 cells and tide files, so that the tests of safety need no real ones.

namespace keelway::test {

/// Positions are in degrees.
struct SyntheticCell {
  struct Object {
    std::string code;
    std::vector<std::array<double, 2>> points;  ///< latitude and longitude: one point, a line, or a closed ring
    std::map<std::string, std::string> attributes;
    double sounding = 0;
  };

  int edition = 1;
  int update = 0;
  bool is_update = false;
  int scale = 20'000;
  int sounding_datum = 12;  ///< mean lower low water
  std::string issued = "20250101";
  std::vector<Object> objects;

  /// From 0.1 S to 0.1 N and from 30.2 W to 29.8 W, far from any real land, with no depths yet.
  static SyntheticCell covering();
  /// The same with 40 m everywhere.
  static SyntheticCell deep();
  SyntheticCell& box(const std::string& code, double south, double west, double north, double east,
                     std::map<std::string, std::string> attributes = {});
  /// A depth area right across the cell, from south to north.
  SyntheticCell& band(double west, double east, double least_depth);
  SyntheticCell& point(const std::string& code, double lat, double lon,
                       std::map<std::string, std::string> attributes = {});
  SyntheticCell& sounding(double lat, double lon, double depth);
  /// Makes its folder too. Returns the file's path.
  std::string write(const std::filesystem::path& file) const;
};

/// A station with one constituent: mean + amplitude cos(2 pi t / 12 h), with t from the start of 2026.
struct SyntheticTide {
  double lat = 0;
  double lon = -30;
  double mean = 2;  ///< metres; or knots for a stream, whose flood sets east
  double amplitude = 2;
  std::string datum = "Mean Lower Low Water";
  bool is_stream = false;

  [[nodiscard]] double at(UtcTime time) const;
};
/// With a secondary station, 30 nm north of the first one: an hour later, with half the heights.
std::string write_tide_file(const std::filesystem::path& file, const std::vector<SyntheticTide>& stations);

}  // namespace keelway::test
