#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

Words crossing_in(const std::string& forecast, const std::string& ship, const Words& more) {
  return Words{"--weather", shared_file("forecasts/" + forecast)} + ship_option(ship) + more;
}

Words stormy_crossing() {
  return crossing_in("saildocs_gfs_north_atlantic_20230312.grb", "container",
                     {"--from", "49.6,-6.6", "--to", "40.45,-73.7", "--depart", "2023-03-12T06:00Z", "--arrive",
                      "2023-03-21T06:00Z", "--max-wave", "6"});
}

Words into_the_storm() {
  return crossing_in("saildocs_gfs_north_atlantic_20230312.grb", "container",
                     {"--from", "49.6,-6.6", "--to", "50,-22", "--depart", "2023-03-12T06:00Z", "--max-wave", "6"});
}

double fuel_of(const Json& plan) { return number_at(plan, "/summary/fuel_t"); }

}  // namespace

TEST_CASE("A plan in weather states its odds, and buys margin for no more than it may") {
  REQUIRE_SHARED_DATA();
  const Scratch files;
  const Json bare = keelway_json(Words{"plan", "--margin", "0"} + stormy_crossing());
  const Json usual = keelway_json(Words{"plan", "--out", files.path("plan.json")} + stormy_crossing());
  CHECK(fuel_of(usual) >= fuel_of(bare));
  CHECK(fuel_of(usual) < 1.0101 * fuel_of(bare));
  CHECK(number_at(usual, "/odds/voyage") >= number_at(bare, "/odds/voyage"));
  CHECK(number_at(usual, "/odds/next_48_h") >= number_at(usual, "/odds/voyage"));
  // The forecast covers four days of nine.
  CHECK(number_at(usual, "/odds/share_in_forecast") == within(4.0 / 9, 0.06));
  CHECK_THAT(usual.at("verdict").at("text"), Contains("as far as the forecast reaches"));
  // `risk` sails the same members in finer steps.
  const Json risk = keelway_json({"risk", files.path("plan.json")});
  CHECK(number_at(usual, "/odds/voyage") == within(number_at(risk, "/safe_share"), 0.051));
}

TEST_CASE("A plan in a calm states no odds") {
  CHECK_FALSE(keelway_json(Words{"plan", "--from", "40,-40", "--to", "41,-35"} + ship_option("tanker") + leaving())
                  .contains("odds"));
}

TEST_CASE("The alternatives grow safer and dearer") {
  REQUIRE_SHARED_DATA();
  const Json all = keelway_json(Words{"plan", "--alternatives"} + into_the_storm()).at("alternatives");
  REQUIRE(all.size() == 3);
  CHECK(number_at(all, "/0/price_percent") == 0);
  CHECK(number_at(all, "/1/price_percent") <= 1.01);
  CHECK(number_at(all, "/2/price_percent") >= number_at(all, "/1/price_percent"));
  CHECK(number_at(all, "/2/odds/voyage") >= 0.85);
}

TEST_CASE("Old orders that have no margin left are not kept for being cheaper") {
  REQUIRE_SHARED_DATA();
  const Scratch files;
  const Json bare = keelway_json(Words{"plan", "--margin", "0", "--out", files.path("bare.json")} + into_the_storm());
  const Words now{"--time", "2023-03-12T06:00Z", "--margin", "1"};
  const Json advice = keelway_json(Words{"replan", files.path("bare.json"), "--save", files.path("new.json")} + now);
  CHECK(advice.at("verdict") != "keep");
  CHECK_THAT(advice.at("reason"), Contains("the chance that her limits hold"));
  CHECK(number_at(Json::parse(read_text(files.path("new.json"))), "/odds/next_48_h") >
        number_at(bare, "/odds/next_48_h"));
  CHECK(keelway_json(Words{"replan", files.path("new.json")} + now).at("verdict") == "keep");
}

TEST_CASE("At an ordered speed in a hurricane, the shortest route stays within her engine's power") {
  REQUIRE_SHARED_DATA();
  const Run told =
      run_keelway({"plan", "--ship", shared_file("../cases/ships/mr-laden.toml"), "--weather",
                   shared_file("forecasts/gfs_hurricane_irma_20170906_6d.grib2"), "--from", "24.2,-83.5", "--to",
                   "30,-64", "--depart", "2017-09-08T06:00Z", "--speed", "13", "--margin", "0", "--json"});
  const std::string faults = Json::parse(told.out).at("baseline").at("violations").dump();
  CHECK_THAT(faults, Contains("wave"));
  CHECK_THAT(faults, !Contains("engine load") && !Contains("engine_load"));
}

TEST_CASE("The trace says what was tried") {
  REQUIRE_SHARED_DATA();
  const Run traced = run_keelway(Words{"plan", "--trace"} + stormy_crossing());
  CHECK(traced.status == 0);
  CHECK_THAT(traced.err, Contains("the wide search") && Contains("the shortest route") && Contains("the best so far"));
}

TEST_CASE("Crossings that a via point once beat") {
  REQUIRE_SHARED_DATA();
  const auto [crossing, via] =
      GENERATE(std::pair(crossing_in("ww3_global", "reefer",
                                     {"--from", "-34.5,17.8", "--to", "-20.1,57.3", "--depart", "2017-06-17T00:00Z",
                                      "--arrive", "2017-06-28T03:04Z", "--max-wave", "4"}),
                         "-35.0,32.4"),
               std::pair(crossing_in("saildocs_gfs_north_atlantic_20230312.grb", "tanker",
                                     {"--from", "36.8,-75.3", "--to", "58.7,-6.5", "--depart", "2023-03-12T12:00Z",
                                      "--arrive", "2023-03-23T12:32Z", "--max-wave", "5"}),
                         "50.5,-49.2"));
  const Words bare = Words{"plan", "--margin", "0"} + crossing;
  CHECK(fuel_of(keelway_json(bare)) < 1.005 * fuel_of(keelway_json(bare + Words{"--via", via})));
}

TEST_CASE("A leg that the table marks with a caution is amber on the chart, though no limit is near") {
  const Scratch scratch;
  const Run result =
      run_keelway(Words{"plan", "--weather", shared_file("forecasts/ww3_global"), "--from", "-25,111.7", "--to",
                        "-21,110.2", "--depart", "2017-06-18T08:00Z", "--out", scratch.path("chart.svg")} +
                  ship_option("reefer"));
  REQUIRE_THAT(result.out, Contains("Leg 1: CAUTION: roll resonance"));
  const std::string chart = read_text(scratch.path("chart.svg"));
  const std::size_t track = chart.find("stroke-width:3.4;");  // no other line has the plan's width
  REQUIRE(track != std::string::npos);
  const std::string amber = "stroke:rgb(89.803922%,54.117647%,0%)";
  CHECK_THAT(chart.substr(track, chart.find('"', track) - track), Contains(amber));
}

}  // namespace keelway::test
