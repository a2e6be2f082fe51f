#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

std::string condition(const std::string& name) { return source_file("samples/loading/" + name + ".toml"); }

Json criterion_named(const Json& report, const std::string& name) {
  const auto found =
      std::ranges::find_if(report.at("criteria"), [&](const Json& one) { return one.at("label") == name; });
  REQUIRE(found != report.at("criteria").end());
  return *found;
}

}  // namespace

TEST_CASE("The booklet's departure condition is reproduced, and breaks its aft draught") {
  const Json found = keelway_json({"loading", condition("departure")}, 3);
  CHECK(number_at(found, "/draught_forward_m") == within(6.589, 0.005));
  CHECK(number_at(found, "/draught_aft_m") == within(9.873, 0.005));
  CHECK(number_at(found, "/gm_m") == within(0.645, 0.005));
  CHECK(number_at(found, "/deadweight_moment_tm") == within_percent(121'481, 0.1));
  const std::array levers{0.0, 0.131, 0.334, 0.674, 0.827, 0.718, 0.394, -0.021};
  const std::array areas{0.0, 0.011, 0.052, 0.140, 0.271, 0.406, 0.503, 0.535};
  for (std::size_t i = 0; i < levers.size(); ++i) {
    CHECK(number_at(found["gz"][i], "/gz_m") == within(levers[i], 0.002));
    CHECK(number_at(found["gz"][i], "/dynamic_lever_m_rad") == within(areas[i], 0.002));
  }
  CHECK(number_at(criterion_named(found, "Weather criterion K"), "/value") == within_percent(3.28, 3));
  CHECK(number_at(criterion_named(found, "Acceleration criterion K*"), "/value") == within_percent(3.47, 3));
  CHECK(number_at(criterion_named(found, "Aft draught"), "/margin") == within(-0.073, 0.005));
}

TEST_CASE("The booklet's arrival condition is reproduced, and can be ballasted to an even keel") {
  const Json found = keelway_json({"loading", condition("arrival"), "--trim", "0"});
  CHECK(number_at(found, "/draught_forward_m") == within(6.923, 0.005));
  CHECK(number_at(found, "/draught_aft_m") == within(8.960, 0.005));
  CHECK(number_at(found, "/gm_m") == within(0.540, 0.005));
  const std::array levers{0.0, 0.111, 0.300, 0.649, 0.841, 0.727, 0.392, -0.046};
  for (std::size_t i = 0; i < levers.size(); ++i) CHECK(number_at(found["gz"][i], "/gz_m") == within(levers[i], 0.002));
  CHECK(number_at(found, "/ballasting/trim_m") == within(0, 0.01));
}

TEST_CASE("Flooding, grounding and the largest cargo follow the booklet's tables") {
  const Json found = keelway_json(
      {"loading", condition("departure"), "--flood", "1", "--aground", "-0.1,-0.1,0", "--largest-cargo", "1.478"}, 3);
  CHECK(number_at(found, "/flooded/draught_forward_m") > 6.589 + 0.5);
  CHECK(number_at(found, "/flooded/draught_aft_m") < 9.873);
  // She rises 0.1 m without trimming, at 2500 t a metre.
  CHECK(number_at(found, "/aground/reaction_t") == within_percent(250, 2));
  CHECK(number_at(found, "/aground/gm_m") == within(0.645 - 250 / 17'125.0 * (8.307 - 0.05 - 0.645), 0.01));
  CHECK(number_at(found, "/largest_cargo/cargo_t") == within(9016, 1));
}

TEST_CASE("A loading condition sets the ship for the plan, and its failure is told before departure") {
  const Run result =
      run_keelway(Words{"plan", "--loading", condition("departure"), "--from", "0,-30", "--to", "0,-20"} + leaving());
  CHECK(result.status == 0);
  CHECK_THAT(result.err, Contains("9.87 m aft, GM 0.65 m") && Contains("fails 'Aft draught' from 15 Jan 00:00"));

  const Scratch scratch;
  const std::string top_heavy = scratch.write(
      "high.toml", replace_all(read_text(condition("arrival")), "weights = [",
                               "weights = [{ name = \"Deck cargo\", mass_t = 400, vcg_m = 28, lcg_m = 0 },"));
  const Json compared = keelway_json(Words{"compare", "--loading", condition("arrival"), "--case",
                                           "loading=" + top_heavy, "--from", "0,-30", "--to", "0,-20"} +
                                     leaving() + ship_option("booklet-reefer"));
  CHECK(compared.at("today").at("feasible") == true);
  CHECK(compared.at("cases").at(0).at("best").at("feasible") == false);
}

}  // namespace keelway::test
