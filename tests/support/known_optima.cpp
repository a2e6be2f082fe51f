#include "tests/support/known_optima.hpp"

#include "planner/files/json_file.hpp"

namespace keelway::test {
namespace {

using Flow = std::function<ChartPoint(ChartPoint, double)>;

constexpr double origin_longitude = -140;
constexpr double metres_a_degree_east = 111'319.49;
constexpr double metres_a_degree_north = 110'574.28;
constexpr double unit = nautical_miles(10).si();

Position place(double x, double y) {
  return lat_lon(y * unit / metres_a_degree_north, origin_longitude + x * unit / metres_a_degree_east);
}

SyntheticForecast currents(const Flow& flow, ChartPoint low, ChartPoint high, int cells, Duration step, int steps) {
  const Position corner = place(low.x, low.y);
  const Position far = place(high.x, high.y);
  const auto weather = [flow](Position position, Duration time) {
    const ChartPoint at{(position.lon.degrees() - origin_longitude) * metres_a_degree_east / unit,
                        position.lat.degrees() * metres_a_degree_north / unit};
    const ChartPoint velocity = flow(at, in_hours(time));
    return SyntheticPoint{.current = {knots(10 * velocity.x), knots(10 * velocity.y)}};
  };
  const Grid grid{corner.lat.degrees(),
                  corner.lon.degrees(),
                  (far.lat.degrees() - corner.lat.degrees()) / cells,
                  (far.lon.degrees() - corner.lon.degrees()) / cells,
                  cells + 1,
                  cells + 1};
  return {weather, {Field::CurrentEast, Field::CurrentNorth}, grid, start_time(), step, steps, Outlines()};
}

ChartPoint four_vortices(ChartPoint at, double /*time*/) {
  const auto vortex = [&](ChartPoint centre) {
    const ChartPoint out = at - centre;
    return ChartPoint{-out.y, out.x} * (1 / (3 * dot(out, out) + 1));
  };
  return (vortex({5, 1}) - vortex({2, 2}) - vortex({4, 4}) - vortex({2, 5})) * 1.7;
}

std::string typed(Position position) {
  return fmt::format("{:.8f},{:.8f}", position.lat.degrees(), position.lon.degrees());
}

Json plan(const std::vector<std::string>& arguments) {
  const Run result = run_keelway(arguments);
  if (result.status != 0) throw Error("{}", result.err);
  return Json::parse(result.out);
}

}  // namespace

std::vector<CurrentProblem> current_problems() {
  const Position on_the_circle = place(std::sqrt(3.0) / 2, 0.5);
  const Flow circular = [](ChartPoint at, double) { return ChartPoint{0.9 * at.y, -0.9 * at.x}; };
  const Flow techy = [](ChartPoint at, double t) {
    return ChartPoint{-0.3 * at.x - (t - 0.5) * at.y, (t - 0.5) * at.x - 0.3 * at.y};
  };
  return {
      {"circular", currents(circular, {-1.5, -1.5}, {1.5, 1.5}, 30, hours(3), 3), on_the_circle, place(0, 1), 1.974938},
      {"Techy", currents(techy, {-1.5, -1.5}, {1.5, 1.5}, 30, hours(1), 3), on_the_circle, place(0, 1), 1.030084},
      {"four vortices", currents(four_vortices, {-2, -3}, {8, 7}, 200, hours(12), 3), place(0, 0), place(6, 2),
       8.949456}};
}

double plan_hours(const CurrentProblem& problem) {
  const Scratch scratch;
  return plan({"plan", "--ship", source_file("samples/ships/reefer.toml"), "--weather",
               scratch.write("currents.grib2", problem.currents), "--from", typed(problem.from), "--to",
               typed(problem.to), "--depart", to_iso(start_time()), "--speed", "10",
               "--json"})["summary"]["duration_h"];
}

GloriaResult sail_through_gloria() {
  std::string heights;
  std::string speeds;
  for (int step = 0; step <= 30; ++step) {
    const double feet2 = square(0.25 * step / 0.3048);
    heights += fmt::format("{},", 0.25 * step);
    speeds += fmt::format("[{0},{0},{1},{1},{2},{2}],\n", 16.1 - 0.0248 * feet2, 16.1 - 0.0165 * feet2,
                          16.1 - 0.0083 * feet2);
  }
  std::string off = "[limits]\n";
  std::string zones_off = "[zones]\n";
  for (const Criterion criterion : all_criteria) {
    if (is_zone(criterion)) zones_off += fmt::format("{}_above_m = \"off\"\n", info_of(criterion).key);
    if (info_of(criterion).greatest_limit > 0) off += fmt::format("{} = \"off\"\n", info_of(criterion).key);
  }
  const Scratch scratch;
  const std::string ship = scratch.write(
      "ship.toml",
      fmt::format("type = \"general-cargo\"\nservice_speed_kn = 16.1\n[hull]\nlength_m = 150\nbeam_m = "
                  "23\ndraught_forward_m = 7\ndraught_aft_m = 7\n[engine]\nrated_power_kw = 9000\n"
                  "[navigation]\nsteerage_speed_kn = 0.5\nland_clearance_nm = 0\n[speed_loss]\nwave_height_m = "
                  "[{}]\nwave_heading_deg = [0, 45, 45.01, 134.99, 135, 180]\nspeed_kn = [{}]\n{}{}",
                  heights, speeds, off, zones_off));
  // SIMROUTE keeps no distance off the land, and knows no depths.
  const Json result =
      plan({"plan", "--ship", ship, "--weather", shared_file("forecasts/Waves_MEDSEA_20200120.nc"), "--weather",
            shared_file("forecasts/Waves_MEDSEA_20200121.nc"), "--from", "39.225,2.9", "--to", "41.5,2.775", "--depart",
            "2020-01-20T09:00Z", "--offing", "0", "--ignore-banks", "--margin", "0", "--json"});
  return {result["baseline"]["duration_h"], result["summary"]["duration_h"]};
}

}  // namespace keelway::test
