#include "core/storage/data_files.hpp"
#include "core/text/position_text.hpp"
#include "planner/files/json_file.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/enc_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

Report list_enc_cells(Job& job) {
  const Settings& settings = job.settings;
  std::vector<std::filesystem::path> paths = settings.paths("enc");
  std::error_code absent;
  if (paths.empty() && std::filesystem::is_directory(user_charts_folder(), absent))
    paths.push_back(user_charts_folder());
  if (paths.empty()) settings.require("enc");
  const Enc enc(paths);
  Report report{.title = "ENC cells", .warnings = enc.warnings()};
  report.list(cells_table(enc));
  Json json{{"cells", cells_to_json(enc)}};
  if (settings.has("at")) {
    const Position place = place_in(settings, "at");
    const ChartPoint point = to_chart(place);
    const TextTable found = pick_report(enc, point, metres(50) / chart_scale(point.y));
    report.head("Within 50 m of " + to_string(place));
    found.rows.empty() ? report.say("No cell covers this place.") : report.list(found);
    Json& objects = json["objects"] = Json::array();
    for (std::size_t row = 0; row < found.rows.size(); ++row) {
      const std::vector<std::string>& cells = found.rows[row];
      if (found.alerts.contains(row)) {
        objects.push_back({{"what", cells[0]}, {"label", cells[1]}, {"details", Json::object()}});
      } else {
        objects.back()["details"][std::string(trim(cells[0]))] = cells[1];
      }
    }
  }
  set_json(report, "keelway-enc/1", json);
  return report;
}

}  // namespace

Command enc_command() {
  return {.name = "enc",
          .help = "List the ENC cells with their editions and updates, or what is charted at a place",
          .options = {voyage_option("enc"), {"at", "PLACE", "Also say what is charted here"}},
          .run = list_enc_cells,
          .positional = "enc",
          .endings = {".json", ".csv", ".pdf"},
          .menu = "ENC cells"};
}

}  // namespace keelway
