#include <random>

#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"
#include "weather/netcdf/time_units.hpp"

namespace keelway::test {
namespace {

using Variables = std::vector<NetcdfVariable>;

Forecast netcdf_forecast(const std::filesystem::path& file) { return Forecast::open(std::array{file}); }

Conditions asked(const Forecast& forecast, Position place = lat_lon(48, -15)) {
  return Weather(forecast, GeoBox::around({&place, 1}).widened(nautical_miles(10)), DiskCache::for_user())
      .at(place, parse_time("2026-01-10T00:00Z"));
}

std::string weather_case(const std::string& name) { return source_file("tests/cases/weather/" + name); }

NetcdfVariable axis(const std::string& name, const std::string& units, const std::vector<double>& values) {
  return {name, {name}, {{"units", units}}, values};
}

/// The same everywhere, at one time; with a `level`, one value for each.
NetcdfVariable even(const std::string& name, const std::string& standard_name, const std::string& units,
                    const std::vector<double>& values, const std::string& level = "") {
  NetcdfVariable variable{name, {"time", "lat", "lon"}, {{"units", units}}};
  if (!standard_name.empty()) variable.attributes["standard_name"] = standard_name;
  if (!level.empty()) variable.dimensions.insert(variable.dimensions.begin() + 1, level);
  for (const double value : values) variable.values.insert(variable.values.end(), 4, value);
  return variable;
}

struct Made {
  explicit Made(Variables variables) {
    variables.insert(variables.end(),
                     {axis("time", "hours since 2026-01-10", {0}), axis("lat", "degrees_north", {47, 49}),
                      axis("lon", "degrees_east", {-16, -14})});
    forecast = netcdf_forecast(scratch.write("a.nc", netcdf_of(variables)));
  }

  Scratch scratch;
  Forecast forecast;
};

}  // namespace

TEST_CASE("Winds are read from each provider's NetCDF", "[readers]") {
  const std::string name = GENERATE("era5-wind.nc", "speed-direction.nc", "thredds-wind.nc", "classic.nc");
  INFO(name);
  const Conditions read = asked(netcdf_forecast(weather_case(name)));
  CHECK(read.wind.speed().si() == within(20, 0.01));
  CHECK(in_degrees(read.wind.from()) == within(270, 0.1));
  CHECK(in_degrees(read.sea.dominant().from) == within(270, 0.1));
  CHECK_FALSE(read.estimated.wind);
}

TEST_CASE("Currents are read from each provider's NetCDF", "[readers]") {
  const std::string name = GENERATE("depth-time-lat-lon.nc", "rtofs-no-names.nc");
  CHECK(asked(netcdf_forecast(weather_case(name))).current.east.si() == within(1, 0.001));
  CHECK(asked(netcdf_forecast(weather_case("copernicus.nc"))).current.speed().si() > 0);
}

TEST_CASE("ERA5 is read as it is downloaded, in a zip of two files", "[readers]") {
  const Scratch scratch;
  const Conditions read = asked(netcdf_forecast(scratch.write(
      "download", zip_of({{"data_stream-oper_stepType-instant.nc", all_bytes(weather_case("era5-wind.nc"))},
                          {"data_stream-wave_stepType-instant.nc", all_bytes(weather_case("era5-waves.nc"))}}))));
  CHECK(read.wind.east.si() == within(20, 0.01));
  CHECK(read.sea.height().si() == within(7, 0.01));
  CHECK(read.sea.dominant().peak_period.si() == within(12, 0.02));
  CHECK(in_degrees(read.sea.dominant().from) == within(270, 0.1));
  CHECK(read.estimated.names().empty());
  const std::string packed = scratch.write("a.nc.gz", run({"gzip", "-c", weather_case("era5-waves.nc")}).out);
  CHECK(asked(netcdf_forecast(packed)).sea.height().si() == within(7, 0.01));
}

TEST_CASE("Axes may come in any order, run either way and be uneven", "[readers]") {
  std::vector<std::string> order{"depth", "time", "x", "y"};
  std::mt19937 dice(19);
  const Scratch scratch;
  do {
    std::map<std::string, std::vector<double>> axes{
        {"depth", {-50, -0.5, -10}}, {"time", {-6, 6}}, {"x", {340, 343, 346, 349}}, {"y", {45, 47, 49}}};
    if (dice() % 2 == 0) axes["y"] = {45, 47.5, 48.5, 49};
    for (const char* name : {"x", "y", "time"}) {
      if (dice() % 2 == 0) std::ranges::reverse(axes[name]);
    }
    NetcdfVariable east{"a", order, {{"standard_name", "eastward_sea_water_velocity"}, {"units", "cm s-1"}}};
    for (std::size_t i = 0; i < 24 * axes["y"].size(); ++i) {
      std::map<std::string, double> at;
      for (std::size_t rest = i, n = 4; n-- > 0; rest /= axes[order[n]].size())
        at[order[n]] = axes[order[n]][rest % axes[order[n]].size()];
      east.values.push_back(100 + 2 * at["depth"] + at["time"] + 3 * (at["x"] - 340) + 7 * (at["y"] - 45));
    }
    NetcdfVariable north = east;
    north.name = "b";
    north.attributes["standard_name"] = "northward_sea_water_velocity";
    INFO(join(order, " "));
    const std::string file = scratch.write(
        join(order, "") + ".nc",
        netcdf_of({east, north, axis("depth", "m", axes["depth"]), axis("time", "h since 2026-1-10", axes["time"]),
                   axis("x", "degree_E", axes["x"]), axis("y", "degreesN", axes["y"])}));
    CHECK(asked(netcdf_forecast(file)).current.east.si() == within(1.35, 0.001));
  } while (std::next_permutation(order.begin(), order.end()));
}

TEST_CASE("A latitude and longitude for every node are read if the grid is straight, and refused if not", "[readers]") {
  const Scratch scratch;
  const auto forecast = [&](double last_latitude) {
    const NetcdfVariable height{"swh", {"MT", "Y", "X"}, {{"coordinates", "Longitude Latitude"}}, {1, 2, 3, 6}};
    return netcdf_forecast(scratch.write(
        "a.nc", netcdf_of({height,
                           axis("MT", "days since 2026-01-10", {0}),
                           axis("Y", "", {1, 2}),
                           axis("X", "", {1, 2}),
                           {"Latitude", {"Y", "X"}, {{"units", "degrees_north"}}, {47, 47, 49, last_latitude}},
                           {"Longitude", {"Y", "X"}, {{"units", "degrees_east"}}, {345, 347, 345, 347}}})));
  };
  CHECK(asked(forecast(49)).sea.height().si() == within(2, 0.002));
  CHECK_THROWS_WITH(forecast(49.5), Contains("rows are parallels"));
}

TEST_CASE("A NetCDF header that counts more than the file holds is refused", "[readers]") {
  const Scratch scratch;
  std::string bytes = all_bytes(weather_case("classic.nc"));
  bytes[12] = '\x7F';  // the number of dimensions
  CHECK_THROWS_WITH(netcdf_forecast(scratch.write("a.nc", bytes)), Contains("a.nc: is cut short or damaged"));
}

TEST_CASE("Any legal time origin is read", "[readers]") {
  const auto time = [](const char* units, double value, const char* calendar = "") {
    return to_iso(CfTimeUnits(units, calendar).time_of(value));
  };
  CHECK(time("hours since 1950-01-01 0:0:0", 666432) == "2026-01-10T00:00:00Z");
  // The example of the CF conventions, 4.4.
  CHECK(time("seconds since 1992-10-8 15:15:42.5 -6:00", 17.5) == "1992-10-08T21:16:00Z");
  // The first time of the NCEP reanalysis, which counts from a Julian date.
  CHECK(time("hours since 1-1-1 00:00:0.0", 17067072) == "1948-01-01T00:00:00Z");
  CHECK(time("days since 0001-01-01", 719162, "proleptic_gregorian") == "1970-01-01T00:00:00Z");
  CHECK(time("days since -4713-01-01 12:00", 2451545, "julian") == "2000-01-01T12:00:00Z");
  CHECK(time("Hour since 2026-01-10T06:00:00.000Z", 1) == "2026-01-10T07:00:00Z");
  CHECK(time("d since 2026-01-10 00:00 +05:30", 1) == "2026-01-10T18:30:00Z");
  CHECK(time("nanoseconds since 1970-01-01 00:00:00 UTC", 1.7680032e18) == "2026-01-10T00:00:00Z");
  CHECK(time("days since 2000-01-01", 26 * 365 + 59, "noleap") == "2026-03-01T00:00:00Z");
  CHECK(time("days since 2026-01-01", 30, "360_day") == "2026-02-01T00:00:00Z");
  CHECK_THROWS_WITH(time("months since 2026-01-01", 1), Contains("fixed length"));
  CHECK_THROWS_WITH(time("days since 2026-13-01", 1), Contains("not a time origin"));
}

TEST_CASE("A wind is taken at 10 m and a current at the surface, or else refused with its level", "[readers]") {
  CHECK_THROWS_WITH(netcdf_forecast(weather_case("wind-500hPa.nc")), Contains("500 hPa"));
  const auto wind = [](const std::vector<double>& heights, const std::vector<double>& speeds) {
    return Variables{axis("height", "m", heights), even("u", "eastward_wind", "m/s", speeds, "height"),
                     even("v", "northward_wind", "m/s", speeds, "height")};
  };
  CHECK(asked(Made(wind({100, 10, 2}, {9, 7, 5})).forecast).wind.east.si() == within(7, 0.01));
  CHECK_THROWS_WITH(Made(wind({100}, {9})), Contains("100 m"));
  const Made both({even("u100", "eastward_wind", "m/s", {9}), even("v100", "northward_wind", "m/s", {9}),
                   even("u10", "unknown", "m s**-1", {7}), even("v10", "unknown", "m s**-1", {7}),
                   even("t2m", "unknown", "K", {280})});
  CHECK(asked(both.forecast).wind.east.si() == within(7, 0.01));
  CHECK_THAT(text_of(both.forecast.warnings()), Contains("u100") && Contains("t2m"));
  CHECK_THROWS_WITH(
      Made({axis("depth", "m", {100}), even("uo", "", "m/s", {1}, "depth"), even("vo", "", "m/s", {1}, "depth")}),
      Contains("100 m"));
}

TEST_CASE("Directions to and from, frequencies and other units give the same weather", "[readers]") {
  const Made made({even("h", "sea_surface_wave_significant_height", "ft", {10}), even("fp", "", "s-1", {0.08}),
                   even("d", "sea_surface_wave_to_direction", "radian", {pi / 2}),
                   even("s", "wind_speed", "knots", {30}), even("w", "wind_to_direction", "degree", {200}),
                   even("c", "sea_water_speed", "m s-1", {1}),
                   even("e", "sea_water_velocity_from_direction", "degree", {90}), even("siconc", "", "%", {30})});
  const Conditions read = asked(made.forecast);
  CHECK(read.sea.height().si() == within(3.048, 0.002));
  CHECK(read.sea.dominant().peak_period.si() == within(12.5, 0.02));
  CHECK(in_degrees(read.sea.dominant().from) == within(270, 0.1));
  CHECK(in_knots(read.wind.speed()) == within(30, 0.02));
  CHECK(in_degrees(read.wind.from()) == within(20, 0.1));
  CHECK(read.current.east.si() == within(-1, 0.002));
  CHECK(read.ice == within(0.3, 0.001));
  CHECK_THROWS_WITH(Made({even("swh", "", "furlong", {1})}), Contains("'furlong'"));
  CHECK_THROWS_WITH(Made({even("hs", "surface_snow_thickness", "m", {1})}),
                    Contains("holds no wind") && Contains("hs"));
}

TEST_CASE("A time may be a run and a lead, and ERA5's two versions are one", "[readers]") {
  const Made steps({axis("step", "hours", {0, 6}), even("swh", "", "m", {2, 4}, "step")});
  CHECK(steps.forecast.span().value_or(TimeSpan()).last == parse_time("2026-01-10T06:00Z"));
  NetcdfVariable height = even("swh", "", "m", {-32767, 300}, "expver");
  height.attributes.insert({{"missing_value", "-32767"}, {"scale_factor", "0.01"}, {"add_offset", "1"}});
  CHECK(asked(Made({axis("expver", "", {1, 5}), height}).forecast).sea.height().si() == within(4, 0.002));
  const Made members({axis("number", "1", {0, 1}), even("swh", "", "m", {2, 4}, "number")});
  CHECK(asked(members.forecast.member(1)).sea.height().si() == within(4, 0.002));
  CHECK_THROWS_WITH(Made({axis("band", "1", {0, 1}), even("swh", "", "m", {2, 4}, "band")}), Contains("'band'"));
}

}  // namespace keelway::test
