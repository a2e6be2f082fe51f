#include "seakeeping/monitor/watch.hpp"

#include <tuple>

#include "seakeeping/monitor/nmea.hpp"
#include "seakeeping/monitor/sensor_log.hpp"

namespace keelway {
namespace {

class Watch {
 public:
  Watch(const WatchInputs& inputs, Monitor& monitor, const std::function<void(bool)>& tick, const Progress& progress)
      : monitor_(monitor),
        tick_(tick),
        progress_(progress),
        length_(inputs.length),
        logs_(inputs.logs.begin(), inputs.logs.end()) {
    if (!inputs.nmea.empty()) stream_ = LineStream::from_any(inputs.nmea);
    for (SensorLog& log : logs_) {
      if (const auto& row = log.peek(false); row && row->time) nmea_.assume_near(*row->time);
    }
    if (is_live()) nmea_.assume_near(time_now());
  }

  void keep() {
    for (std::size_t lines = 0; stream_ && !is_over(); ++lines) {
      constexpr Duration patience = seconds(0.25);
      const auto line = stream_->next(patience);
      if (!line || lines % 4096 == 0) progress_.report("Watching", 0);
      if (line) {
        take_sentence(*line);
        continue;
      }
      if (stream_->has_ended()) break;
      silence_ += patience;
      // A sensor's own pauses must not move the clock.
      if (silence_ > seconds(10)) run_to(monitor_.clock().value_or(time_now()) + std::exchange(silence_, {}));
    }
    feed_logs(std::nullopt);
  }

 private:
  [[nodiscard]] bool is_live() const { return stream_ && stream_->is_live() && !stream_->has_ended(); }
  [[nodiscard]] bool is_over() const { return length_ && start_ && monitor_.clock() >= *start_ + *length_; }

  void take_sentence(const std::string& line) {
    const auto said = nmea_.read(line);
    if (!said) return monitor_.note_garbled(1);
    if (!said->time) return monitor_.take(*said);
    silence_ = {};
    // One wrong date must not carry the clock away, so a leap counts only when the next fix bears it out.
    const bool leaps = monitor_.clock() && *said->time - *monitor_.clock() > hours(1);
    const bool is_borne_out = last_fix_ && abs(*said->time - *last_fix_) < hours(1);
    last_fix_ = said->time;
    if (leaps && !is_borne_out) return monitor_.note_garbled(1);
    run_to(*said->time);
    if (!is_over()) monitor_.take(*said);
  }

  void run_to(UtcTime time) {
    feed_logs(time);
    pass_time(time);
  }

  void feed_logs(std::optional<UtcTime> until) {
    while (!is_over()) {
      SensorLog* first = nullptr;
      std::optional<Observation> row;
      for (SensorLog& log : logs_) {
        const std::size_t garbled = log.garbled();
        const auto& next = log.peek(!is_live());
        monitor_.note_garbled(log.garbled() - garbled);
        if (next && (!until || next->time <= until) && (!row || next->time < row->time))
          std::tie(first, row) = std::pair(&log, next);
      }
      if (first == nullptr || !row || !row->time) return;
      pass_time(*row->time);
      monitor_.take(*row);
      first->pop();
    }
  }

  /// In a long gap only its first minutes are reported: by then everything shows as silent.
  void pass_time(UtcTime time) {
    start_ = start_.value_or(time);
    if (length_) time = std::min(time, *start_ + *length_);
    UtcTime minute(minutes(std::floor(in_minutes(monitor_.clock().value_or(time).since_1970())) + 1));
    for (int i = 0; minute <= time && i < 5; ++i, minute += minutes(1)) {
      monitor_.advance_to(minute);
      tick_(is_live());
      progress_.report("Watching", 0);
    }
    monitor_.advance_to(time);
  }

  Monitor& monitor_;
  const std::function<void(bool)>& tick_;
  const Progress& progress_;
  std::optional<Duration> length_;
  std::vector<SensorLog> logs_;
  std::optional<LineStream> stream_;
  NmeaReader nmea_;
  std::optional<UtcTime> start_;
  std::optional<UtcTime> last_fix_;
  Duration silence_;
};

}  // namespace

void keep_watch(const WatchInputs& inputs, Monitor& monitor, const std::function<void(bool)>& tick,
                const Progress& progress) {
  Watch(inputs, monitor, tick, progress).keep();
  if (!monitor.clock())
    throw InputError("{}: holds no sentence or row with a date and time{}",
                     inputs.nmea.empty() ? inputs.logs.front() : inputs.nmea,
                     inputs.nmea.empty() ? "" : "; it needs RMC or ZDA, with checksums");
}

}  // namespace keelway
