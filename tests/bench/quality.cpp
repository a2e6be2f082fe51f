#include <algorithm>

#include "planner/control/warm_start.hpp"
#include "tests/bench/parts.hpp"
#include "tests/bench/two_step.hpp"
#include "tests/support/exhaustive_search.hpp"
#include "tests/support/known_optima.hpp"

namespace keelway::test {
namespace {

double percent_over(double value, double reference) { return 100 * (value / reference - 1); }

void print_spread(const std::string& name, std::vector<double> values) {
  if (values.empty()) return;
  std::ranges::sort(values);
  const auto at = [&](double share) {
    return values[static_cast<std::size_t>(std::lround(share * static_cast<double>(values.size() - 1)))];
  };
  fmt::print("{}, {} cases: least {:.2f}, quartile {:.2f}, median {:.2f}, quartile {:.2f}, most {:.2f} %\n", name,
             values.size(), at(0), at(0.25), at(0.5), at(0.75), at(1));
}

void bench_calm(Scoreboard& board) {
  const Position from = lat_lon(-40, -150);
  const Position to = lat_lon(-35, -85);
  const Forecast flat = forecast_of(uniform_sea({}), {-70, -170, 5, 5, 13, 21}, hours(24), 12).in_memory();
  const Plan plan = plan_voyage(sample_model("container"), World(real_land(), flat),
                                request({from, to}, Objective::least_fuel(start_time() + days(8))));
  board.report("Calm forecast: distance over the geodesic",
               percent_over(plan.voyage.distance().si(), distance(from, to).si()), 0.05, "%");
  const auto [slowest, fastest] = std::ranges::minmax(plan.voyage.legs, {}, &SailedLeg::rate);
  board.report("  spread of its engine orders", in_rpm(fastest.rate - slowest.rate), 0, "rpm");
}

struct Tally {
  std::vector<double> against_baseline;
  std::vector<double> against_unsafe_baseline;
  std::vector<double> against_two_steps;
  int broken = 0;
  int lost = 0;  ///< no plan, though another method has one
  int impossible = 0;

  void add(const std::string& name, const ShipModel& model, const World& world, const PlanRequest& asked) {
    std::optional<Voyage> two_steps = plan_in_two_steps(model, world, asked);
    if (two_steps && !two_steps->feasible()) two_steps.reset();
    try {
      const Plan plan = plan_voyage(model, world, asked);
      // Steps that fall between the planner's own, on its route as a file would hold it.
      const Voyage again =
          assess_route(model, world, plan.voyage.route.divided(nautical_miles(37)), asked.departure).voyage;
      broken += again.feasible() ? 0 : 1;
      const auto saving = [&](const Voyage& other) {
        return -percent_over(plan.voyage.fuel().si(), other.fuel().si());
      };
      const bool on_time = abs(plan.baseline->arrival() - plan.voyage.arrival()) < arrival_tolerance;
      if (on_time)
        (plan.baseline_is_feasible() ? against_baseline : against_unsafe_baseline).push_back(saving(*plan.baseline));
      if (two_steps) against_two_steps.push_back(saving(*two_steps));
      fmt::print("  {:<44} {:2} waypoints {:7.1f} t; shortest {:+5.1f} %{}; two-step {}{}\n", name,
                 plan.voyage.route.waypoints.size(), in_tonnes(plan.voyage.fuel()), saving(*plan.baseline),
                 !on_time ? fmt::format(" ({:+.1f} h)", in_hours(plan.baseline->arrival() - plan.voyage.arrival()))
                 : plan.baseline_is_feasible() ? ""
                                               : " (fails)",
                 two_steps ? fmt::format("{:+.1f} %", saving(*two_steps)) : "fails",
                 again.feasible() ? "" : "; BROKEN: " + describe(again.violations.front()));
    } catch (const NoPlanError& error) {
      (two_steps ? lost : impossible) += 1;
      fmt::print("  {:<44} no plan{}: {}\n", name, two_steps ? ", though the two-step method has one" : "",
                 error.what());
    }
    std::fflush(stdout);
  }
};

struct Crossing {
  const char* name;
  Position from;
  Position to;
};

void add_seeded_crossings(Tally& tally) {
  const std::array<Crossing, 6> crossings{{{"Channel - New York", lat_lon(49.6, -6.6), lat_lon(40.45, -73.7)},
                                           {"Japan - San Francisco", lat_lon(34.8, 140.5), lat_lon(37.7, -122.8)},
                                           {"Cape Town - Fremantle", lat_lon(-35.2, 20), lat_lon(-32, 115.2)},
                                           {"Florida - Gibraltar", lat_lon(28, -79), lat_lon(36, -6.5)},
                                           {"Plate - Cape Town", lat_lon(-35.3, -54), lat_lon(-34, 18)},
                                           {"New Zealand - Chile", lat_lon(-37.5, 179), lat_lon(-33, -72)}}};
  for (unsigned world_seed = 1; world_seed <= 3; ++world_seed) {
    SyntheticForecast forecast = forecast_of(stormy_world(world_seed), {-70, 0, 1, 1, 141, 360}, hours(6), 41);
    forecast.fields = gfs_wave_fields();
    const World world(real_land(), forecast.in_memory(), DiskCache::for_user());
    for (unsigned i = 0; i < 2 * crossings.size(); ++i) {
      Dice dice(100 * world_seed + i);
      const Crossing& crossing = crossings.at(i / 2);
      const char* ship = std::array{"container", "tanker", "reefer", "s175"}.at((i + world_seed) % 4);
      const ShipModel model = sample_model(ship);
      const Duration passage = distance(crossing.from, crossing.to) / (dice.between(0.6, 0.78) * model.top_speed());
      tally.add(fmt::format("{}{}, {}, seed {}", crossing.name, i % 2 == 0 ? "" : " back", ship, world_seed), model,
                world,
                request(i % 2 == 0 ? std::vector{crossing.from, crossing.to} : std::vector{crossing.to, crossing.from},
                        Objective::least_fuel(start_time() + passage)));
    }
  }
}

void add_real_crossings(Tally& tally) {
  const std::vector<std::pair<std::vector<const char*>, Crossing>> cases{
      {{"saildocs_gfs_north_atlantic_20230312.grb"}, {"Saildocs Atlantic", lat_lon(49.6, -6.6), lat_lon(40.45, -73.7)}},
      {{"saildocs_gfs_pacific_20090225.grb"}, {"Saildocs Pacific", lat_lon(34.8, 140.5), lat_lon(37.7, -122.8)}},
      {{"ww3_global"}, {"WAVEWATCH III global", lat_lon(-35.2, 20), lat_lon(-20.5, 57)}},
      {{"ww3_madagascar_20160301_7d.wave.grb", "ww3_madagascar_20160301_7d.wind.grb"},
       {"WAVEWATCH III Madagascar", lat_lon(-30, 31.3), lat_lon(-20.1, 57.3)}},
      {{"gfs_wind_ne_atlantic_20260304_10d.grb2"}, {"GFS wind only", lat_lon(49.3, -5), lat_lon(37.5, -25.6)}},
      {{"gfs_hurricane_irma_20170906_6d.grib2"}, {"GFS hurricane Irma", lat_lon(32.5, -79.4), lat_lon(20, -67)}},
      {{"zygrib_gfs_us_east_20180429_8d.grb.bz2"}, {"zyGrib US east", lat_lon(40.4, -73.7), lat_lon(32.5, -64.5)}},
      {{"ecmwf_opencpn_north_sea_20260420_10d.grb2"}, {"ECMWF North Sea", lat_lon(51.2, 1.8), lat_lon(52.6, 4.3)}},
      {{"Waves_MEDSEA_20200120.nc", "Waves_MEDSEA_20200121.nc"},
       {"Copernicus, storm Gloria", lat_lon(39.225, 2.9), lat_lon(41.4, 2.775)}}};
  const ShipModel model = sample_model("container");
  for (const auto& [names, crossing] : cases) {
    std::vector<std::filesystem::path> files;
    for (const char* name : names) files.push_back(shared_file("forecasts") / name);
    const World world(real_land(), Forecast::open(files), DiskCache::for_user());
    const UtcTime departure = world.forecast().span().value_or(TimeSpan()).first;
    const Objective objective = Objective::least_fuel(departure + distance(crossing.from, crossing.to) / knots(13.5));
    tally.add(crossing.name, model, world, request({crossing.from, crossing.to}, objective, departure));
    tally.add(std::string(crossing.name) + " back", model, world,
              request({crossing.to, crossing.from}, objective, departure));
  }
}

}  // namespace

void bench_optimality(Scoreboard& board) {
  bench_calm(board);
  for (const CurrentProblem& problem : current_problems()) {
    board.report(fmt::format("Known optimum, {}: error", problem.name),
                 std::abs(percent_over(plan_hours(problem), problem.least_hours)), 0.5, "%");
  }
  if (has_shared_data()) {
    const GloriaResult gloria = sail_through_gloria();
    board.report(fmt::format("Storm Gloria, shortest route {:.2f} h: off SIMROUTE's 16.93 h", gloria.shortest_hours),
                 std::abs(percent_over(gloria.shortest_hours, 16.93)), 3, "%");
    board.report("Storm Gloria, planned", gloria.planned_hours, 14.97, "h");
  }
  std::vector<double> gaps;
  for (unsigned seed = 0; gaps.size() < 20; ++seed) {
    const StormCase storm = small_storm_case(seed);
    const auto least = exhaustive_least_cost(storm);
    if (!least) continue;
    try {
      const Plan plan = plan_voyage(storm.model, *storm.world, storm.request);
      gaps.push_back(percent_over(storm.request.objective.cost_of(plan.voyage).si(), least->si()));
    } catch (const NoPlanError&) {
      gaps.push_back(HUGE_VAL);
    }
    board.report(fmt::format("Small storm {}, {}: over the exhaustive search", seed,
                             storm.request.objective.arrival ? "fuel" : "time"),
                 gaps.back(), 0.5, "%");
  }
  print_spread("Over the exhaustive search", gaps);
}

void bench_variants() {
  if (!has_shared_data()) return;
  const World world(real_land(), Forecast::open(std::vector{reference_forecast()}), DiskCache::for_user());
  const ShipModel model = with_wave_limit(sample_model("container"), 6);
  const PlanRequest afresh =
      request({lat_lon(49.6, -6.6), lat_lon(40.45, -73.7)}, Objective::least_fuel(parse_time("2023-03-21T06:00Z")),
              parse_time("2023-03-12T06:00Z"));
  PlanRequest quick = afresh;
  quick.precedent = std::make_shared<WarmStart>(plan_voyage(model, world, afresh).voyage);
  std::vector<double> gaps;
  for (const double size : {3, 6, 9, 12}) {
    for (const StormChange& change : {StormChange{.higher = size / 100},
                                      {.higher = -size / 100},
                                      {.late = hours(size)},
                                      {.shift = nautical_miles(10 * size)},
                                      {.shift = nautical_miles(10 * size), .towards = degrees(180)}}) {
      const auto fuel = [&](const PlanRequest& asked) {
        return plan_voyage(model, world.changed(change), asked).voyage.fuel().si();
      };
      gaps.push_back(percent_over(fuel(quick), fuel(afresh)));
    }
  }
  print_spread("Storm variants planned from today's plan, over the full search", gaps);
}

void bench_crossings(Scoreboard& board) {
  Tally tally;
  add_seeded_crossings(tally);
  if (has_shared_data()) add_real_crossings(tally);
  print_spread("Saving against a safe shortest route", tally.against_baseline);
  print_spread("Saving against an unsafe shortest route", tally.against_unsafe_baseline);
  print_spread("Saving against the two-step method", tally.against_two_steps);
  fmt::print("Neither method has a plan for {} cases.\n", tally.impossible);
  const auto losses = [](const std::vector<double>& savings) {
    return static_cast<double>(std::ranges::count_if(savings, [](double saving) { return saving < 0; }));
  };
  board.report("Plans that break a limit when sailed again", tally.broken, 0, "");
  board.report("Plans that burn more than a safe shortest route", losses(tally.against_baseline), 0, "");
  board.report("Plans that burn more than the two-step method, or are not found",
               losses(tally.against_two_steps) + tally.lost, 0, "");
}

}  // namespace keelway::test
