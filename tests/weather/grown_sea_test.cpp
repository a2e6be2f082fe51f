#include "tests/support/checks.hpp"

namespace keelway::test {
namespace {

Weather wind_alone(const std::function<Speed(Position, Duration)>& westerly) {
  SyntheticForecast forecast = forecast_of(
      [&](Position place, Duration time) {
        return SyntheticPoint{.wind = {westerly(place, time), {}}};
      },
      {30, -60, 1, 1, 21, 46}, hours(3), 33);
  forecast.fields = {Field::WindEast, Field::WindNorth};
  return Weather(forecast.in_memory(), {}, DiskCache::for_user());
}

struct SeaErrors {
  double bias = 0;
  double spread = 0;  ///< the root mean square
  double missed = 0;  ///< the share of seas over 6 m that are put under 6 m
};

/// The forecast's own waves, against those grown from its wind alone.
SeaErrors errors_from_wind(const std::vector<std::filesystem::path>& files, double step) {
  const Forecast whole = Forecast::open(files);
  std::vector<FieldRecord> winds;
  std::ranges::copy_if(whole.records(), std::back_inserter(winds),
                       [](const FieldRecord& record) { return element_of(record.field) == Element::Wind; });
  const Weather grown(Forecast(winds), {}, DiskCache::for_user());
  const Climate climate(DiskCache::for_user());
  SeaErrors errors;
  int count = 0;
  int high = 0;
  for (const FieldRecord& record : whole.records()) {
    if (record.field != Field::WaveHeight) continue;
    const std::vector<float> heights = record.decode();
    const int stride = static_cast<int>(std::lround(step / record.grid.lat_step));
    for (int row = 0; row < record.grid.rows; row += stride) {
      for (int column = 0; column < record.grid.columns; column += stride) {
        const double real = heights[record.grid.index(row, column)];
        const Position place = record.grid.position(row, column);
        if (std::isnan(real) || climate.is_land(place)) continue;
        const double ours = grown.at(place, record.valid).sea.height().si();
        errors = {errors.bias + ours - real, errors.spread + square(ours - real),
                  errors.missed + (real > 6 && ours < 6 ? 1 : 0)};
        high += real > 6 ? 1 : 0;
        ++count;
      }
    }
  }
  return {errors.bias / count, std::sqrt(errors.spread / count), errors.missed / high};
}

Forecast monthly_means(int months) {
  std::vector<FieldRecord> records;
  const Grid grid{20, -60, 10, 10, 4, 5};
  for (int month = 1; month <= months; ++month) {
    const UtcTime time = UtcTime::from_date(1993, month, 1);
    for (const auto& [field, value] : {std::pair(Field::WaveHeight, 1 + month / 2.0),
                                       {Field::CurrentEast, month / 10.0},
                                       {Field::CurrentNorth, 0.0}})
      records.push_back(
          {field, time, time, 0, grid, "means.nc", "", 0,
           [size = grid.size(), same = static_cast<float>(value)] { return std::vector<float>(size, same); }});
  }
  return Forecast(std::move(records));
}

}  // namespace

TEST_CASE("A sea takes time to grow, outlasts its wind, and runs on as swell") {
  const Weather weather = wind_alone([](Position place, Duration time) {
    return place.lon.degrees() < -40 && time >= hours(12) && time <= hours(60) ? knots(45) : knots(2);
  });
  const auto sea = [&](double lon, double hour) {
    return weather.at(lat_lon(40, lon), start_time() + hours(hour)).sea;
  };
  CHECK(sea(-45, 15).height() < 0.75 * sea(-45, 60).height());
  CHECK(sea(-45, 66).height() > 0.6 * sea(-45, 60).height());
  CHECK(sea(-45, 96).height() < 0.5 * sea(-45, 60).height());
  CHECK(sea(-35, 60).height() > sea(-35, 6).height() + metres(2));
  CHECK(sea(-35, 60).dominant().kind == WaveKind::Swell);
  CHECK(in_degrees(sea(-35, 60).dominant().from) == within(270, 15));
}

TEST_CASE("Seas grown from the wind of real forecasts, which the fit did not see, are within a metre") {
  REQUIRE_SHARED_DATA();
  const SeaErrors atlantic = errors_from_wind({reference_forecast()}, 1);
  const auto global = [](const char* hour) {
    return shared_file(fmt::format("forecasts/ww3_global/multi_1.glo_30m.2017061900.f0{}.grib2", hour));
  };
  const SeaErrors world = errors_from_wind({global("00"), global("06"), global("12")}, 2);
  INFO(atlantic.bias << " " << atlantic.spread << " " << atlantic.missed << "; " << world.bias << " " << world.spread
                     << " " << world.missed);
  CHECK(std::max(atlantic.spread, world.spread) < 1);
  CHECK(atlantic.missed < 0.15);
  CHECK(world.missed < 0.45);  // twelve hours are too few for a sea to grow in
}

TEST_CASE("The climate has swell in the open ocean, and little in closed seas") {
  const Weather weather({}, {}, DiskCache::for_user(), {.without_forecast = true});
  const auto sea = [&](double lat, double lon, int month) {
    return weather.at(lat_lon(lat, lon), UtcTime::from_date(2026, month, 15)).sea;
  };
  CHECK(weather.at(lat_lon(50, -30), start_time()).source == WeatherSource::Climate);
  CHECK(sea(50, -30, 1).height().si() == within(4.9, 0.6));
  CHECK(sea(50, -30, 7).height().si() == within(2.2, 0.6));
  CHECK(in_degrees(sea(50, -15, 1).systems().back().from) == within(260, 35));
  CHECK(sea(35, 19, 7).height() < metres(1.5));
  CHECK(Weather().at(lat_lon(50, -30), start_time()).source == WeatherSource::Calm);
}

TEST_CASE("A climatology gives the waves and current of the month, in any year") {
  const Weather weather({}, {}, {}, {.monthly = monthly_means(12)});
  const Conditions april = weather.at(lat_lon(35, -40), UtcTime::from_date(2027, 4, 16));
  CHECK(april.sea.height().si() == within(3, 0.03));
  CHECK(april.current.east.si() == within(0.4, 0.005));
  CHECK(april.estimated.current);
  CHECK(weather.at(lat_lon(35, -40), UtcTime::from_date(2027, 1, 1)).sea.height().si() == within((7 + 1.5) / 2, 0.2));
  CHECK(weather.at(lat_lon(-35, -20), start_time()).current.speed() == Speed());
  CHECK_THROWS_WITH(Weather({}, {}, {}, {.monthly = monthly_means(7)}),
                    Contains("means.nc") && Contains("each of the 12 months"));
}

}  // namespace keelway::test
