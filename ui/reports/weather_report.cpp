#include "ui/reports/weather_report.hpp"

#include "charts/geometry/polygon_files.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/files/plan_json.hpp"
#include "ui/drawing/situation.hpp"

namespace keelway {

WeatherReport weather_report(const Forecast& forecast, Position place, UtcTime time) {
  const auto span = forecast.span();
  if (span && time < span->first) forecast.require_dates_to_cover(time, "the time");
  const DiskCache cache = DiskCache::for_user();
  const Weather weather(forecast, GeoBox::around({&place, 1}).widened(nautical_miles(10)), cache);
  WeatherReport report{place,
                       time,
                       weather.at(place, time),
                       weather.pressure_at(place, time),
                       forecast.has(Element::Current),
                       forecast.has(Element::Ice),
                       forecast.warnings()};
  const WeatherSource source = report.conditions.source;
  if (source == WeatherSource::Calm)
    report.warnings.add("calm", "The forecast holds no wind or waves, so they are given as calm.");
  if (source == WeatherSource::Blend || source == WeatherSource::Climate) {
    const bool late = span && time > span->last;
    report.warnings.add(late ? "beyond-forecast" : "outside-forecast",
                        fmt::format("{}, so this is {}the monthly mean climate, which holds no storms.",
                                    late ? fmt::format("The forecast ends at {}", to_string(span->last))
                                         : "The forecast does not cover this place and time",
                                    source == WeatherSource::Blend ? "fading into " : ""));
  }
  if (const auto names = report.conditions.estimated.names(); !names.empty()) {
    report.warnings.add("estimated", fmt::format("Not in the forecast here, so estimated: {}.", join(names, ", ")));
  }
  if (world_land(cache).contains(to_chart(place)))
    report.warnings.add("on-land", "The place is on land; any waves and current are those of the nearest sea.");
  return report;
}

Json WeatherReport::to_json() const {
  const auto direction = [](Angle angle) { return rounded(in_degrees(angle), 1); };
  const WaveSystem main = conditions.sea.dominant();
  Json json{{"lat", rounded(place.lat.degrees(), 6)},
            {"lon", rounded(place.lon.degrees(), 6)},
            {"time", to_iso(time)},
            {"weather_source", name_of(conditions.source)},
            {"wave_height_m", rounded(conditions.sea.height().si(), 3)},
            {"wave_period_s", rounded(main.peak_period.si(), 2)},
            {"wave_from_deg", direction(main.from)},
            {"wave_systems", Json::array()},
            {"wind_speed_ms", rounded(conditions.wind.speed().si(), 2)},
            {"wind_from_deg", direction(conditions.wind.from())}};
  for (const WaveSystem& system : conditions.sea.systems()) {
    json["wave_systems"].push_back({{"kind", system.kind == WaveKind::Swell ? "swell" : "sea"},
                                    {"height_m", rounded(system.height.si(), 3)},
                                    {"period_s", rounded(system.peak_period.si(), 2)},
                                    {"from_deg", direction(system.from)}});
  }
  if (has_current)
    json.update({{"current_speed_ms", rounded(conditions.current.speed().si(), 3)},
                 {"current_to_deg", direction(conditions.current.to())}});
  if (has_ice) json["ice_percent"] = rounded(100 * conditions.ice, 1);
  if (pressure) json["pressure_hpa"] = rounded(in_hectopascals(*pressure), 1);
  json.update({{"estimated", estimates_to_json(conditions.estimated)}, {"warnings", warnings_to_json(warnings)}});
  return json;
}

std::string WeatherReport::to_text() const {
  std::string text = fmt::format("{}, {} ({})\nWaves     {:.2f} m significant\n", to_string(place), to_string(time),
                                 name_of(conditions.source), conditions.sea.height().si());
  for (const WaveSystem& system : conditions.sea.systems()) {
    text += fmt::format("  {:<8}{:.2f} m, peak period {:.1f} s, from {}\n",
                        system.kind == WaveKind::Swell ? "swell" : "sea", system.height.si(), system.peak_period.si(),
                        three_figures(system.from));
  }
  const Speed wind = conditions.wind.speed();
  text += fmt::format("Wind      {:.0f} kn ({:.1f} m/s) from {}\n", in_knots(wind), wind.si(),
                      three_figures(conditions.wind.from()));
  if (has_current)
    text += fmt::format("Current   {:.2f} kn towards {}\n", in_knots(conditions.current.speed()),
                        three_figures(conditions.current.to()));
  if (has_ice) text += fmt::format("Ice       {:.0f} %\n", 100 * conditions.ice);
  if (pressure) text += fmt::format("Pressure  {:.1f} hPa\n", in_hectopascals(*pressure));
  return text;
}

}  // namespace keelway
