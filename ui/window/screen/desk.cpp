#include "ui/window/screen/desk.hpp"

#include "charts/tides/tides.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

using std::filesystem::path;

Point Desk::room() const { return to_point(ImGui::GetContentRegionAvail()) * (1 / painter.scale()); }

Point Desk::pointer_from(Point corner) const {
  return (to_point(ImGui::GetMousePos()) - corner) * (1 / painter.scale());
}

void Desk::ask_for_ship() {
  files.open({.title = "Open a ship", .endings = {".toml"}, .chosen = [this](const path& file) {
                workbench.open_ship(file);
              }});
}

void Desk::ask_for_forecast(bool adds) {
  files.open({.title = adds ? "Add a forecast" : "Open a forecast",
              .takes_folder = true,
              .chosen = [this, adds](const path& file) {
                std::vector<path> all = adds ? document().settings.paths("weather") : std::vector<path>();
                all.push_back(file);
                workbench.open_weather(all);
              }});
}

void Desk::ask_for_route() {
  files.open({.title = "Open a plan or route",
              .endings = {".json", ".rtz", ".rtzp", ".gpx", ".rt3", ".geojson", ".csv", ".txt", ".toml", ".s421",
                          ".gml", ".kml", ".kmz", ".xlsx"},
              .chosen = [this](const path& file) { workbench.open_route(file); }});
}

void Desk::ask_where_to_export() {
  files.open({.title = "Save or export the plan",
              .endings = {".json", ".rtz", ".s421", ".gpx", ".geojson", ".csv", ".pdf", ".png", ".svg"},
              .saves = true,
              .chosen = [this](const path& file) { workbench.export_to(file); }});
}

const Tides* Desk::tides() {
  const Settings& settings = document().settings;
  if (std::exchange(tide_files_, settings.list("tides")) != settings.list("tides")) {
    tides_.reset();
    workbench.attempt([&] { tides_ = Tides::open(settings.paths("tides")); });
  }
  return tides_.get();
}

const RouteCheck* Desk::route_check() {
  const auto active = document().active ? document().plans[*document().active] : nullptr;
  if (std::exchange(checked_, active) != active) chosen_finding.reset();
  return active ? active->plan.check.get() : nullptr;
}

}  // namespace keelway
