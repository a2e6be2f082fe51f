#include <algorithm>

#include <fmt/core.h>

#include "tests/bench/parts.hpp"
#include "tests/support/buoy_trials.hpp"

namespace keelway::test {

void bench_monitor(Scoreboard& board) {
  unsigned seed = 0;
  for (const double error : {0.0, 0.1, -0.1}) {
    std::vector<double> heights;
    double period = 0;
    for (const char* ship : {"container", "reefer", "s175", "tanker"}) {
      for (const BuoyTrial& trial : buoy_trials(ship, error, ++seed)) {
        heights.push_back(100 * std::abs(trial.height_error));
        period = std::max(period, 100 * std::abs(trial.period_error));
      }
    }
    std::ranges::sort(heights);
    const std::string name = fmt::format("sea from motions {:+.0f} % off the model", 100 * error);
    board.report(name + ": median error in height", heights[heights.size() / 2], 15, "%");
    board.report(name + ": worst error in height", heights.back(), 15, "%");
    board.report(name + ": worst error in period", period, 10, "%");
    fmt::print("  {} of {} heights are within 15 %\n", std::ranges::upper_bound(heights, 15) - heights.begin(),
               heights.size());
  }
}

}  // namespace keelway::test
