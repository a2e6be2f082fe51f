#include "seakeeping/monitor/watch.hpp"

#include <chrono>
#include <tuple>

#include "core/text/heading.hpp"
#include "seakeeping/monitor/instrument_choice.hpp"
#include "seakeeping/monitor/sensor_log.hpp"
#include "seakeeping/monitor/ships_clock.hpp"

namespace keelway {
namespace {

class Watch {
 public:
  Watch(const WatchInputs& inputs, Monitor& monitor, const std::function<void(bool)>& tick, const Progress& progress)
      : monitor_(monitor),
        tick_(tick),
        progress_(progress),
        length_(inputs.length),
        logs_(inputs.logs.begin(), inputs.logs.end()),
        clock_([this](const NmeaSentence& sentence, bool is_sound) { take_timed(sentence, is_sound); }) {
    if (!inputs.nmea.empty()) stream_ = LineStream::from_any(inputs.nmea);
    for (SensorLog& log : logs_) {
      if (const auto& row = log.peek(false); row && row->time) clock_.assume_near(*row->time);
    }
    if (is_live()) clock_.assume_near(time_now());
  }

  void keep() {
    for (std::size_t lines = 0; stream_ && !is_over(); ++lines) {
      const auto line = stream_->next(seconds(0.25));
      if (!line || lines % 4096 == 0) progress_.report("Watching", 0);
      if (line) take_line(*line);
      if (!line && stream_->has_ended()) break;
      if (is_live()) keep_time_alone();
    }
    clock_.flush();
    feed_logs(std::nullopt);
    note_the_inputs();
  }

 private:
  using Steady = std::chrono::steady_clock;

  [[nodiscard]] bool is_live() const { return stream_ && stream_->is_live() && !stream_->has_ended(); }
  [[nodiscard]] bool is_over() const { return length_ && start_ && monitor_.clock() >= *start_ + *length_; }

  /// While no instrument tells the time, the computer's clock does, so that the others are still heard.
  void keep_time_alone() {
    const auto untimed = [&] { return seconds(std::chrono::duration<double>(Steady::now() - timed_at_).count()); };
    // A sensor's own pauses must not move the clock.
    if (untimed() < (is_alone_ ? sample_interval / 2 : seconds(12))) return;
    if (!is_alone_) clock_.flush();
    if (!is_alone_ && untimed() < seconds(12)) return;
    const UtcTime time = monitor_.clock() ? *monitor_.clock() + untimed() : time_now();
    timed_at_ = Steady::now();
    is_alone_ = true;
    clock_.run_to(time);
    run_to(time);
  }

  void take_line(const std::string& line) {
    if (const auto stamp = logged_time(line))
      clock_.take({.said = {.time = stamp}, .source = std::string(NmeaSentence::logger)});
    if (auto sentence = nmea_.read_sentence(line)) {
      clock_.take(std::move(*sentence));
    } else {
      monitor_.note_garbled(1);
    }
  }

  void take_timed(const NmeaSentence& sentence, bool is_sound) {
    if (is_over()) return;
    if (const auto time = sentence.said.time) {
      if (time > latest_told_) std::tie(latest_told_, timed_at_, is_alone_) = std::tuple(time, Steady::now(), false);
      run_to(*time);
    }
    if (const auto now = monitor_.clock(); now && !is_over()) monitor_.take(choice_.filter(sentence, is_sound, *now));
  }

  void note_the_inputs() {
    const auto note = [&](const char* code, const auto& names, std::string_view before, std::string_view after) {
      if (!names.empty())
        monitor_.note(code, fmt::format("{}{}{}", before, short_list({names.begin(), names.end()}, 30), after));
    };
    note("sentences-not-used", nmea_.unused(), "Sentences that are not used: ", ".");
    note("no-checksum", nmea_.unchecked(), "With no checksum, a garbled value may pass in ", ".");
    note("wrong-clock", clock_.wrong_clocks(), "The time of ", " does not fit the ship's, and is not used.");
    note("second-instrument", choice_.passed_over(),
         "While another instrument gives the same, these are not used: ", ".");
    if (choice_.positions_differ())
      monitor_.note("positions-differ", "Two receivers have put her over half a mile apart.");
    std::vector<std::string> columns;
    for (const SensorLog& log : logs_) std::ranges::copy(log.unused_columns(), std::back_inserter(columns));
    note("columns-not-used", columns, "Columns of the logs that are not used: ", ".");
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
      note_the_inputs();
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
  ShipsClock clock_;
  InstrumentChoice choice_;
  std::optional<UtcTime> latest_told_;
  Steady::time_point timed_at_ = Steady::now();
  bool is_alone_ = false;
};

}  // namespace

void keep_watch(const WatchInputs& inputs, Monitor& monitor, const std::function<void(bool)>& tick,
                const Progress& progress) {
  Watch(inputs, monitor, tick, progress).keep();
  if (!monitor.clock())
    throw InputError("{}: holds no sentence or row with a date and time{}",
                     inputs.nmea.empty() ? inputs.logs.front() : inputs.nmea,
                     inputs.nmea.empty() ? "" : "; it needs RMC or ZDA, or a logger's time stamps");
}

}  // namespace keelway
