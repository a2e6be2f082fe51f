#include <algorithm>
#include <chrono>

#include <eccodes.h>

#include "planner/voyage/simulator.hpp"
#include "tests/bench/parts.hpp"
#include "tests/support/fixtures.hpp"
#include "ui/window/screen/chart_window.hpp"

namespace keelway::test {
namespace {

double time_of(const std::function<void()>& work) {
  const auto began = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

double median_time(int repeats, const std::function<void()>& work) {
  std::vector<double> times(static_cast<std::size_t>(repeats));
  std::ranges::generate(times, [&] { return time_of(work); });
  std::ranges::sort(times);
  return times[times.size() / 2];
}

/// The median of whole runs of the program, with a cache of its own.
Run timed(int repeats, const Scratch& cache, const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"env", "KEELWAY_CACHE_DIR=" + cache.folder().string(), built_file("keelway")};
  command.insert(command.end(), arguments.begin(), arguments.end());
  std::vector<Run> runs(static_cast<std::size_t>(repeats));
  std::ranges::generate(runs, [&] { return run(command); });
  if (runs.front().status != 0) throw Error("{}", runs.front().err);
  std::ranges::sort(runs, {}, &Run::seconds);
  return runs[runs.size() / 2];
}

void bench_reference_crossing(Scoreboard& board) {
  const Scratch cache;
  std::vector<std::string> command{"plan",
                                   "--ship",
                                   source_file("samples/ships/container.toml"),
                                   "--weather",
                                   reference_forecast(),
                                   "--from",
                                   "49.6,-6.6",
                                   "--to",
                                   "40.45,-73.7",
                                   "--depart",
                                   "2023-03-12T06:00Z",
                                   "--max-wave",
                                   "6",
                                   "--out",
                                   cache.path("plan.rtz"),
                                   "--out",
                                   cache.path("plan.json"),
                                   "--arrive",
                                   "2023-03-21T06:00Z"};
  const Run cold = timed(1, cache, command);
  board.report("Reference crossing, fixed arrival, empty cache", cold.seconds, 3, "s");
  board.report("  its memory", cold.megabytes, 500, "MB");
  // The least that any program pays to load GDAL and to decode this file.
  const double floor = median_time(7, [] {
    if (run({"ogrinfo", "--version"}).status != 0 || run({"grib_get", "-p", "max", reference_forecast()}).status != 0)
      throw Error("the floor needs ogrinfo and grib_get");
  });
  const Run warm = timed(7, cache, command);
  board.report(fmt::format("Reference crossing, fixed arrival, in floors of {:.2f} s", floor), warm.seconds / floor,
               3.5, "");
  board.report("  its memory", warm.megabytes, 300, "MB");
  command.resize(command.size() - 2);
  board.report("Reference crossing, least time, in floors", timed(7, cache, command).seconds / floor, 2.5, "");
  command.front() = "compare";
  command.erase(std::ranges::find(command, "--out"), command.end());
  command.insert(command.end(), {"--arrive", "2023-03-21T06:00Z"});
  for (const char* way : {"higher", "lower", "late", "north", "south"}) {
    for (const int size : {3, 6, 9, 12})
      command.insert(command.end(),
                     {"--storm", fmt::format("{}={}", way, way[0] == 'n' || way[0] == 's' ? 10 * size : size)});
  }
  board.report("Reference crossing, 20 storm variants compared", timed(1, cache, command).seconds, 10, "s");
}

Settings demo_setup() {
  return {{"ship", source_file("samples/ships/container.toml")},
          {"weather", sample_forecast_file("demo")},
          {"from", "49.6,-6.6"},
          {"to", "New York"},
          {"depart", to_iso(start_time())},
          {"arrive", to_iso(start_time() + days(7.5))},
          {"max-wave", "7"}};
}

void bench_scaling(Scoreboard& board) {
  const Scratch files;
  const auto plan_on = [&](double cell) {
    const SyntheticForecast forecast = forecast_of(
        winter_atlantic(), {24, -82, cell, cell, 1 + static_cast<int>(41 / cell), 1 + static_cast<int>(87 / cell)},
        hours(6), 41);
    const std::vector<std::string> command{"plan",
                                           "--ship",
                                           source_file("samples/ships/container.toml"),
                                           "--weather",
                                           files.write("forecast.grib2", forecast),
                                           "--from",
                                           "49.6,-6.6",
                                           "--to",
                                           "New York",
                                           "--depart",
                                           to_iso(start_time()),
                                           "--arrive",
                                           to_iso(start_time() + days(7.5))};
    return timed(1, Scratch(), command);
  };
  const Run small = plan_on(0.4);
  const Run large = plan_on(0.4 / std::sqrt(10.0));
  board.report("Ten times the forecast: times the time", large.seconds / small.seconds, 10, "");
  board.report("  times the memory", large.megabytes / small.megabytes, 10, "");
  const auto sail = [&](const char* verb, int legs) {
    std::string table = "lat,lon\n";
    for (int i = 0; i <= legs; ++i)
      table += fmt::format("{},{}\n", mix(49.0, 38.0, 1.0 * i / legs), mix(-8.0, -70.0, 1.0 * i / legs));
    std::vector<std::string> command{verb,
                                     "--ship",
                                     source_file("samples/ships/container.toml"),
                                     "--weather",
                                     sample_forecast_file("demo"),
                                     "--depart",
                                     to_iso(start_time() + days(4)),
                                     "--speed",
                                     "14",
                                     "--max-wave",
                                     "9"};
    if (command.front() == "plan") command.emplace_back("--route");
    command.push_back(files.write("route.csv", table));
    return timed(3, files, command);
  };
  for (const char* verb : {"assess", "plan"}) {
    const Run few = sail(verb, 30);
    const Run many = sail(verb, 300);
    board.report(fmt::format("Ten times the waypoints, {}: times the time", verb), many.seconds / few.seconds, 10, "");
    board.report("  times the memory", many.megabytes / few.megabytes, 10, "");
  }
}

/// From every seventh message, which takes in all of a step's 19 fields alike.
double decode_whole_file(const std::string& name) {
  constexpr int stride = 7;
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(name.c_str(), "rb"), std::fclose);
  std::vector<double> values;
  double time = 0;
  int status = 0;
  for (int count = 0; codes_handle* message = codes_handle_new_from_file(nullptr, file.get(), PRODUCT_GRIB, &status);
       ++count) {
    std::size_t size = 0;
    codes_get_size(message, "values", &size);
    values.resize(size);
    if (count % stride == 0)
      time += stride * time_of([&] { codes_get_double_array(message, "values", values.data(), &size); });
    codes_handle_delete(message);
  }
  return time;
}

}  // namespace

void bench_speed(Scoreboard& board) {
  if (has_shared_data()) bench_reference_crossing(board);
  const Ship ship = sample_ship("container");
  board.report("Building a ship's response tables", median_time(3, [&] { const ShipModel model(ship); }), 3, "s");
  Workbench workbench(Charts(DiskCache::for_user()), DiskCache::for_user());
  workbench.open(demo_setup());
  workbench.wait();
  if (!workbench.document().active) throw Error("{}", workbench.error());
  Position dragged = workbench.document().active_plan()->plan.voyage.route.waypoints[1].position;
  board.report("Sailing the demo again after a waypoint is dragged",
               1000 * median_time(31,
                                  [&] {
                                    dragged = travel(dragged, {}, nautical_miles(2));
                                    workbench.move_waypoint(1, dragged, true);
                                  }),
               20, "ms");
  bench_scaling(board);
  const Scratch cache;
  std::vector<std::string> command{"plan",      "--ship",    source_file("samples/ships/container.toml"),
                                   "--from",    "Rotterdam", "--to",
                                   "Singapore", "--depart",  to_iso(start_time())};
  board.report("Rotterdam to Singapore by Suez, first run", timed(1, cache, command).seconds, 5, "s");
  command.insert(command.end(), {"--close", "suez"});
  board.report("Rotterdam to Singapore by the Cape, first run", timed(1, Scratch(), command).seconds, 5, "s");
  board.report(
      "DP capability report, five currents",
      timed(3, cache, {"station-keeping", source_file("samples/ships/dp-vessel.toml"), "--out", cache.path("dp.pdf")})
          .seconds,
      2, "s");
}

void bench_window(Scoreboard& board) {
  Workbench workbench(Charts(DiskCache::for_user()), DiskCache::for_user());
  workbench.open(demo_setup());
  ChartWindow window(workbench, {.size = Point{1600, 900}});
  window.settle();
  constexpr int frames = 150;
  const auto frame_time = [&](const std::function<void(int)>& change) {
    return 1000 * time_of([&] {
             for (int frame = 0; frame < frames; ++frame) {
               change(frame);
               window.draw_frame();
             }
           }) /
           frames;
  };
  board.report("Window at 1600 x 900, a frame while dragging the chart", frame_time([&](int frame) {
                 window.pan(Point{6, 2} * (frame / 50 % 2 == 0 ? 1 : -1));
               }),
               30, "ms");
  window.play();
  board.report("Window at 1600 x 900, a frame while the time plays", frame_time([](int) {}), 30, "ms");
}

void bench_global(Scoreboard& board) {
  fmt::print("The global forecast takes some minutes to write the first time. It is then kept.\n");
  const std::string file = sample_forecast_file("global");
  const double whole = decode_whole_file(file);
  fmt::print("One thread of ecCodes decodes its {} MB in {:.1f} s.\n", std::filesystem::file_size(file) >> 20U, whole);
  const Scratch cache;
  std::vector<std::string> command{"plan",
                                   "--ship",
                                   source_file("samples/ships/container.toml"),
                                   "--weather",
                                   file,
                                   "--from",
                                   "Yokohama",
                                   "--to",
                                   "San Francisco",
                                   "--depart",
                                   to_iso(start_time()),
                                   "--arrive",
                                   to_iso(start_time() + days(10))};
  const Run first = timed(1, cache, command);
  board.report("Yokohama to San Francisco, first run, over that time", first.seconds / whole, 0.06, "");
  board.report("  its memory", first.megabytes, 1000, "MB");
  const Run later = timed(3, cache, command);
  board.report("Yokohama to San Francisco, later runs", later.seconds, 3, "s");
  board.report("  their memory", later.megabytes, 1000, "MB");
  *std::ranges::find(command, "San Francisco") = "Los Angeles";
  command.back() = to_iso(start_time() + days(10.5));
  fmt::print("Yokohama to Los Angeles then takes {:.2f} of that first run's time.\n",
             timed(1, cache, command).seconds / first.seconds);
}

}  // namespace keelway::test
