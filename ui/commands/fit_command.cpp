#include "core/storage/files.hpp"
#include "planner/files/json_file.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

/// Beside the old one, so that the tables which it names are still found; and never over another file.
fs::path new_ship_file(const fs::path& old) {
  for (int number = 1;; ++number) {
    fs::path file = old.parent_path() /
                    fmt::format("{}-fitted{}.toml", old.stem().string(), number > 1 ? fmt::format("-{}", number) : "");
    if (!fs::exists(file)) return file;
  }
}

Graph fuel_graph(const NoonFit& fit) {
  using enum Graph::Style;
  const auto daily = [](MassFlow flow) { return in_tonnes(flow * days(1)); };
  Graph graph{.title = "Fuel by the model, t a day",
              .x_title = "Fuel as reported, t a day",
              .series = {{"Before", {}, Dots, 3}, {"After", {}, Dots, 0}, {"After, left out of the fit", {}, Dots, 9}},
              .from_zero = false};
  for (const NoonFit::Day& day : fit.days) {
    if (day.is_outlier) continue;
    graph.series[0].points.push_back({daily(day.reported), daily(day.before)});
    graph.series[day.left_out ? 2 : 1].points.push_back({daily(day.reported), daily(day.after)});
  }
  const auto [least, most] = std::ranges::minmax(graph.series[0].points, {}, &Point::x);
  graph.series.push_back({"Agreement", {{least.x, least.x}, {most.x, most.x}}, Faint});
  return graph;
}

Report fit_ship(Job& job) {
  const Settings& settings = job.settings;
  settings.require("ship");
  settings.require("reports");
  const fs::path old = settings.text("ship");
  const ShipModel model(read_ship(TomlTable::read(old), settings.text("condition")), job.resources.world.cache(),
                        job.progress);
  Report report{.title = "Fit to noon reports: " + model.ship().name};
  const std::vector<NoonReport> reports = read_noon_reports(settings.text("reports"), report.warnings);
  const NoonFit fit =
      reading(settings.text("reports"), [&] { return fit_noon_reports(model, reports, report.warnings); });
  const Performance& before = model.ship().performance;
  const auto percent = [&](MassFlow NoonFit::Day::*modelled, bool left_out) {
    return rounded(100 * fit.error(modelled, left_out), 2);
  };
  report.list({{{""}, {"Before", true}, {"After", true}},
               {{"Calm-water factor", fmt::format("{:.3f}", before.calm_water_factor),
                 fmt::format("{:.3f} ± {:.3f}", fit.calm_water_factor, fit.calm_water_spread)},
                {"Weather factor", fmt::format("{:.3f}", before.weather_factor),
                 fmt::format("{:.3f} ± {:.3f}", fit.weather_factor, fit.weather_spread)},
                {"Error in fuel on the reports fitted, %", fmt::format("{:.1f}", percent(&NoonFit::Day::before, false)),
                 fmt::format("{:.1f}", percent(&NoonFit::Day::after, false))},
                {"Error on the reports left out, %", fmt::format("{:.1f}", percent(&NoonFit::Day::before, true)),
                 fmt::format("{:.1f}", percent(&NoonFit::Day::after, true))}}});
  report.say(
      fmt::format("Of {} reports every fourth is left out. Errors are root mean squares, and ± is one standard error.",
                  reports.size()));
  Json outliers = Json::array();
  for (std::size_t i = 0; i < reports.size(); ++i) {
    if (fit.days[i].is_outlier) outliers.push_back(reports[i].line);
  }
  Json json{{"reports", reports.size()},
            {"outlier_lines", outliers},
            {"calm_water_factor", rounded(fit.calm_water_factor, 4)},
            {"weather_factor", rounded(fit.weather_factor, 4)},
            {"left_out_error_before_percent", percent(&NoonFit::Day::before, true)},
            {"left_out_error_after_percent", percent(&NoonFit::Day::after, true)}};
  if (!settings.flag("dry-run")) {
    const fs::path file = new_ship_file(old);
    const std::string text = with_calibration(read_text(old), fit);
    read_ship(TomlTable::parse(text, file), settings.text("condition"));
    write_file(file, text);
    report.say(fmt::format("Wrote {}.", file.string()));
    json["ship_file"] = file.string();
  }
  report.show({picture_of(fuel_graph(fit))}, 420);
  set_json(report, "keelway-fit/1", json);
  return report;
}

}  // namespace

Command fit_command() {
  return {.name = "ship fit",
          .help = "Fit her calm-water and weather factors to noon reports, and save a new ship file",
          .options = {{"reports", "REPORTS.csv", "Noon reports, as CSV or .xlsx", Option::Kind::Value, true},
                      voyage_option("ship"),
                      voyage_option("condition"),
                      {"dry-run", "", "Write no ship file", Option::Kind::Flag}},
          .run = fit_ship,
          .positional = "reports",
          .menu = "Fit the ship to noon reports"};
}

}  // namespace keelway
