#include "seakeeping/monitor/sensor_log.hpp"

#include <algorithm>

#include "core/text/csv.hpp"

namespace keelway {

SensorLog::SensorLog(const std::string& file) : stream_(LineStream::from_file(file)) {
  constexpr int most_rows_above_header = 50;
  for (int i = 0; i < most_rows_above_header; ++i) {
    if (const auto line = stream_.next(); line && take_header(*line)) return;
  }
  throw InputError("{}: no header row has 'time' and a sensor, such as roll_deg, stress_port_mpa or rpm", file);
}

bool SensorLog::take_header(const std::string& line) {
  constexpr double steel_mpa_per_microstrain = 0.206;
  for (const char separator : {',', ';', '\t', '|'}) {
    const std::vector<std::string> cells = csv_cells(line, separator);
    std::optional<std::size_t> time;
    columns_.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string key = name_key(cells[i]);
      if (key == "time" || key == "utc" || key == "timeutc" || key == "timestamp") time = i;
      if (key == "torqueknm") columns_.push_back({i, Sensor::ShaftPower, 2 * pi / 60, true});
      if (key == "strainportue" || key == "strainstarboardue")
        columns_.push_back(
            {i, key == "strainportue" ? Sensor::PortStress : Sensor::StarboardStress, steel_mpa_per_microstrain});
      for (std::size_t s = 0; s < sensor_count; ++s) {
        if (key == name_key(info_of(static_cast<Sensor>(s)).column)) columns_.push_back({i, static_cast<Sensor>(s)});
      }
    }
    if (!time || columns_.empty()) continue;
    std::ranges::stable_sort(columns_, {}, &Column::is_torque);
    separator_ = separator;
    time_column_ = *time;
    width_ = cells.size();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (i != *time && !cells[i].empty() && std::ranges::count(columns_, i, &Column::index) == 0)
        unused_columns_.push_back(abridged(cells[i]));
    }
    return true;
  }
  return false;
}

/// Reading a date is slow, and most rows differ from the last only in their seconds.
UtcTime SensorLog::read_time(const std::string& text) {
  if (const auto unix_seconds = parse_cell_number(text, 0); unix_seconds > 1e8 && unix_seconds < 1e10)
    return UtcTime(seconds(*unix_seconds));
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos || text.size() < colon + 6 || text[colon + 3] != ':') return parse_time(text);
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,", colon + 4), text.size());
  const std::string minute = text.substr(0, colon + 3) + text.substr(end);
  if (minute != minute_text_) {
    minute_ = parse_time(minute);
    minute_text_ = minute;
  }
  return minute_ + seconds(typed_number(text.substr(colon + 4, end - colon - 4), {0, 61}));
}

std::optional<Observation> SensorLog::read_row(const std::string& line) {
  std::vector<std::string> cells = csv_cells(line, separator_);
  while (cells.size() > width_ && cells.back().empty()) cells.pop_back();
  if (cells.size() > width_) return std::nullopt;
  cells.resize(width_);
  Observation row;
  std::optional<double> rate;
  try {
    row.time = read_time(cells[time_column_]);
  } catch (const InputError& error) {
    if (!last_time_ && std::string_view(error.what()).find("ambiguous") != std::string_view::npos)
      throw InputError("{}: {}", stream_.name(), error.what());
    return std::nullopt;
  }
  for (const Column& column : columns_) {
    if (cells[column.index].empty() || (column.is_torque && !rate)) continue;
    const auto value = parse_cell_number(cells[column.index], 0);
    if (column.sensor == Sensor::ShaftRpm) rate = value;
    row.values.emplace_back(column.sensor,
                            value.value_or(std::nan("")) * column.factor * (column.is_torque ? *rate : 1));
  }
  return row;
}

const std::optional<Observation>& SensorLog::peek(bool to_the_end) {
  while (!next_) {
    const auto line = stream_.next({}, to_the_end);
    if (!line) break;
    if (line->starts_with('#') || line->find_first_not_of(",;\t |\"") == std::string::npos) continue;
    next_ = read_row(*line);
    const UtcTime time = next_ ? next_->time.value_or(UtcTime()) : UtcTime();
    // One wrong date must not carry the clock away, so a leap counts only when the next row bears it out.
    const auto follows = [&](std::optional<UtcTime> before) {
      return before && time >= *before && time - *before < hours(1);
    };
    const bool is_sound =
        next_ && (!last_time_ || follows(last_time_) || (time > last_time_ && follows(doubted_time_)));
    (is_sound ? last_time_ : doubted_time_) = time;
    if (!is_sound) {
      next_.reset();
      ++garbled_;
    }
  }
  return next_;
}

}  // namespace keelway
