#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/line_stream.hpp"
#include "seakeeping/monitor/sensors.hpp"

namespace keelway {

/// A CSV of motions, strains or shaft readings, read a row at a time.
class SensorLog {
 public:
  /// Throws InputError if no header row has a time and a known sensor.
  explicit SensorLog(const std::string& file);

  /// The next row, if it has been written. With `to_the_end` no more will be.
  const std::optional<Observation>& peek(bool to_the_end);
  void pop() { next_.reset(); }
  /// The rows that could not be read, or whose time is out of order.
  [[nodiscard]] std::size_t garbled() const { return garbled_; }
  [[nodiscard]] const std::vector<std::string>& unused_columns() const { return unused_columns_; }

 private:
  struct Column {
    std::size_t index = 0;
    Sensor sensor = Sensor::Roll;
    double factor = 1;
    bool is_torque = false;
  };

  bool take_header(const std::string& line);
  std::optional<Observation> read_row(const std::string& line);
  UtcTime read_time(const std::string& text);

  LineStream stream_;
  char separator_ = ',';
  std::size_t time_column_ = 0;
  std::vector<Column> columns_;
  std::size_t width_ = 0;
  std::optional<Observation> next_;
  std::optional<UtcTime> last_time_;
  std::optional<UtcTime> doubted_time_;
  std::size_t garbled_ = 0;
  std::string minute_text_;
  UtcTime minute_;
  std::vector<std::string> unused_columns_;
};

}  // namespace keelway
