#include "tests/support/checks.hpp"
#include "tests/support/synthetic_charts.hpp"
#include "ui/drawing/chart/chart_picture.hpp"
#include "ui/reports/enc_report.hpp"

namespace keelway::test {

TEST_CASE("An ENC is drawn by category and scale, and picked in words", "[enc][window]") {
  const Scratch scratch;
  const std::filesystem::path file =
      SyntheticCell::deep()
          .point("BOYLAT", 0, -30, {{"OBJNAM", "Main Channel Buoy 5"}, {"COLOUR", "4"}, {"SCAMIN", "30000"}})
          .point("LIGHTS", 0, -30, {{"LITCHR", "2"}, {"COLOUR", "4"}, {"SIGPER", "4"}, {"SCAMIN", "30000"}})
          .box("RESARE", -0.01, -30.01, 0.01, -29.99, {{"RESTRN", "16"}})
          .box("M_QUAL", -0.1, -30.2, 0.1, -29.8, {{"CATZOC", "3"}})
          .write(scratch.path("XX5TEST.000"));
  const Enc enc({&file, 1});
  const auto view_at = [](double scale) {
    ChartView view;
    view.fit(std::array{lat_lon(0, -30)});
    view.zoom(display_scale(view) / scale, view.bounds().centre());
    return view;
  };
  const auto words = [&](EncCategory category, double scale) {
    const Palette& palette = Palette::of(Lighting::Night);
    Legend legend({}, 200, palette);
    std::string all;
    for (const EncText& text : draw_enc(enc, metres(10), category, view_at(scale), palette, legend).texts)
      all += text.words + ";";
    return all;
  };
  CHECK(words(EncCategory::Base, 20'000).empty());
  CHECK_THAT(words(EncCategory::Standard, 20'000), Contains("\"5\"") && Contains("Fl G 4s") && !Contains("ZOC B"));
  CHECK_THAT(words(EncCategory::All, 20'000), Contains("ZOC B"));
  CHECK_THAT(words(EncCategory::All, 40'000), !Contains("Fl G 4s"));
  CHECK(!overscale(enc, view_at(15'000)));
  CHECK(overscale(enc, view_at(5000)).value_or(0) == within(4, 0.01));
  CHECK_THAT(pick_report(enc, to_chart(lat_lon(0, -30)), 1e-6).to_text(),
             Contains("discharging prohibited") && Contains("green") && !Contains("RESTRN"));
}

TEST_CASE("A line of text never breaks inside a number, a position, or before a unit", "[window]") {
  CHECK(unbreakable_pieces("at 45°10.0'N 040°02.5'W, 7.1 m, high") ==
        std::vector<std::string>{"at", "45°10.0'N 040°02.5'W,", "7.1 m,", "high"});
}

TEST_CASE("A route that the legend would hide is fitted beside it", "[window]") {
  const std::array route{lat_lon(10, -40), lat_lon(0, -20)};
  ChartView view({900, 600});
  view.fit(route);
  const Rect legend{44, 22, 212, 300};
  REQUIRE(legend.contains(view.pixel(route[0])));
  CHECK(fit_clear_of(legend, route, view));
  CHECK((view.pixel(route[0]).x > legend.right() && view.bounds().contains(view.pixel(route[1]))));
}

}  // namespace keelway::test
