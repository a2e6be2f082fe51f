#pragma once

#include <optional>
#include <span>
#include <vector>

#include "seakeeping/monitor/sensors.hpp"

namespace keelway {

inline constexpr Duration sample_interval = seconds(0.5);
inline constexpr Duration running_window = minutes(20);

enum class SensorState { Absent, Silent, Stuck, Patchy, Starting, Working };

std::string_view name_of(SensorState state);

struct Statistics {
  double mean = 0;
  double rms = 0;                  ///< about the mean
  double peak = 0;                 ///< the farthest from the mean
  std::optional<Duration> period;  ///< between upward crossings of the mean

  [[nodiscard]] double significant() const { return 2 * rms; }
};

/// Of samples `sample_interval` apart, NaN where there is none. Nothing if all are.
std::optional<Statistics> statistics_of(std::span<const float> samples);

/// The last twenty minutes of one sensor, in constant memory.
class Signal {
 public:
  explicit Signal(Sensor sensor) : sensor_(sensor) {}

  /// False if the value cannot be believed.
  bool add(UtcTime time, double value);

  [[nodiscard]] SensorState state(UtcTime now) const;
  /// The samples of a time up to `now`. Short gaps are bridged; longer ones, and a stuck stretch, are NaN.
  [[nodiscard]] std::vector<float> last(Duration time, UtcTime now) const;

 private:
  static constexpr auto slot_count = static_cast<long>(running_window / sample_interval);

  [[nodiscard]] bool is_stuck() const {
    return is_oscillating(sensor_) && newest_ - unchanged_since_ >= static_cast<long>(minutes(1) / sample_interval);
  }
  float& slot(long index) { return slots_[static_cast<std::size_t>(index % slot_count)]; }

  Sensor sensor_;
  std::vector<float> slots_ = std::vector<float>(slot_count, std::nanf(""));
  long first_ = 0;
  long newest_ = 0;
  long unchanged_since_ = 0;
  double value_ = 0;
};

}  // namespace keelway
