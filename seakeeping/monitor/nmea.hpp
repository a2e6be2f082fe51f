#pragma once

#include <optional>
#include <string>

#include "seakeeping/monitor/sensors.hpp"

namespace keelway {

/// Reads NMEA 0183: RMC, GGA, ZDA, VTG, HDT, VHW, MWV, RPM and XDR.
class NmeaReader {
 public:
  /// Nothing for garbage, or a wrong or missing checksum. A sound sentence of another kind, or one that marks itself as
  /// not valid, gives an empty observation.
  std::optional<Observation> read(std::string_view line);

  /// GGA has no date, so it takes the day that brings it nearest to this time, or to the last one read.
  void assume_near(UtcTime time) { last_time_ = last_time_.value_or(time); }

 private:
  std::optional<UtcTime> last_time_;
};

/// With its dollar sign, checksum and line end.
std::string nmea_sentence(std::string_view body);

}  // namespace keelway
