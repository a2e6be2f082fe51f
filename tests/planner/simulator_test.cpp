#include "planner/voyage/simulator.hpp"

#include "planner/voyage/cautions.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/roll_cases.hpp"

namespace keelway::test {
namespace {

Route one_leg(Position from, Position to, const EngineOrder& order) {
  Route route = route_through({from, to});
  route.waypoints[0].order = order;
  return route;
}

World with_current(Velocity current) {
  SyntheticForecast forecast = forecast_of([=](Position, Duration) { return SyntheticPoint{.current = current}; },
                                           {-5, -5, 5, 5, 3, 3}, hours(24), 5);
  forecast.fields = {Field::CurrentEast, Field::CurrentNorth};
  return {Outlines(), forecast.in_memory()};
}

}  // namespace

TEST_CASE("In a calm, time and fuel follow from speed and distance") {
  const ShipModel model = sample_model("container");
  const Plan plan =
      assess_route(model, World(Outlines(), {}), one_leg(lat_lon(0, 179), lat_lon(0, -178), knots(18)), start_time());
  const Duration time = metres(3 * 111'319.49) / knots(18);
  CHECK(plan.voyage.duration().si() == within(time.si(), 0.01));
  CHECK(plan.voyage.fuel().si() == within_percent((model.calm_fuel_rate(knots(18)) * time).si(), 1e-4));
  CHECK(plan.warnings.has("calm"));
}

TEST_CASE("A current sets her, and she heads up into it") {
  const ShipModel model = sample_model("reefer");
  const Route north = one_leg(lat_lon(0, 0), lat_lon(2, 0), knots(10));
  const TrackSample across = assess_route(model, with_current({knots(6), {}}), north, start_time()).voyage.track[5];
  CHECK(in_knots(across.over_ground) == within(8, 0.002));
  CHECK(in_degrees(across.regime.heading) == within(360 - 36.87, 0.02));
  CHECK(in_knots(assess_route(model, with_current({{}, knots(2)}), north, start_time()).voyage.track[5].over_ground) ==
        within(12, 0.002));
  const Voyage stemmed = assess_route(model, with_current({{}, knots(-11)}),
                                      one_leg(lat_lon(0, 0), lat_lon(0.1, 0), knots(10)), start_time())
                             .voyage;
  CHECK(stemmed.violations.at(0).criterion == Criterion::Headway);
}

TEST_CASE("A broken limit is reported with its time, place and worst value") {
  const auto ridge = [](Position p, Duration) {
    return SyntheticPoint{.waves = {{{metres(std::max(5 - 2 * std::abs(p.lon.degrees()), 1.0)), seconds(9), {}}}}};
  };
  const World world(Outlines(), forecast_of(ridge, {-2, -4, 1, 1, 5, 9}, hours(24), 3).in_memory(),
                    DiskCache::for_user());
  const Voyage voyage = assess_route(with_wave_limit(sample_model("container"), 4), world,
                                     one_leg(lat_lon(0, -3), lat_lon(0, 3), knots(15)), start_time())
                            .voyage;
  REQUIRE(voyage.violations.size() == 1);
  const Violation& violation = voyage.violations[0];
  CHECK(violation.value == within(5, 0.03));
  CHECK(violation.position.lon.degrees() == within(0, 0.02));
  CHECK(in_hours(violation.to - violation.from) == within(60.1 / 15, 0.17));
  CHECK(voyage.legs[0].governing.criterion == Criterion::WaveHeight);
}

TEST_CASE("An ordered speed is given up where it is unsafe, and the leg says when and why") {
  const World world(
      Outlines(),
      forecast_of(uniform_sea({metres(5), seconds(11), {}}), {-2, -4, 4, 4, 3, 3}, hours(24), 3).in_memory(),
      DiskCache::for_user());
  // Slowing down would bring her into parametric roll, which is not the subject here.
  Limits limits = sample_ship("s175").limits;
  for (const Criterion criterion : {Criterion::ParametricRoll, Criterion::Roll, Criterion::LateralAcceleration})
    limits.turn_off(criterion);
  const ShipModel model = sample_model("s175").with(limits);
  const Voyage prudent =
      assess_route(model, world, one_leg(lat_lon(0, 0), lat_lon(2, 0), SpeedWhereSafe{knots(16)}), start_time()).voyage;
  CHECK(prudent.feasible());
  CHECK(prudent.legs[0].speed < knots(13));
  REQUIRE(prudent.legs[0].restraint);
  CHECK(prudent.legs[0].restraint->criterion == Criterion::GreenWater);
  CHECK(prudent.legs[0].restraint->to == prudent.arrival());
  CHECK_FALSE(
      assess_route(model, world, one_leg(lat_lon(0, 0), lat_lon(2, 0), knots(16)), start_time()).voyage.feasible());
}

TEST_CASE("On passage a charted shoal in a high sea breaks her clearance, and an uncharted one is warned of") {
  const ShipModel model(case_ship("zoe"), DiskCache::for_user());
  const Weather weather(
      forecast_of(uniform_sea({metres(5), seconds(12), {}}), {50, 0, 2, 2, 4, 6}, hours(24), 2).in_memory(), {},
      DiskCache::for_user());
  // Along the Frisian islands.
  const Route route = one_leg(lat_lon(53.55, 5.2), lat_lon(53.7, 6.5), knots(10));
  Waters waters(Outlines(), {});
  const auto sail = [&](Warnings& warnings) {
    Voyage voyage = simulate({model, weather, &waters}, waters, route, start_time());
    warn_of_shoal_seas(voyage, model.ship(), Charts(DiskCache::for_user()), warnings);
    return voyage;
  };
  Warnings uncharted;
  CHECK(sail(uncharted).feasible());
  CHECK(uncharted.has("clearance-in-waves-unchecked"));
  waters.set_depths([](ChartPoint point) { return metres(from_chart(point).lon.degrees() > 6 ? 17.5 : 60); });
  Warnings charted;
  const Voyage voyage = sail(charted);
  CHECK(charted.empty());
  REQUIRE(voyage.violations.size() == 1);
  CHECK(voyage.violations[0].criterion == Criterion::KeelClearance);
  CHECK(voyage.violations[0].position.lon.degrees() > 6);
  waters = Waters(box_island(53.8, 4, 54, 8), {});
  waters.set_depths([](ChartPoint) { return metres(17.5); });
  Warnings sheltered;
  CHECK(sail(sheltered).feasible());
  CHECK(sheltered.has("clearance-in-waves-unchecked"));
}

TEST_CASE("Finer steps change the result by next to nothing") {
  const ShipModel model = sample_model("container");
  const Weather weather(forecast_of(winter_atlantic(), {35, -60, 1, 1, 26, 56}, hours(6), 30).in_memory(), {},
                        DiskCache::for_user());
  const Waters waters(Outlines(), {});
  const Route route = one_leg(lat_lon(49, -8), lat_lon(45, -55), rpm(75));
  const Voyage usual = simulate({model, weather}, waters, route, start_time());
  const Voyage fine = simulate({model, weather}, waters, route, start_time(), seconds(30));
  CHECK(usual.fuel().si() == within_percent(fine.fuel().si(), 0.01));
  CHECK(usual.duration().si() == within(fine.duration().si(), 20));
}

}  // namespace keelway::test
