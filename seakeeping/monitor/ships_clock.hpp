#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "seakeeping/monitor/nmea.hpp"

namespace keelway {

/// Makes one time, which never runs back, of the several that a ship's instruments give. A time that does not fit is
/// held, with all that follows it, until a sound one shows it wrong or ten seconds of its own bear it out. What a
/// sentence says is passed on either way, in order; only a wrong time is taken off it.
class ShipsClock {
 public:
  /// `is_sound` is false for a sentence whose own time was wrong.
  using Listener = std::function<void(const NmeaSentence&, bool is_sound)>;

  explicit ShipsClock(Listener listener) : listener_(std::move(listener)) {}

  /// The time by the sensor logs or the computer, which settles a doubt between two instruments.
  void assume_near(UtcTime time) { hint_ = hint_.value_or(time); }
  void take(NmeaSentence sentence);
  /// Decides on what is held, as no more is coming for now.
  void flush();
  /// The time has run on with no instrument to tell it.
  void run_to(UtcTime time) { now_ = time; }

  /// Those whose time was not used, as "IIRMC (2006-05-27T12:00Z)".
  [[nodiscard]] std::vector<std::string> wrong_clocks() const;

 private:
  /// Times of one source that follow on from each other.
  struct Run {
    std::string source;
    bool has_date = true;
    std::size_t start = 0;  ///< in `held_`
    UtcTime first;
    UtcTime last;
    int count = 1;

    /// Two times may follow each other by chance.
    [[nodiscard]] bool runs() const { return count >= 3 && last > first; }
  };

  void work();
  void consider(NmeaSentence sentence);
  [[nodiscard]] std::optional<UtcTime> fitting_time(const NmeaSentence& sentence) const;
  void pass_on(NmeaSentence sentence);
  void release();
  [[nodiscard]] const Run& best_run() const;
  void follow(const Run& run);

  Listener listener_;
  std::optional<UtcTime> now_;
  std::optional<UtcTime> hint_;
  std::optional<Duration> pace_;  ///< by which the time last went on
  std::deque<NmeaSentence> waiting_;
  std::vector<NmeaSentence> held_;
  std::vector<Run> runs_;
  std::map<std::string, UtcTime> wrong_;     ///< with the first wrong time of each
  std::set<std::string> doubted_;            ///< those that have not been right since
  std::map<std::string, Duration> offsets_;  ///< of a wrong clock that is the only one left
};

}  // namespace keelway
