#include "charts/waters.hpp"

#include "charts/rules/polar_waters.hpp"
#include "charts/world/depths.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {

TEST_CASE("The whole of a leg is tested, with its clearance") {
  const Waters waters(box_island(-0.01, -0.01, 0.01, 0.01), nautical_miles(2));
  const auto passes_at = [&](double miles_off) {
    return LegLine(lat_lon(0.01 + miles_off / 59.7, -20), lat_lon(0.01 + miles_off / 59.7, 20), LegGeometry::Rhumb);
  };
  CHECK(waters.is_clear(passes_at(2.05)));
  CHECK(waters.first_obstruction(passes_at(1.95))->what == "the 2 nm clearance off land");
  const auto aground = waters.first_obstruction(passes_at(-0.5));
  CHECK(aground->what == "land");
  CHECK(aground->position.lon.degrees() == within(-0.01, 1e-3));
}

TEST_CASE("A great circle can meet land that its rhumb line misses") {
  const Waters waters(real_land(), nautical_miles(2));
  CHECK(waters.is_clear(LegLine(lat_lon(42, 147), lat_lon(48, -126), LegGeometry::Rhumb)));
  CHECK_FALSE(waters.is_clear(LegLine(lat_lon(42, 147), lat_lon(50, -129), LegGeometry::GreatCircle)));
}

TEST_CASE("Islands behave the same at every longitude") {
  check_property([] {
    const double lon = any_between(175, 185);
    const Waters waters(box_island(10, lon - 1, 12, lon + 1), nautical_miles(2));
    RC_ASSERT(!waters.is_afloat(to_chart(lat_lon(11, lon + any_between(-0.9, 0.9)))));
    RC_ASSERT(waters.is_afloat(to_chart(lat_lon(9, lon))));
    RC_ASSERT(!waters.is_clear(LegLine(lat_lon(11, lon - 8), lat_lon(11, lon + 8), LegGeometry::Rhumb)));
    RC_ASSERT(waters.is_clear(LegLine(lat_lon(13, lon + 8), lat_lon(13, lon - 8), LegGeometry::Rhumb)));
  });
}

TEST_CASE("The world coastline tells land from sea") {
  for (const Position land :
       {lat_lon(48.85, 2.35), lat_lon(-25, 135), lat_lon(67, 180), lat_lon(-80, 0), lat_lon(20, 0), lat_lon(64.8, -18)})
    CHECK(real_land().contains(to_chart(land)));
  for (const Position sea :
       {lat_lon(0, 0), lat_lon(50, -30), lat_lon(0, 180), lat_lon(55, 180), lat_lon(35, 18), lat_lon(-58, -65)})
    CHECK_FALSE(real_land().contains(to_chart(sea)));
}

TEST_CASE("A place ashore is told how far inland it is") {
  const Waters waters(box_island(0, 0, 1, 1), nautical_miles(2), {{"Range", box_island(5, 5, 6, 6)}});
  CHECK(waters.fault_of(lat_lon(0.5, 0.05)) == "is 3.0 nm inland");
  CHECK(waters.fault_of(lat_lon(5.5, 5.5)) == "is inside the closed area 'Range'");
  CHECK_FALSE(waters.fault_of(lat_lon(3, 3)));
}

TEST_CASE("A named place nearer than the clearance can be reached, and the rest of the coast keeps its clearance") {
  Waters waters(box_island(0, 0, 1, 1), nautical_miles(2));
  const Position berth = lat_lon(0.5, -0.01);
  const LegLine approach(lat_lon(0.5, -1), berth, LegGeometry::Rhumb);
  CHECK_FALSE(waters.is_clear(approach));
  CHECK(in_nautical_miles(waters.allow_approach_to(berth).value_or(Length())) == within(0.6, 0.01));
  CHECK(waters.is_clear(approach));
  CHECK_FALSE(waters.is_clear(LegLine(lat_lon(1.01, -1), lat_lon(1.01, 2), LegGeometry::Rhumb)));
}

TEST_CASE("Polar waters hold the Arctic routes and leave the trading seas open") {
  const Waters waters(Outlines(), {}, polar_waters());
  for (const Position shut : {lat_lon(77, 105), lat_lon(66, -169), lat_lon(70, -60), lat_lon(-62, -60)})
    CHECK_FALSE(waters.is_afloat(to_chart(shut)));
  for (const Position open :
       {lat_lon(71.5, 26), lat_lon(65, 23), lat_lon(64, -23), lat_lon(60.5, -147), lat_lon(-57, -67)})
    CHECK(waters.is_afloat(to_chart(open)));
}

TEST_CASE("Areas to avoid are read from GeoJSON, across 180 degrees too") {
  const Scratch scratch;
  const auto areas = read_areas(scratch.write("a.geojson", R"({"type":"Feature","properties":{"name":"Test range"},
      "geometry":{"type":"Polygon","coordinates":[[[178,10],[-178,10],[-178,12],[178,12],[178,10]]]}})"));
  REQUIRE(areas.size() == 1);
  CHECK(areas[0].name == "Test range");
  CHECK(areas[0].outlines.contains(to_chart(lat_lon(11, -179))));
  CHECK_FALSE(areas[0].outlines.contains(to_chart(lat_lon(11, 0))));
  CHECK_THROWS_WITH(read_areas(scratch.write("b.geojson", R"({"type":"Point","coordinates":[1,2]})")),
                    Contains("holds no polygon"));
  CHECK_THROWS_WITH(read_areas(scratch.write("c.vrt", "<OGRVRTDataSource></OGRVRTDataSource>")),
                    Contains("is not a GeoJSON"));
}

TEST_CASE("The depth grid knows deeps, shelves and mountains") {
  const WorldDepths depths(DiskCache::for_user());
  CHECK(depths.at(lat_lon(11.4, 142.5)).si() > 7000);
  CHECK(depths.at(lat_lon(54.7, 2)).si() == within(22, 12));  // the Dogger Bank
  CHECK(depths.at(lat_lon(32, 88)).si() < -4000);
}

}  // namespace keelway::test
