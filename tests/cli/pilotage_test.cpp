#include <random>

#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/synthetic_charts.hpp"

namespace keelway::test {
namespace {

/// A made-up cell, and the reefer sailing east through it along the equator.
struct Harbour {
  Scratch scratch;
  Words options;

  explicit Harbour(const SyntheticCell& cell, const Words& more = {})
      : options(Words{"--enc", cell.write(scratch.path("XX5TEST.000"))} + ship_option("reefer") + leaving() + more) {}

  [[nodiscard]] std::string straight() const { return scratch.write("line.csv", "lat,lon\n0,-30.15\n0,-29.85\n"); }
  [[nodiscard]] Json check(const std::string& route, int status) const {
    return keelway_json(Words{"check", route} + options, status);
  }
  [[nodiscard]] Json plan(const Words& more = {}, int status = 0) const {
    return keelway_json(
        Words{"plan", "--from", "0,-30.15", "--to", "0,-29.85", "--out", scratch.path("plan.rtz")} + options + more,
        status);
  }
  [[nodiscard]] Json check_of_plan() const { return check(scratch.path("plan.rtz"), 0); }
  void add_tides(const std::vector<SyntheticTide>& stations) {
    options = options + Words{"--use-tide", "--tides", write_tide_file(scratch.path("a.tcd"), stations)};
  }
};

int count_of(const Json& check, const std::string& kind, const std::string& level) {
  return static_cast<int>(std::ranges::count_if(check.at("findings"), [&](const Json& finding) {
    return finding.at("kind") == kind && finding.at("level") == level;
  }));
}

/// Land on every side, so that no way leads round what is put across the middle.
SyntheticCell enclosed(SyntheticCell cell) {
  return cell.box("LNDARE", 0.08, -30.2, 0.1, -29.8)
      .box("LNDARE", -0.1, -30.2, -0.08, -29.8)
      .box("LNDARE", -0.1, -29.82, 0.1, -29.8);
}

/// A bar of 8 m from 30 W to 29.98 W.
SyntheticCell with_a_bar() {
  return enclosed(SyntheticCell::covering().band(-30.2, -30, 40).band(-30, -29.98, 8).band(-29.98, -29.8, 40));
}

/// When the written track first reaches a longitude.
UtcTime time_at_longitude(const Json& plan, double lon) {
  const Json& track = plan.at("track");
  std::size_t after = 1;
  while (track.at(after).at("lon") < lon) ++after;
  const Json& a = track[after - 1];
  const Json& b = track[after];
  return mix(parse_time(a.at("time").get<std::string>()), parse_time(b.at("time").get<std::string>()),
             (lon - number_at(a, "/lon")) / (number_at(b, "/lon") - number_at(a, "/lon")));
}

std::string rtz_with(const std::string& usual, const std::string& second_leg) {
  return fmt::format(R"(<route xmlns="http://www.cirm.org/RTZ/1/2" version="1.2"><routeInfo routeName="own"/><waypoints>
<defaultWaypoint><leg {}/></defaultWaypoint><waypoint id="1"><position lat="0" lon="-30.15"/></waypoint>
<waypoint id="2"><position lat="0" lon="-30"/></waypoint><waypoint id="3"><position lat="0" lon="-29.85"/><leg {}/></waypoint>
</waypoints><schedules><schedule id="1"><manual><scheduleElement waypointId="2" speed="15"/>
<scheduleElement waypointId="3" speed="15"/></manual></schedule></schedules></route>)",
                     usual, second_leg);
}

}  // namespace

TEST_CASE("Each kind of charted danger is found by the check, and the plan keeps her corridor off it", "[enc]") {
  struct Case {
    SyntheticCell::Object object;
    std::string kind;
  };
  const std::vector<Case> cases{{{"SOUNDG", {}, {}, 2}, "isolated-danger"},
                                {{"WRECKS"}, "isolated-danger"},
                                {{"BOYCAR"}, "aid-to-navigation"},
                                {{"LITVES"}, "aid-to-navigation"},
                                {{"LITFLT"}, "aid-to-navigation"},
                                {{"OSPARE", {}, {{"CATPRA", "9"}}}, "isolated-danger"},
                                {{"ICEARE"}, "isolated-danger"},
                                {{"OILBAR"}, "isolated-danger"},
                                {{"LOGPON"}, "isolated-danger"},
                                {{"BRIDGE", {}, {{"VERCLR", "17.6"}}}, "overhead"},
                                {{"CBLOHD"}, "overhead"},
                                {{"PIPOHD", {}, {{"VERCLR", "20"}}}, "overhead"},
                                {{"DMPGRD", {}, {{"RESTRN", "7"}}}, "prohibited-area"},
                                {{"CAUSWY"}, "land"}};
  SyntheticCell cell = SyntheticCell::deep();
  std::mt19937 dice(17);
  std::uniform_real_distribution<double> off_track(-0.0015, 0.0015);
  std::vector<Position> places;
  for (const Case& one : cases) {
    const Position at =
        places.emplace_back(lat_lon(off_track(dice), -30.12 + 0.018 * static_cast<double>(places.size())));
    cell.objects.emplace_back(one.object).points = {{at.lat.degrees(), at.lon.degrees()}};
  }
  const Harbour harbour(cell.sounding(0, -29.86, 41).point("WRECKS", 0, -29.855, {{"VALSOU", "30"}}));
  const Json findings = harbour.check(harbour.straight(), 3).at("findings");
  REQUIRE(findings.size() == cases.size());
  for (std::size_t i = 0; i < cases.size(); ++i)
    CHECK((findings[i].at("kind") == cases[i].kind && findings[i].at("level") == "danger"));

  const Json waypoints = harbour.plan().at("waypoints");
  Length least = nautical_miles(9);
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const LegLine leg(lat_lon(waypoints[i - 1].at("lat"), waypoints[i - 1].at("lon")),
                      lat_lon(waypoints[i].at("lat"), waypoints[i].at("lon")), LegGeometry::Rhumb);
    for (int step = 0; step <= 1000; ++step) {
      for (const Position place : places) least = std::min(least, distance(leg.at(step / 1000.0).position, place));
    }
  }
  CHECK(least > nautical_miles(0.099));
  CHECK(harbour.check_of_plan().at("dangers") == 0);
}

TEST_CASE("She takes the span that clears her, and is told if none does", "[enc]") {
  const auto bridged = [](const char* main_span) {
    return enclosed(SyntheticCell::deep())
        .box("BRIDGE", -0.08, -30, 0.02, -29.9997, {{"VERCLR", "17.6"}})
        .box("BRIDGE", 0.02, -30, 0.03, -29.9997, {{"VERCLR", main_span}})
        .box("BRIDGE", 0.03, -30, 0.08, -29.9997);
  };
  const Harbour high(bridged("55.4"));
  CHECK(number_at(high.plan(), "/waypoints/1/lat") == within(0.025, 0.005));
  CHECK(count_of(high.check_of_plan(), "overhead", "caution") > 0);
  CHECK_THAT(Harbour(bridged("25")).plan({}, 3).at("reason"), Contains("too low for her") && Contains("air draught"));
}

TEST_CASE("A poor survey is reported by leg, and widens the allowance where there is room", "[enc]") {
  const auto surveyed = [](const char* zone, double north) {
    return enclosed(SyntheticCell::deep())
        .box("DEPARE", -0.08, -30, north, -29.98, {{"DRVAL1", "11"}})
        .box("M_QUAL", -0.1, -30.2, 0.1, -29.8, {{"CATZOC", zone}});
  };
  const Words depth{"--safety-depth", "10"};
  const Harbour good(surveyed("1", 0.02), depth);
  CHECK(good.plan().at("waypoints").size() == 2);
  CHECK(good.check_of_plan().at("cautions") == 0);
  const Harbour poor(surveyed("4", 0.02), depth);
  const Json check = poor.check(poor.straight(), 0);
  CHECK(count_of(check, "survey-quality", "caution") == 1);
  CHECK(check.at("legs").at(0).at("catzoc") == "C");
  CHECK(number_at(check, "/legs/0/survey_allowance_m") == within(1.9, 0.005));
  CHECK(number_at(poor.plan(), "/waypoints/1/lat") > 0.02);
  CHECK(has_warning(Harbour(surveyed("4", 0.08), depth).plan(), "survey-allowance"));
}

TEST_CASE("She goes up a dredged channel that is narrower than her corridor, slowly and near its middle", "[enc]") {
  // 200 m wide, between buoys.
  const Harbour harbour(enclosed(SyntheticCell::covering().band(-30.2, -30.02, 40).band(-29.96, -29.8, 40))
                            .box("DEPARE", -0.1, -30.02, 0.0091, -29.96, {{"DRVAL1", "3"}})
                            .box("DEPARE", 0.0109, -30.02, 0.1, -29.96, {{"DRVAL1", "3"}})
                            .box("DRGARE", 0.0091, -30.02, 0.0109, -29.96, {{"DRVAL1", "13"}})
                            .point("BOYLAT", 0.0109, -30)
                            .point("BOYLAT", 0.0091, -30));
  const Json plan = harbour.plan();
  CHECK(has_warning(plan, "narrow-channel"));
  const Json& waypoints = plan.at("waypoints");
  for (std::size_t i = 0; i + 1 < waypoints.size(); ++i) {
    if (waypoints[i].at("lon") > -29.99 || waypoints[i + 1].at("lon") <= -29.99) continue;
    CHECK(number_at(waypoints[i], "/speed_kn") <= 8.01);
    CHECK(number_at(waypoints[i], "/port_xtd_nm") >= 0.04);
  }
  CHECK(number_at(plan, "/waypoints/0/speed_kn") > 12);
  CHECK(harbour.check_of_plan().at("dangers") == 0);
  CHECK(keelway_json(Words{"assess", harbour.scratch.path("plan.rtz")} + harbour.options).at("feasible") == true);
}

TEST_CASE("She does not go round a shoal by leaving the chart, if there is a way on it", "[enc]") {
  const auto barred = [](double north) {
    return SyntheticCell::deep().box("DEPARE", -0.1, -30, north, -29.98, {{"DRVAL1", "3"}});
  };
  const Words southern{"plan", "--from", "-0.08,-30.15", "--to", "-0.08,-29.85"};
  CHECK(!has_warning(keelway_json(southern + Harbour(barred(0.05)).options), "no-enc"));
  CHECK(has_warning(keelway_json(southern + Harbour(barred(0.1)).options), "leaves-enc"));
}

TEST_CASE("An RTZ leg's own top speed and safety depth bind", "[enc][rtz]") {
  const Harbour harbour(SyntheticCell::covering().band(-30.2, -29.95, 40).band(-29.95, -29.8, 20));
  const std::string slow = harbour.scratch.write("own.rtz", rtz_with(R"(speedMax="16")", R"(speedMax="9")"));
  CHECK(count_of(harbour.check(slow, 3), "speed-limit", "danger") == 1);
  for (const Words& command : {Words{"assess", slow}, Words{"plan", "--route", slow}}) {
    const Json sailed =
        keelway_json(command + harbour.options +
                     Words{"--out", harbour.scratch.path("plan.rtz"), "--out", harbour.scratch.path("plan.json")});
    for (const Json& point : sailed.at("track"))
      CHECK(number_at(point, "/speed_kn") <= (point.at("lon") > -29.999 ? 9.01 : 16.01));
    CHECK(number_at(sailed, "/waypoints/0/speed_kn") > 14.9);
    CHECK(harbour.check_of_plan().at("dangers") == 0);
  }
  const Json again =
      keelway_json(Words{"assess", harbour.scratch.path("plan.json"), "--speed", "18"} + harbour.options);
  CHECK(number_at(again, "/waypoints/1/speed_kn") <= 9.01);
  for (const char* limit : {R"(safetyContour="25")", R"(safetyDepth="25")"}) {
    const std::string deep = harbour.scratch.write("own.rtz", rtz_with("", limit));
    const Json check = harbour.check(deep, 3);
    CHECK((check.at("legs")[1].at("safety_depth_m") == 25 && check.at("legs")[0].at("safety_depth_m") < 13));
    CHECK(keelway_json(Words{"assess", deep} + harbour.options, 3).at("feasible") == false);
    CHECK(keelway_json(Words{"plan", "--route", deep} + harbour.options, 3).at("feasible") == false);
  }
  const Run bad = run_keelway(Words{"check", harbour.scratch.write("own.rtz", rtz_with("", R"(speedMax="fast")"))} +
                              harbour.options);
  CHECK(bad.status == 2);
  CHECK_THAT(bad.err, Contains("own.rtz:3") && Contains("speedMax"));
}

TEST_CASE("She crosses a bar only while the tide serves, whenever she leaves", "[tide]") {
  Harbour harbour(with_a_bar(), {"--safety-depth", "11"});
  CHECK(harbour.plan({}, 3).at("feasible") == false);
  const SyntheticTide tide;
  harbour.add_tides({tide});
  // High water is at 00:00 and 12:00, and gives the 3 m that she needs for two hours on either side.
  for (const auto& [leaves, latest] : {std::pair("00:00", 1.5), {"02:30", 11.5}, {"09:20", 11.5}}) {
    INFO(leaves);
    *(std::ranges::find(harbour.options, "--depart") + 1) = fmt::format("2026-01-15T{}Z", leaves);
    const Json plan = harbour.plan();
    const double least = std::min(tide.at(time_at_longitude(plan, -30)), tide.at(time_at_longitude(plan, -29.98)));
    CHECK(least >= 3);
    CHECK(parse_time(plan.at("summary").at("arrival").get<std::string>()) < start_time() + hours(latest));
    const Json& clearance = plan.at("tide").at("least_clearance");
    CHECK(number_at(clearance, "/tide_m") == within(least, 0.03));
    CHECK(number_at(clearance, "/under_keel_m") == within(8 + least - 7.74 - number_at(clearance, "/squat_m"), 0.04));
    CHECK(count_of(harbour.check_of_plan(), "tide", "caution") > 0);
  }
  *(std::ranges::find(harbour.options, "--depart") + 1) = "2026-01-15T05:00Z";
  CHECK(count_of(harbour.check(harbour.straight(), 3), "safety-contour", "danger") == 1);
  CHECK(keelway_json(Words{"assess", harbour.straight()} + harbour.options, 3).at("feasible") == false);
  const Json timed = harbour.plan({"--arrive", "2026-01-15T15:30Z"});
  CHECK(tide.at(time_at_longitude(timed, -29.99)) >= 3);
  CHECK(number_at(timed, "/summary/duration_h") == within(10.5, 0.17));
  CHECK_THAT(harbour.plan({"--arrive", "2026-01-15T07:00Z"}, 3).at("reason"), Contains("next serves"));
}

TEST_CASE("She waits for the tide at the start only if she stays afloat there", "[tide]") {
  for (const auto& [depth, status] : {std::pair(9.0, 0), {8.0, 3}}) {
    Harbour harbour(SyntheticCell::covering().band(-30.2, -29.8, depth), {"--safety-depth", "11"});
    harbour.add_tides({{}});
    *(std::ranges::find(harbour.options, "--depart") + 1) = "2026-01-15T05:00Z";
    const Json plan = keelway_json(Words{"plan", "--route", harbour.straight()} + harbour.options, status);
    // The tide has risen the 2 m that she needs at 09:00.
    if (status == 0) CHECK(number_at(plan, "/waypoints/0/wait_h") == within(4.2, 0.15));
  }
}

TEST_CASE("The tide never counts from a far station or another datum, and counts against her below datum", "[tide]") {
  for (const SyntheticTide& tide : {SyntheticTide{.datum = "Lowest Astronomical Tide"}, SyntheticTide{.lat = -0.3}}) {
    Harbour harbour(with_a_bar(), {"--safety-depth", "9"});
    harbour.add_tides({tide});
    CHECK(harbour.plan({}, 3).at("feasible") == false);
    CHECK(count_of(harbour.check(harbour.straight(), 3), "safety-contour", "danger") == 1);
  }
  Harbour harbour(with_a_bar(), {"--safety-depth", "7.9"});
  CHECK(harbour.check(harbour.straight(), 0).at("dangers") == 0);
  harbour.add_tides({{.mean = -1, .amplitude = 0.5}});
  CHECK(harbour.check(harbour.straight(), 3).at("dangers") == 1);
}

TEST_CASE("A tidal stream sets her near its station, and the tide command gives it", "[tide]") {
  Harbour harbour(SyntheticCell::deep());
  harbour.add_tides({{}, {.mean = 0, .amplitude = 3, .is_stream = true}});
  const std::string mile = harbour.scratch.write("mile.csv", "lat,lon\n0,-30.008\n0,-29.992\n");
  const Json sailed = keelway_json(Words{"assess", mile, "--speed", "10"} + harbour.options);
  CHECK(number_at(sailed, "/track/0/speed_over_ground_kn") == within(13, 0.02));
  const Words asked{"0.01,-30", "--time", "2026-01-15T04:00Z", "--tides", harbour.scratch.path("a.tcd")};
  const Json tide = keelway_json(Words{"tide", "at"} + asked);
  CHECK(number_at(tide, "/height_m") == within(1, 0.002));
  CHECK(number_at(tide, "/distance_nm") == within(0.6, 0.01));
  CHECK((tide.at("datum") == "Mean Lower Low Water" && tide.at("stream").at("to_deg") == 270));
  CHECK(number_at(tide, "/stream/speed_kn") == within(1.5, 0.01));
  CHECK(keelway_json(Words{"tide", "table", "0.5,-30"} + Words(asked.begin() + 1, asked.end())).at("events").size() ==
        4);
  CHECK(run_keelway({"tide", "at", "-40,-20"}).status == 2);
}

TEST_CASE("A cyclone's danger area is kept out of", "[cyclone]") {
  const Scratch scratch;
  std::string deck;
  for (const int hour : {0, 24, 48})
    deck += fmt::format(
        "AL, 01, 2026011500, 03, OFCL, {:3}, 200N,  450W,  90,  960, HU,  34, NEQ,   80,   80,   80,   80,\n", hour);
  const Words storm = Words{"--cyclone", scratch.write("aal012026.dat", deck)} + ship_option("container") + leaving();
  CHECK(keelway_json(Words{"assess", scratch.write("a.csv", "lat,lon\n20,-52\n20,-38\n")} + storm, 3).at("feasible") ==
        false);
  const Json plan = keelway_json(Words{"plan", "--from", "20,-52", "--to", "20,-38"} + storm);
  for (const Json& point : plan.at("track")) {
    if (parse_time(point.at("time").get<std::string>()) <= start_time() + hours(48))
      CHECK(distance(lat_lon(point.at("lat"), point.at("lon")), lat_lon(20, -45)) > nautical_miles(80));
  }
}

TEST_CASE("Under the Bay Bridge she takes the main span", "[enc]") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const Words charts = Words{"--enc", shared_file("enc/US4MD81M"), "--safety-depth", "9"} + ship_option("reefer");
  CHECK(
      count_of(keelway_json(
                   Words{"check", scratch.write("a.csv", "lat,lon\n38.9835,-76.3645\n38.996,-76.3595\n")} + charts, 3),
               "overhead", "danger") > 0);
  const Json plan = keelway_json(
      Words{"plan", "--from", "38.9835,-76.3645", "--to", "38.996,-76.3595", "--out", scratch.path("a.rtz")} +
      leaving() + charts);
  CHECK(!has_warning(plan, "no-enc"));
  CHECK_THAT(keelway_json(Words{"check", scratch.path("a.rtz")} + charts).dump(), Contains("clearance 55.4 m"));
}

TEST_CASE("Land straight ahead of a turn is a caution only within her stopping distance") {
  const double stopping = in_nautical_miles(sample_ship("reefer").navigation.stopping_distance) / 60;
  for (const double share : {0.8, 1.2}) {
    const Harbour harbour(
        SyntheticCell::covering().band(-30.2, -29.8, 40).box("LNDARE", -0.02, -30 + share * stopping, 0.002, -29.9));
    const std::string route = harbour.scratch.write("turn.csv", "lat,lon\n0,-30.15\n0,-30\n0.08,-29.96\n");
    CHECK(count_of(harbour.check(route, 0), "look-ahead", "caution") == (share < 1 ? 1 : 0));
  }
}

}  // namespace keelway::test
