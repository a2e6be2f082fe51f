#include "tests/support/properties.hpp"

namespace keelway::test {
namespace {

/// An 8 m sea and a gale for one day, over 30 to 50 N, 50 to 20 W.
Weather gale_with(std::vector<Field> fields) {
  SyntheticForecast forecast = forecast_of(
      [](Position, Duration) {
        return SyntheticPoint{Velocity::towards(degrees(135), knots(40)), {{{metres(8), seconds(13), degrees(280)}}}};
      },
      {30, -50, 5, 5, 5, 7}, hours(12), 3);
  if (!fields.empty()) forecast.fields = std::move(fields);
  return Weather(forecast.in_memory(), {}, DiskCache::for_user());
}

const Position middle = lat_lon(40, -35);

}  // namespace

TEST_CASE("What the forecast lacks is estimated, and marked") {
  const Conditions whole = gale_with({}).at(middle, start_time());
  CHECK(whole.estimated.names().empty());
  const Conditions height_only =
      gale_with({Field::WaveHeight, Field::WindEast, Field::WindNorth}).at(middle, start_time());
  CHECK(height_only.estimated.names() == std::vector<std::string>{"wave period", "wave direction"});
  CHECK(in_degrees(height_only.sea.dominant().from) == within(315, 0.1));
  CHECK(height_only.sea.dominant().peak_period.si() == within(14.1, 0.1));
  const Conditions wind_only = gale_with({Field::WindEast, Field::WindNorth}).at(middle, start_time());
  CHECK(wind_only.estimated.wave_height);
  CHECK(wind_only.sea.height().si() == within(8.5, 1));
  const Conditions waves_only =
      gale_with({Field::WaveHeight, Field::WavePeriod, Field::WaveDirection}).at(middle, start_time());
  CHECK(waves_only.estimated.wind);
  CHECK(in_knots(waves_only.wind.speed()) == within(40, 0.5));
}

TEST_CASE("A storm fades over two days into climate") {
  const Weather weather = gale_with({});
  const auto after_end = [&](double hours_later) { return weather.at(middle, start_time() + hours(24 + hours_later)); };
  const double usual = after_end(48).sea.height().si();
  CHECK(after_end(0).source == WeatherSource::Forecast);
  CHECK(after_end(0.1).source == WeatherSource::Blend);
  CHECK(after_end(0.1).sea.height().si() == within(8, 0.02));
  CHECK(after_end(24).sea.height().si() == within((8 + usual) / 2, 0.02));
  CHECK(after_end(48).source == WeatherSource::Climate);
  CHECK(usual == within(3.8, 0.8));
}

TEST_CASE("The sea has no jump at the forecast's edge or end") {
  const Weather weather = gale_with({});
  check_property(
      [&] {
        const Position place = lat_lon(any_between(22, 58), any_between(-60, -10));
        const UtcTime time = start_time() + hours(any_between(0, 90));
        RC_ASSERT(abs(weather.at(place, time).sea.height() -
                      weather.at(travel(place, degrees(any_between(0, 360)), nautical_miles(1)), time + minutes(5))
                          .sea.height())
                      .si() < 0.05);
      },
      500);
}

TEST_CASE("The climate has the trades, the westerlies and the monsoon") {
  const Climate climate(DiskCache::for_user());
  const auto from = [&](double lat, double lon, int month) {
    return in_degrees(climate.wind_at(lat_lon(lat, lon), UtcTime::from_date(2026, month, 15)).from());
  };
  CHECK(from(15, -45, 1) == within(65, 20));
  CHECK(from(50, -30, 1) == within(250, 25));
  CHECK(from(12, 58, 7) == within(225, 20));
  CHECK(from(12, 58, 1) == within(45, 20));
  check_property([&] {
    RC_ASSERT(climate.wind_at(any_position(90), start_time() + days(any_between(0, 366))).speed() < knots(50));
  });
}

TEST_CASE("A time outside the forecast is an error that states its dates") {
  CHECK_THROWS_WITH(gale_with({}).forecast().require_dates_to_cover(start_time() + days(2), "the departure"),
                    Contains("from 2026-01-15T00:00Z to 2026-01-16T00:00Z"));
}

TEST_CASE("The demo's waves fit its wind") {
  const SyntheticWeather weather = winter_atlantic();
  int gales = 0;
  for (int lat = 30; lat <= 60; lat += 3) {
    for (int lon = -70; lon <= -10; lon += 5) {
      const SyntheticPoint point = weather(lat_lon(lat, lon), days(3));
      if (point.wind.speed() < knots(30)) continue;
      ++gales;
      CHECK(point.waves[0].height / fully_developed_height(point.wind.speed()) == within(0.9, 0.35));
      CHECK(abs(turn_between(point.wind.from(), point.waves[0].from)) < degrees(20));
    }
  }
  CHECK(gales > 5);
}

TEST_CASE("The centre of the demo's low is no shelter") {
  const SyntheticWeather weather = winter_atlantic();
  SyntheticPoint centre;
  for (int lat = 45; lat <= 60; ++lat) {
    for (int lon = -50; lon <= -20; ++lon) {
      const SyntheticPoint point = weather(lat_lon(lat, lon), days(3));
      if (point.pressure < centre.pressure) centre = point;
    }
  }
  CHECK(centre.wind.speed() < knots(25));
  CHECK(centre.value(Field::WaveHeight) > 5);
}

}  // namespace keelway::test
