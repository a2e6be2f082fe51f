#include <GeographicLib/Rhumb.hpp>
#include <benchmark/benchmark.h>

#include "planner/voyage/helm.hpp"
#include "tests/bench/parts.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

void bench_kernels() {
  const ShipModel model = sample_model("container");
  const std::array files{std::filesystem::path(sample_forecast_file("demo"))};
  const Weather weather(Forecast::open(files));
  const Position place = lat_lon(50, -35);
  const UtcTime time = start_time() + hours(70);
  const Conditions storm = weather.at(place, time);
  const auto add = [](const char* name, auto work) {
    benchmark::RegisterBenchmark(name,
                                 [work](benchmark::State& state) {  // NOLINT(clang-analyzer-*): the library owns it
                                   while (state.KeepRunning()) benchmark::DoNotOptimize(work());
                                 });
  };
  add("weather at a point, with partitions", [&] { return weather.at(place, time); });
  add("every criterion at a speed", [&] { return hold_course(model, storm, degrees(250), knots(12)); });
  add("every criterion at an rpm", [&] { return hold_course(model, storm, degrees(250), rpm(70), knots(9)); });
  const LegLine leg(place, lat_lon(45, -20), LegGeometry::Rhumb);
  const GeographicLib::Rhumb by_series(equatorial_radius.si(), earth_flattening, false);
  const GeographicLib::RhumbLine line = by_series.Line(50, -35, in_degrees(leg.at(0).course));
  add("a point on a rhumb line", [&] { return leg.at(0.3); });
  add("the same by GeographicLib", [&] {
    std::pair<double, double> point;
    line.Position(0.3 * leg.length().si(), point.first, point.second);
    return point;
  });
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace keelway::test
