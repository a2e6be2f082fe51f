#pragma once

#include <string>

namespace keelway::test {

/// Prints the figures of each part beside their targets.
class Scoreboard {
 public:
  /// A figure that should be at or under its target.
  void report(const std::string& name, double value, double target, const std::string& unit);
  [[nodiscard]] int misses() const { return misses_; }

 private:
  int misses_ = 0;
};

void bench_speed(Scoreboard& board);
void bench_global(Scoreboard& board);
void bench_optimality(Scoreboard& board);
void bench_crossings(Scoreboard& board);
void bench_audit(Scoreboard& board);
void bench_voyages(Scoreboard& board);
void bench_variants();
void bench_window(Scoreboard& board);
void bench_monitor(Scoreboard& board);
/// Google Benchmark's timings of the inner loops.
void bench_kernels();

/// `usual`, unless that variable gives another number.
unsigned from_environment(const char* name, unsigned usual);
inline unsigned cases_to_run(unsigned usual) { return from_environment("KEELWAY_BENCH_CASES", usual); }
/// The real data are optional.
bool has_shared_data();
/// Written once, in the build folder.
std::string sample_forecast_file(const std::string& name);

}  // namespace keelway::test
