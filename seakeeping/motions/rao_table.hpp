#pragma once

#include <array>
#include <complex>
#include <filesystem>
#include <optional>
#include <vector>

#include "core/storage/disk_cache.hpp"
#include "core/units.hpp"

namespace keelway {

/// A ship's own response functions, from model tests or another program.
class RaoTable {
 public:
  /// Per metre of wave amplitude; angles in radians, pitch positive bow down. Phases lead the crest at midships.
  struct Entry {
    double heave = 0;
    double roll = 0;
    double pitch = 0;
    std::complex<double> heave_phase;  ///< of size 1 at a table's node
    std::complex<double> pitch_phase;
  };

  /// A CSV with a row for every combination of its speeds, wave headings and wave frequencies.
  static RaoTable read(const std::filesystem::path& file);

  [[nodiscard]] bool has_phases() const { return has_phases_; }
  [[nodiscard]] Speed highest_speed() const { return knots(axes_[0].back()); }
  /// Nothing outside the table's frequencies. `heading` is 0 in head seas, up to 180 deg.
  [[nodiscard]] std::optional<Entry> at(Speed speed, Angle heading, AngularFrequency frequency) const;
  void add_to(CacheKey& key) const;

 private:
  std::array<std::vector<double>, 3> axes_;  ///< kn, deg, rad/s
  std::vector<Entry> entries_;
  bool has_phases_ = false;
};

}  // namespace keelway
