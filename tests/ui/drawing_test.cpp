#include <pugixml.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/properties.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/chart/chart_view.hpp"
#include "ui/drawing/contours.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/passport_diagram.hpp"
#include "ui/drawing/storm_diagram.hpp"

namespace keelway::test {
namespace {

Rect box_of(const Text& text) {
  const double width = text_width(text.text, text.font);
  return {text.at.x - width * static_cast<int>(text.font.align) / 2, text.at.y - 0.4 * text.font.size, width,
          0.8 * text.font.size};
}

Situation gale() {
  return {{.sea = {{metres(6), seconds(11), degrees(30)}}, .wind = Velocity::towards(degrees(210), knots(40))},
          degrees(10),
          knots(14)};
}

}  // namespace

TEST_CASE("Zooming keeps the place under the pointer, and the chart has no seam") {
  check_property([] {
    ChartView view;
    const Position centre = any_position(50);
    view.fit(std::array{centre, travel(centre, degrees(60), nautical_miles(300))});
    const Point pointer{any_between(0, 1600), any_between(0, 900)};
    const Position under = view.position(pointer);
    view.zoom(any_between(1, 30), pointer);
    RC_ASSERT(length_of(view.pixel(under) - pointer) < 0.01);
  });
  ChartView view;
  view.fit(std::array{lat_lon(30, 170), lat_lon(35, -170)});
  CHECK(view.pixel(lat_lon(30, 179.999)).x == within(view.pixel(lat_lon(30, -179.999)).x, 0.5));
}

TEST_CASE("The contour of a cone is a circle") {
  const SampleGrid grid({0, 0, 200, 200}, 4);
  std::vector<float> values(grid.size());
  grid.for_each([&](std::size_t i, Point point) {
    values[i] = static_cast<float>(-length_of(point - Point{100, 100}));
  });
  const std::vector<Polyline> rings = area_above(grid, values, -61);
  REQUIRE(rings.size() == 1);
  for (const Point point : rings[0]) CHECK(length_of(point - Point{100, 100}) == within(61, 0.1));

  // A level that the edge cuts gives open lines inside the grid, and no line runs through missing values.
  CHECK(contour_lines(grid, values, -120).size() == 4);
  grid.for_each([&](std::size_t i, Point point) { values[i] = point.x > 100 ? std::nanf("") : values[i]; });
  const std::vector<Polyline> half = contour_lines(grid, values, -61);
  REQUIRE(half.size() == 1);
  CHECK(length_of(half[0].front() - half[0].back()) == within(122, 1));
  for (const Point point : half[0]) CHECK(point.x < 100 + grid.area.width / (grid.columns - 1));
}

TEST_CASE("The storm diagram's frame reads back the regime that it plots") {
  const ShipModel model = sample_model("s175");
  for (const Orientation up : {Orientation::NorthUp, Orientation::CourseUp, Orientation::WaveUp}) {
    const PolarFrame frame(model, gale(), up, {0, 0, 500, 500});
    const Point point = frame.point(degrees(123), knots(11));
    CHECK(in_degrees(frame.heading_at(point)) == within(123, 1e-6));
    CHECK(in_knots(frame.speed_at(point)) == within(11, 1e-6));
  }
  const PolarFrame wave_up(model, gale(), Orientation::WaveUp, {0, 0, 500, 500});
  CHECK(wave_up.point(degrees(30), knots(10)).x == within(wave_up.centre.x, 1e-6));
}

TEST_CASE("On the diagrams no text is clipped or overlaps another") {
  const ShipModel model = sample_model("s175");
  for (const Scene& page : {storm_diagram_page(model, gale(), Orientation::NorthUp), passport_page(model, gale())}) {
    std::vector<Rect> taken;
    for (const Shape& shape : page.shapes) {
      const Text* text = std::get_if<Text>(&shape);
      if (text == nullptr) continue;
      INFO(text->text);
      const Rect box = box_of(*text);
      CHECK((page.bounds().contains({box.left, box.top}) && page.bounds().contains({box.right(), box.bottom()})));
      CHECK(std::ranges::none_of(taken, [&](const Rect& other) { return other.meets(box); }));
      taken.push_back(box);
    }
    CHECK(taken.size() > 20);
  }
}

TEST_CASE("A name stays text in an SVG") {
  Scene scene{200, 100};
  scene.text({10, 50}, "<script>\"A&B\"</script>", {12, rgb(0)});
  pugi::xml_document svg;
  REQUIRE(svg.load_string(paint_file({&scene, 1}, "a.svg").c_str()));
  CHECK(svg.select_nodes("//script").empty());
}

}  // namespace keelway::test
