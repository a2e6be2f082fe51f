#include "charts/tides/tides.hpp"

#include <regex>

#include "charts/tides/tcd_reader.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/synthetic_charts.hpp"

namespace keelway::test {
namespace {

const TideStation& tide_station_at(const Tides& tides, double lat, double lon) {
  const TideStation* station = tides.nearest_height(lat_lon(lat, lon), nautical_miles(1));
  REQUIRE(station != nullptr);
  return *station;
}

TideEvent nearest_tide_event(const TideStation& station, UtcTime time) {
  return std::ranges::min(station.events(time - hours(7), time + hours(7)), {},
                          [&](const TideEvent& event) { return abs(event.time - time); });
}

}  // namespace

TEST_CASE("A tide of one constituent follows its closed form, at the station and at a secondary one", "[tide]") {
  const Scratch scratch;
  const SyntheticTide tide;
  const SyntheticTide stream{.mean = 0, .amplitude = 3, .is_stream = true};
  const Tides tides(read_tcd(write_tide_file(scratch.path("a.tcd"), {tide, stream})));
  for (UtcTime time = start_time(); time < start_time() + days(2); time += minutes(47)) {
    CHECK(tide_station_at(tides, 0, -30).value(time) == within(tide.at(time), 0.001));
    CHECK(tide_station_at(tides, 0.5, -30).value(time) == within(tide.at(time - hours(1)) / 2, 0.001));
    CHECK(in_knots(tides.current_at(lat_lon(0.01, -30), time, {}).east) == within(stream.at(time), 0.001));
  }
  CHECK(tides.current_at(lat_lon(0.04, -30), start_time(), {}).speed() == Speed());
  CHECK(tides.nearest_height(lat_lon(0, -30), tide_height_reach, 12) != nullptr);
  CHECK(tides.nearest_height(lat_lon(0, -30), tide_height_reach, 23) == nullptr);
  CHECK_THROWS_WITH(tide_station_at(tides, 0, -30).value(parse_time("2031-01-01T00:00Z")), Contains("2026 to 2027"));
}

TEST_CASE("A damaged tide file is refused, and does not end the program", "[tide]") {
  const Scratch scratch;
  const std::string file = write_tide_file(scratch.path("a.tcd"), {SyntheticTide()});
  const std::string whole = read_bytes(file, 0, readable_size(file));
  for (const std::size_t kept : {std::size_t{0}, std::size_t{200}, whole.size() / 2, whole.size() - 8})
    CHECK_THROWS_AS(read_tcd(scratch.write("b.tcd", whole.substr(0, kept))), InputError);
}

TEST_CASE("In Puget Sound the stream floods while the tide rises", "[tide]") {
  // Its stream stations keep local time, and its tide stations UTC.
  const auto tides = Tides::open({});
  const TideStation* narrows = tides->nearest_stream(lat_lon(47.306, -122.55), tidal_stream_reach);
  REQUIRE(narrows != nullptr);
  const TideStation& tacoma = tide_station_at(*tides, 47.2667, -122.4133);
  for (const TideEvent& event : narrows->events(start_time(), start_time() + days(3))) {
    if (std::abs(event.value) < knots(2).si()) continue;
    CHECK((tacoma.value(event.time + minutes(10)) > tacoma.value(event.time)) == (event.value > 0));
  }
}

TEST_CASE("Heights are within 0.05 m of NOAA's predictions", "[tide]") {
  REQUIRE_SHARED_DATA();
  const auto tides = Tides::open({});
  double worst = 0;
  int count = 0;
  const TideStation& honolulu = tide_station_at(*tides, 21.3067, -157.867);
  for (const std::string& line :
       split(run({"zcat", shared_file("tides/honolulu_noaa_predictions.csv.gz")}).out, '\n')) {
    if (!line.starts_with("20")) continue;
    const std::vector<std::string> cells = split(line, ',');
    worst = std::max(worst, std::abs(honolulu.value(parse_time(cells[0])) - std::stod(cells[1])));
    ++count;
  }
  std::printf("Honolulu: %d heights, %.3f m at worst\n", count, worst);
  CHECK((count > 90 && worst < 0.05));

  const TideStation& monterey = tide_station_at(*tides, 36.605, -121.888);
  Duration latest;
  worst = count = 0;
  for (const std::string& line : split(read_text(shared_file("tides/noaa_highlow_9413450.txt")), '\n')) {
    if (!line.starts_with("2016")) continue;
    const std::vector<std::string> cells = split(line, '\t');
    // Pacific summer time, and feet.
    const UtcTime time = parse_time(replace_all(cells[0], "/", "-") + " " + cells[2]) + hours(7);
    const TideEvent event = nearest_tide_event(monterey, time);
    worst = std::max(worst, std::abs(event.value - 0.3048 * std::stod(cells[3])));
    latest = std::max(latest, abs(event.time - time));
    ++count;
  }
  std::printf("Monterey: %d highs and lows, %.3f m and %.0f min at worst\n", count, worst, in_minutes(latest));
  CHECK((count == 8 && worst < 0.05 && latest < minutes(10)));
}

TEST_CASE("The error at Vlissingen is reported", "[tide]") {
  REQUIRE_SHARED_DATA();
  const Tides tides(read_tcd(shared_file("tides/ticon-europe-global.tcd")));
  const TideStation& station = tide_station_at(tides, 51.443, 3.5974);
  const std::regex row(R"((\d{8});(\d{4});\d/0;(-?\d+):.*)");
  std::vector<std::array<double, 2>> errors;
  for (const std::string& line : split(read_text(shared_file("tides/VLISSGN_ext.txt")), '\n')) {
    std::smatch cells;
    if (!std::regex_match(line, cells, row)) continue;
    const UtcTime time = parse_time(cells.str(1) + "T" + cells.str(2)) - hours(1);
    const TideEvent event = nearest_tide_event(station, time);
    // The official heights are above NAP, which is within a few centimetres of mean sea level there.
    errors.push_back({event.value - station.mean - std::stod(cells.str(3)) / 100, in_minutes(event.time - time)});
  }
  REQUIRE(errors.size() > 1400);
  std::array<double, 2> typical{};
  for (std::size_t part = 0; part < 2; ++part) {
    double worst = 0;
    for (const auto& error : errors) {
      typical.at(part) += square(error.at(part)) / static_cast<double>(errors.size());
      worst = std::max(worst, std::abs(error.at(part)));
    }
    typical.at(part) = std::sqrt(typical.at(part));
    std::printf("Vlissingen: %zu highs and lows, %.2f %s rms, %.2f at worst\n", errors.size(), typical.at(part),
                part == 0 ? "m" : "min", worst);
  }
  // No accuracy is claimed for these constants. This catches only a wrong unit or time zone.
  CHECK((typical[0] < 0.3 && typical[1] < 30));
}

}  // namespace keelway::test
