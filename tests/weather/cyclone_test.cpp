#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"
#include "weather/cyclones/cyclone_files.hpp"

namespace keelway::test {
namespace {

std::vector<double> radii_in_miles(const CycloneFix& fix) {
  std::vector<double> miles(4);
  std::ranges::transform(fix.gale_radii, miles.begin(),
                         [](Length radius) { return std::round(in_nautical_miles(radius)); });
  return miles;
}

std::vector<Cyclone> cyclones_in(const std::string& text, const char* departure, Warnings& warnings) {
  const Scratch scratch;
  return read_cyclones(scratch.write("a.txt", text), parse_time(departure), warnings);
}

}  // namespace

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

TEST_CASE("JTWC's warnings are read, north and south, and two in one file", "[readers]") {
  REQUIRE_SHARED_DATA();
  Warnings warnings;
  const std::string text = all_bytes(shared_file("cyclone/wtpn32_20170902.txt"));
  const Cyclone mawar = cyclones_in(text, "2017-09-02T18:00Z", warnings).at(0);
  CHECK(mawar.name() == "Mawar");
  REQUIRE(mawar.fixes().size() == 5);
  CHECK(mawar.issued() == parse_time("2017-09-02T12:00Z"));
  CHECK(radii_in_miles(mawar.fixes()[0]) == std::vector<double>{70, 65, 50, 50});
  CHECK(mawar.fixes()[4].centre == lat_lon(24.8, 114.8));
  CHECK(in_knots(mawar.fixes()[4].wind) == Approx(20));
  CHECK(warnings.has("cyclone-month-assumed"));
  const Cyclone gita =
      read_cyclones(shared_file("cyclone/wtps31_gita_20180217.txt"), parse_time("2018-02-17T18:00Z"), warnings).at(0);
  CHECK(gita.fixes()[0].centre == lat_lon(-25.5, 164.7));
  CHECK(radii_in_miles(gita.fixes()[0]) == std::vector<double>{135, 165, 140, 115});
  CHECK(cyclones_in(text + replace_all(text, "18W (MAWAR)", "19W (OTHER)"), "2017-09-02T18:00Z", warnings).size() == 2);
  CHECK_THROWS_WITH(cyclones_in(replace_all(text, "22.3N", "2Z.3N"), "2017-09-02", warnings),
                    Contains("a.txt:25") && Contains("garbled"));
  CHECK_THROWS_WITH(cyclones_in(replace_all(text, "REMARKS:", "REMARKS: 02SEP17."), "2017-10-02", warnings),
                    Contains("before the departure"));
}

TEST_CASE("JMA's advisory is read, also over the end of a month", "[readers]") {
  Warnings warnings;
  const std::string text = all_bytes(source_file("tests/cases/cyclone/jma.txt"));
  const Cyclone storm = cyclones_in(text, "2026-01-10T03:00Z", warnings).at(0);
  CHECK(storm.name() == "Tester");
  CHECK(storm.issued() == parse_time("2026-01-10T00:00Z"));
  CHECK(storm.fixes()[0].centre == lat_lon(20, 135));
  CHECK(radii_in_miles(storm.fixes()[0]) == std::vector<double>{210, 150, 150, 210});
  CHECK(in_nautical_miles(storm.fixes().at(1).danger_radius) == Approx(310));
  const std::string depression = replace_all(text, "TY 2640 TESTER (2640)", "TD") + "\n";
  CHECK(cyclones_in(depression + replace_all(depression, "135.0E", "150.0E"), "2026-01-10", warnings).size() == 2);
  const std::string late = replace_all(replace_all(text, "100000", "311800"), "110000", "011800");
  CHECK(cyclones_in(late, "2027-01-01T00:00Z", warnings).at(0).issued() == parse_time("2026-12-31T18:00Z"));
}

TEST_CASE("JMA's warning in prose is read, wherever its lines break", "[readers]") {
  Warnings warnings;
  const Cyclone storm = cyclones_in(
                            "WTJP21 RJTD 100000\nWARNING 100000.\nWARNING VALID 110000.\nTYPHOON WARNING.\n"
                            "TYPHOON 2640 TESTER (2640) 950 HPA\nAT 20.0N 135.0E SEA EAST OF PHILIPPINES MOVING "
                            "NORTHWEST 10 KNOTS.\nPOSITION GOOD.\n"
                            "MAX WINDS 85 KNOTS NEAR CENTER.\nRADIUS OF OVER 50 KNOT WINDS 70 MILES.\nRADIUS OF OVER "
                            "30 KNOT WINDS 210 MILES NORTHEAST SEMICIRCLE AND 150\n"
                            "MILES ELSEWHERE.\nFORECAST POSITION FOR 110000UTC AT 22.0N\n133.0E WITH 40 MILES RADIUS "
                            "OF 70 PERCENT PROBABILITY CIRCLE.\n"
                            "940 HPA, MAX WINDS 90 KNOTS NEAR CENTER.\n",
                            "2026-01-10", warnings)
                            .at(0);
  CHECK(radii_in_miles(storm.fixes()[0]) == std::vector<double>{210, 210, 150, 210});
  CHECK(storm.fixes().at(1).centre == lat_lon(22, 133));
  CHECK(in_knots(storm.fixes()[1].wind) == Approx(90));
}

TEST_CASE("A deck may be packed, and only a fault in the track that is used spoils it", "[readers]") {
  const std::string deck =
      "AL, 06, 2026011000, 03, OFCL,   0, 200N,  500W,  80, 970, HU,  34, NEQ,  90,  80,  70,  60,\n"
      "AL, 06, 2026011000, 03, OFCL,  24, 220N,  530W,  85, 970, HU,  34, NEQ,  90,  80,  70,  60,\n"
      "AL, 06, 2026011000, 03, XTRP, 999, ****, -1,\nAL, 06, 20260\n"
      "AL, 06, 2026010900, 03, OFCL,   0, 1?0N,  480W,  80,\n";
  const Scratch scratch;
  Warnings warnings;
  const std::string packed = scratch.write("a.dat.gz", run({"gzip", "-c", scratch.write("a.dat", deck)}).out);
  CHECK(read_cyclones(packed, parse_time("2026-01-10"), warnings).at(0).fixes().size() == 2);
  CHECK_THAT(text_of(warnings), Contains("XTRP") && Contains("line 4"));
  CHECK_THROWS_WITH(cyclones_in(deck, "2026-01-09", warnings), Contains("a.txt:5"));
  CHECK_THROWS_WITH(cyclones_in(all_bytes(packed).substr(0, 60), "2026-01-10", warnings), Contains("cut short"));
  CHECK_THROWS_WITH(cyclones_in("Dear Captain", "2026-01-10", warnings), Contains("not an ATCF deck"));
}

}  // namespace keelway::test
