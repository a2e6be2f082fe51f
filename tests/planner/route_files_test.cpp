#include "planner/files/route_files.hpp"

#include "core/storage/files.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/rtz.hpp"
#include "planner/files/s421.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {
namespace {

Route read_quietly(const std::filesystem::path& file) {
  Warnings warnings;
  return read_route(file, warnings);
}

Plan sail(const Route& route) {
  return assess_route(sample_model("container"), World(Outlines(), Forecast()), route, start_time());
}

/// Across 180 deg, with every kind of order, a wait, and a name that would break careless XML or CSV.
Route awkward_route() {
  Route route = route_through({lat_lon(35, 170), lat_lon(40, -175), lat_lon(38.5, -160), lat_lon(30, -150)});
  route.name = "trial";
  route.waypoints[0].name = "=A&B <\"Øst\">, 1";
  route.waypoints[0].geometry = LegGeometry::GreatCircle;
  route.waypoints[0].order = rpm(71.25);
  route.waypoints[1].order = knots(13.5);
  route.waypoints[1].wait = hours(2.5);
  route.waypoints[2].order = SpeedWhereSafe{knots(17)};
  return route;
}

bool is_valid(const std::string& file, const char* schema) {
  const Run lint = run({"xmllint", "--noout", "--nonet", "--schema", shared_file("routes/xsd") / schema, file});
  UNSCOPED_INFO(lint.err);
  return lint.status == 0;
}

std::vector<std::filesystem::path> sample_routes() {
  std::vector<std::filesystem::path> files;
  for (const char* folder : {"rtz_real", "rtz_conformance", "other"}) {
    for (const auto& entry : std::filesystem::directory_iterator(shared_file("routes") / folder)) {
      if (entry.is_regular_file()) files.push_back(entry);
    }
  }
  return files;
}

std::size_t count_of(const std::string& text, const std::string& word) {
  std::size_t count = 0;
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) ++count;
  return count;
}

}  // namespace

TEST_CASE("Every format brings back the same voyage") {
  const Plan plan = sail(awkward_route());
  const Ship ship = sample_ship("container");
  const Scratch scratch;
  for (const auto& [name, text] : {std::pair("trial.json", to_json_text(plan_to_json(plan, ship))),
                                   {"trial.rtz", write_rtz(plan.voyage, ship, "trial")},
                                   {"old.rtz", write_rtz(plan.voyage, ship, "old", RtzVersion::V1_0)},
                                   {"trial.s421", write_s421(plan.voyage, ship, "trial")},
                                   {"trial.gpx", write_gpx(plan.voyage)},
                                   {"trial.geojson", write_geojson(plan.voyage)},
                                   {"trial.csv", write_route_csv(plan.voyage)}}) {
    INFO(name);
    const Route back = read_quietly(scratch.write(name, text));
    REQUIRE(back.waypoints.size() == 4);
    CHECK(back.departure == start_time());
    CHECK(back.waypoints[0].name == awkward_route().waypoints[0].name);
    CHECK(back.waypoints[0].geometry == LegGeometry::GreatCircle);
    const Voyage again = sail(back).voyage;
    CHECK(again.fuel().si() == within_percent(plan.voyage.fuel().si(), 0.001));
    CHECK(again.duration().si() == within(plan.voyage.duration().si(), 2));
  }
}

TEST_CASE("RTZ is written as its schemas ask") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const Voyage voyage = sail(awkward_route()).voyage;
  CHECK(is_valid(scratch.write("a.rtz", write_rtz(voyage, sample_ship("container"), "a")), "RTZ_1_2.xsd"));
  CHECK(is_valid(scratch.write("b.rtz", write_rtz(voyage, sample_ship("container"), "b", RtzVersion::V1_0)),
                 "RTZ_1_0.xsd"));
}

TEST_CASE("Real route files open, and keep their details through RTZ") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  for (const std::filesystem::path& file : sample_routes()) {
    INFO(file.string());
    const Route route = read_quietly(file);
    const Voyage voyage = sail(route).voyage;
    const std::string written = write_rtz(voyage, sample_ship("container"), "copy");
    CHECK(is_valid(scratch.write("copy.rtz", written), "RTZ_1_2.xsd"));
    CHECK(is_valid(scratch.write("old.rtz", write_rtz(voyage, sample_ship("container"), "old", RtzVersion::V1_0)),
                   "RTZ_1_0.xsd"));
    const Route back = read_quietly(scratch.path("copy.rtz"));
    REQUIRE(back.waypoints.size() == route.waypoints.size());
    for (std::size_t i = 0; i < route.waypoints.size(); ++i) {
      const Waypoint& before = route.waypoints[i];
      const Waypoint& after = back.waypoints[i];
      CHECK(distance(before.position, after.position) < metres(0.01));
      CHECK(before.name == after.name);
      CHECK((i == route.leg_count() || before.geometry == after.geometry));
      CHECK(before.turn_radius.value_or(Length()).si() == within(after.turn_radius.value_or(Length()).si(), 0.01));
      if (i < route.leg_count())
        CHECK(before.cross_track.port.value_or(Length()).si() ==
              within(after.cross_track.port.value_or(Length()).si(), 0.01));
    }
    if (file_ending(file) == ".rtz")
      CHECK(count_of(written, "<extension ") - route.leg_count() == count_of(read_text(file), "<extension "));
  }
}

TEST_CASE("A leg's details are taken from the end that its format puts them on") {
  const Scratch scratch;
  const Route route = read_quietly(scratch.write("r.rtz", R"(<route version="1.1"><routeInfo routeName="r"/><waypoints>
    <defaultWaypoint radius="0.4"><leg portsideXTD="0.1" starboardXTD="0.2"/></defaultWaypoint>
    <waypoint id="7"><position lat="10" lon="20"/></waypoint>
    <waypoint id="8"><position lat="11" lon="21"/><leg geometryType="Orthodrome" portsideXTD="0.5"/></waypoint>
    <waypoint id="9"><position lat="12" lon="21"/></waypoint></waypoints></route>)"));
  CHECK(route.waypoints[0].geometry == LegGeometry::GreatCircle);
  CHECK(route.waypoints[0].cross_track == CrossTrackLimits{nautical_miles(0.5), nautical_miles(0.2)});
  CHECK(route.waypoints[1].geometry == LegGeometry::Rhumb);
  CHECK(route.waypoints[1].turn_radius == nautical_miles(0.4));
}

TEST_CASE("Each broken conformance sample has its fault named") {
  REQUIRE_SHARED_DATA();
  for (const auto& [name, fault] : {std::pair("DuplicateWaypointId", "duplicate"),
                                    {"EsotericRouteInfo", "validity"},
                                    {"EsotericSchedule", "schedule"},
                                    {"GeometryType", "geometryType"},
                                    {"MissingWaypointId", "no id"},
                                    {"NegativeRevision", "revision is negative"},
                                    {"NonsenseGeometryType", "geometryType"},
                                    {"RouteNameDoesNotMatchFilename", "file's name"},
                                    {"Schedule", "schedule"}}) {
    INFO(name);
    std::string said;
    try {
      Warnings warnings;
      read_route(shared_file(fmt::format("routes/rtz_conformance/invalid/{}Error.rtz", name)), warnings);
      for (const Warning& warning : warnings) said += warning.message;
    } catch (const InputError& error) {
      said = error.what();
    }
    CHECK_THAT(said, Contains(fault));
  }
}

TEST_CASE("A bad route file is refused with its place and cause") {
  const Scratch scratch;
  const auto reading = [&](const char* name, const std::string& text) { read_quietly(scratch.write(name, text)); };
  CHECK_THROWS_WITH(reading("a.gpx", "<gpx><rte>\n<rtept lat='95' lon='0'/></rte></gpx>"),
                    Contains("a.gpx:2: lat is '95'"));
  CHECK_THROWS_WITH(reading("b.rtz", "<route>\n<waypoints>"), Contains("not well-formed"));
  CHECK_THROWS_WITH(reading("c.csv", "lat,lon\n1,2\n"), Contains("two or more waypoints"));
  CHECK_THROWS_WITH(reading("d.csv", "lat,lon\n1,2\n3,east\n"), Contains("d.csv:3"));
  CHECK_THROWS_WITH(reading("e.json", R"({"format": "keelway-plan/2"})"), Contains("keelway-plan/2"));
  CHECK_THROWS_WITH(reading("f.json", std::string(500, '[')), Contains("nested"));
}

TEST_CASE("An XML entity never brings in another file") {
  const Scratch scratch;
  const std::string text = fmt::format(
      "<!DOCTYPE gpx [<!ENTITY x SYSTEM 'file://{}'>]><gpx><rte><name>&x;</name>"
      "<rtept lat='1' lon='2'/><rtept lat='2' lon='2'/></rte></gpx>",
      scratch.write("other.txt", "private"));
  CHECK(read_quietly(scratch.write("a.gpx", text)).name == "&x;");
}

}  // namespace keelway::test
