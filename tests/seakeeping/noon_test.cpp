#include <random>

#include "core/storage/files.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"

namespace keelway::test {
namespace {

std::string noon_case(const std::string& name) { return source_file("tests/cases/noon/" + name); }

struct Noons {
  std::vector<NoonReport> reports;
  std::string said;
};

Noons noons_of(const std::string& bytes, const std::string& name = "a.csv") {
  const Scratch scratch;
  Warnings warnings;
  std::vector<NoonReport> reports = read_noon_reports(scratch.write(name, bytes), warnings);
  return {std::move(reports), text_of(warnings)};
}

Noons eight_days(const std::string& header, const std::string& row) {
  std::string text = header + "\n";
  for (int day = 0; day < 8; ++day) text += row + "\n";
  return noons_of(text);
}

double daily_tonnes(const NoonReport& report) { return in_tonnes(report.fuel * days(1)); }

}  // namespace

TEST_CASE("Noon reports as ships keep them give the factor of the clean ones", "[readers]") {
  const ShipModel model = sample_model("container");
  const auto factor = [&](const std::string& name, Warnings& warnings) {
    return fit_noon_reports(model, read_noon_reports(noon_case(name), warnings), warnings).calm_water_factor;
  };
  Warnings quiet;
  const double clean = factor("clean.csv", quiet);
  CHECK_FALSE(quiet.has("report-outlier"));
  for (const std::string name :
       {"one-typo.csv", "one-blank.csv", "headings.csv", "headings.xlsx", "compass.csv", "hh-mm.csv"}) {
    INFO(name);
    Warnings warnings;
    CHECK(factor(name, warnings) == within(clean, 0.005));
    CHECK((text_of(warnings).find("line 7 is left out") != std::string::npos) == name.starts_with("one-"));
  }
}

TEST_CASE("Typos in any column and row hardly move the fit, and are named", "[readers]") {
  const ShipModel model = sample_model("container");
  Warnings quiet;
  const std::vector<NoonReport> clean = read_noon_reports(noon_case("clean.csv"), quiet);
  const double right = fit_noon_reports(model, clean, quiet).calm_water_factor;
  std::mt19937 dice(19);
  for (int trial = 0; trial < 12; ++trial) {
    std::vector<NoonReport> reports = clean;
    std::ranges::shuffle(reports, dice);
    reports[0].fuel = reports[0].fuel * (trial % 2 == 0 ? 10 : 0.1);
    reports[1].speed += knots(trial % 3 == 0 ? 10 : -10);
    reports[2].fuel = reports[2].fuel * 1.5;
    const std::array lines{reports[0].line, reports[1].line, reports[2].line};
    std::ranges::sort(reports, {}, &NoonReport::line);
    Warnings warnings;
    const NoonFit fit = fit_noon_reports(model, reports, warnings);
    CHECK(fit.calm_water_factor == within(right, 0.015));
    CHECK(std::ranges::count(fit.days, true, &NoonFit::Day::is_outlier) == 3);
    for (const std::size_t line : lines)
      CHECK_THAT(text_of(warnings), Contains(fmt::format("line {} is left out", line)));
  }
}

TEST_CASE("Usual headings, units and spellings of a noon report are read", "[readers]") {
  const Noons full = eight_days(
      "Steaming Time,Obs Speed,Log Speed (kts),CP Speed,AE Cons MT,M/E VLSFO (kg),M/E MGO (kg),VLSFO ROB,Wind "
      "(BF),Wind Dir,Course,Sea Ht (ft),Swell Ht (m),Swell Dir",
      "23:30,14,15,12,3,23000,500,900,2-3,NNE,292.5,5,2,W");
  const NoonReport& day = full.reports.front();
  CHECK(in_knots(day.speed) == Approx(15));
  CHECK(daily_tonnes(day) == Approx(24));
  CHECK(day.conditions.wind.speed().si() == within(3.3, 0.1));  // the border of forces 2 and 3
  CHECK(in_degrees(day.conditions.wind.from()) == Approx(90));
  REQUIRE(day.conditions.sea.systems().size() == 2);
  CHECK(day.conditions.sea.systems()[0].height.si() == Approx(1.524));
  CHECK(in_degrees(day.conditions.sea.systems()[1].from) == Approx(337.5));
  CHECK_THAT(full.said,
             Contains("'AE Cons MT'") && Contains("'VLSFO ROB'") && Contains("'CP Speed'") && Contains("the sum of"));
  const NoonReport other =
      eight_days("Speed;FOC (t/day);Rel wind speed (m/s);Rel wind dir", "19,438;30;15;ahead").reports.front();
  CHECK(daily_tonnes(other) == Approx(30));
  CHECK(other.conditions.wind.speed().si() == within(5, 0.01));
  CHECK_THROWS_WITH(eight_days("speed_kn,Fuel (m3),bft,wind_heading_deg", "15,30,4,0"), Contains("is a volume"));
  CHECK_THROWS_WITH(eight_days("speed_kn,fuel_t,bft,wind_from_deg", "15,30,4,NE"),
                    Contains("a.csv:2: course_deg is missing"));
}

TEST_CASE("24 hours are never assumed in silence", "[readers]") {
  CHECK_THAT(eight_days("speed_kn,fuel_t,bft,wind_heading_deg", "15,30,4,0").said, Contains("hours-assumed"));
  CHECK_THAT(eight_days("speed_kn,fuel_t_per_day,bft,wind_heading_deg", "15,30,4,0").said, !Contains("hours"));
  CHECK(daily_tonnes(eight_days("speed_kn,distance_nm,fuel_t,bft,wind_heading_deg", "15,180,15,4,0").reports[0]) ==
        Approx(30));
  CHECK_THROWS_WITH(eight_days("hours,speed_kn,fuel_t,bft,wind_heading_deg", ",15,30,4,0"),
                    Contains("hours is missing"));
}

TEST_CASE("Noon reports are read from a workbook, whichever way it keeps the hours", "[readers]") {
  const std::string steamed = GENERATE("25", "25:00", "1.0416666667@20", "1.0416666667@46", "1.0416666667");
  INFO(steamed);
  SheetRows rows{{"Noon reports"}, {}, {"Date", "Steaming hours", "Speed", "Wind force", "Rel wind dir", "ME cons"}};
  for (int day = 0; day < 9; ++day)
    rows.push_back({fmt::format("{}@14", 46023 + day), steamed, "15.5", day == 4 ? "" : "4", "90", "37.5"});
  const Noons read = noons_of(workbook_of({rows}), "a.xlsx");
  REQUIRE(read.reports.size() == 8);
  CHECK(daily_tonnes(read.reports[0]) == within(36, 0.03));
  CHECK_THAT(read.said, Contains("line 8 is left out: Wind force is missing"));
}

}  // namespace keelway::test
