#include "tests/support/fixtures.hpp"

#include <chrono>
#include <fstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "charts/geometry/shapes.hpp"
#include "core/storage/files.hpp"
#include "seakeeping/ship/ship_file.hpp"

namespace keelway::test {

namespace fs = std::filesystem;

fs::path source_file(const std::string& relative) { return fs::path(KEELWAY_SOURCE_DIR) / relative; }
fs::path built_file(const std::string& relative) { return fs::path(KEELWAY_BINARY_DIR) / relative; }

fs::path shared_file(const std::string& relative) {
  const char* elsewhere = std::getenv("KEELWAY_TEST_DATA");
  return (elsewhere != nullptr ? fs::path(elsewhere) : source_file("../shared/data")) / relative;
}

fs::path reference_forecast() { return shared_file("forecasts/saildocs_gfs_north_atlantic_20230312.grb"); }

Scratch::Scratch() {
  std::string name = (fs::temp_directory_path() / "keelway-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw Error("no scratch folder can be made");
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

std::string Scratch::write(const std::string& name, const SyntheticForecast& forecast) const {
  std::ofstream file(path(name), std::ios::binary);
  forecast.write_grib(file, "grid_simple");
  return path(name);
}

const Outlines& real_land() {
  static const Outlines land = world_land(DiskCache::for_user());
  return land;
}

Ship sample_ship(const std::string& name) { return read_ship(source_file("samples/ships/" + name + ".toml")); }
ShipModel sample_model(const std::string& name) { return ShipModel(sample_ship(name), DiskCache::for_user()); }

std::string least_ship_file(const std::string& more) {
  return "type = \"bulk\"\nservice_speed_kn = 14\n[engine]\nrated_power_kw = 9500\n"
         "[hull]\nlength_m = 183\nbeam_m = 32.2\ndraught_forward_m = 12\ndraught_aft_m = 12.4\n" +
         more;
}

Ship ship_from(const std::string& text) { return read_ship(TomlTable::parse(text, "ship.toml")); }

ShipModel with_wave_limit(const ShipModel& model, double metres) {
  Ship ship = model.ship();
  ship.limits.set(Criterion::WaveHeight, metres);
  return model.with(ship);
}

UtcTime start_time() { return UtcTime::from_date(2026, 1, 15); }

Route route_through(const std::vector<Position>& places, LegGeometry geometry) {
  Route route;
  for (const Position place : places) route.waypoints.push_back({.position = place, .geometry = geometry});
  return route;
}

PlanRequest request(const std::vector<Position>& places, const Objective& objective, UtcTime departure) {
  return {route_through(places), false, departure, objective};
}

Outlines box_island(double south, double west, double north, double east) {
  return Outlines({ring_through(
      std::array{lat_lon(south, west), lat_lon(south, east), lat_lon(north, east), lat_lon(north, west)})});
}

SyntheticForecast forecast_of(SyntheticWeather weather, const Grid& grid, Duration step, int steps) {
  using enum Field;
  return {
      std::move(weather), {WaveHeight, WavePeriod, WaveDirection, WindEast, WindNorth}, grid, start_time(), step, steps,
      Outlines()};
}

Run run(const std::vector<std::string>& command) {
  const Scratch scratch;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, scratch.path("out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, scratch.path("err").c_str(), O_WRONLY | O_CREAT, 0600);
  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  const auto began = std::chrono::steady_clock::now();
  pid_t child = 0;
  const int failure = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw Error("{} cannot be started", command[0]);
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  const auto all_of = [&](const char* name) {
    return read_bytes(scratch.path(name), 0, fs::file_size(scratch.path(name)));
  };
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), all_of("out"), all_of("err"), took.count(),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

Run run_keelway(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), built_file("keelway").string());
  return run(arguments);
}

}  // namespace keelway::test
