#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/warnings.hpp"
#include "seakeeping/monitor/rainflow.hpp"
#include "seakeeping/monitor/signal.hpp"
#include "seakeeping/monitor/wave_buoy.hpp"
#include "seakeeping/ship_model.hpp"

namespace keelway {

struct SensorReport {
  Sensor sensor = Sensor::Roll;
  SensorState state = SensorState::Absent;
  std::optional<Statistics> statistics;  ///< only while it is working
  /// Of the significant amplitude, or for a steady sensor of the mean.
  std::optional<double> change_in_4_hours;
  std::optional<double> change_in_24_hours;
};

enum class Evidence { None, Estimated, Measured };

/// All that is known at one moment. Whatever is not known is absent, never zero.
struct MonitorStatus {
  UtcTime time;
  std::optional<Position> position;
  std::optional<Angle> heading;
  std::optional<Speed> speed;
  bool is_speed_by_log = false;  ///< else it is over the ground
  std::vector<SensorReport> sensors;
  std::optional<SeaEstimate> estimate;
  std::string why_no_estimate;
  std::optional<Conditions> conditions;  ///< that sea and the wind, in true directions
  Measures measures;
  std::array<Evidence, criterion_count> evidence{};
  std::optional<Alert> parametric_roll;
  std::optional<std::size_t> slams_in_window;
  std::size_t slams = 0;
  std::map<Sensor, std::map<double, double>> cycles;  ///< rainflow counts by range
  std::size_t garbled = 0;
  std::optional<EchoDepth> sounding;
  std::optional<AngularFrequency> rate_of_turn;
  Warnings warnings;  ///< about the inputs

  /// The highest of any criterion that there is evidence for, and of parametric roll.
  [[nodiscard]] std::optional<Alert> alert(const Limits& limits) const;
  /// "roll: stuck", and so on.
  [[nodiscard]] std::vector<std::string> faults() const;
};

/// Watches a ship under way, in constant memory.
class Monitor {
 public:
  /// With a deck's section modulus, stresses give the bending moment.
  explicit Monitor(ShipModel model, std::optional<Volume> section_modulus = std::nullopt);

  /// An observation with no time of its own is taken at the clock's. Time never runs back.
  void take(const Observation& observation);
  void advance_to(UtcTime time);
  void note_garbled(std::size_t count) { garbled_ += count; }
  /// A warning about the inputs, in place of any earlier one with this code.
  void note(const std::string& code, std::string message) { notes_[code] = std::move(message); }

  [[nodiscard]] std::optional<UtcTime> clock() const { return clock_; }
  /// Estimates the sea afresh if the last estimate is older than `estimate_age`.
  MonitorStatus status(Duration estimate_age);

 private:
  template <typename Value>
  struct Latest {
    std::optional<Value> value;
    UtcTime time;

    [[nodiscard]] std::optional<Value> at(UtcTime now) const { return now - time < seconds(90) ? value : std::nullopt; }
  };

  struct Helm {
    UtcTime time;
    Angle heading;
    Speed speed;
  };

  [[nodiscard]] const Signal& signal(Sensor sensor) const { return signals_[static_cast<std::size_t>(sensor)]; }
  void take_wind(const Observation& observation, UtcTime time);
  void take_value(Sensor sensor, double value, UtcTime time);
  void watch_for_slams(UtcTime time);
  [[nodiscard]] std::optional<Helm> helm(UtcTime now) const;
  [[nodiscard]] std::optional<Statistics> statistics(Sensor sensor, Duration time, UtcTime now) const;
  [[nodiscard]] SensorReport report_on(Sensor sensor, UtcTime now) const;
  void estimate_sea(MonitorStatus& status, Duration estimate_age);
  void measure(MonitorStatus& status) const;
  [[nodiscard]] std::optional<Alert> parametric_roll(UtcTime now) const;

  ShipModel model_;
  WaveBuoy buoy_;
  std::optional<Volume> section_modulus_;
  std::optional<UtcTime> clock_;
  std::vector<Signal> signals_;
  std::map<Sensor, Rainflow> rainflows_;
  Latest<Position> position_;
  Latest<Angle> heading_;
  Latest<Angle> course_;
  Latest<Speed> over_ground_;
  Latest<Speed> through_water_;
  Latest<Velocity> wind_;
  std::deque<Helm> helms_;  ///< every ten seconds of the window
  std::deque<std::pair<UtcTime, std::array<std::optional<double>, sensor_count>>>
      history_;  ///< every ten minutes of a day
  std::deque<UtcTime> recent_slams_;
  std::size_t slams_ = 0;
  std::size_t garbled_ = 0;
  std::optional<SeaEstimate> estimate_;
  UtcTime estimated_at_;
  Angle estimated_on_;
  Latest<EchoDepth> sounding_;
  Latest<AngularFrequency> rate_of_turn_;
  std::map<std::string, std::string> notes_;
};

}  // namespace keelway
