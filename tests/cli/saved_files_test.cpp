#include "core/storage/files.hpp"
#include "core/text/line_stream.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {

TEST_CASE("An accountant's minus is never read as east, and an exponent is a number") {
  CHECK_THROWS_WITH(parse_longitude("(30.25)"), Contains("brackets"));
  CHECK_THROWS_WITH(parse_longitude("30.25-"), Contains("minus"));
  CHECK_THROWS_WITH(parse_position("30.25-, 5"), Contains("minus"));
  CHECK(parse_longitude("-5E-01").degrees() == -0.5);
  CHECK(parse_position("(49.5, -6.5)") == lat_lon(49.5, -6.5));
}

TEST_CASE("A row of units and a row of totals are no waypoints, and a stray byte spoils no name") {
  const Scratch scratch;
  const std::string route =
      scratch.write("a.csv", "name,lat,lon\n,deg,deg\nSão Tomé,0,-30\nÅland,0,-29\nTotal\xFF,0,-59\n");
  const Json sailed =
      keelway_json(Words{"assess", scratch.write("a.csv", replace_all(read_text(route), "\uFFFD", ""))} + leaving() +
                   ship_option("container"));
  CHECK(sailed.at("waypoints").size() == 2);
  CHECK(sailed.at("waypoints").at(0).at("name") == "São Tomé");
}

TEST_CASE("A typeset minus in a log keeps its sign") {
  const Scratch scratch;
  CHECK(LineStream::from_file(scratch.write("a.csv", "\uFEFF1,\u22122.5\n")).next() == "1,-2.5");
}

TEST_CASE("An area with a bad coordinate is refused, and not left out in silence") {
  const Scratch scratch;
  const std::string areas = feature_collection(box_feature("", 5, -26, 6, -24) + "," +
                                               replace_all(box_feature("", -1, -26, 1, -24), "-24", "\"n/a\""));
  const Run result =
      run_keelway(Words{"plan", "--from", "0,-30", "--to", "0,-20", "--avoid", scratch.write("a.geojson", areas)} +
                  leaving() + ship_option("container"));
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains("a.geojson: feature 2"));
}

}  // namespace keelway::test
