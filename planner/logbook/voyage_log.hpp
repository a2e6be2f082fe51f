#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// One noon report. The distance and the weather are those since the entry before.
struct LogEntry {
  UtcTime time;
  Position position;
  std::optional<Mass> fuel_on_board;
  Mass bunkered;
  std::optional<Length> distance;  ///< over the ground
  std::optional<int> wind_force;   ///< Beaufort, the highest
  std::optional<Length> sea;       ///< significant height, the highest
  std::optional<Speed> current;    ///< mean, along her course; positive with her
};

/// The run from one entry to the next.
struct LoggedDay {
  LogEntry end;
  Duration time;
  Length distance;  ///< as logged, or else the shortest between the two positions
  std::optional<Mass> fuel;
};

class VoyageLog {
 public:
  static VoyageLog read(const std::filesystem::path& file);

  /// An entry at the time of the last one corrects it. Throws InputError for one that cannot follow the entry before.
  void add(const LogEntry& entry);

  [[nodiscard]] const std::vector<LogEntry>& entries() const { return entries_; }
  [[nodiscard]] std::vector<LoggedDay> days() const;
  [[nodiscard]] std::string to_text() const;

 private:
  std::vector<LogEntry> entries_;
};

}  // namespace keelway
