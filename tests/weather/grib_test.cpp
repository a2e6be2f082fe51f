#include <random>

#include "core/text/text.hpp"
#include "samples/forecast/grib_writer.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"

namespace keelway::test {
namespace {

const Grid ten_degrees{40, -35, 1, 1, 11, 11};

std::string message(GribDescription description, const std::function<double(Position)>& value) {
  std::vector<float> values;
  for (int row = 0; row < description.grid.rows; ++row) {
    for (int column = 0; column < description.grid.columns; ++column)
      values.push_back(static_cast<float>(value(description.grid.position(row, column))));
  }
  if (description.run == UtcTime()) description.run = start_time();
  return grib_message(description, values);
}

std::string level(Field field, double value, double hour = 0, const std::map<std::string, long>& keys = {}) {
  return message({.field = field, .grid = ten_degrees, .lead = hours(hour), .keys = keys},
                 [=](Position) { return value; });
}

/// By its number in the WMO's table of waves, 4.2.10.0.
std::string wave_parameter(long number, double value) {
  return level(Field::WaveHeight, value, 0, {{"centre", 98}, {"parameterNumber", number}});
}

Forecast open(const std::string& path) { return Forecast::open(std::array{std::filesystem::path(path)}); }

Conditions read_at(const std::string& bytes, Position place = lat_lon(45, -30), double hour = 0) {
  const Scratch scratch;
  return Weather(open(scratch.write("a.grib2", bytes)), {}, DiskCache::for_user())
      .at(place, start_time() + hours(hour));
}

}  // namespace

TEST_CASE("Any scan order and range of longitude gives the same field") {
  const double west = GENERATE(-35, -5, 175, 355);
  const bool northward = GENERATE(false, true);
  const bool westward = GENERATE(false, true);
  const auto height = [&](Position p) {
    return 0.3 * (p.lat.degrees() - 40) + 0.1 * wrap_degrees(p.lon.degrees() - west) + 1;
  };
  const std::string bytes =
      message({.grid = {40, west, 1, 1, 11, 11}, .northward = northward, .westward = westward}, height);
  for (const Position place : {lat_lon(41.25, west + 2.5), lat_lon(48, west + 5), lat_lon(49.5, west + 9.75)}) {
    CHECK(read_at(bytes, place).sea.height().si() == within(height(place), 0.006));
  }
}

TEST_CASE("A global grid has no seam") {
  const double west = GENERATE(0, -180);
  const std::string bytes =
      message({.grid = {-10, west, 10, 10, 3, 36}}, [&](Position p) { return p.lon == Longitude(west) ? 4 : 2; });
  const Scratch scratch;
  const Forecast forecast = open(scratch.write("a.grib2", bytes));
  for (const GeoBox& window : {GeoBox(), GeoBox{-5, 5, west - 20, 40}}) {
    for (const double side : {-5, 5})
      CHECK(Weather(forecast, window, DiskCache::for_user())
                .at(lat_lon(0, west + side), start_time())
                .sea.height()
                .si() == within(3, 0.01));
  }
}

TEST_CASE("Messages may come in any order, with anything between them") {
  std::vector<std::string> messages{level(Field::WaveHeight, 2, 0), level(Field::WaveHeight, 4, 6),
                                    level(Field::WavePeriod, 8, 0), level(Field::WavePeriod, 8, 6)};
  std::shuffle(messages.begin(), messages.end(), std::mt19937(GENERATE(1U, 2U, 3U)));
  const Conditions read = read_at(
      "HTXA50 KWBC\r\r\n" + messages[0] + "GRIB note" + messages[1] + messages[2] + messages[3], lat_lon(45, -30), 1.5);
  CHECK(read.sea.height().si() == within(2.5, 0.002));
  CHECK(read.sea.dominant().peak_period.si() == within(8, 0.02));
}

TEST_CASE("Each provider's period becomes the peak period") {
  const auto peak = [](Field height, Field period, const std::map<std::string, long>& keys) {
    return read_at(level(Field::WaveHeight, 3) + level(height, 3) + level(period, 8.57, 0, keys))
        .sea.dominant()
        .peak_period.si();
  };
  CHECK(peak(Field::WaveHeight, Field::WavePeriod, {}) == within(8.57, 0.02));
  CHECK(peak(Field::WaveHeight, Field::WavePeriod, {{"centre", 98}, {"parameterNumber", 15}}) == within(10, 0.02));
  CHECK(peak(Field::WindSeaHeight, Field::WindSeaPeriod, {}) == within(8.57, 0.02));
  CHECK(peak(Field::WindSeaHeight, Field::WindSeaPeriod, {{"centre", 98}}) == within(10, 0.02));
}

TEST_CASE("Wind comes from its direction and a current goes to it") {
  const Conditions read = read_at(level(Field::WindSpeed, 10) + level(Field::WindDirection, 270) +
                                  level(Field::CurrentSpeed, 1) + level(Field::CurrentDirection, 270));
  CHECK(read.wind.east.si() == within(10, 0.01));
  CHECK(read.current.east.si() == within(-1, 0.01));
}

TEST_CASE("Directions are interpolated as vectors, in place and in time") {
  const auto off_north = [](const Conditions& read) {
    return std::abs(in_degrees(turn_between({}, read.sea.dominant().from)));
  };
  const std::string split = message({.field = Field::WaveDirection, .grid = ten_degrees},
                                    [](Position p) { return p.lon.degrees() < -29.5 ? 350 : 10; });
  CHECK(off_north(read_at(level(Field::WaveHeight, 3) + split, lat_lon(45, -29.5))) < 0.1);
  const std::string veering = level(Field::WaveHeight, 3, 0) + level(Field::WaveHeight, 3, 6) +
                              level(Field::WaveDirection, 350, 0) + level(Field::WaveDirection, 10, 6);
  CHECK(off_north(read_at(veering, lat_lon(45, -30), 3)) < 0.1);
}

TEST_CASE("Each field keeps its own grid and time steps") {
  const std::string period =
      message({.field = Field::WavePeriod, .grid = {39, -36, 3, 3, 5, 5}}, [](Position) { return 8; }) +
      message({.field = Field::WavePeriod, .grid = {39, -36, 3, 3, 5, 5}, .lead = hours(12)},
              [](Position) { return 12; });
  const Conditions read = read_at(
      level(Field::WaveHeight, 2, 0) + level(Field::WaveHeight, 5, 3) + level(Field::WaveHeight, 2, 12) + period,
      lat_lon(45, -30), 3);
  CHECK(read.sea.height().si() == within(5, 0.002));
  CHECK(read.sea.dominant().peak_period.si() == within(9, 0.02));
  CHECK_FALSE(read.estimated.wave_period);
}

TEST_CASE("A hole at the coast takes the nearest sea's value, never zero") {
  const std::string bytes = message(
      {.grid = ten_degrees}, [](Position p) { return p.lon.degrees() > -29.5 ? std::nan("") : p.lon.degrees() + 35; });
  CHECK(read_at(bytes, lat_lon(45, -29.5)).sea.height().si() == within(5, 0.002));
  CHECK(read_at(bytes, lat_lon(45, -28)).sea.height().si() == within(5, 0.002));
  CHECK(read_at(bytes, lat_lon(45, -25.2)).source == WeatherSource::Climate);
}

TEST_CASE("A partition that is absent at sea is not filled from its neighbours") {
  const auto in_the_west = [](Field field, double value) {
    return message({.field = field, .grid = ten_degrees},
                   [=](Position p) { return p.lon.degrees() < -32 ? value : std::nan(""); });
  };
  const Conditions read =
      read_at(level(Field::WaveHeight, 3) + in_the_west(Field::WindSeaHeight, 2) +
                  in_the_west(Field::WindSeaPeriod, 6) + in_the_west(Field::WindSeaDirection, 90) +
                  level(Field::Swell1Height, 3) + level(Field::Swell1Period, 14) + level(Field::Swell1Direction, 300),
              lat_lon(45, -31));
  REQUIRE(read.sea.systems().size() == 1);
  CHECK(read.sea.dominant().kind == WaveKind::Swell);
}

TEST_CASE("Of overlapping runs the newest wins") {
  const std::string older =
      message({.grid = ten_degrees, .run = start_time() - hours(6), .lead = hours(6)}, [](Position) { return 7; });
  CHECK(read_at(older + level(Field::WaveHeight, 3)).sea.height().si() == within(3, 0.002));
  CHECK(read_at(level(Field::WaveHeight, 3) + older).sea.height().si() == within(3, 0.002));
}

TEST_CASE("Bad forecast files are refused with the reason, and a cut one gives what is whole") {
  const Scratch scratch;
  const std::string good = level(Field::WaveHeight, 3);
  CHECK_THROWS_WITH(open(scratch.write("a.grb", "<html>404</html> and more")), Contains("a.grb: is not a GRIB"));
  CHECK_THROWS_WITH(open(scratch.write("b.grb", good.substr(0, 100))), Contains("cut short"));
  CHECK_THROWS_WITH(open(scratch.write("c.grb", level(Field::WindEast, 3))),
                    Contains("holds no wind, wave or current field"));
  CHECK_THROWS_WITH(read_at(level(Field::WaveHeight, 9999)), Contains("not plausible"));
  const Forecast cut = open(scratch.write("d.grb", good + level(Field::WaveHeight, 3, 6).substr(0, 100)));
  CHECK(cut.records().size() == 1);
  CHECK(cut.warnings().has("forecast-cut-short"));
}

TEST_CASE("A file that is replaced while it is open is not read as the old one") {
  const Scratch scratch;
  const Weather weather(open(scratch.write("a.grb", level(Field::WaveHeight, 3))), {}, DiskCache::for_user());
  scratch.write("a.grb", level(Field::WavePeriod, 9) + level(Field::WaveHeight, 1));
  CHECK_THROWS_WITH(weather.at(lat_lon(45, -30), start_time()), Contains("has changed"));
}

TEST_CASE("ECMWF's directions of swell and wind sea are read, and so is each kind of their periods", "[readers]") {
  const auto [sea_period, swell_period, ratio] =
      GENERATE(table<long, long, double>({{35, 36, 1}, {6, 9, 0.857}, {26, 27, 0.772}, {29, 30, 0.710}}));
  const Conditions read =
      read_at(wave_parameter(3, 5) + wave_parameter(14, 108) + wave_parameter(5, 3) + wave_parameter(75, 150) +
              wave_parameter(sea_period, 7 * ratio) + wave_parameter(8, 4) + wave_parameter(74, 21) +
              wave_parameter(swell_period, 14 * ratio));
  REQUIRE(read.sea.systems().size() == 2);
  CHECK(in_degrees(read.sea.systems()[0].from) == within(150, 0.1));
  CHECK(read.sea.systems()[0].peak_period.si() == within(7, 0.02));
  CHECK(in_degrees(read.sea.systems()[1].from) == within(21, 0.1));
  CHECK(read.sea.systems()[1].peak_period.si() == within(14, 0.02));
}

TEST_CASE("The first swell comes before the total swell, in any order of the messages", "[readers]") {
  std::vector<std::string> messages{wave_parameter(3, 13),  wave_parameter(5, 12),  wave_parameter(8, 5),
                                    wave_parameter(36, 9),  wave_parameter(74, 50), wave_parameter(47, 4),
                                    wave_parameter(65, 15), wave_parameter(50, 10), wave_parameter(68, 300),
                                    wave_parameter(48, 3),  wave_parameter(66, 12)};
  std::shuffle(messages.begin(), messages.end(), std::mt19937(GENERATE(1U, 2U, 3U, 4U)));
  const SeaState sea = read_at(join(messages, "")).sea;
  REQUIRE(sea.systems().size() == 3);
  CHECK(sea.systems()[1].height.si() == within(4, 0.01));
  CHECK(sea.systems()[1].peak_period.si() == within(15, 0.02));
  CHECK(in_degrees(sea.systems()[1].from) == within(300, 0.1));
  CHECK(sea.systems()[2].peak_period.si() == within(12, 0.02));
  CHECK(in_degrees(sea.systems()[2].from) == within(50, 0.1));  // it has none of its own
}

TEST_CASE("What a wave system lacks comes from the file before any guess", "[readers]") {
  const Forecast forecast = open(source_file("tests/cases/weather/wind-sea-height-only.grib2"));
  const Conditions read = Weather(forecast, {}, DiskCache::for_user()).at(lat_lon(48, -15), parse_time("2026-01-10"));
  CHECK(in_degrees(read.sea.dominant().from) == within(60, 0.1));
  CHECK(read.sea.dominant().peak_period.si() == within(11, 0.02));
  CHECK_FALSE((read.estimated.wave_period || read.estimated.wave_direction));
  CHECK(forecast.warnings().has("field-stand-in"));
  const SeaState rest =
      read_at(wave_parameter(3, 5) + wave_parameter(5, 3) + wave_parameter(36, 14) + wave_parameter(74, 21)).sea;
  CHECK(rest.dominant().height.si() == within(4, 0.01));
  CHECK(in_degrees(rest.dominant().from) == within(21, 0.1));
}

TEST_CASE("A total height takes the wind sea's period, unless no sea of that height could have it", "[readers]") {
  const auto sea = [](double period) {
    return read_at(level(Field::WaveHeight, 4) + level(Field::WindSeaPeriod, period) +
                   level(Field::WindSeaDirection, 200));
  };
  CHECK(sea(9).sea.dominant().peak_period.si() == within(9, 0.02));
  CHECK(in_degrees(sea(9).sea.dominant().from) == within(200, 0.1));
  CHECK_FALSE(sea(9).estimated.wave_period);
  CHECK(sea(3).sea.dominant().peak_period > seconds(9));
}

TEST_CASE("Fields and levels that are not used are named", "[readers]") {
  const Scratch scratch;
  const std::string aloft = level(Field::WindEast, 50, 0,
                                  {{"typeOfFirstFixedSurface", 100},
                                   {"scaleFactorOfFirstFixedSurface", 0},
                                   {"scaledValueOfFirstFixedSurface", 50'000}});
  CHECK_THROWS_WITH(open(scratch.write("a.grb", aloft)), Contains("500 hPa"));
  const Forecast forecast =
      open(scratch.write("b.grb", level(Field::WaveHeight, 3) + aloft + wave_parameter(13, 9) + wave_parameter(67, 9)));
  CHECK_THAT(text_of(forecast.warnings()),
             Contains("500 hPa") && Contains("econdary wave") && Contains("swell 3 period"));
}

TEST_CASE("The thickness of ice stands in for its concentration only where that is lacking", "[readers]") {
  const std::string thickness = level(Field::Ice, 0.4, 0, {{"parameterNumber", 1}});
  CHECK(read_at(thickness).ice == within(1, 0.001));
  CHECK(read_at(thickness + level(Field::Ice, 0.3)).ice == within(0.3, 0.001));
}

}  // namespace keelway::test
