#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "ui/reports/passage/ships_clock.hpp"
#include "ui/settings/resources.hpp"

namespace keelway::test {
namespace {

std::string text_of_pdf(const std::string& file) { return run({"pdftotext", "-layout", file, "-"}).out; }

std::vector<ShipsDay> days_between(const std::string& from, const std::string& to) {
  const Route route{.waypoints = {resolve_place(from), resolve_place(to)}};
  return ships_days(assess_route(sample_model("container"), World(Outlines(), {}), route, start_time()).voyage);
}

}  // namespace

TEST_CASE("The Kiel Canal's limit of air draught stands on each leg in it, beside her own in that condition") {
  const Scratch files;
  keelway_json(Words{"plan", "--ship", source_file("samples/ships/products-tanker.toml"), "--condition", "ballast",
                     "--from", "Hamburg", "--to", "Gdansk", "--out", files.path("plan.pdf")} +
               leaving());
  int legs_in_the_canal = 0;
  for (const std::string& line : split(text_of_pdf(files.path("plan.pdf")), '\n')) {
    if (line.find("not known") == std::string::npos || line.find("limited by the Kiel") == std::string::npos) continue;
    ++legs_in_the_canal;
    // Her 33 m grow by the 3.2 m that she rises.
    CHECK_THAT(line, Contains(" 36.2 ") && Contains(" 40.0 "));
  }
  CHECK(legs_in_the_canal > 5);
}

TEST_CASE("Ports keep their legal time") {
  const auto offset = [](const char* place, const char* day) {
    return in_hours(local_time_at(resolve_place(place), parse_time(day)).offset);
  };
  CHECK(offset("Rotterdam", "2026-01-15") == 1);
  CHECK(offset("Rotterdam", "2026-07-15") == 2);
  CHECK(offset("Mumbai", "2026-01-15") == 5.5);
  CHECK(offset("Seattle", "2026-01-15") == -8);
  CHECK(offset("Houston", "2026-01-15") == -6);
  CHECK(offset("Las Palmas", "2026-01-15") == 0);
  CHECK(offset("Sydney", "2026-01-15") == 11);
  CHECK(offset("Fremantle", "2026-01-15") == 8);
  CHECK(offset("30,-44", "2026-07-15") == -3);
}

TEST_CASE("Across the Pacific her clocks are changed by seven hours, and a day") {
  for (const int east : {1, -1}) {
    const std::vector<ShipsDay> all =
        east > 0 ? days_between("Yokohama", "San Francisco") : days_between("San Francisco", "Yokohama");
    Duration changed;
    int skipped = 0;
    for (const ShipsDay& day : all) {
      changed += day.clock_change;
      skipped += day.days_skipped;
      if (&day != &all.back()) CHECK(day_and_time(day.to + day.offset).ends_with("12:00"));
      CHECK(day.to > day.from);
      CHECK(abs(day.clock_change) <= hours(2));
    }
    CHECK(in_hours(changed) == within(7 * east, 1e-6));
    CHECK(skipped == -east);
    CHECK(in_hours(all.back().offset) == within(east > 0 ? -8 : 9, 1e-6));
  }
}

TEST_CASE("A saved plan prints as a passage plan, with the officer's entries and every plot") {
  const Scratch files;
  const Json plan = keelway_json(Words{"plan", "--from", "Lisbon", "--to", "New York", "--climate", "--speed", "15",
                                       "--imo-number", "IMO 9074729", "--bunkers", "900", "--abort-point",
                                       "40.5,-73=Turn to starboard", "--out", files.path("plan.json")} +
                                 ship_option("container") + leaving());
  CHECK(std::ranges::any_of(plan.at("waypoints"),
                            [](const Json& waypoint) { return waypoint.value("port_xtd_nm", 0.0) == 2; }));
  const Json again = keelway_json({"plan", files.path("plan.json"), "--out", files.path("plan.pdf")});
  CHECK(number_at(again, "/summary/fuel_t") == within_percent(number_at(plan, "/summary/fuel_t"), 0.01));
  const std::string text = text_of_pdf(files.path("plan.pdf"));
  CHECK_THAT(text.substr(0, text.find('\f')), Contains("IMO 9074729") && Contains("NOT FULLY CHECKED") &&
                                                  Contains("America/New_York") && Contains("Master"));
  CHECK_THAT(text, Contains("Turn to starboard") && Contains("Start the changeover") && Contains("retard 1 h") &&
                       Contains("Tactical diameter"));
  CHECK(run_keelway({"plan", files.path("plan.json"), "--imo-number", "9074728"}).status == 2);

  // Each plot's title must leave ink on the rendered page.
  const auto page = std::to_string(
      1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(text.find("Fuel used, t")), '\f'));
  const std::string words = run({"pdftotext", "-f", page, "-l", page, "-bbox", files.path("plan.pdf"), "-"}).out;
  const std::string box = words.substr(words.rfind("<word", words.find(">used,<")));
  const auto corner = [&](const std::string& name) {
    return std::to_string(std::stoi(box.substr(box.find(name) + name.size() + 2)));
  };
  const std::string pixels = run({"pdftoppm", "-gray", "-r", "72", "-f", page, "-l", page, "-x", corner("xMin"), "-y",
                                  corner("yMin"), "-W", "24", "-H", "10", files.path("plan.pdf")})
                                 .out;
  REQUIRE(pixels.size() > 240);
  CHECK(std::count_if(pixels.end() - 240, pixels.end(),
                      [](char grey) { return static_cast<unsigned char>(grey) < 128; }) > 15);
}

}  // namespace keelway::test
