#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "weather/cyclones/cyclone_finder.hpp"

namespace keelway::test {
namespace {

std::vector<Cyclone> cyclones_near(const std::string& file, Position place) {
  const std::array files{shared_file("forecasts/" + file)};
  const Weather weather(Forecast::open(files), GeoBox::around({&place, 1}).widened(nautical_miles(1500)));
  const TimeSpan span = weather.forecast().span().value_or(TimeSpan());
  std::vector<std::pair<UtcTime, Position>> near;
  for (UtcTime time = span.first; time < span.last; time += hours(12)) near.emplace_back(time, place);
  return find_cyclones(weather, near);
}

Words past_florence() {
  return Words{"plan",
               "--from",
               "Charleston",
               "--to",
               "Algeciras",
               "--depart",
               "2018-09-11T12:00Z",
               "--cyclone",
               shared_file("cyclone/florence2018_OFCL.dat")} +
         ship_option("container");
}

}  // namespace

TEST_CASE("Irma is found in the forecast's winds, where the best track has her") {
  REQUIRE_SHARED_DATA();
  const std::vector<Cyclone> found = cyclones_near("gfs_hurricane_irma_20170906_6d.grib2", lat_lon(22, -75));
  // NHC's tropical cyclone report AL112017, from memory. A forecast's error at two days is some 60 nm.
  const CycloneFix observed{parse_time("2017-09-08T12:00Z"), lat_lon(21.8, -74.7)};
  CHECK(std::ranges::count_if(found, [&](const Cyclone& cyclone) {
          const CycloneFix fix = cyclone.at(observed.time);
          return distance(fix.centre, observed.centre) < nautical_miles(90) && fix.wind > knots(64);
        }) == 1);
}

TEST_CASE("Winter lows are not taken for tropical cyclones") {
  REQUIRE_SHARED_DATA();
  CHECK(cyclones_near("saildocs_gfs_north_atlantic_20230312.grb", lat_lon(36, -68)).empty());
  CHECK(cyclones_near("saildocs_gfs_north_atlantic_20230312.grb", lat_lon(38, -45)).empty());
  CHECK(cyclones_near("gfs_wind_ne_atlantic_20260304_10d.grb2", lat_lon(36, -20)).empty());
}

TEST_CASE("She passes behind Florence, unless the bare optimum is asked for") {
  REQUIRE_SHARED_DATA();
  const Words voyage = past_florence();
  const Json bold = keelway_json(voyage + Words{"--margin", "0"});
  CHECK(bold.at("cyclones").at(0).at("crosses_ahead") == true);
  CHECK(has_warning(bold, "cyclone-crossed-ahead"));
  const Json storm = keelway_json(voyage).at("cyclones").at(0);
  CHECK(storm.at("crosses_ahead") == false);
  CHECK(number_at(storm, "/closest_approach/lat") < number_at(storm, "/closest_approach/centre/lat"));
  CHECK(number_at(storm, "/closest_approach/distance_nm") >=
        number_at(storm, "/closest_approach/centre/danger_radius_nm"));
}

TEST_CASE("An old plan that crosses ahead of Florence is not kept, though it is cheaper") {
  REQUIRE_SHARED_DATA();
  const Scratch files;
  keelway_json(past_florence() + Words{"--margin", "0", "--out", files.path("bold.json")});
  const Words review{"replan", files.path("bold.json"), "--time", "2018-09-11T12:00Z", "--margin"};
  const Json advice = keelway_json(review + Words{"1"});
  CHECK(advice.at("verdict") == "change-route");
  CHECK_THAT(advice.at("reason"), Contains("cross ahead of AL06"));
  CHECK(keelway_json(review + Words{"0"}).at("verdict") == "keep");
}

TEST_CASE("The study of a saved plan's risk tells of its cyclone") {
  REQUIRE_SHARED_DATA();
  const Scratch files;
  keelway_json(Words{"plan", "--from", "30,-72", "--to", "31,-66", "--depart", "2017-09-08T00:00Z", "--weather",
                     shared_file("forecasts/gfs_hurricane_irma_20170906_6d.grib2"), "--out", files.path("plan.json")} +
               ship_option("container"));
  const Words risk{"risk", files.path("plan.json"), "--members", "4"};
  CHECK(has_warning(keelway_json(risk), "cyclone-in-forecast"));
  CHECK(has_warning(keelway_json(risk + Words{"--safe-share", "50"}), "cyclone-in-forecast"));
}

TEST_CASE("A route that is only assessed is warned of a cyclone in the forecast") {
  REQUIRE_SHARED_DATA();
  const Scratch files;
  const Run sailed = run_keelway(Words{"assess", files.write("route.csv", "lat,lon\n27,-74\n29,-68\n"), "--depart",
                                       "2017-09-08T00:00Z", "--json", "--weather",
                                       shared_file("forecasts/gfs_hurricane_irma_20170906_6d.grib2")} +
                                 ship_option("container"));
  const Json plan = Json::parse(sailed.out);
  CHECK(has_warning(plan, "cyclone-in-forecast"));
  CHECK(plan.at("cyclones").at(0).at("source") == "forecast");
}

}  // namespace keelway::test
