#include "ui/window/workbench.hpp"

#include "core/storage/files.hpp"
#include "planner/check/verdict.hpp"
#include "planner/files/json_file.hpp"
#include "planner/logbook/voyage_log.hpp"
#include "tests/support/checks.hpp"
#include "ui/commands/commands.hpp"
#include "ui/window/chart_tools.hpp"

namespace keelway::test {
namespace {

/// A calm passage along the equator, with a via point in the middle.
struct Planned {
  Planned() {
    bench.open({{"ship", source_file("samples/ships/container.toml")},
                {"from", "0,-30"},
                {"via", "0,-25"},
                {"to", "0,-20"},
                {"depart", to_iso(start_time())},
                {"arrive", to_iso(start_time() + hours(40))}});
    bench.wait();
    REQUIRE(bench.error().empty());
  }
  [[nodiscard]] const Voyage& voyage() const { return bench.document().active_plan()->plan.voyage; }

  Workbench bench{Charts(), DiskCache::for_user()};
};

}  // namespace

TEST_CASE_METHOD(Planned, "A drag changes the figures at once, and is one step of undo") {
  const Mass fuel = voyage().fuel();
  bench.move_waypoint(1, lat_lon(1, -25));
  bench.move_waypoint(1, lat_lon(2, -25), true);
  // The same orders over the longer way: two legs of 5 by 2 degrees.
  CHECK(voyage().fuel() / fuel == within_percent(std::hypot(5, 2) / 5, 0.2));
  CHECK(voyage().arrival() > start_time() + hours(42));
  bench.undo();
  CHECK(voyage().fuel() == fuel);
  bench.redo();
  CHECK(voyage().route.waypoints[1].position == lat_lon(2, -25));
}

TEST_CASE("A dragged plan gets its cyclones and odds back, and says so until it has them") {
  REQUIRE_SHARED_DATA();
  Workbench bench{Charts(), DiskCache::for_user()};
  bench.open({{"ship", source_file("samples/ships/container.toml")},
              {"weather", shared_file("forecasts/gfs_hurricane_irma_20170906_6d.grib2")},
              {"from", "30,-72"},
              {"to", "31,-66"},
              {"depart", "2017-09-08T00:00Z"}});
  bench.wait();
  REQUIRE(bench.error().empty());
  const auto plan = [&]() -> const Plan& { return bench.document().active_plan()->plan; };
  bench.insert_waypoint(0, lat_lon(30.5, -71.5));
  CHECK_THAT(verdict_of(plan()).text, Contains("cyclones and her odds"));
  const Mass fuel = plan().voyage.fuel();
  SECTION("on the chart, with no step of undo") {
    bench.wait();
    bench.undo();
    CHECK_FALSE(bench.document().active_plan()->edited);
    bench.redo();
  }
  SECTION("in a file that is written at once") {
    const Scratch scratch;
    bench.export_to(scratch.path("plan.json"));
    bench.wait();
    const Json saved = Json::parse(read_text(scratch.path("plan.json")));
    CHECK((saved.contains("odds") && saved.contains("cyclones")));
    CHECK_FALSE(bench.has_unsaved_work());
  }
  CHECK(plan().odds);
  CHECK(plan().warnings.has("cyclone-in-forecast"));
  CHECK(plan().voyage.fuel() == fuel);
  CHECK_THAT(verdict_of(plan()).text, !Contains("cyclones and her odds"));
}

TEST_CASE_METHOD(Planned, "Waypoints are added and deleted, but never the last two") {
  bench.insert_waypoint(0, lat_lon(1, -28));
  CHECK(voyage().legs.size() == 3);
  for (int i = 0; i < 3; ++i) bench.delete_waypoint(1);
  CHECK(voyage().legs.size() == 1);
  CHECK_THAT(bench.error(), Contains("two waypoints"));
}

TEST_CASE_METHOD(Planned, "A drawn area condemns the plan on show, and the next plan goes round it") {
  bench.add_area(std::array{lat_lon(-1, -28), lat_lon(-1, -27), lat_lon(0.3, -27), lat_lon(0.3, -28)});
  CHECK_FALSE(voyage().feasible());
  bench.plan();
  bench.wait();
  CHECK(bench.document().plans.size() == 2);
  CHECK(voyage().feasible());
  CHECK(voyage().legs.size() > 2);
}

TEST_CASE_METHOD(Planned, "A failed or cancelled command changes nothing") {
  bench.set("arrive", {to_iso(start_time() + hours(5))});
  bench.plan();
  bench.wait();
  CHECK_THAT(bench.error(), Contains("earliest safe arrival"));
  bench.undo();
  bench.plan();
  bench.cancel();
  bench.wait();
  CHECK(bench.notice() == "Cancelled.");
  bench.open_ship("absent.toml");
  bench.wait();
  CHECK_THAT(bench.error(), Contains("absent.toml"));
  CHECK(bench.document().plans.size() == 1);
  CHECK(bench.document().active);
}

TEST_CASE_METHOD(Planned, "Work counts as saved only in a file that brings it back") {
  const Scratch scratch;
  bench.export_to(scratch.path("chart.svg"));
  bench.wait();
  CHECK(bench.has_unsaved_work());
  bench.export_to(scratch.path("plan.json"));
  bench.wait();
  CHECK_FALSE(bench.has_unsaved_work());

  Workbench other(Charts(), DiskCache::for_user());
  other.open_route(scratch.path("plan.json"));
  other.wait();
  REQUIRE(other.document().active);
  CHECK(other.document().active_plan()->plan.voyage.fuel().si() == within_percent(voyage().fuel().si(), 0.001));
  CHECK(other.document().settings.time("arrive") == start_time() + hours(40));
}

TEST_CASE_METHOD(Planned, "The window plans a rotation between its own places") {
  bench.set("arrive", {});
  bench.set("call", {"1,-28 | stay_h=10"});
  bench.plan();
  bench.wait();
  REQUIRE(bench.error().empty());
  const std::vector<Waypoint>& waypoints = voyage().route.waypoints;
  const auto call = std::ranges::find(waypoints, lat_lon(1, -28), &Waypoint::position);
  REQUIRE(call != waypoints.end());
  CHECK(in_hours(call->wait) == within(10, 0.01));
  CHECK(std::ranges::find(call, waypoints.end(), lat_lon(0, -25), &Waypoint::position) != waypoints.end());
  CHECK(waypoints.back().position == lat_lon(0, -20));
}

TEST_CASE_METHOD(Planned, "The window keeps the noon log beside the saved plan") {
  CHECK_THROWS_WITH(bench.study_job().log_file(), Contains("export the plan first"));
  const Scratch scratch;
  bench.export_to(scratch.path("plan.json"));
  bench.wait();
  Job job = bench.study_job();
  job.settings.set("time", {to_iso(start_time() + hours(12))});
  job.settings.set("at", {"0,-27"});
  job.settings.set("fuel", {"900"});
  const std::vector<Command> commands = all_commands();
  run_command(*std::ranges::find(commands, "noon", &Command::name), job);
  CHECK(VoyageLog::read(scratch.path("plan.log.toml")).entries().back().position == lat_lon(0, -27));
}

TEST_CASE_METHOD(Planned, "The pointer drags a waypoint, pans elsewhere, and picks ports") {
  ChartView view;
  view.fit(voyage().route.points_along(nautical_miles(100)));
  ChartTools tools(bench, view);
  const Point via = view.pixel(lat_lon(0, -25));
  tools.press(via);
  tools.release(via + Point{0, -80});
  CHECK(length_of(view.pixel(voyage().route.waypoints[1].position) - via - Point{0, -80}) < 0.01);

  tools.press({5, 5});
  tools.release({55, 5});
  CHECK(view.pixel(lat_lon(0, -25)).x == within(via.x + 50, 0.01));

  view.fit(std::array{lat_lon(50, 0), lat_lon(54, 8)});
  tools.choose(Tool::PickDestination);
  tools.press(view.pixel(lat_lon(51.9, 4.48)));
  tools.release(view.pixel(lat_lon(51.9, 4.48)));
  CHECK(bench.document().destination.value_or(Waypoint()).name == "Rotterdam");
}

TEST_CASE_METHOD(Planned, "A reopened plan has its shortest route again, even if its file holds only the figures",
                 "[window]") {
  const Scratch scratch;
  bench.export_to(scratch.path("new.json"));
  bench.wait();
  Json old = Json::parse(read_text(scratch.path("new.json")));
  old["baseline"].erase("waypoints");
  const Mass fuel = bench.document().active_plan()->plan.baseline.value_or(voyage()).fuel();
  for (const std::string& file : {scratch.path("new.json"), scratch.write("old.json", old.dump())}) {
    Workbench other(Charts(), DiskCache::for_user());
    other.open_route(file);
    other.wait();
    const std::optional<Voyage>& baseline = other.document().active_plan()->plan.baseline;
    CHECK((baseline ? baseline->fuel().si() : 0) == within_percent(fuel.si(), 0.01));
  }
}

TEST_CASE_METHOD(Planned, "A route is sailed at the speed that the window shows", "[window]") {
  const Scratch scratch;
  bench.set("speed", {"8"});
  bench.open_route(scratch.write("a.csv", "lat,lon,speed\n0,-30,14\n0,-29,14\n"));
  bench.wait();
  CHECK(in_knots(voyage().legs.at(0).speed) == within(8, 0.01));
}

TEST_CASE_METHOD(Planned, "Two clicks give a range and bearing", "[window]") {
  ChartView view;
  view.fit(std::array{lat_lon(0, -30), lat_lon(0, -29)});
  ChartTools tools(bench, view);
  tools.choose(Tool::Measure);
  for (const Position place : {lat_lon(0, -29), lat_lon(0, -30)}) {
    tools.press(view.pixel(place));
    tools.release(view.pixel(place));
  }
  // A degree of the equator is 111.32 km.
  CHECK(tools.range_and_bearing({}) == "270.0°  60.11 nm");
}

}  // namespace keelway::test
