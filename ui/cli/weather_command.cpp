#include <map>
#include <set>

#include "core/position_text.hpp"
#include "core/text.hpp"
#include "planner/files/plan_json.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/option_values.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/weather_report.hpp"

namespace keelway {
namespace {

/// The records of one field on one grid.
struct Holding {
  Field field;
  Grid grid;
  std::string provider;
  std::set<UtcTime> times;

  [[nodiscard]] std::vector<double> steps_in_hours() const {
    std::set<double> steps;
    for (auto time = std::next(times.begin()); time != times.end(); ++time)
      steps.insert(rounded(in_hours(*time - *std::prev(time)), 2));
    return {steps.begin(), steps.end()};
  }
};

std::vector<Holding> holdings_of(const Forecast& forecast) {
  std::vector<Holding> holdings;
  for (const FieldRecord& record : forecast.records()) {
    auto found = std::ranges::find_if(
        holdings, [&](const Holding& one) { return one.field == record.field && one.grid == record.grid; });
    if (found == holdings.end()) found = holdings.insert(found, {record.field, record.grid, record.provider});
    found->times.insert(record.valid);
  }
  std::ranges::stable_sort(holdings, {}, &Holding::field);
  return holdings;
}

std::vector<std::string> lacking(const Forecast& forecast) {
  const auto holds = [&](std::initializer_list<Field> any) {
    return std::ranges::any_of(forecast.records(), [&](const FieldRecord& record) {
      return std::ranges::find(any, record.field) != any.end();
    });
  };
  if (!forecast.has_wind_or_waves()) return {};
  return Estimates{
      !forecast.has(Element::Waves), !holds({Field::WavePeriod, Field::WindSeaPeriod, Field::Swell1Period}),
      !holds({Field::WaveDirection, Field::WindSeaDirection, Field::Swell1Direction}), !forecast.has(Element::Wind)}
      .names();
}

Json holding_to_json(const Holding& holding) {
  const GeoBox area = holding.grid.area();
  return {{"name", replace_all(std::string(name_of(holding.field)), " ", "_")},
          {"provider", holding.provider},
          {"south", rounded(area.south, 4)},
          {"north", rounded(area.north, 4)},
          {"west", area.circles_the_earth() ? -180 : rounded(area.west, 4)},
          {"east", area.circles_the_earth() ? 180 : rounded(wrap_degrees(area.west + area.width), 4)},
          {"lat_step_deg", rounded(holding.grid.lat_step)},
          {"lon_step_deg", rounded(holding.grid.lon_step)},
          {"first", to_iso(*holding.times.begin())},
          {"last", to_iso(*holding.times.rbegin())},
          {"steps", holding.times.size()},
          {"step_h", holding.steps_in_hours()}};
}

}  // namespace

ExitStatus run_weather_info(const WeatherOptions& options) {
  const Forecast forecast = Forecast::open(paths_of(options.files));
  const TimeSpan span = forecast.span().value_or(TimeSpan());
  Json json{{"first", to_iso(span.first)},
            {"last", to_iso(span.last)},
            {"fields", Json::array()},
            {"estimated", Json::array()}};
  TextTable table{{{"Field"}, {"Provider"}, {"Area"}, {"Grid", true}, {"From"}, {"To"}, {"Steps", true}, {"Every"}}};
  for (const Holding& holding : holdings_of(forecast)) {
    json["fields"].push_back(holding_to_json(holding));
    const std::vector<double> steps = holding.steps_in_hours();
    table.rows.push_back({std::string(name_of(holding.field)), holding.provider, to_string(holding.grid.area()),
                          fmt::format("{:.3g}°", holding.grid.lon_step), to_string(*holding.times.begin()),
                          to_string(*holding.times.rbegin()), std::to_string(holding.times.size()),
                          steps.empty()       ? ""
                          : steps.size() == 1 ? fmt::format("{:g} h", steps[0])
                                              : fmt::format("{:g} to {:g} h", steps.front(), steps.back())});
  }
  const std::vector<std::string> estimated = lacking(forecast);
  for (const std::string& name : estimated) json["estimated"].push_back(replace_all(name, " ", "_"));
  json["warnings"] = warnings_to_json(forecast.warnings());
  print_result(options.json
                   ? to_json_text(json)
                   : table.to_text() + (estimated.empty() ? ""
                                                          : fmt::format("\nNot in the forecast, so estimated: {}.\n",
                                                                        join(estimated, ", "))));
  print_warnings(forecast.warnings());
  return Done;
}

ExitStatus run_weather_at(const WeatherOptions& options) {
  const Position place = place_option("PLACE", options.place).position;
  const UtcTime time = time_option("--time", options.time).value_or(UtcTime());
  const WeatherReport report = weather_report(Forecast::open(paths_of(options.files)), place, time);
  print_result(options.json ? to_json_text(report.to_json()) : report.to_text());
  print_warnings(report.warnings);
  return Done;
}

}  // namespace keelway
