#include "ui/commands/charts_command.hpp"

#include <sys/stat.h>

#include "charts/chart_folder.hpp"
#include "charts/rules/control_areas.hpp"
#include "charts/rules/fairways.hpp"
#include "charts/rules/sea_zones.hpp"
#include "charts/world/dangers.hpp"
#include "core/storage/data_files.hpp"
#include "planner/files/json_file.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

struct ChartInUse {
  std::string kind;
  std::string name;
  std::string date;  ///< empty if it has none
  std::optional<UtcTime> saved;
};

ChartInUse users_file(const char* kind, const std::filesystem::path& file) {
  struct stat facts {};
  if (stat(file.c_str(), &facts) != 0) return {kind, printable(file.string())};
  const UtcTime saved(seconds(static_cast<double>(facts.st_mtime)));
  return {kind, printable(file.string()), to_iso(saved).substr(0, 10), saved};
}

std::vector<ChartInUse> charts_in_use(const ChartFolder& folder) {
  std::vector<ChartInUse> all{
      {"shore", "GSHHG 2.3.7 at full resolution, with Natural Earth 1:10M", "2017-06-15",
       UtcTime::from_date(2017, 6, 15)},
      {"depths", "ETOPO5, a 5' grid", "1988", UtcTime::from_date(1988, 1, 1)},
      {"directions",
       fmt::format("{} ports, {} passages, {} legs of recognised routes, {} dangers, {} emission control areas",
                   major_ports().size(), named_passages().size(), recognised_routes().all().size(),
                   listed_dangers().size(), emission_control_areas().size())}};
  for (const auto& [kind, files] : {std::pair("enc", &folder.enc),
                                    {"lanes", &folder.lanes},
                                    {"areas", &folder.areas},
                                    {"depths", &folder.depths},
                                    {"directions", &folder.tables}}) {
    for (const std::filesystem::path& file : *files) all.push_back(users_file(kind, file));
  }
  return all;
}

Report list_charts(Job& job) {
  const ChartFolder folder = look_into_chart_folder(user_charts_folder());
  // Reading them shows a damaged file now, and not on the day of sailing.
  job.resources.update(job.settings, job.progress);
  Report report{.title = "Charts in use", .warnings = job.resources.chart_warnings};
  Json json{
      {"folder", folder.path.string()}, {"charts", Json::array()}, {"cells", Json::array()}, {"zones", Json::array()}};
  TextTable table{{{"Kind"}, {"Date"}, {"Age, days", true}, {"What"}}};
  for (const ChartInUse& chart : charts_in_use(folder)) {
    const long age = chart.saved ? static_cast<long>((time_now() - *chart.saved) / days(1)) : 0;
    table.add({chart.kind, chart.date, chart.saved ? std::to_string(age) : "", chart.name});
    json["charts"].push_back({{"kind", chart.kind}, {"name", chart.name}});
    if (chart.saved) json["charts"].back().update({{"date", chart.date}, {"age_days", age}});
  }
  report.list(table);
  report.say(
      fmt::format("Charts in {} are used on every voyage. The date of your own file is the day when it was saved.",
                  printable(folder.path.string())));
  TextTable cells{{{"Cell"}, {"Scale", true}, {"Edition", true}, {"Update", true}}};
  for (const EncCell& cell : job.resources.world.charts().enc().cells()) {
    cells.add(
        {cell.name, fmt::format("1:{:.0f}", cell.scale), std::to_string(cell.edition), std::to_string(cell.update)});
    json["cells"].push_back({{"name", cell.name}, {"edition", cell.edition}, {"update", cell.update}});
  }
  if (!cells.rows.empty()) {
    report.head("ENC cells");
    report.list(cells);
  }
  TextTable zones{{{"Kind"}, {"Name"}, {"Season"}, {"Listed on"}}};
  for (const SeaZone& zone : sea_zones()) {
    zones.add({std::string(name_of(zone.kind)), zone.name, zone.season_text(), zone.dated});
    json["zones"].push_back(
        {{"kind", name_of(zone.kind)}, {"name", zone.name}, {"season", zone.season_text()}, {"dated", zone.dated}});
  }
  report.head("Zones");
  report.list(zones);
  set_json(report, "keelway-charts/1", json);
  return report;
}

}  // namespace

Command charts_command() {
  return {.name = "charts",
          .help = "List the charts and zones in use, and their ages",
          .run = list_charts,
          .endings = {".json", ".csv", ".pdf"}};
}

}  // namespace keelway
