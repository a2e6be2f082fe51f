#include <cstdlib>

#include <gdal_priv.h>

#include "charts/rules/sea_zones.hpp"
#include "core/storage/gdal_access.hpp"
#include "core/text/position_text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

Json world_plan(const std::string& from, const std::string& to, const Words& more = {}, int status = 0,
                const std::string& day = "2026-01-15") {
  return keelway_json(
      Words{"plan", "--from", from, "--to", to, "--depart", day + "T00:00Z"} + ship_option("container") + more, status);
}

/// About every half mile.
std::vector<Position> line_of(const Json& plan) {
  Route route;
  for (const Json& waypoint : plan.at("waypoints"))
    route.waypoints.push_back(
        {.position = lat_lon(waypoint.at("lat"), waypoint.at("lon")),
         .geometry = waypoint.value("geometry", "") == "rhumb" ? LegGeometry::Rhumb : LegGeometry::GreatCircle});
  return route.points_along(nautical_miles(0.5));
}

double closest_miles(const Json& plan, double lat, double lon) {
  Length least = nautical_miles(2e4);
  for (const Position place : line_of(plan)) least = std::min(least, distance(place, lat_lon(lat, lon)));
  return in_nautical_miles(least);
}

double southmost(const Json& plan) { return std::ranges::min(line_of(plan), {}, &Position::lat).lat.degrees(); }

bool has_entry(const Json& list, const std::string& key, const std::string& value) {
  return std::ranges::any_of(list, [&](const Json& entry) { return entry.at(key) == value; });
}

/// The user's charts folder, for as long as this lives.
class OwnCharts : public Scratch {
 public:
  OwnCharts() {
    if (const char* folder = std::getenv("KEELWAY_CHARTS")) before_ = folder;
    setenv("KEELWAY_CHARTS", folder().c_str(), 1);
  }
  ~OwnCharts() { setenv("KEELWAY_CHARTS", before_.c_str(), 1); }

 private:
  std::string before_;
};

}  // namespace

TEST_CASE("Plans keep well off the dangers that a coarse chart misses") {
  struct Case {
    const char* from;
    const char* to;
    const char* danger;
    double lat;
    double lon;
    double miles;
  };
  const Case one = GENERATE(Case{"Jebel Ali", "Mumbai", "Great Quoin", 26.51, 56.51, 2},
                            Case{"Brisbane", "Darwin", "Swain Reefs", -21.6, 152.3, 25},
                            Case{"Singapore", "Manila", "Reed Bank", 11.3, 116.8, 30},
                            Case{"Miami", "Balboa", "Molasses Reef", 25.01, -80.38, 10},
                            Case{"Lisbon", "Hamburg", "Ushant", 48.46, -5.13, 20},
                            Case{"Lisbon", "Le Havre", "the Casquets", 49.72, -2.37, 8},
                            Case{"23.16,-78.5", "25.93,-76.64", "the Tongue of the Ocean", 24.2, -77.4, 40});
  INFO(one.from << " to " << one.to << ", off " << one.danger);
  const Json plan = world_plan(one.from, one.to);
  CHECK(closest_miles(plan, one.lat, one.lon) > one.miles);
  CHECK_FALSE(has_entry(plan.at("findings"), "level", "danger"));
}

TEST_CASE("A strait's name stands for the lane that goes her way") {
  // The Varne lies in the south-west lane, and Cap Gris-Nez is beside the north-east one.
  CHECK(closest_miles(world_plan("Rotterdam", "Brest", {"--via", "Dover"}), 50.87, 1.58) > 10);
  CHECK(closest_miles(world_plan("Brest", "Rotterdam", {"--via", "Dover"}), 50.87, 1.58) < 7);
  CHECK(number_at(world_plan("Valencia", "Lisbon", {"--via", "Gibraltar"}), "/summary/distance_nm") ==
        within(number_at(world_plan("Valencia", "Lisbon"), "/summary/distance_nm"), 1));
}

TEST_CASE("The offing is kept off a lone island, and can be changed") {
  // The north point of Ascension Island.
  const auto passes = [](const Words& more) {
    return closest_miles(world_plan("-7.85,-16", "-7.85,-13", more), -7.89, -14.38);
  };
  CHECK(passes({}) == within(14, 2.5));
  CHECK(passes({"--offing", "30"}) == within(32, 2.5));
  CHECK(passes({"--offing", "3"}) < 9);
}

TEST_CASE("She stays north of 50 S until Cape Horn needs more, and inside any limit that is given") {
  const Json plan = world_plan("Wellington", "Montevideo", {"--close", "magellan"});
  CHECK(southmost(plan) == within(-56.4, 0.5));
  for (const Position place : line_of(plan)) {
    if (std::abs(place.lon.degrees()) > 90 && place.lat.degrees() < -50) FAIL(to_string(place));
  }
  CHECK(southmost(world_plan("Wellington", "Montevideo", {"--close", "magellan", "--max-latitude", "60"})) < -59.5);
  CHECK(southmost(world_plan("Cape Town", "Melbourne", {"--max-latitude", "42"})) == within(-41.9, 0.1));
  CHECK(has_warning(world_plan("Cape Town", "-53,5"), "high-latitude"));
}

TEST_CASE("A war-risk area is a dated warning, and is shut on request") {
  const Json through = world_plan("Piraeus", "Colombo");
  CHECK(has_warning(through, "war-risk"));
  CHECK_THAT(through.at("zones").dump(), Contains("2026-09-16"));
  const Json round = world_plan("Piraeus", "Colombo", {"--keep-out", "war-risk"});
  CHECK_FALSE(has_entry(round.at("zones"), "kind", "war-risk"));
  CHECK(southmost(round) < -34.9);
  CHECK_THAT(world_plan("Colombo", "Aden", {"--keep-out", "war-risk"}, 3).value("reason", ""),
             Contains("inside the war-risk zone"));
}

TEST_CASE("A ship at her summer marks keeps out of the winter zone until she has burnt enough") {
  CHECK(has_warning(world_plan("33,-70", "42,-30"), "load-line"));
  // By hand: 10.8 m / 48 of draught, at about 62 t a centimetre, is 1400 t. She burns under 600 t.
  CHECK_THAT(world_plan("33,-70", "42,-30", {"--summer-draught", "10.8"}, 3).value("reason", ""),
             Contains("over her load line"));
  CHECK_FALSE(has_warning(world_plan("33,-70", "42,-30", {"--summer-draught", "11.1"}), "load-line"));
  CHECK_FALSE(has_warning(world_plan("33,-70", "42,-30", {"--summer-draught", "10.8"}, 0, "2026-06-15"), "load-line"));
  // With 5 cm to lose she needs 310 t, or about 1150 nm.
  const Json round = world_plan("33,-70", "42,-30", {"--summer-draught", "10.979"});
  const auto winter =
      std::ranges::find(round.at("zones"), "winter", [](const Json& zone) { return zone.value("kind", ""); });
  REQUIRE(winter != round.at("zones").end());
  CHECK(in_nautical_miles(distance(lat_lon(33, -70), lat_lon(winter->at("lat"), winter->at("lon")))) ==
        within(1200, 120));
}

TEST_CASE("She slows to 10 kn for right whales only in their season") {
  const auto slowest = [](const char* day) {
    const Json plan = world_plan("39,-70", "New York", {}, 0, day);
    return plan.at("track").at(plan.at("track").size() - 2).at("speed_kn").get<double>();
  };
  CHECK(slowest("2026-01-15") <= 10.01);
  CHECK(slowest("2026-07-15") > 20);
}

TEST_CASE("No output reads as all clear without an ENC, and a route over a reef is unsafe") {
  const Scratch scratch;
  const Json plan = world_plan("0,-30", "5,-35");
  CHECK(plan.at("verdict").at("state") == "unchecked");
  CHECK_THAT(plan.at("verdict").value("text", ""), Contains("NOT FULLY CHECKED") && Contains("traffic lanes"));
  // Across Macclesfield Bank, which no shore shows.
  const std::string route = scratch.write("a.csv", "lat,lon\n15.8,113\n15.8,115.5\n");
  const Json sailed = keelway_json(Words{"assess", route} + leaving() + ship_option("container"), 3);
  CHECK(sailed.at("verdict").at("state") == "unsafe");
  CHECK(has_entry(sailed.at("findings"), "kind", "reef"));
  // Up the south-west lane off Ushant.
  const Json checked = keelway_json(Words{"check", scratch.write("b.csv", "lat,lon\n48.68,-5.97\n48.9,-5.8\n")} +
                                    ship_option("container"));
  CHECK(has_entry(checked.at("findings"), "kind", "wrong-way"));
}

TEST_CASE("When there is no way, the refusal names what stops her and where") {
  const Run run = run_keelway(Words{"plan", "--from", "Piraeus", "--to", "Odesa", "--close", "bosporus"} + leaving() +
                              ship_option("reefer"));
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("At 41°0") && Contains("meets the Bosporus, which is closed"));
}

TEST_CASE("Charts in the user's folder are used with no flag, and listed") {
  const OwnCharts folder;
  folder.write("range.geojson", box_feature(R"("name":"Range")", -0.2, -30.1, 0.2, -29.9));
  folder.write("dangers.toml", "[[danger]]\nname = 'New Rock'\ncircles = '5,-30,1'\n");
  folder.write("notes.docx", "x");
  const Json round = world_plan("0,-31", "0,-29");
  CHECK(closest_miles(round, 0, -30) > 11.9);
  CHECK(has_warning(round, "chart-unused"));
  CHECK(closest_miles(world_plan("5,-31", "5,-29"), 5, -30) > 12);
  const Json listed = keelway_json({"charts"});
  CHECK(has_entry(listed.at("charts"), "name", folder.path("range.geojson")));
  CHECK(listed.at("charts").back().at("age_days") == 0);
}

TEST_CASE("A lane from the user's file wins over a built-in route") {
  const Scratch scratch;
  // Made up: the north-east lane off the Casquets, turned round.
  const std::string lanes =
      scratch.write("a.geojson", box_feature(R"("direction_deg":255)", 49.82, -2.8, 49.92, -2.45));
  CHECK(closest_miles(world_plan("49.5,-4.5", "50.3,0"), 49.87, -2.62) < 1);
  CHECK(closest_miles(world_plan("49.5,-4.5", "50.3,0", {"--traffic", lanes}), 49.87, -2.62) > 2.9);
}

TEST_CASE("A depth grid of the whole world at 15 seconds is read by windows") {
  const OwnCharts folder;
  start_gdal();
  {
    // Synthetic: 3.7 billion cells, of which only those round one bank are stored.
    const std::array<const char*, 4> options{"TILED=YES", "SPARSE_OK=YES", "BIGTIFF=YES", nullptr};
    const GDALDatasetUniquePtr grid(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        folder.path("world.tif").c_str(), 86400, 43200, 1, GDT_Int16, options.data()));
    std::array<double, 6> frame{-180, 1 / 240.0, 0, 90, 0, -1 / 240.0};
    grid->SetGeoTransform(frame.data());
    GDALRasterBand& band = *grid->GetRasterBand(1);
    band.SetNoDataValue(0);
    std::vector<std::int16_t> bank(std::size_t{48} * 48, 3);
    REQUIRE(band.RasterIO(GF_Write, 150 * 240 - 24, 90 * 240 - 24, 48, 48, bank.data(), 48, 48, GDT_Int16, 0, 0) ==
            CE_None);
  }
  const Json plan = world_plan("0,-31", "0,-29");
  CHECK(closest_miles(plan, 0, -30) == within(6.5, 0.6));
}

TEST_CASE("With no clearance and no offing her corridor still keeps off the land") {
  CHECK(world_plan("39.225,2.9", "41.5,2.775", {"--clearance", "0", "--offing", "0"}).at("feasible") == true);
}

}  // namespace keelway::test
