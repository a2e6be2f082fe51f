#include "core/geometry/geodesy.hpp"

#include <GeographicLib/Rhumb.hpp>
#include <proj.h>

#include "tests/support/properties.hpp"

namespace keelway::test {

TEST_CASE("Geodesics and rhumb lines have the lengths that WGS 84 gives them") {
  constexpr double quarter_meridian = 10'001'965.729;
  CHECK(distance(lat_lon(0, 0), lat_lon(90, 0)).si() == within(quarter_meridian, 0.001));
  CHECK(LegLine(lat_lon(0, 10), lat_lon(45, 10), LegGeometry::Rhumb).length().si() == within(4'984'944.378, 0.01));
  CHECK(LegLine(lat_lon(0, 170), lat_lon(0, -170), LegGeometry::Rhumb).length().si() ==
        within(20 * 111'319.4908, 0.01));
  CHECK(LegLine(lat_lon(60, 0), lat_lon(60, 1), LegGeometry::Rhumb).length().si() == within(55'800.0, 0.1));
}

TEST_CASE("The chart projection agrees with PROJ, and inverts") {
  const std::unique_ptr<PJ, PJ* (*)(PJ*)> mercator(proj_create(nullptr, "+proj=merc +ellps=WGS84"), proj_destroy);
  check_property([&] {
    const Position position = any_position(85);
    const PJ_XY theirs =
        proj_trans(mercator.get(), PJ_FWD, proj_coord(position.lon.angle().si(), position.lat.angle().si(), 0, 0)).xy;
    const ChartPoint ours = to_chart(position);
    RC_ASSERT(norm(ours * equatorial_radius.si() - ChartPoint{theirs.x, theirs.y}) < 0.01);
    RC_ASSERT(distance(from_chart(ours), position).si() < 0.01);
  });
}

TEST_CASE("Rhumb lines agree with GeographicLib's within a metre") {
  const GeographicLib::Rhumb& reference = GeographicLib::Rhumb::WGS84();
  check_property([&] {
    const Position from = any_position(80);
    // Half of the lines are nearly parallels, where the formula changes.
    const Position far = any_position(80);
    const Position to =
        any_between(0, 1) < 0.5 ? far : lat_lon(from.lat.degrees() + any_between(-0.01, 0.01), far.lon.degrees());
    double length = 0;
    double course = 0;
    reference.Inverse(from.lat.degrees(), from.lon.degrees(), to.lat.degrees(), to.lon.degrees(), length, course);
    const LegLine line(from, to, LegGeometry::Rhumb);
    RC_ASSERT(std::abs(line.length().si() - length) < 1);
    const double share = any_between(0, 1);
    double lat = 0;
    double lon = 0;
    reference.Direct(from.lat.degrees(), from.lon.degrees(), course, share * length, lat, lon);
    RC_ASSERT(distance(line.at(share).position, lat_lon(lat, lon)).si() < 1);
  });
}

TEST_CASE("A leg is as long as its pieces, and a rhumb line is never the shorter") {
  check_property([] {
    const Position from = any_position(70);
    const Position to = travel(from, degrees(any_between(0, 360)), nautical_miles(any_between(1, 900)));
    const LegLine rhumb(from, to, LegGeometry::Rhumb);
    RC_ASSERT(rhumb.length().si() >= distance(from, to).si() - 0.01);
    for (const LegLine& leg : {rhumb, LegLine(from, to, LegGeometry::GreatCircle)}) {
      Length sum;
      for (int i = 0; i < 200; ++i) sum += distance(leg.at(i / 200.0).position, leg.at((i + 1) / 200.0).position);
      RC_ASSERT(std::abs(sum / leg.length() - 1) < 1e-5);
    }
  });
}

TEST_CASE("A leg across 180 degrees is one unbroken line") {
  const std::vector<ChartPoint> line =
      LegLine(lat_lon(35, 140), lat_lon(38, -123), LegGeometry::GreatCircle).on_chart();
  CHECK(std::ranges::is_sorted(line, {}, &ChartPoint::x));
  CHECK(in_degrees(Angle(line.back().x)) == within(237, 1e-9));
}

TEST_CASE("A box may cross 180 degrees") {
  const GeoBox box = GeoBox::around(std::array{lat_lon(30, 170), lat_lon(40, -170)});
  CHECK(box.width == within(20, 1e-9));
  CHECK(box.contains(lat_lon(35, 180)));
  CHECK_FALSE(box.contains(lat_lon(35, 0)));
  CHECK(in_nautical_miles(box.distance_outside(lat_lon(42, -175))) == within(120, 1e-6));
  CHECK(box.widened(nautical_miles(60)).rounded_out(5).contains(box));
}

}  // namespace keelway::test
