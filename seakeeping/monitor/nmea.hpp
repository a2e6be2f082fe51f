#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "seakeeping/monitor/sensors.hpp"

namespace keelway {

/// What a sentence says, and who says it.
struct NmeaSentence {
  /// The source of a time that a logger has stamped on a line.
  static constexpr std::string_view logger = "the logger";

  Observation said;
  std::string source;    ///< "GPRMC", and after it the sender that a tag block names
  std::string talker;    ///< the same with only "GP"
  bool has_date = true;  ///< else its day is assumed
  int heading_rank = 0;  ///< a gyro's comes before a magnetic compass's
};

/// Reads NMEA 0183: RMC, GGA, GLL, GNS, DTM, ZDA, VTG, THS, HDT, HDG, ROT, VBW, VHW, DPT, MWD, MWV, RPM, XDR and PSXN.
class NmeaReader {
 public:
  /// Nothing for garbage, or a wrong or missing checksum. A sound sentence of another kind, or one that marks itself as
  /// not valid, gives an empty observation. A sentence that never has a checksum is read from its third time on.
  std::optional<Observation> read(std::string_view line);
  /// The same with its source. A time of day is given even before any date is known.
  std::optional<NmeaSentence> read_sentence(std::string_view line);
  /// GGA has no date, so it takes the day that brings it nearest to this time, or to the last one read.
  void assume_near(UtcTime time) { last_time_ = last_time_.value_or(time); }

  /// The sentences that came and were not used, with the reason unless their kind is not read.
  [[nodiscard]] const std::set<std::string>& unused() const { return state_.unused; }
  /// The sentences that are read with no checksum.
  [[nodiscard]] std::vector<std::string> unchecked() const;

  /// What earlier sentences have said of later ones.
  struct State {
    std::optional<Angle> variation;  ///< east is positive
    std::map<std::string, std::optional<std::pair<double, double>>>
        datums;                                              ///< by talker: minutes north and east of WGS 84
    std::array<bool, 3> seapath_is_valid{true, true, true};  ///< heave, heading, and roll and pitch
    std::set<std::string> unused;
  };

 private:
  bool may_lack_checksum(const std::string& address, std::size_t fields, bool has_checksum);

  struct Habit {
    std::size_t fields = 0;
    int times = 0;  ///< in a row with so many fields and no checksum; -1 once it has had one
  };

  std::optional<UtcTime> last_time_;
  State state_;
  std::map<std::string, Habit> habits_;
};

/// The time that a logger has put before a sentence: in ISO 8601, or as `c:` in a tag block.
std::optional<UtcTime> logged_time(std::string_view line);

/// With its dollar sign, checksum and line end.
std::string nmea_sentence(std::string_view body);

}  // namespace keelway
