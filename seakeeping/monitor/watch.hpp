#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "seakeeping/monitor/monitor.hpp"

namespace keelway {

struct WatchInputs {
  std::string nmea;  ///< a file, "-", or a network address; may be empty
  std::vector<std::string> logs;
  std::optional<Duration> length;  ///< of ship's time, after which to stop
};

/// Feeds a monitor from its inputs in order of time, until they end. `tick` is called at each whole minute of ship's
/// time, and is told whether the input is live. While a live input is silent the clock runs on by itself.
void keep_watch(const WatchInputs& inputs, Monitor& monitor, const std::function<void(bool live)>& tick,
                const Progress& progress);

}  // namespace keelway
