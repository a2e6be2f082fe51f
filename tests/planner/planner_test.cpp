#include "charts/geometry/shapes.hpp"
#include "core/parallel.hpp"
#include "planner/control/warm_start.hpp"
#include "planner/refine/quadratic_step.hpp"
#include "planner/refine/route_variables.hpp"
#include "planner/search/guided_search.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/exhaustive_search.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/roll_cases.hpp"

namespace keelway::test {
namespace {

const Position west = lat_lon(0, -5);
const Position east = lat_lon(0, 5);

World world_of(const std::function<double(Position, Duration)>& height, const Grid& grid = {-12, -15, 0.5, 0.5, 49, 61},
               Outlines land = Outlines()) {
  const auto weather = [=](Position p, Duration t) {
    return SyntheticPoint{.waves = {{{metres(height(p, t)), seconds(8), {}}}}};
  };
  return {std::move(land), forecast_of(weather, grid, hours(3), 49).in_memory(), DiskCache::for_user()};
}

double hump(Position p, double lat, double lon, double radius) {
  return std::exp(-(square(p.lat.degrees() - lat) + square(wrap_degrees(p.lon.degrees() - lon))) / square(radius));
}

ShipModel ship() { return with_wave_limit(sample_model("container"), 4); }
Objective hurry() { return Objective::least_time(ship().ship()); }
Objective arriving_after(double hours_later) { return Objective::least_fuel(start_time() + hours(hours_later)); }

}  // namespace

TEST_CASE("In a calm the plan is the geodesic at one engine setting") {
  const Position from = lat_lon(35, 150);
  const Position to = lat_lon(40, -130);
  const Forecast flat = forecast_of(uniform_sea({}), {10, 120, 5, 5, 13, 29}, hours(24), 12).in_memory();
  for (const Forecast& forecast : {Forecast(), flat}) {
    const Plan plan = plan_voyage(ship(), World(Outlines(), forecast, DiskCache::for_user()),
                                  request({from, to}, arriving_after(240)));
    CHECK(plan.voyage.legs.size() == 1);
    CHECK(plan.voyage.distance().si() == within_percent(distance(from, to).si(), 0.05));
    CHECK(in_minutes(plan.voyage.duration()) == within(240 * 60, 1));
  }
}

TEST_CASE("The way round an island is taut and keeps its clearance") {
  const Plan plan = plan_voyage(ship(), World(box_island(-1, -1, 2, 1), {}), request({west, east}, hurry()));
  const Length round_the_corners =
      2 * distance(west, lat_lon(-1 - 2 / 59.7, -1)) + distance(lat_lon(-1, -1), lat_lon(-1, 1));
  CHECK(plan.voyage.feasible());
  CHECK(plan.voyage.distance().si() == within_percent(round_the_corners.si(), 0.05));
  CHECK(plan.voyage.legs.size() == 3);
}

TEST_CASE("A storm is passed on its nearer side, the same at every longitude") {
  std::vector<double> hours_taken;
  for (const double lon : {0.0, 180.0, -77.0}) {
    const World world = world_of([=](Position p, Duration) { return 1 + 6 * hump(p, 0.4, lon, 1.5); },
                                 {-12, lon - 15, 0.5, 0.5, 49, 61});
    const Plan plan = plan_voyage(ship(), world, request({lat_lon(0, lon - 5), lat_lon(0, lon + 5)}, hurry()));
    CHECK(plan.voyage.highest_sea().si() == within(3.95, 0.05));
    CHECK(plan.voyage.at(start_time() + plan.voyage.duration() / 2).position.lat.degrees() < 0);
    CHECK_FALSE(plan.baseline_is_feasible());
    CHECK(plan.voyage.route.waypoints.size() <= 12);
    hours_taken.push_back(in_hours(plan.voyage.duration()));
  }
  CHECK(std::ranges::max(hours_taken) == within_percent(std::ranges::min(hours_taken), 0.1));
}

TEST_CASE("A ridge of high sea is seen at its full height wherever the stations fall") {
  const World world =
      world_of([](Position p, Duration) { return std::max(4.2 - 0.8 * std::abs(p.lon.degrees() - 0.5), 1.0); });
  const ShipModel model = ship();
  const auto weather = world.weather_over(GeoBox::around(std::vector{west, east}));
  const Problem problem({model, *weather}, hurry(), start_time(), distance(west, east));
  for (std::size_t intervals = 21; intervals < 40; ++intervals) {
    const Stations stations(LegLine(west, east, LegGeometry::Rhumb), intervals);
    CHECK(try_leg(problem, stations, start_time(), {}, problem.top_setting()).strains[WeatherStrain] ==
          within(4.2 / 4, 0.001));
  }
}

TEST_CASE("The slopes of a route predict a small step") {
  const World world = world_of([](Position p, Duration t) { return 1 + 3 * hump(p, 1, in_hours(t) / 20, 2.5); });
  const ShipModel model = ship();
  const auto weather = world.weather_over(GeoBox::around(std::vector{west, east}));
  const Problem problem({model, *weather}, arriving_after(40), start_time(), distance(west, east));
  Route route = route_through({west, lat_lon(0.2, -1.2), lat_lon(-0.2, 1.7), east});
  for (Waypoint& waypoint : route.waypoints) waypoint.order = model.calm_rate(knots(15));
  const Waters waters(Outlines(), nautical_miles(2));
  const RouteVariables variables(
      problem, route, find_offset_bounds(route, SailingArea(waters, route, world.forecast()), nautical_miles(20)),
      nautical_miles(10));
  const Eigen::VectorXd step = Eigen::VectorXd::LinSpaced(variables.size(), 0.002, 0.001);
  auto here = variables.sail(0 * step, false);
  variables.add_slopes(here);
  // Central differences, whose own error is under 1 % at this step.
  const auto ahead = variables.sail(step, false);
  const auto behind = variables.sail(-step, false);
  CHECK(here.cost_slope.dot(step) == within_percent((ahead.cost - behind.cost).si() / 2, 5));
  CHECK(here.arrival_slope.dot(step) == within_percent((ahead.arrival - behind.arrival).si() / 2, 5));
  for (std::size_t leg = 0; leg < 3; ++leg) {
    for (const StrainGroup group : {WeatherStrain, EngineStrain}) {
      const double change = (ahead.legs[leg].profile[4][group] - behind.legs[leg].profile[4][group]) / 2;
      CHECK(here.legs[leg].strain_slope(4, group).dot(step) == within(change, 0.05 * std::abs(change) + 1e-6));
    }
  }
}

TEST_CASE("Margin is bought first where she is near a limit soon, and within its budget") {
  // Two storms alike: she passes one on the first day, and the other on the third.
  const World world =
      world_of([](Position p, Duration) { return 1 + 5 * (hump(p, 0.9, -8, 1.5) + hump(p, 0.9, 8, 1.5)); });
  PlanRequest asked = request({lat_lon(0, -12), lat_lon(0, 12)}, arriving_after(90));
  const ShipModel model = with_wave_limit(ship(), 2);
  const Voyage bare = plan_voyage(model, world, asked).voyage;
  asked.margin = 0.005;
  const Voyage careful = plan_voyage(model, world, asked).voyage;
  const auto highest = [](const Voyage& voyage, bool soon) {
    Length height;
    for (const TrackSample& sample : voyage.track)
      height =
          std::max(height, (sample.position.lon.degrees() < 0) == soon ? sample.conditions.sea.height() : Length());
    return height.si();
  };
  CHECK(highest(bare, true) > 1.97);
  CHECK(highest(careful, true) < 1.9);
  CHECK(highest(careful, true) < highest(careful, false));
  CHECK(careful.fuel() < 1.0055 * bare.fuel());
}

TEST_CASE("A search that is guided by a coarser one finds as good a way") {
  const World world = world_of([](Position p, Duration t) { return 1 + 6 * hump(p, 0.4, in_hours(t) / 20 - 1, 1.5); });
  const ShipModel model = ship();
  const Route track = route_through({west, east});
  const Waters waters(Outlines(), nautical_miles(2));
  const SailingArea area(waters, track, world.forecast());
  const auto weather = world.weather_over(area.bounds());
  const Problem problem({model, *weather}, arriving_after(44), start_time(), distance(west, east));
  const SearchResult coarse = search_level(problem, Lattice(track, waters, &area, 2), {.makes_guide = true}, {});
  REQUIRE(coarse.cost_to_go);
  const Lattice fine(track, waters, &area, 1);
  const auto cost_with = [&](const CostToGo* guide) {
    const SearchResult found = search_level(problem, fine, {.guide = guide, .makes_guide = true}, {});
    return found.cost_to_go ? found.cost_to_go->least_cost() : HUGE_VAL;
  };
  CHECK(cost_with(&*coarse.cost_to_go) == within_percent(cost_with(nullptr), 0.5));
}

TEST_CASE("A quadratic step keeps its constraints, or pays to break them") {
  const auto step_with = [](double value, double price) {
    QuadraticStep step(Eigen::RowVector2d(-3, -1), Eigen::Vector2d(-9, -9), Eigen::Vector2d(9, 0.5));
    step.add({{value, Eigen::RowVector2d(1, 0)}}, price);
    return step.solve();
  };
  CHECK(step_with(-2, 0)[0] == within(2, 1e-6));
  CHECK(step_with(-2, 0)[1] == within(0.5, 1e-6));
  CHECK(step_with(1, 10)[0] == within(-1, 1e-6));
  // At this price the least of -3 x + x x / 2 + (x + x x / 2) for the excess lies at 1.
  CHECK(step_with(1, 1)[0] == within(1, 1e-6));
}

TEST_CASE("A storm variant planned from today's plan is as cheap as one planned afresh, and keeps its via point") {
  const World world = world_of([](Position p, Duration) { return 1 + 6 * hump(p, 0.4, 0, 1.5); });
  PlanRequest asked = request({west, lat_lon(-0.5, 3.5), east}, arriving_after(48));
  const Voyage today = plan_voyage(ship(), world, asked).voyage;
  // This one misses the via point, so it must be set aside.
  const Voyage astray = plan_voyage(ship(), world, request({west, east}, asked.objective)).voyage;
  for (const StormChange& change :
       {StormChange{.higher = 0.15}, StormChange{.shift = nautical_miles(90), .towards = degrees(180)}}) {
    asked.precedent = nullptr;
    const double afresh = in_tonnes(plan_voyage(ship(), world.changed(change), asked).voyage.fuel());
    for (const Voyage* known : {&today, &astray}) {
      asked.precedent = std::make_shared<WarmStart>(*known);
      const Voyage quick = plan_voyage(ship(), world.changed(change), asked).voyage;
      CHECK(quick.feasible());
      CHECK(in_tonnes(quick.fuel()) == within_percent(afresh, 0.5));
      CHECK(std::ranges::count(quick.route.waypoints, lat_lon(-0.5, 3.5), &Waypoint::position) == 1);
    }
  }
}

TEST_CASE("She waits for a storm that blocks every way") {
  const World world =
      world_of([](Position p, Duration t) { return 1 + (t < hours(60) ? 6 : 0) * std::exp(-square(p.lon.degrees())); });
  const Plan quickest = plan_voyage(ship(), world, request({west, east}, hurry()));
  CHECK(quickest.voyage.feasible());
  // The ridge is below the limit at 58.5 h. She can then be 0.83 deg short of it, with 350 miles to go at 24 knots.
  CHECK(in_hours(quickest.voyage.duration()) == within(72, 1.5));
  const Plan on_time = plan_voyage(ship(), world, request({west, east}, arriving_after(90)));
  CHECK(in_hours(on_time.voyage.duration()) == within(90, 1.0 / 6));
  CHECK(on_time.voyage.fuel() < quickest.voyage.fuel());
}

TEST_CASE("With more time than she can steam slowly for, she heaves to") {
  const Plan plan = plan_voyage(ship(), World(Outlines(), {}), request({west, lat_lon(0, -4)}, arriving_after(48)));
  CHECK(plan.voyage.feasible());
  CHECK(in_hours(plan.voyage.duration()) == within(48, 1.0 / 6));
  CHECK(plan.warnings.has("hove-to"));
}

TEST_CASE("The search gains nothing by leaving the forecast's area") {
  // The only quick way round this storm lies south of the forecast.
  const World world =
      world_of([](Position p, Duration) { return 1 + 6 * hump(p, 0, 0, 1.6); }, {-0.5, -15, 0.5, 0.5, 25, 61});
  const Plan plan = plan_voyage(ship(), world, request({west, east}, hurry()));
  CHECK(std::ranges::all_of(plan.voyage.track, [](const TrackSample& sample) {
    return sample.conditions.source == WeatherSource::Forecast;
  }));
}

TEST_CASE("Via points are passed in order, and areas to avoid are kept out of") {
  const World world = world_of([](Position, Duration) { return 2; });
  PlanRequest asked = request({west, lat_lon(2, 2), lat_lon(-2, 0), east}, arriving_after(70));
  asked.restrictions.areas_to_avoid = {{"Range", box_island(0, -3, 2, -2)}};
  const Plan plan = plan_voyage(ship(), world, asked);
  std::vector<Position> pinned;
  for (const Waypoint& waypoint : plan.voyage.route.waypoints) {
    if (waypoint.pinned) pinned.push_back(waypoint.position);
  }
  CHECK(pinned == std::vector{west, lat_lon(2, 2), lat_lon(-2, 0), east});
  CHECK(std::ranges::none_of(plan.voyage.track, [&](const TrackSample& s) {
    return asked.restrictions.areas_to_avoid[0].outlines.contains(to_chart(s.position));
  }));
}

TEST_CASE("An ordered speed is held wherever it is safe") {
  Objective objective = hurry();
  objective.speed = knots(17);
  const Plan plan = plan_voyage(ship(), world_of([](Position p, Duration) { return 1 + 6 * hump(p, 0.4, 0, 1.5); }),
                                request({west, east}, objective));
  for (const TrackSample& sample : plan.voyage.track) REQUIRE(in_knots(sample.regime.speed) == within(17, 1e-6));
}

TEST_CASE("A fixed track is kept, and its speeds dodge the weather") {
  const World world = world_of([](Position p, Duration t) { return 1 + 6 * hump(p, in_hours(t) / 8 - 3, 0, 1); });
  PlanRequest asked = request({west, lat_lon(0, 1), east}, arriving_after(48));
  asked.keep_track = true;
  const Plan plan = plan_voyage(ship(), world, asked);
  CHECK_FALSE(plan.baseline_is_feasible());
  CHECK(plan.voyage.feasible());
  CHECK(plan.voyage.distance().si() == within(asked.route.length().si(), 1));
  CHECK(std::ranges::count(plan.voyage.route.waypoints, lat_lon(0, 1), &Waypoint::position) == 1);
}

TEST_CASE("Each objective is best at what it asks for") {
  const World world = world_of([](Position p, Duration) { return 1 + 2.8 * hump(p, 0.3, 0, 2); });
  const auto plan = [&](const Objective& objective) {
    return plan_voyage(ship(), world, request({west, east}, objective)).voyage;
  };
  const Objective priced = Objective::fuel_and_time(tonnes(4) / hours(1));
  const Objective gentle = Objective::least_motion(ship().ship(), start_time() + hours(40));
  const std::array voyages{plan(hurry()), plan(priced), plan(arriving_after(40)), plan(gentle)};
  CHECK(voyages[0].duration() < voyages[1].duration());
  CHECK(priced.cost_of(voyages[1]) < std::min(priced.cost_of(voyages[0]), priced.cost_of(voyages[2])));
  CHECK(voyages[2].fuel() < voyages[3].fuel());
  CHECK(gentle.cost_of(voyages[3]) < 0.95 * gentle.cost_of(voyages[2]));
}

TEST_CASE("Of several routes the best that is safe is chosen") {
  const World world = world_of([](Position p, Duration) { return 1 + 6 * hump(p, 0, 0, 1); });
  std::vector routes{route_through({west, east}), route_through({west, lat_lon(4, 0), east}),
                     route_through({west, lat_lon(-2, 0), east})};
  routes[2].name = "South";
  const Plan plan = plan_best_of(ship(), world, routes, request({}, hurry()));
  CHECK(plan.voyage.route.name == "South");
  CHECK(plan.warnings.has("route-chosen"));
}

TEST_CASE("With no plan, the reason says what would work") {
  const World rough_start =
      world_of([](Position p, Duration t) { return 1 + (t < hours(10) ? 6.1 : 0) * hump(p, 0, -5, 1); });
  CHECK_THROWS_WITH(plan_voyage(ship(), rough_start, request({west, east}, hurry())),
                    Contains("the sea at the start is 7.1 m") && Contains("until 2026-01-15T11:00Z"));
  CHECK_THROWS_WITH(plan_voyage(ship(), World(box_island(-1, -5.05, 1, -4), {}), request({west, east}, hurry())),
                    Contains("the start is 3.0 nm inland"));
  Ring lake = ring_through(std::array{lat_lon(-0.3, 4.7), lat_lon(-0.3, 5.3), lat_lon(0.3, 5.3), lat_lon(0.3, 4.7)});
  orient(lake, true);
  CHECK_THROWS_WITH(plan_voyage(ship(), World(Outlines({box_island(-1, 4, 1, 6).rings()[0], lake}), {}),
                                request({west, east}, hurry())),
                    Contains("no way by sea"));
  CHECK_THROWS_AS(plan_voyage(ship(), rough_start, request({lat_lon(50, 100), lat_lon(50, 110)}, hurry())), InputError);
}

TEST_CASE("The earliest safe arrival that it names can be planned for") {
  const World world = world_of([](Position p, Duration) { return 1 + 6 * hump(p, 0.4, 0, 1.5); });
  std::string message;
  try {
    plan_voyage(ship(), world, request({west, east}, arriving_after(20)));
  } catch (const NoPlanError& error) {
    message = error.what();
  }
  REQUIRE_THAT(message, Contains("the earliest safe arrival is "));
  const UtcTime earliest = parse_time(message.substr(message.rfind(' ') + 1));
  const Plan plan = plan_voyage(ship(), world, request({west, east}, Objective::least_fuel(earliest)));
  CHECK(abs(plan.voyage.arrival() - earliest) < arrival_tolerance);
}

TEST_CASE("The reefer zigzags through the paper's sea") {
  const ShipModel model = sample_model("reefer");
  const Position from = lat_lon(31.4, -50.8);
  const Position to = lat_lon(34.6, -45.15);
  const Plan plan = plan_voyage(model, World(real_land(), zigzag_forecast().in_memory(), DiskCache::for_user()),
                                request({from, to}, Objective::least_time(model.ship())));
  CHECK(plan.voyage.feasible());
  CHECK(plan.warnings.has("zigzag"));
  // The paper has seven legs. Fewer turns are better, if all that follows still holds.
  REQUIRE(plan.voyage.legs.size() <= 7);
  const ChartPoint a = to_chart(from);
  for (std::size_t i = 0; i < plan.voyage.legs.size(); ++i) {
    const SailedLeg& leg = plan.voyage.legs[i];
    const Waypoint& waypoint = plan.voyage.route.waypoints[i];
    CHECK(waypoint.zigzag == Criterion::Broaching);
    CHECK(leg.ended - leg.left >= hours(2));
    CHECK(in_degrees(abs(turn_between(leg.course, degrees(266)))) == within(130, 5));
    CHECK(distance(waypoint.position, from_chart(nearest_on_segment(to_chart(waypoint.position), a, to_chart(to)))) <=
          nautical_miles(30));
  }
}

TEST_CASE("With sea room and no order to keep near the track, a zigzag has one turn") {
  Ship ship = sample_ship("reefer");
  ship.navigation.zigzag_reach = Navigation().zigzag_reach;
  const Plan plan = plan_voyage(sample_model("reefer").with(ship),
                                World(Outlines(), zigzag_forecast().in_memory(), DiskCache::for_user()),
                                request({lat_lon(31.4, -50.8), lat_lon(34.6, -45.15)}, Objective::least_time(ship)));
  CHECK(plan.voyage.feasible());
  CHECK(plan.warnings.has("zigzag"));
  REQUIRE(plan.voyage.legs.size() == 2);
  CHECK(plan.voyage.legs[1].turn.value_or(Turn()).time_unsafe > minutes(1));
}

TEST_CASE("A plan keeps a tender container ship out of parametric roll") {
  const ShipModel model(case_ship("essen"), DiskCache::for_user());
  const World world(
      Outlines(),
      forecast_of(uniform_sea({metres(6), seconds(15), degrees(270)}), {-12, -15, 3, 3, 9, 11}, hours(24), 6)
          .in_memory(),
      DiskCache::for_user());
  const Plan plan =
      plan_voyage(model, world, request({west, east}, arriving_after(in_hours(distance(west, east) / knots(11)))));
  CHECK(plan.voyage.feasible());
  CHECK_FALSE(plan.baseline_is_feasible());
  for (const TrackSample& sample : plan.voyage.track) REQUIRE(sample.regime.motions.parametric_roll <= degrees(10));
  CHECK(plan.warnings.has("caution"));
}

TEST_CASE("Where slowing down is the quicker cure there is no zigzag") {
  const ShipModel model = sample_model("container");
  const World world(
      Outlines(),
      forecast_of(uniform_sea({metres(5.4), seconds(11.5), degrees(90)}), {-12, -15, 3, 3, 9, 11}, hours(24), 5)
          .in_memory(),
      DiskCache::for_user());
  const Plan plan = plan_voyage(model, world, request({west, east}, Objective::least_time(model.ship())));
  CHECK_FALSE(plan.warnings.has("zigzag"));
  CHECK(plan.voyage.distance().si() == within_percent(distance(west, east).si(), 0.1));
  CHECK(plan.voyage.legs[0].restraint->criterion == Criterion::GreenWater);
}

TEST_CASE("When the weather sets the earliest arrival, she does not steam about to pass the time") {
  const World world(Outlines(), {});
  PlanRequest asked = request({lat_lon(0, -30), lat_lon(0, -20)}, Objective::least_time(sample_ship("container")));
  const auto gale = [](double day) {
    return CycloneFix{start_time() + days(day), lat_lon(0, -19), knots(80), {nautical_miles(150)}};
  };
  asked.restrictions.cyclones.emplace_back("Test", std::vector{gale(0), gale(2)}, std::nullopt);
  const Plan plan = plan_voyage(sample_model("container"), world, asked);
  CHECK(plan.voyage.feasible());
  CHECK(in_hours(plan.voyage.duration()) == within(48 + 48 * 0.6, 2));
  CHECK(in_nautical_miles(plan.voyage.distance()) < 640);
}

TEST_CASE("The known optima in a current are found") {
  for (const CurrentProblem& problem : current_problems()) {
    INFO(problem.name);
    CHECK(plan_hours(problem) == within_percent(problem.least_hours, 0.5));
  }
}

TEST_CASE("Small storms are sailed as cheaply as an exhaustive search can") {
  const StormCase storm = small_storm_case(1);
  const auto least = exhaustive_least_cost(storm);
  REQUIRE(least);
  CHECK(storm.request.objective.cost_of(plan_voyage(storm.model, *storm.world, storm.request).voyage) / *least < 1.005);
}

TEST_CASE("The plan does not depend on the number of threads, and planning can be cancelled") {
  const StormCase storm = small_storm_case(4);
  Mass alone;
  with_threads(1, [&] { alone = plan_voyage(storm.model, *storm.world, storm.request).voyage.fuel(); });
  CHECK(plan_voyage(storm.model, *storm.world, storm.request).voyage.fuel() == alone);
  for (const std::string_view stage : {"Searching", "Refining"}) {
    CHECK_THROWS_AS(plan_voyage(storm.model, *storm.world, storm.request,
                                Progress([=](std::string_view now, double) { return now != stage; })),
                    Cancelled);
  }
}

}  // namespace keelway::test
