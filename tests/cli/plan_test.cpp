#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

const Words calm_passage =
    Words{"plan", "--from", "0,-30", "--to", "0,-20", "--depart", "2026-01-15T00:00Z"} + ship_option("container");

}  // namespace

TEST_CASE("The reference crossing goes round a real storm, and its files sail the same") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const Words sailing = ship_option("container") + Words{"--weather", reference_forecast(), "--max-wave", "6"};
  const Json plan = keelway_json(Words{"plan", "--from", "49.6,-6.6", "--to", "40.45,-73.7", "--depart",
                                       "2023-03-12T06:00Z", "--arrive", "2023-03-21T06:00Z", "--out",
                                       scratch.path("plan.rtz"), "--out", scratch.path("plan.json")} +
                                 sailing);
  CHECK(plan.at("format") == "keelway-plan/1");
  CHECK(plan.at("feasible") == true);
  CHECK(plan.at("baseline").at("feasible") == false);
  CHECK(number_at(plan, "/baseline/max_wave_height_m") > 6);
  CHECK(number_at(plan, "/summary/max_wave_height_m") <= 6);
  CHECK(number_at(plan, "/summary/duration_h") == within(216, 1.0 / 6));
  CHECK(plan.at("waypoints").size() <= 30);
  CHECK(plan.at("track").size() > 216);
  CHECK(plan.at("track").front().at("weather_source") == "forecast");
  CHECK(plan.at("track").back().at("weather_source") == "climate");
  for (const char* code : {"beyond-forecast", "wave-period-estimated", "wave-direction-estimated"})
    CHECK(has_warning(plan, code));
  for (const Json& point : plan.at("track")) {
    CHECK(
        std::ranges::all_of(point.at("criteria"), [](const Json& one) { return one.at("value") <= one.at("limit"); }));
  }
  for (const char* file : {"plan.rtz", "plan.json"}) {
    const Json again = keelway_json(Words{"assess", scratch.path(file)} + sailing);
    for (const char* figure : {"/summary/fuel_t", "/summary/duration_h"})
      CHECK(number_at(again, figure) == within_percent(number_at(plan, figure), 0.5));
  }
}

TEST_CASE("On the reference crossing a later arrival burns less, whichever side of the low it takes") {
  REQUIRE_SHARED_DATA();
  const Json curve =
      keelway_json(Words{"arrival", "--from", "49.6,-6.6", "--to", "40.45,-73.7", "--depart", "2023-03-12T06:00Z",
                         "--arrive-after", "2023-03-18T09:58Z", "--arrive-by", "2023-03-19T10:38Z", "--points", "3",
                         "--weather", reference_forecast(), "--max-wave", "6"} +
                   ship_option("container"));
  CHECK(number_at(curve, "/arrivals/1/fuel_t") < 0.92 * number_at(curve, "/arrivals/0/fuel_t"));
  CHECK(number_at(curve, "/arrivals/2/fuel_t") < 0.95 * number_at(curve, "/arrivals/1/fuel_t"));
}

TEST_CASE("With no forecast the sea is calm, and the output says so") {
  const Run result = run_keelway(calm_passage + Words{"--speed", "15"});
  CHECK(result.status == 0);
  CHECK_THAT(result.out, Contains("601.1 nm") && Contains("1 d 16 h 4 min") && Contains("not a type-approved ECDIS"));
  CHECK_THAT(result.err, Contains("calm"));
}

TEST_CASE("Each ending gives its format") {
  const Scratch scratch;
  const std::vector<std::pair<std::string, std::string>> formats{
      {"a.json", "{"},        {"a.rtz", "<?xml"},   {"a.gpx", "<?xml"}, {"a.geojson", "{"},
      {"a.csv", "waypoint,"}, {"a.PNG", "\x89PNG"}, {"a.svg", "<?xml"}, {"a.pdf", "%PDF"}};
  Words command = calm_passage;
  for (const auto& format : formats) command = command + Words{"--out", scratch.path(format.first)};
  REQUIRE(run_keelway(command).status == 0);
  for (const auto& [name, start] : formats) CHECK(read_bytes(scratch.path(name), 0, start.size()) == start);
}

TEST_CASE("The exit status tells bad input from no plan, and nothing is written") {
  const Scratch scratch;
  const auto fails = [&](const Words& more, int status, const std::string& reason) {
    const Run result = run_keelway(calm_passage + Words{"--out", scratch.path("plan.json")} + more);
    CHECK(result.status == status);
    CHECK_THAT(result.err, Contains(reason));
    CHECK(std::filesystem::is_empty(scratch.folder()));
  };
  fails({"--arrive", "2026-01-15T05:00Z"}, 3, "earliest safe arrival is 2026-01-1");
  fails({"--via", "-10,-50"}, 3, "inland");
  fails({"--arrive", "2026-01-14"}, 2, "not after the departure");
  fails({"--via", "Roterdam"}, 2, "did you mean Rotterdam?");
  fails({"--max-wave", "high"}, 2, "--max-wave");
  fails({"--limit", "rol=10"}, 2, "did you mean 'roll'?");
  fails({"--weather", "absent.grb"}, 2, "absent.grb: no such file");
  fails({"--out", scratch.path("plan.doc")}, 2, "must end in");
  fails({"--no-such-option"}, 2, "--no-such-option");
}

TEST_CASE("A route over land is assessed as breaking its limits") {
  const Scratch scratch;
  const Json result =
      keelway_json(Words{"assess", scratch.write("r.csv", "lat,lon\n45,-10\n40,5\n"), "--depart", "2026-01-15"} +
                       ship_option("tanker"),
                   3);
  CHECK(result.at("feasible") == false);
  CHECK_THAT(result.at("violations").at(0).at("message").get<std::string>(), Contains("land"));
}

TEST_CASE("The weather commands report a real forecast") {
  REQUIRE_SHARED_DATA();
  const Json info = keelway_json({"weather", "info", reference_forecast()});
  CHECK(info.at("first") == "2023-03-12T06:00:00Z");
  CHECK(info.at("estimated") == Json{"wave_period", "wave_direction"});
  const Words at{"weather", "at", "45,-40", "--weather", reference_forecast(), "--time"};
  const Json here = keelway_json(at + Words{"2023-03-13T06:00Z"});
  CHECK(here.at("weather_source") == "forecast");
  CHECK(number_at(here, "/wave_height_m") > 1);
  CHECK_THAT(run_keelway(at + Words{"2023-03-01"}).err, Contains("2023-03-12T06:00Z to 2023-03-16T00:00Z"));
}

TEST_CASE("Cautions and a guessed GM stand under the leg table") {
  const Scratch scratch;
  const std::string sea = scratch.write("sea.grib2", forecast_of(uniform_sea({metres(4.5), seconds(14), degrees(270)}),
                                                                 {34, -46, 3, 3, 5, 6}, hours(24), 4));
  const Run run = run_keelway({"assess", scratch.write("r.csv", "lat,lon\n40,-42\n40,-37\n"), "--ship",
                               source_file("tests/seakeeping/ships/c14k.toml"), "--weather", sea, "--depart",
                               "2026-01-15", "--speed", "13"});
  CHECK_THAT(run.out, Contains("Leg 1: CAUTION:") &&
                          Catch::Matches("[^]*near parametric roll for [0-9]+ h on leg 1[^]*") &&
                          Contains("guessed as 1.93 m"));
}

TEST_CASE("The ship commands give the paper's example and draw it") {
  const Scratch scratch;
  const Words sea =
      ship_option("reefer") + Words{"--h3", "5", "--wavelength", "130", "--speed", "17.5", "--wave-heading"};
  const Json track = keelway_json(Words{"ship", "response"} + sea + Words{"210"});
  CHECK(std::ranges::count(track.at("zones"), Json("broaching")) == 1);
  CHECK(track.at("advice").at("action") == "zigzag");
  CHECK(keelway_json(Words{"ship", "response"} + sea + Words{"130"}).at("zones").empty());
  for (const char* diagram : {"storm-diagram", "passport"}) {
    CHECK(run_keelway(Words{"ship", diagram} + sea + Words{"210", "--out", scratch.path("d.png")}).status == 0);
    CHECK(read_bytes(scratch.path("d.png"), 1, 3) == "PNG");
  }
}

}  // namespace keelway::test
