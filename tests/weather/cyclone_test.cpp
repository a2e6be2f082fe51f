#include "tests/support/checks.hpp"
#include "weather/cyclone_files.hpp"

namespace keelway::test {

TEST_CASE("An advisory gives Sandy's track, and her area grows by the 1-2-3 rule") {
  REQUIRE_SHARED_DATA();
  Warnings warnings;
  const UtcTime issued = parse_time("2012-10-26T21:00Z");
  const Cyclone sandy =
      read_cyclones(shared_file("cyclone/sandy2012_forecast_advisory_18.txt"), issued, warnings).at(0);
  CHECK(sandy.name() == "Sandy");
  CHECK(distance(sandy.at(issued).centre, lat_lon(27.3, -77.1)) < metres(10));
  CHECK(in_nautical_miles(sandy.at(issued).gale_radii[2]) == Approx(90));
  CHECK(in_nautical_miles(sandy.at(issued).danger_radius) == Approx(240));
  const CycloneFix later = sandy.at(issued + hours(21));
  CHECK(distance(later.centre, lat_lon(29.7, -76.1)) < metres(10));
  CHECK(in_nautical_miles(later.danger_radius) == Approx(250 + 100.0 * 21 / 24));
}

TEST_CASE("Of an ATCF file's forecasts the newest at departure is taken, and a best track is not widened") {
  REQUIRE_SHARED_DATA();
  Warnings warnings;
  const UtcTime departure = parse_time("2018-09-12T02:00Z");
  CHECK(read_cyclones(shared_file("cyclone/florence2018_OFCL.dat"), departure, warnings).at(0).issued() ==
        parse_time("2018-09-12T00:00Z"));
  const CycloneFix past =
      read_cyclones(shared_file("cyclone/florence2018-bdeck.dat"), departure, warnings).at(0).at(departure + hours(22));
  CHECK(past.danger_radius.si() == Approx(std::ranges::max(past.gale_radii).si()));
}

TEST_CASE("The dangerous semicircle is to the right of the track in the north, and to the left in the south") {
  const double side = GENERATE(1.0, -1.0);
  const CycloneFix westbound{.centre = lat_lon(20 * side, -50), .course = degrees(270)};
  CHECK(is_in_dangerous_semicircle(westbound, lat_lon(22 * side, -50)));
  CHECK(!is_in_dangerous_semicircle(westbound, lat_lon(18 * side, -50)));
}

}  // namespace keelway::test
