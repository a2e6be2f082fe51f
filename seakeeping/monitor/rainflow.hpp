#pragma once

#include <map>
#include <vector>

namespace keelway {

/// Counts load cycles by their range as the samples come, by the rainflow method of ASTM E1049.
class Rainflow {
 public:
  /// Ranges are counted in classes of `class_width`; swings under a fifth of that are noise.
  explicit Rainflow(double class_width) : width_(class_width) {}

  void add(double value);
  /// By the top of each class. What has not closed yet counts as half cycles.
  [[nodiscard]] std::map<double, double> cycles() const;

 private:
  void count(double range, double cycles, std::map<double, double>& counts) const;

  double width_;
  std::vector<double> turns_;  ///< whose cycles are still open; the last may yet move on
  std::map<double, double> closed_;
};

}  // namespace keelway
