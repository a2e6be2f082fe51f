#include "ui/window/screen/desk.hpp"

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
              .endings = {".json", ".rtz", ".rtzp", ".gpx", ".rt3", ".geojson", ".csv", ".txt", ".toml"},
              .chosen = [this](const path& file) { workbench.open_route(file); }});
}

void Desk::ask_where_to_export() {
  files.open({.title = "Save or export the plan",
              .endings = {".json", ".rtz", ".gpx", ".geojson", ".csv", ".pdf", ".png", ".svg"},
              .saves = true,
              .chosen = [this](const path& file) { workbench.export_to(file); }});
}

const RouteCheck* Desk::route_check() {
  const auto active = document().active ? document().plans[*document().active] : nullptr;
  if (active != checked_ && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    checked_ = active;
    chosen_finding.reset();
    check_ = active ? check_route(*active->plan.model, active->assignment.world, active->plan.voyage.route,
                                  active->assignment.restrictions)
                    : RouteCheck();
  }
  return active && active == checked_ ? &check_ : nullptr;
}

}  // namespace keelway
