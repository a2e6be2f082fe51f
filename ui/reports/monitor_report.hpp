#pragma once

#include <optional>
#include <string>
#include <vector>

#include "seakeeping/monitor/monitor.hpp"
#include "ui/reports/report.hpp"

namespace keelway {

/// One moment of a watch. Its headline is a line for the terminal, and its JSON a line for the log.
Report monitor_report(const ShipModel& model, const MonitorStatus& status, const std::optional<Route>& plan);

/// What is at a warning or an alarm, and which sensors are at fault: "ALARM roll", "pitch: stuck".
std::vector<std::string> things_to_note(const Limits& limits, const MonitorStatus& status);

}  // namespace keelway
