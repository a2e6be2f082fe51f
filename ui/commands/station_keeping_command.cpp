#include "core/parallel.hpp"
#include "core/text/position_text.hpp"
#include "planner/files/json_file.hpp"
#include "ui/commands/commands.hpp"
#include "ui/drawing/capability_diagram.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

std::array<double, 3> in_kilo(const PlanarLoad& load) {
  return {rounded(in_kilonewtons(load.surge), 2), rounded(in_kilonewtons(load.sway), 2),
          rounded(in_kilonewton_metres(load.yaw), 2)};
}

std::string load_text(const PlanarLoad& load) {
  const auto [surge, sway, yaw] = in_kilo(load);
  return fmt::format("{:.1f}, {:.1f}, {:.0f}", rounded(surge, 1), rounded(sway, 1), rounded(yaw, 0));
}

/// Rounded down, so that no figure is more than she can hold.
std::string wind_text(std::optional<Speed> wind, const DpVessel& vessel) {
  return !wind ? "none"
               : fmt::format("{}{:.1f}", *wind >= vessel.highest_wind ? "≥ " : "",
                             std::floor(10 * wind->si() + 1e-6) / 10);
}

Json wind_to_json(std::optional<Speed> wind) { return wind ? Json(rounded(wind->si(), 2)) : Json(); }

Json plot_to_json(const CapabilityPlot& plot, const DpVessel& vessel) {
  Json points = Json::array();
  for (const CapabilityPoint& point : plot.points) {
    const WeatherLoads& loads = point.loads;
    Json& json = points.emplace_back(Json{{"from_deg", rounded(in_degrees(point.from), 1)},
                                          {"wind_ms", wind_to_json(point.wind)},
                                          {"at_highest_wind", point.wind >= vessel.highest_wind},
                                          {"wind_after_failure_ms", wind_to_json(point.wind_after_failure)},
                                          {"worst_failure", point.worst_failure},
                                          {"wave_height_m", rounded(loads.wave_height.si(), 2)},
                                          {"loads",
                                           {{"wind", in_kilo(loads.wind)},
                                            {"waves", in_kilo(loads.waves)},
                                            {"current", in_kilo(loads.current)},
                                            {"total", in_kilo(loads.total())}}},
                                          {"thrusts", Json::array()}});
    for (std::size_t i = 0; i < point.thrusts.size(); ++i)
      json["thrusts"].push_back({{"name", vessel.propulsors[i].name},
                                 {"use", rounded(point.thrusts[i].use, 3)},
                                 {"load", in_kilo(point.thrusts[i].load)},
                                 {"power_kw", rounded(in_kilowatts(point.thrusts[i].power), 1)}});
  }
  return {{"current_kn", rounded(in_knots(plot.current), 2)}, {"directions", points}};
}

void add_vessel(const DpVessel& vessel, Report& report) {
  const Hull& hull = vessel.ship.hull;
  report.head("Vessel");
  report.say(fmt::format(
      "{:g} x {:g} m at a draught of {:g} m. Submerged length {:g} m, centred {:g} m forward of midships; bow angle "
      "{:g}°. Wind areas {:g} m2 from ahead and {:g} m2 from abeam, centred at {:g} m; side area under water {:g} m2, "
      "centred at {:g} m.",
      hull.length.si(), hull.beam.si(), hull.draught().si(), vessel.submerged_length.si(), vessel.submerged_centre.si(),
      in_degrees(vessel.bow_angle), vessel.front_wind_area.si(), vessel.side_wind_area.si(),
      vessel.side_wind_centre.si(), vessel.side_underwater_area.si(), vessel.side_underwater_centre.si()));
  TextTable table{{{"Propulsor"},
                   {"Type"},
                   {"x m", true},
                   {"y m", true},
                   {"kW", true},
                   {"Thrust kN", true},
                   {"Astern kN", true},
                   {"Use %"},
                   {"Limits"},
                   {"Switchboard"}}};
  for (const Propulsor& unit : vessel.propulsors) {
    std::vector<std::string> limits;
    for (const auto& [from, to] : unit.barred)
      limits.push_back(fmt::format("barred {:g}° to {:g}°", in_degrees(from), in_degrees(to)));
    if (unit.rudder) limits.push_back(fmt::format("rudder to {:g}°", in_degrees(unit.rudder->greatest_helm)));
    const Switchboard board = unit.switchboard ? vessel.switchboards[*unit.switchboard] : Switchboard();
    table.add({unit.name, std::array{"tunnel", "azimuth", "propeller"}.at(static_cast<std::size_t>(unit.kind)),
               fmt::format("{:g}", unit.x.si()), fmt::format("{:g}", unit.y.si()),
               fmt::format("{:.0f}", in_kilowatts(unit.power)), fmt::format("{:.1f}", in_kilonewtons(unit.thrust)),
               unit.kind == Propulsor::Kind::Azimuth ? "" : fmt::format("{:.1f}", in_kilonewtons(unit.thrust_astern)),
               fmt::format("{:.0f} to {:.0f}", 100 * unit.least_use, 100 * unit.greatest_use), join(limits, "; "),
               board.power ? fmt::format("{} ({:.0f} kW)", board.name, in_kilowatts(*board.power)) : board.name});
  }
  report.list(table);
}

void add_details(const CapabilityPlot& plot, const DpVessel& vessel, Report& report) {
  TextTable loads{{{"From", true},
                   {"Wind m/s", true},
                   {"Hs m", true},
                   {"Wind", true},
                   {"Waves", true},
                   {"Current", true},
                   {"Total", true},
                   {"Worst failure"}}};
  TextTable thrusts{{{"From", true}}};
  for (const Propulsor& unit : vessel.propulsors) thrusts.columns.push_back({unit.name, true});
  for (const CapabilityPoint& point : plot.points) {
    const std::string from = fmt::format("{:g}°", rounded(in_degrees(point.from), 1));
    loads.add({from, wind_text(point.wind, vessel), fmt::format("{:.1f}", point.loads.wave_height.si()),
               load_text(point.loads.wind), load_text(point.loads.waves), load_text(point.loads.current),
               load_text(point.loads.total()), point.worst_failure});
    thrusts.add({from});
    for (const Thrust& thrust : point.thrusts)
      thrusts.rows.back().push_back(
          fmt::format("{:.0f} %; {}; {:.0f} kW", 100 * thrust.use, load_text(thrust.load), in_kilowatts(thrust.power)));
  }
  report.head(fmt::format("Loads at the intact limit in {:g} kn, as surge and sway in kN and yaw in kN m",
                          in_knots(plot.current)));
  report.list(loads);
  if (std::ranges::any_of(plot.points, [](const CapabilityPoint& point) { return point.wind.has_value(); })) {
    report.head(fmt::format("Use, load and power of each propulsor in {:g} kn", in_knots(plot.current)));
    report.list(thrusts);
  }
}

Report report_capability(const Job& job, const DpVessel& vessel) {
  Report report{.title = "DP capability: " + vessel.ship.name};
  std::vector<CapabilityPlot> plots;
  Json json = Json::array();
  const int bearings = std::array{36, 72, 24, 12}.at(job.settings.choice("step", {"10", "5", "15", "30"}));
  const auto only = job.settings.quantity("current", {0, 8}, knots(1));
  TextTable table{{{"From", true}}};
  for (const Speed current : only ? std::vector{*only} : vessel.currents) {
    plots.push_back(plot_capability(vessel, current, bearings, job.progress));
    json.push_back(plot_to_json(plots.back(), vessel));
    table.columns.insert(table.columns.end(),
                         {{fmt::format("{:g} kn intact", in_knots(current)), true}, {"failed", true}});
  }
  for (std::size_t i = 0; i < plots.front().points.size(); ++i) {
    table.add({fmt::format("{:g}°", rounded(in_degrees(plots.front().points[i].from), 1))});
    for (const CapabilityPlot& plot : plots)
      table.rows.back().insert(table.rows.back().end(), {wind_text(plot.points[i].wind, vessel),
                                                         wind_text(plot.points[i].wind_after_failure, vessel)});
  }
  report.say(
      fmt::format("By the Russian Register's level 1 method{}. Wind, waves and current come from one direction; loads "
                  "are multiplied by "
                  "{:g} and thrusts by {:g}. It is a static estimate with no pass mark, and no DNV capability number.",
                  vessel.departures.empty() ? "" : ", but with " + join(vessel.departures, "; "), vessel.load_factor,
                  vessel.thrust_factor));
  const std::size_t in_a_row = plots.size() > 4 ? 3 : 2;
  for (std::size_t first = 0; first < plots.size(); first += in_a_row) {
    std::vector<Picture> row;
    for (std::size_t i = first; i < std::min(first + in_a_row, plots.size()); ++i)
      row.emplace_back([plot = plots[i], highest = vessel.highest_wind](Point size, const Palette& palette) {
        return draw_capability(plot, highest, size, palette);
      });
    report.show(std::move(row), plots.size() == 1 ? 600 : 400);
  }
  report.head("Limiting wind, m/s, for each current: intact, and after the worst single failure");
  report.list(table);
  add_vessel(vessel, report);
  report.text = report.to_text();
  for (const CapabilityPlot& plot : plots) add_details(plot, vessel, report);
  set_json(report, "keelway-capability/1",
           {{"name", vessel.ship.name}, {"departures", vessel.departures}, {"plots", json}});
  return report;
}

/// "340°-020°, 170°"
std::string sectors_of(const std::array<bool, 36>& held) {
  if (std::ranges::count(held, true) % 36 == 0) return held[0] ? "all" : "none";
  std::vector<std::string> sectors;
  for (std::size_t first = 0; first < held.size(); ++first) {
    if (!held.at(first) || held.at((first + 35) % 36)) continue;
    std::size_t last = first;
    while (held.at((last + 1) % 36)) last = (last + 1) % 36;
    sectors.push_back(last == first ? fmt::format("{:03}°", 10 * first)
                                    : fmt::format("{:03}°-{:03}°", 10 * first, 10 * last));
  }
  return join(sectors, ", ");
}

std::vector<int> degrees_of(const std::array<bool, 36>& held) {
  std::vector<int> headings;
  for (int i = 0; i < 36; ++i) {
    if (held.at(static_cast<std::size_t>(i))) headings.push_back(10 * i);
  }
  return headings;
}

Report report_hours(const Job& job, const DpVessel& vessel) {
  const Settings& settings = job.settings;
  settings.require("weather");
  const Position place = place_in(settings, "at");
  const Forecast forecast = Forecast::open(settings.paths("weather"));
  const Weather weather(forecast, GeoBox::around({&place, 1}).widened(nautical_miles(10)), job.resources.world.cache());
  const TimeSpan span = forecast.span().value_or(TimeSpan());
  if (weather.at(place, span.first).source != WeatherSource::Forecast)
    throw InputError("the forecast gives no wind or waves at {}", to_string(place));
  Report report{.title = fmt::format("Holding station: {} at {}", vessel.ship.name, to_string(place)),
                .warnings = forecast.warnings()};
  const auto current = settings.quantity("current", {0, 8}, knots(1));
  const auto set = settings.quantity("current-to", {0, 360}, degrees(1));
  if (!current && !forecast.has(Element::Current))
    report.warnings.add("no-current",
                        "The forecast holds no current, and none was given, so there is taken to be none.");
  std::vector<Conditions> hourly(1 + static_cast<std::size_t>(std::min(in_hours(span.last - span.first), 16.0 * 24)));
  std::vector<Headings> held(hourly.size());
  const std::vector<Configuration> configurations = configurations_of(vessel);
  parallel_for(hourly.size(), [&](std::size_t i) {
    job.progress.report("Allocating thrust", static_cast<double>(i) / static_cast<double>(hourly.size()));
    hourly[i] = weather.at(place, span.first + hours(static_cast<double>(i)));
    if (current) hourly[i].current = Velocity::towards(set.value_or(hourly[i].wind.to()), *current);
    // In a gap the weather is only climate, which promises nothing.
    if (hourly[i].source == WeatherSource::Forecast) held[i] = headings_held(vessel, configurations, hourly[i]);
  });
  TextTable table{{{"UTC"},
                   {"Wind m/s", true},
                   {"Sea m", true},
                   {"Current kn", true},
                   {"Headings intact"},
                   {"After any single failure"}}};
  Json list = Json::array();
  std::size_t holding = 0;
  for (std::size_t i = 0; i < held.size(); ++i) {
    const UtcTime time = span.first + hours(static_cast<double>(i));
    const Conditions& now = hourly[i];
    const bool holds = !degrees_of(held[i].intact).empty();
    holding += holds ? 1 : 0;
    if (!now.estimated.names().empty())
      report.warnings.add(
          "estimated", fmt::format("Not in the forecast here, so estimated: {}.", join(now.estimated.names(), ", ")));
    table.add({day_and_time(time), fmt::format("{:.1f}", now.wind.speed().si()),
               fmt::format("{:.1f}", now.sea.height().si()), fmt::format("{:.1f}", in_knots(now.current.speed())),
               now.source == WeatherSource::Forecast ? sectors_of(held[i].intact) : "no forecast",
               sectors_of(held[i].after_failure)},
              holds ? Alert::None : Alert::Alarm);
    list.push_back({{"time", to_iso(time)},
                    {"weather_source", name_of(now.source)},
                    {"wind_speed_ms", rounded(now.wind.speed().si(), 2)},
                    {"wave_height_m", rounded(now.sea.height().si(), 2)},
                    {"holds", holds},
                    {"headings_deg", degrees_of(held[i].intact)},
                    {"headings_after_failure_deg", degrees_of(held[i].after_failure)}});
  }
  report.say(fmt::format("She can hold station on some heading in {} of {} hours.", holding, held.size()));
  report.show({[held, first = span.first](Point size, const Palette& palette) {
                return draw_station_hours(held, first, size, palette);
              }},
              380);
  report.list(table);
  set_json(report, "keelway-station-hours/1", {{"name", vessel.ship.name}, {"hours", list}});
  return report;
}

Report keep_station(Job& job) {
  job.settings.require("ship");
  const DpVessel vessel = read_dp_vessel(TomlTable::read(job.settings.text("ship")));
  if (job.settings.has("weather") && job.places.empty() && !job.resources.model) job.settings.require("at");
  return job.settings.has("at") ? report_hours(job, vessel) : report_capability(job, vessel);
}

}  // namespace

Command station_keeping_command() {
  return {.name = "station-keeping",
          .help = "DP capability plots; or with a forecast, the hours in which she holds station",
          .options = {voyage_option("ship"),
                      {"current", "KN", "Only this current (those of the ship file, or the forecast's)"},
                      {"step", "DEG", "Between directions: 5, 10, 15 or 30 (10)"},
                      voyage_option("weather"),
                      {"at", "PLACE", "With --weather: the station"},
                      {"current-to", "DEG", "With --at and --current: its set (with the wind)"}},
          .run = keep_station,
          .positional = "ship",
          .menu = "Station keeping"};
}

}  // namespace keelway
