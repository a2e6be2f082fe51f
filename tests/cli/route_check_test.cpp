#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

bool finds(const Json& check, const std::string& kind) {
  return std::ranges::any_of(check.at("findings"), [&](const Json& finding) { return finding.at("kind") == kind; });
}

}  // namespace

TEST_CASE("Up the Chesapeake a straight line meets every kind of danger, and our plan none") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const Words charts = Words{"--enc", shared_file("enc")} + ship_option("reefer");
  const Json straight =
      keelway_json(Words{"check", scratch.write("a.csv", "lat,lon\n38.2,-76.3\n38.97,-76.39\n")} + charts, 3);
  for (const char* kind : {"land", "safety-contour", "isolated-danger", "restricted-area", "no-enc"}) {
    INFO(kind);
    CHECK(finds(straight, kind));
  }
  const Json plan =
      keelway_json(Words{"plan", "--from", "38.40,-76.345", "--to", "38.97,-76.365", "--out", scratch.path("a.rtz")} +
                   leaving() + charts);
  CHECK(has_warning(plan, "slowed-for-squat"));
  const Json own = keelway_json(Words{"check", scratch.path("a.rtz")} + charts);
  CHECK(own.at("dangers") == 0);
  CHECK(!finds(own, "no-enc"));
}

TEST_CASE("The harbour cell wins over the overview, which has land there") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const Words check =
      Words{"check", scratch.write("a.csv", "lat,lon\n47.30,-122.46\n47.28,-122.43\n"), "--safety-depth", "9"} +
      ship_option("reefer");
  CHECK(keelway_json(check + Words{"--enc", shared_file("enc/US1WC01M")}, 3).at("dangers") > 0);
  CHECK(keelway_json(check + Words{"--enc", shared_file("enc")}).at("dangers") == 0);
}

TEST_CASE("Lanes are sailed in their direction and crossed near right angles") {
  const Scratch scratch;
  const Words traffic =
      Words{"--traffic",
            scratch.write("lanes.geojson",
                          feature_collection(box_feature(R"("direction_deg":270)", 0, -31, 0.1, -29) + "," +
                                             box_feature(R"("direction_deg":90)", -0.12, -31, -0.02, -29)))} +
      ship_option("container");
  const auto check = [&](const std::string& route, int status) {
    return keelway_json(Words{"check", scratch.write("a.csv", "lat,lon\n" + route)} + traffic, status);
  };
  CHECK(finds(check("0.05,-32\n0.05,-28\n", 3), "wrong-way"));
  CHECK(!finds(check("0.05,-28\n0.05,-32\n", 0), "wrong-way"));
  CHECK(!finds(check("-1,-30\n1,-30\n", 0), "oblique-crossing"));
  // The shortest lawful way east lies just north of the westbound lane, where the inshore traffic is.
  for (const auto& [from, to] : {std::pair("0.07,-32", "0.07,-28"), {"-0.3,-30.6", "0.3,-29.4"}}) {
    const Json plan =
        keelway_json(Words{"plan", "--from", from, "--to", to, "--out", scratch.path("a.rtz")} + leaving() + traffic);
    const Json own = keelway_json(Words{"check", scratch.path("a.rtz")} + traffic);
    CHECK((!finds(own, "wrong-way") && !finds(own, "oblique-crossing")));
    CHECK((number_at(plan, "/waypoints/1/lat") < 0.11 || number_at(plan, "/waypoints/1/lat") > 0.29));
  }
}

TEST_CASE("A speed limit holds in its area and nowhere else") {
  const Scratch scratch;
  const Json plan =
      keelway_json(Words{"plan", "--from", "0,-32", "--to", "0,-28", "--speed", "20", "--traffic",
                         scratch.write("whales.geojson",
                                       feature_collection(box_feature(R"("speed_limit_kn":10)", -9, -31, 9, -30)))} +
                   leaving() + ship_option("container"));
  CHECK(number_at(plan, "/summary/duration_h") == within_percent(60.1 / 10 + 180.3 / 20, 0.5));
}

}  // namespace keelway::test
