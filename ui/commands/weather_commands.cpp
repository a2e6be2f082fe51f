#include <set>

#include "charts/rules/polar_waters.hpp"
#include "core/storage/files.hpp"
#include "core/text/position_text.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/search/shortest_route.hpp"
#include "ui/commands/commands.hpp"
#include "ui/commands/warnings_command.hpp"
#include "ui/reports/weather_report.hpp"
#include "weather/download/download.hpp"
#include "weather/download/saildocs.hpp"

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
          {"lat_step_deg", rounded(holding.grid.is_projected() ? holding.grid.cell_degrees() : holding.grid.lat_step)},
          {"lon_step_deg", rounded(holding.grid.is_projected() ? holding.grid.cell_degrees() : holding.grid.lon_step)},
          {"first", to_iso(*holding.times.begin())},
          {"last", to_iso(*holding.times.rbegin())},
          {"steps", holding.times.size()},
          {"step_h", holding.steps_in_hours()}};
}

Report list_fields(Job& job) {
  job.settings.require("weather");
  const Forecast forecast = Forecast::open(job.settings.paths("weather"));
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
                          holding.grid.is_projected() ? fmt::format("{:.3g} km", holding.grid.lon_step / 1000)
                                                      : fmt::format("{:.3g}°", holding.grid.lon_step),
                          to_string(*holding.times.begin()), to_string(*holding.times.rbegin()),
                          std::to_string(holding.times.size()),
                          steps.empty()       ? ""
                          : steps.size() == 1 ? fmt::format("{:g} h", steps[0])
                                              : fmt::format("{:g} to {:g} h", steps.front(), steps.back())});
  }
  const std::vector<std::string> estimated = lacking(forecast);
  for (const std::string& name : estimated) json["estimated"].push_back(replace_all(name, " ", "_"));
  json["warnings"] = warnings_to_json(forecast.warnings());
  if (forecast.members().size() > 1) json["members"] = forecast.members().size();
  return {.text = table.to_text() + (estimated.empty() ? ""
                                                       : fmt::format("\nNot in the forecast, so estimated: {}.\n",
                                                                     join(estimated, ", "))),
          .json = to_json_text(json),
          .warnings = forecast.warnings()};
}

Report read_at_a_place(Job& job) {
  const Settings& settings = job.settings;
  settings.require("weather");
  settings.require("time");
  const Position place = place_in(settings, "place");
  const UtcTime time = settings.time("time").value_or(UtcTime());
  const WeatherReport report = weather_report(Forecast::open(settings.paths("weather")), place, time);
  return {.text = report.to_text(), .json = to_json_text(report.to_json()), .warnings = report.warnings};
}

/// The area that was typed; or else round the voyage's shortest route, as far out as the planner would look.
GeoBox area_to_fetch(Job& job) {
  const Settings& settings = job.settings;
  if (settings.has("area")) {
    const std::vector<double> box = reading(settings.source("area"), [&] {
      return typed_numbers(settings.text("area"), {{-90, 90}, {-360, 360}, {-90, 90}, {-360, 360}},
                           "south, west, north and east: 30,-80,60,0");
    });
    if (box[2] <= box[0] || box[1] == box[3])
      throw InputError("{}: the north edge must lie north of the south edge, and the sides apart",
                       settings.source("area"));
    return {box[0], box[2], wrap_degrees(box[1]), box[3] - box[1] >= 360 ? 360 : std::fmod(box[3] - box[1] + 720, 360)};
  }
  job.resources.update(settings.without({"weather", "cyclone"}), job.progress);
  const std::vector<Waypoint> places = job.places.empty() ? places_in(settings, job.resources) : job.places;
  if (places.size() < 2) throw InputError("give the voyage's --from and --to, or an --area");
  Waters waters = job.resources.world.charts().waters_for({.clearance = nautical_miles(2), .ignores_banks = true});
  for (const NamedArea& polar : polar_waters())
    waters.add({Barrier::Kind::Closed, polar.name, settings.flag("allow-polar") ? Outlines() : polar.outlines});
  Ship any;
  any.performance.service_speed = knots(15);
  const Route route = shortest_route(waters, any, places, job.progress);
  return GeoBox::around(route.points_along(nautical_miles(100)))
      .widened(std::min(0.85 * route.length(), nautical_miles(700)));
}

Report write_saildocs_request(Job& job, DownloadRequest request) {
  const Settings& settings = job.settings;
  if (settings.has("save")) require_writable(settings.text("save"));
  if (!settings.has("step")) request.step = hours(12);
  request.area = area_to_fetch(job);
  const double most = settings.number("max-mb", {0.001, 1e5}).value_or(1);
  const SaildocsRequest mail = saildocs_request(request, static_cast<std::size_t>(most * 1e6));
  const double megabytes = static_cast<double>(mail.bytes) / 1e6;
  if (megabytes > most)
    throw InputError(
        "even on a grid of {:g}° the answer would be about {:.0f} kB. That is over --max-mb {:g}: raise it, "
        "or ask for fewer days or a longer step",
        mail.grid_degrees, 1000 * megabytes, most);
  Report report{.title = "Forecast request by e-mail"};
  if (mail.grid_degrees > 1)
    report.warnings.add("coarse-grid",
                        fmt::format("To keep within {:g} MB the grid is {:g}°, which smooths a storm's highest "
                                    "seas. For a finer one ask for fewer days, or raise --max-mb.",
                                    most, mail.grid_degrees));
  report.say(fmt::format("Send this one line as plain text to {}, with any subject:", mail.address));
  report.say(std::string(trim(mail.body)));
  report.say(fmt::format("The answer will be about {:.0f} kB, and a third more as an attachment. It has {}.",
                         1000 * megabytes,
                         mail.has_ice ? "wind, waves and ice" : "wind and waves; no ice is expected in the area"));
  // The terminal must not break the request's line.
  for (const Report::Block& block : report.blocks) report.text += std::get<Report::Paragraph>(block).text + "\n\n";
  report.text.pop_back();
  Json json{{"to", mail.address},
            {"request", trim(mail.body)},
            {"grid_deg", mail.grid_degrees},
            {"megabytes_to_fetch", rounded(megabytes, 3)},
            {"warnings", warnings_to_json(report.warnings)}};
  if (settings.has("save") && !settings.flag("size-only")) {
    const std::string file = settings.text("save");
    if (file_ending(file) != ".txt") throw InputError("--save: the request is a text, so the name must end in .txt");
    write_file(file, mail.body);
    json["file"] = file;
  }
  report.json = to_json_text(json);
  return report;
}

Report fetch_forecast(Job& job) {
  const Settings& settings = job.settings;
  const std::size_t provider = settings.choice("provider", {"noaa", "ecmwf", "saildocs"});
  DownloadRequest request{.provider = provider == 1 ? Provider::Ecmwf : Provider::Noaa,
                          .now = settings.time("as-of").value_or(time_now()),
                          .length = days(settings.number("days", {0.125, 16}).value_or(10)),
                          .step = hours(std::array{6, 3, 12, 24}.at(settings.choice("step", {"6", "3", "12", "24"}))),
                          .server = settings.text("server"),
                          .with_ice = true};
  if (provider == 2) return write_saildocs_request(job, request);
  if (!settings.flag("size-only")) settings.require("save");
  const std::filesystem::path file = settings.text("save");
  if (settings.has("save")) require_writable(file);
  if (request.provider == Provider::Noaa) request.area = area_to_fetch(job);
  if (const auto pause = settings.number("pause", {0, 600}))
    request.courtesy = {seconds(*pause), seconds(std::max(*pause, 0.01))};
  const double most = settings.number("max-mb", {0.001, 1e5}).value_or(100);
  Download download(request, file, job.progress);
  if (!settings.has("step") && !settings.has("max-mb")) download.thin_to(static_cast<std::size_t>(most * 1e6));
  const double megabytes = static_cast<double>(download.bytes_to_fetch()) / 1e6;
  Report report{.title = "Forecast download", .warnings = download.warnings()};
  report.headline =
      fmt::format("The run of {} over {}: {} {:.1f} MB to fetch.", to_string(download.run()),
                  request.provider == Provider::Noaa ? to_string(request.area.rounded_out(1)) : "the whole earth",
                  request.provider == Provider::Noaa ? "at most" : "exactly", megabytes);
  Json json{{"run", to_iso(download.run())}, {"megabytes_to_fetch", rounded(megabytes, 3)}};
  report.say(report.headline);
  if (!settings.flag("size-only")) {
    if (megabytes > most)
      throw InputError("{} That is over --max-mb {:g}: raise it, or ask for fewer days or a longer step",
                       report.headline, most);
    job.show_interim(report);
    json["bytes"] = download.fetch();
    json["file"] = file.string();
    report.warnings = download.warnings();
    report.say(fmt::format("Wrote {} ({:.1f} MB).", file.string(), json["bytes"].get<double>() / 1e6));
  }
  json["warnings"] = warnings_to_json(report.warnings);
  report.json = to_json_text(json);
  return report;
}

}  // namespace

std::vector<Command> weather_commands() {
  using enum Option::Kind;
  return {
      {.name = "weather info",
       .help = "List the fields, areas and times of forecast files",
       .options = {voyage_option("weather")},
       .run = list_fields,
       .positional = "weather",
       .endings = {}},
      {.name = "weather at",
       .help = "The weather at one place and time",
       .options = {{"place", "PLACE", "A port or a position"}, {"time", "TIME", "ISO 8601"}, voyage_option("weather")},
       .run = read_at_a_place,
       .positional = "place",
       .endings = {}},
      {.name = "weather fetch",
       .help = "Download the newest forecast for a voyage",
       .options = {{"save", "FILE", "The GRIB file to write, or the text of a request"},
                   {"provider", "noaa|ecmwf|saildocs",
                    "GFS-Wave for the area, ECMWF for the whole earth, or a request to send by e-mail (noaa)"},
                   {"area", "S,W,N,E", "The area to fetch, in place of the voyage's"},
                   {"days", "N", "How far ahead (10)"},
                   {"step", "H", "Hours between steps: 3, 6, 12 or 24 (6, or longer to fit the size; by e-mail 12)"},
                   {"max-mb", "MB", "Fetch nothing if it would be more (100; by e-mail 1)"},
                   {"size-only", "", "Only say how much it would be", Flag},
                   {"as-of", "TIME", "Take the run that was the newest then (now)"},
                   {"server", "URL", "Fetch from this mirror"},
                   {"pause", "S", "The pause between requests to a mirror (as for the provider)"}},
       .run = fetch_forecast,
       .takes = Command::Takes::Voyage,
       .endings = {},
       .menu = "Fetch a forecast"},
      warnings_command()};
}

}  // namespace keelway
