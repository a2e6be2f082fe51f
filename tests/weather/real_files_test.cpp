#include <tuple>

#include <eccodes.h>

#include "tests/support/checks.hpp"

namespace keelway::test {
namespace {

Forecast open_shared(const std::string& name) { return Forecast::open(std::array{shared_file("forecasts") / name}); }

struct Node {
  Position position;
  double value;
};

/// Some nodes of the first message with a short name, as ecCodes itself places and decodes them.
std::vector<Node> nodes_of(const std::string& name, const std::string& short_name) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen((shared_file("forecasts") / name).c_str(), "rb"),
                                                   std::fclose);
  codes_grib_multi_support_on(nullptr);
  std::vector<Node> nodes;
  int status = 0;
  while (nodes.empty()) {
    const std::unique_ptr<codes_handle, int (*)(codes_handle*)> message(
        codes_handle_new_from_file(nullptr, file.get(), PRODUCT_GRIB, &status), codes_handle_delete);
    REQUIRE(message);
    std::array<char, 64> found{};
    std::size_t size = found.size();
    codes_get_string(message.get(), "shortName", found.data(), &size);
    if (found.data() != short_name) continue;
    codes_get_size(message.get(), "values", &size);
    std::vector<double> lats(size);
    std::vector<double> lons(size);
    std::vector<double> values(size);
    codes_grib_get_data(message.get(), lats.data(), lons.data(), values.data());
    for (std::size_t i = 0; i < size; i += 1 + size / 400) {
      if (values[i] != 9999 && std::abs(lats[i]) <= 90) nodes.push_back({lat_lon(lats[i], lons[i]), values[i]});
    }
  }
  codes_grib_multi_support_off(nullptr);
  return nodes;
}

}  // namespace

TEST_CASE("Real forecasts give ecCodes' own values at their nodes") {
  REQUIRE_SHARED_DATA();
  using Case = std::tuple<const char*, const char*, Field>;
  const auto [name, short_name, field] =
      GENERATE(Case{"saildocs_gfs_north_atlantic_20230312.grb", "swh", Field::WaveHeight},
               Case{"saildocs_gfs_north_atlantic_20230312.grb", "10u", Field::WindEast},
               Case{"saildocs_gfs_pacific_20090225.grb", "swh", Field::WaveHeight},
               Case{"gfswave.20221222.t18z.atlocn.0p16.f064.grib2", "swh", Field::WaveHeight},
               Case{"ww3_global/multi_1.glo_30m.2017061700.f006.grib2", "swh", Field::WaveHeight},
               Case{"ww3_madagascar_20160301_7d.wave.grb", "mpps", Field::WavePeriod},
               Case{"XyGrib_2025-01-20-12-43_GFS_0P25_WW3.grb2", "swh", Field::WaveHeight},
               Case{"XyGrib_2025-01-20-12-43_GFS_0P25_WW3.grb2", "10u", Field::WindEast},
               Case{"ecmwf_opencpn_north_sea_20260420_10d.grb2", "swh", Field::WaveHeight},
               Case{"gfs_wind_ne_atlantic_20260304_10d.grb2", "10u", Field::WindEast},
               Case{"gfs_global_2p5_20110115_f120.grib2", "10v", Field::WindNorth},
               Case{"gfs_ice_east_asia_20241009.grb2", "ci", Field::Ice},
               Case{"era5_wind_20251021.grib", "10u", Field::WindEast},
               Case{"ecmwf_wam_reduced_latlon_20080206.grib2", "swh", Field::WaveHeight},
               Case{"ecmwf_aifs_wave_global_20260628.grib2", "swh", Field::WaveHeight},
               Case{"gefs_member10_20051211.grib2", "10v", Field::WindNorth},
               Case{"gfs_hurricane_irma_20170906_6d.grib2", "10u", Field::WindEast},

               Case{"currents_north_atlantic_20230215.grb", "ucurr", Field::CurrentEast});
  INFO(name << " " << short_name);
  const Weather weather(open_shared(name), {}, DiskCache::for_user());
  const UtcTime time = std::ranges::find(weather.forecast().records(), field, &FieldRecord::field)->valid;
  double worst = 0;
  for (const Node& node : nodes_of(name, short_name)) {
    const Conditions read = weather.at(node.position, time);
    if (field == Field::WavePeriod && read.sea.height() < metres(0.5)) continue;
    const std::map<Field, double> ours{{Field::WaveHeight, read.sea.height().si()},
                                       {Field::WavePeriod, read.sea.dominant().peak_period.si()},
                                       {Field::WindEast, read.wind.east.si()},
                                       {Field::WindNorth, read.wind.north.si()},
                                       {Field::Ice, read.ice},
                                       {Field::CurrentEast, read.current.east.si()}};
    worst = std::max(worst, std::abs(ours.at(field) - node.value));
  }
  CHECK(worst < (field == Field::WavePeriod ? 0.03 : 0.006));
}

TEST_CASE("A grid whose step is rounded in the file is placed by its corners") {
  REQUIRE_SHARED_DATA();
  // The file says 0.083 degrees for a twelfth, so ecCodes' own latitudes drift by two rows from south to north.
  const std::string name = "currents_biscay_20240921.grb2";
  const Weather weather(open_shared(name), {}, DiskCache::for_user());
  double worst = 0;
  for (const Node& node : nodes_of(name, "ucurr")) {
    const double lat = 43 + std::min(std::round((node.position.lat.degrees() - 43) / 0.083) / 12, 6.0);
    const Conditions read = weather.at(lat_lon(lat, node.position.lon.degrees()), parse_time("2024-09-21T12:00Z"));
    worst = std::max(worst, std::abs(read.current.east.si() - node.value));
  }
  CHECK(worst < 0.006);
}

TEST_CASE("In real forecasts a strong wind and its sea come from the same side") {
  REQUIRE_SHARED_DATA();
  const auto* name =
      GENERATE("gfswave.20221222.t18z.atlocn.0p16.f064.grib2", "ecmwf_opencpn_north_sea_20260420_10d.grb2");
  const Weather weather(open_shared(name), {}, DiskCache::for_user());
  const Series& waves = weather.forecast().series().front();
  double agreement = 0;
  int count = 0;
  for (const FrameRecipe& step : waves.steps) {
    for (int i = 1; i < 20; ++i) {
      const Conditions read =
          weather.at(step.grid.position(step.grid.rows * (i % 5 + 5) / 11, step.grid.columns * i / 20), step.time);
      if (read.wind.speed() < knots(17) || read.estimated.wave_direction) continue;
      agreement += cos(read.wind.from() - read.sea.systems().front().from);
      ++count;
    }
  }
  REQUIRE(count > 3);
  CHECK(agreement / count > 0.8);
}

TEST_CASE("The estimated period is near a wave model's in seas that matter") {
  REQUIRE_SHARED_DATA();
  const Weather weather(open_shared("ww3_global/multi_1.glo_30m.2017061900.f012.grib2"), {}, DiskCache::for_user());
  std::vector<double> errors;
  for (int lat = -60; lat < 60; lat += 2) {
    for (int lon = 0; lon < 360; lon += 2) {
      const Conditions read = weather.at(lat_lon(lat, lon), weather.forecast().span()->first);
      if (read.sea.height() < metres(4) || read.estimated.wave_period) continue;
      errors.push_back(
          std::abs(estimated_peak_period(read.sea.height(), read.wind.speed()) / read.sea.dominant().peak_period - 1));
    }
  }
  std::ranges::sort(errors);
  REQUIRE(errors.size() > 200);
  CHECK(errors[errors.size() / 2] < 0.12);
}

TEST_CASE("Real files of every accepted kind are opened") {
  REQUIRE_SHARED_DATA();
  CHECK(open_shared("ww3_global").warnings().has("forecast-gap"));
  CHECK(open_shared("ecmwf_aifs_wave_global_20260628.grib2").warnings().has("messages-skipped"));
  CHECK(open_shared("ecmwf_wam_reduced_latlon_20080206.grib2").has(Element::Waves));
  CHECK(open_shared("gefs_member10_20051211.grib2").has(Element::Wind));
  const TimeSpan span = *open_shared("zygrib_gfs_us_east_20180429_8d.grb.bz2").span();
  CHECK(in_hours(span.last - span.first) > 180);
  CHECK_THROWS_WITH(open_shared("ecmwf_ens_gust_storm_20131028.grib"),
                    Contains("holds no wind, wave or current field"));
}

TEST_CASE("Copernicus NetCDF gives storm Gloria and the Gulf Stream") {
  REQUIRE_SHARED_DATA();
  const Conditions gloria = Weather(open_shared("Waves_MEDSEA_20200120.nc"), {}, DiskCache::for_user())
                                .at(lat_lon(40.5, 3), parse_time("2020-01-20T12:00Z"));
  CHECK(gloria.sea.height().si() == within(6.5, 1.5));
  CHECK(in_degrees(gloria.sea.dominant().from) == within(60, 30));
  CHECK_FALSE(gloria.estimated.wave_period);
  const Weather currents(open_shared("cmems_currents_north_atlantic_202401.nc"), {20, 35, -85, 15});
  const Velocity off_florida = currents.current_at(lat_lon(27, -79.75), currents.forecast().span()->first);
  CHECK(in_knots(off_florida.north) == within(3, 1.2));
}

}  // namespace keelway::test
