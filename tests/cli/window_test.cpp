#include "core/storage/files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {

TEST_CASE("With no display the window points to a picture") {
  const Run result = run({"env", "-u", "DISPLAY", built_file("keelway"), "view"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, Contains("--out chart.png"));
}

TEST_CASE("In the real window a navigator plans, drags a waypoint, scrubs the time and exports") {
  const Scratch scratch;
  const Run result = run(Words{"xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x900x24 -nolisten tcp",
                               source_file("tests/cli/drive-window"), scratch.path("plan.json"), built_file("keelway"),
                               "view", "--size", "1600x900", "--from", "0,-30", "--via", "0,-25", "--to", "0,-20",
                               "--depart", "2026-01-15T00:00Z"} +
                         ship_option("container"));
  INFO(result.out + result.err);
  REQUIRE(result.status == 0);
  const Json plan = Json::parse(read_text(scratch.path("plan.json")));
  CHECK(number_at(plan, "/waypoints/1/lat") > 1);
  CHECK(number_at(plan, "/waypoints/1/lon") == within(-25, 0.2));
}

}  // namespace keelway::test
