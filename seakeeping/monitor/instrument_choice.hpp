#pragma once

#include <map>
#include <set>
#include <string>

#include "seakeeping/monitor/nmea.hpp"

namespace keelway {

/// Where two instruments give one quantity, keeps to the better, or the first, until it falls silent. Mixed, their
/// difference would show as motion.
class InstrumentChoice {
 public:
  /// What the sentence says, less what another instrument is giving. One whose clock is wrong comes second.
  Observation filter(const NmeaSentence& sentence, bool is_sound, UtcTime now);

  /// Those that were passed over, as "the heading of HC".
  [[nodiscard]] const std::set<std::string>& passed_over() const { return passed_over_; }
  /// Whether two receivers have put her over half a mile apart.
  [[nodiscard]] bool positions_differ() const { return positions_differ_; }

 private:
  struct Holder {
    std::string talker;
    int rank = 0;
    UtcTime heard;
  };

  bool takes(std::string_view quantity, const std::string& talker, int rank, UtcTime now);

  std::map<std::string_view, Holder> holders_;
  std::set<std::string> passed_over_;
  std::optional<Position> position_;
  bool positions_differ_ = false;
};

}  // namespace keelway
