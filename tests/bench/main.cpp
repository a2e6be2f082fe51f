#include <algorithm>
#include <cstdlib>

#include "tests/bench/parts.hpp"
#include "tests/bench/roll.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

void Scoreboard::report(const std::string& name, double value, double target, const std::string& unit) {
  const bool met = value <= target;
  misses_ += met ? 0 : 1;
  fmt::print("{:<66} {:>9.4g} {:<3} target {:<7.4g} {}\n", name, value, unit, target, met ? "ok" : "MISSED");
  std::fflush(stdout);
}

unsigned from_environment(const char* name, unsigned usual) {
  const char* wanted = std::getenv(name);
  return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : usual;
}

bool has_shared_data() {
  const bool present = std::filesystem::exists(reference_forecast());
  if (!present) fmt::print("Skipping what needs the real data in {}\n", shared_file("").string());
  return present;
}

std::string sample_forecast_file(const std::string& name) {
  const std::filesystem::path file = built_file("demo/synthetic-" + name + ".grib2");
  std::filesystem::create_directories(file.parent_path());
  if (!std::filesystem::exists(file) && run({built_file("keelway-sample-forecast"), name, file}).status != 0)
    throw Error("{} cannot be written", file.string());
  return file;
}

}  // namespace keelway::test

int main(int argc, char** argv) try {
  using namespace keelway::test;
  const std::vector<std::string> wanted(argv + 1, argv + argc);
  const auto wants = [&](const char* part) { return std::ranges::find(wanted, part) != wanted.end(); };
  Scoreboard board;
  if (wants("speed")) bench_speed(board);
  if (wants("kernels")) bench_kernels();
  if (wants("optimality")) bench_optimality(board);
  if (wants("crossings")) bench_crossings(board);
  if (wants("audit")) bench_audit(board);
  if (wants("voyages")) bench_voyages(board);
  if (wants("variants")) bench_variants();
  if (wants("roll")) bench_roll(board);
  if (wants("monitor")) bench_monitor(board);
  if (wants("window")) bench_window(board);
  if (wants("global")) bench_global(board);
  return board.misses() > 0 ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "keelway-bench: %s\n", error.what());
  return 1;
}
