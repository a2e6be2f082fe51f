#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/warnings.hpp"
#include "weather/sampling/series.hpp"

namespace keelway {

struct TimeSpan {
  UtcTime first;
  UtcTime last;
};

/// The fields of a set of forecast files, listed but not decoded. Cheap to copy.
class Forecast {
 public:
  /// No forecast: a calm.
  Forecast();
  explicit Forecast(std::vector<FieldRecord> records, Warnings warnings = {});
  /// GRIB and NetCDF files, and folders of them. Throws InputError for a named file that holds nothing of use.
  static Forecast open(std::span<const std::filesystem::path> paths);

  [[nodiscard]] bool empty() const { return series().empty(); }
  [[nodiscard]] bool has(Element element) const;
  [[nodiscard]] bool has_wind_or_waves() const { return has(Element::Waves) || has(Element::Wind); }
  [[nodiscard]] const std::vector<FieldRecord>& records() const { return contents_->records; }
  [[nodiscard]] const std::vector<Series>& series() const { return contents_->series; }
  [[nodiscard]] const Warnings& warnings() const { return contents_->warnings; }

  /// The times of the wind and waves, or of whatever else there is.
  [[nodiscard]] std::optional<TimeSpan> span() const;
  /// Throws InputError, stating the dates, if `time` is outside them. `what` names it: "the departure".
  void require_dates_to_cover(UtcTime time, std::string_view what) const;
  /// The areas of the element that matters most: waves, else wind, else current.
  [[nodiscard]] std::vector<GeoBox> areas() const;
  /// From the nearest of those; zero if there is none.
  [[nodiscard]] Length distance_outside(Position position) const;

  /// The numbers of an ensemble's members; fewer than two if it is no ensemble.
  [[nodiscard]] std::vector<int> members() const;
  /// One member's fields, with any that belong to no member.
  [[nodiscard]] Forecast member(int number) const;

 private:
  struct Contents {
    std::vector<FieldRecord> records;
    std::vector<Series> series;
    Warnings warnings;
  };
  std::shared_ptr<const Contents> contents_;
};

}  // namespace keelway
