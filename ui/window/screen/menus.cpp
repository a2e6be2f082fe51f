#include "ui/window/screen/menus.hpp"

#include <utility>

#include <imgui_internal.h>

#include "ui/reports/plan_report.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {
namespace {

using Key = sf::Keyboard;

bool pressed(Key::Key key, bool with_control = false) {
  return ImGui::GetIO().KeyCtrl == with_control && ImGui::IsKeyPressed(key, false);
}

/// Opens a centred dialog if it is `wanted` and no other is up. Returns whether it is open; then call EndPopup.
bool begin_dialog(const char* title, bool wanted, double width) {
  if (wanted && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId)) ImGui::OpenPopup(title);
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({ems(width), 0});
  return ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

/// The key that opened a dialog must not also close it.
bool closes(const char* label) {
  return ImGui::Button(label, {ems(7), 0}) ||
         (!ImGui::IsWindowAppearing() && (pressed(Key::Escape) || pressed(Key::Enter)));
}

}  // namespace

void Menus::show_file_menu() {
  const bool idle = !desk_.workbench.busy();
  if (ImGui::MenuItem("Open ship…", "Ctrl+H", false, idle)) desk_.ask_for_ship();
  if (ImGui::MenuItem("New ship…", "Ctrl+N")) ship_form_.open_new();
  if (ImGui::MenuItem("Edit the ship…", "Ctrl+E", false, desk_.document().settings.has("ship")))
    ship_form_.open_present();
  ImGui::Separator();
  if (ImGui::MenuItem("Open forecast…", "Ctrl+F", false, idle)) desk_.ask_for_forecast(false);
  if (ImGui::MenuItem("Add forecast…", nullptr, false, idle)) desk_.ask_for_forecast(true);
  if (ImGui::MenuItem("Close forecast", nullptr, false, idle && desk_.document().settings.has("weather")))
    desk_.workbench.open_weather({});
  if (ImGui::MenuItem("Open plan, route or voyage…", "Ctrl+O", false, idle)) desk_.ask_for_route();
  ImGui::Separator();
  if (ImGui::MenuItem("Save or export…", "Ctrl+S", false, idle && desk_.document().active)) desk_.ask_where_to_export();
  ImGui::Separator();
  if (ImGui::MenuItem("Quit", "Ctrl+Q")) ask_to_quit();
}

void Menus::show_chart_menu() {
  ChartLayers& layers = desk_.layers;
  for (const auto& [name, shown] : {std::pair("Wave height", &layers.wave_heights),
                                    {"Wave direction", &layers.wave_directions},
                                    {"Wind", &layers.wind},
                                    {"Isobars", &layers.isobars},
                                    {"Currents", &layers.currents},
                                    {"Ice", &layers.ice},
                                    {"Dangerous zones", &layers.dangers},
                                    {"Shortest route", &layers.baseline},
                                    {"ENC", &layers.enc},
                                    {"Soundings", &layers.soundings},
                                    {"Tide stations", &layers.tide_stations},
                                    {"Cross-track limits and turns", &layers.corridor},
                                    {"Emission control areas", &layers.control_areas},
                                    {"Ports", &layers.ports},
                                    {"Legend", &layers.legend}}) {
    ImGui::Checkbox(name, shown);
  }
  ImGui::Separator();
  for (const auto& [name, category] : {std::pair("ENC: base display", EncCategory::Base),
                                       {"ENC: standard display", EncCategory::Standard},
                                       {"ENC: all", EncCategory::All}}) {
    if (ImGui::RadioButton(name, layers.enc_category == category)) layers.enc_category = category;
  }
  ImGui::Separator();
  if (ImGui::MenuItem("Range and bearing", "R")) desk_.tools.choose(Tool::Measure);
  if (ImGui::MenuItem("Fit the plan", "F")) desk_.fit_the_plan();
  ImGui::MenuItem("Panels", "F11", &shows_panels_);
}

double Menus::show_bar() {
  if (!ImGui::BeginMainMenuBar()) return 0;
  const auto menu = [](const char* name, const std::function<void()>& show) {
    if (!ImGui::BeginMenu(name)) return;
    show();
    ImGui::EndMenu();
  };
  put_bold("Keelway", desk_.palette().blue);
  menu("File", [&] { show_file_menu(); });
  menu("Chart", [&] { show_chart_menu(); });
  menu("What if", [&] { studies_.show_menu(true); });
  menu("Tools", [&] { studies_.show_menu(false); });
  if (ImGui::MenuItem("Undo", nullptr, false, desk_.workbench.can_undo())) desk_.workbench.undo();
  if (ImGui::MenuItem("Redo", nullptr, false, desk_.workbench.can_redo())) desk_.workbench.redo();
  if (ImGui::MenuItem("Export…", nullptr, false, desk_.document().active.has_value())) desk_.ask_where_to_export();
  wants_help_ |= ImGui::MenuItem("Help");
  ImGui::SetCursorPosX(ImGui::GetWindowWidth() - ems(10.5));
  constexpr std::array<const char*, 3> names{"Day", "Dusk", "Night"};
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (ImGui::MenuItem(names.at(i), nullptr, desk_.lighting == static_cast<Lighting>(i)))
      desk_.lighting = static_cast<Lighting>(i);
  }
  const double height = ImGui::GetWindowHeight();
  ImGui::EndMainMenuBar();
  return height;
}

void Menus::handle_chart_keys() {
  const Point centre = desk_.view.bounds().centre();
  if (ImGui::IsKeyPressed(Key::Equal) || ImGui::IsKeyPressed(Key::Add)) desk_.view.zoom(1.4, centre);
  if (ImGui::IsKeyPressed(Key::Hyphen) || ImGui::IsKeyPressed(Key::Subtract)) desk_.view.zoom(1 / 1.4, centre);
  if (pressed(Key::F)) desk_.fit_the_plan();
  if (pressed(Key::R)) desk_.tools.choose(Tool::Measure);
  if (pressed(Key::A)) desk_.tools.choose(Tool::DrawArea);
  if (pressed(Key::Enter)) desk_.tools.finish_area();
  if (pressed(Key::N)) desk_.lighting = static_cast<Lighting>((static_cast<int>(desk_.lighting) + 1) % 3);
  if (pressed(Key::Space)) desk_.playing = !desk_.playing;
  const Duration step = hours(ImGui::GetIO().KeyShift ? 6 : 1);
  if (ImGui::IsKeyPressed(Key::Right)) desk_.workbench.set_time(desk_.workbench.time() + step);
  if (ImGui::IsKeyPressed(Key::Left)) desk_.workbench.set_time(desk_.workbench.time() - step);
  if (pressed(Key::Home)) desk_.workbench.set_time(desk_.document().settings.time("depart").value_or(UtcTime()));
}

void Menus::handle_keys() {
  if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId)) {
    // A dialog has its own answer to Esc.
    if (pressed(Key::Escape) && ImGui::GetTopMostPopupModal() == nullptr) ImGui::ClosePopupToLevel(0, true);
    return;
  }
  if (ImGui::GetIO().WantTextInput) return;
  Workbench& workbench = desk_.workbench;
  if (pressed(Key::F1)) wants_help_ = true;
  if (pressed(Key::F5)) workbench.plan();
  if (pressed(Key::F6)) workbench.plan_speeds();
  if (pressed(Key::F11)) shows_panels_ = !shows_panels_;
  if (pressed(Key::Escape)) {
    desk_.tools.choose(Tool::Navigate);
    workbench.cancel();
  }
  if (pressed(Key::Z, true)) ImGui::GetIO().KeyShift ? workbench.redo() : workbench.undo();
  if (pressed(Key::Y, true)) workbench.redo();
  if (pressed(Key::Q, true)) ask_to_quit();
  handle_chart_keys();
  if (workbench.busy()) return;
  if (pressed(Key::H, true)) desk_.ask_for_ship();
  if (pressed(Key::N, true)) ship_form_.open_new();
  if (pressed(Key::E, true) && desk_.document().settings.has("ship")) ship_form_.open_present();
  if (pressed(Key::F, true)) desk_.ask_for_forecast(false);
  if (pressed(Key::O, true)) desk_.ask_for_route();
  if (pressed(Key::S, true) && desk_.document().active) desk_.ask_where_to_export();
}

void Menus::show_help() {
  if (!begin_dialog("Keys and mouse", std::exchange(wants_help_, false), 40)) return;
  put_table("keys", {{{"Do this"}, {"To"}},
                     {{"Drag the chart; wheel, + or -", "pan; zoom"},
                      {"F", "fit the plan"},
                      {"Drag a waypoint", "move it, and see the figures change"},
                      {"Double-click a leg", "add a waypoint"},
                      {"Right-click a waypoint, or Delete", "delete it"},
                      {"Click on an ENC", "list what is charted there"},
                      {"Click on a tide station", "see its curve"},
                      {"R", "measure a range and bearing"},
                      {"A", "draw an area to avoid; Enter closes it"},
                      {"F5", "plan"},
                      {"F6", "keep the track and plan its speeds"},
                      {"Esc", "close a menu; cancel the tool or the planning"},
                      {"Space", "play or pause"},
                      {"Left, Right; with Shift", "step an hour; six hours"},
                      {"Home", "go to the departure"},
                      {"Point on the storm diagram", "try that course and speed"},
                      {"Ctrl+Z, Ctrl+Y", "undo, redo"},
                      {"Ctrl+H, Ctrl+F, Ctrl+O", "open a ship, a forecast, a plan or route"},
                      {"Ctrl+N, Ctrl+E", "describe a new ship; edit the ship"},
                      {"Ctrl+S", "save or export"},
                      {"N", "day, dusk or night colours"},
                      {"F11", "hide or show the panels"},
                      {"F1", "this help"},
                      {"Ctrl+Q", "quit"}}});
  put_wrapped(disclaimer, desk_.palette().faint_ink);
  if (closes("Close")) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void Menus::show_error() {
  if (!begin_dialog("That did not work", !desk_.workbench.error().empty(), 36)) return;
  put_wrapped(desk_.workbench.error());
  ImGui::Spacing();
  if (closes("OK")) {
    desk_.workbench.dismiss_error();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

void Menus::show_quit_question() {
  if (!begin_dialog("Unsaved work", asking_to_quit_, 30)) return;
  asking_to_quit_ = false;
  put_wrapped("A plan on the chart has not been saved.");
  ImGui::Spacing();
  ImGui::BeginDisabled(!desk_.document().active);
  const bool saves = ImGui::Button("Save…", {ems(7), 0});
  ImGui::EndDisabled();
  ImGui::SameLine();
  quitting_ = ImGui::Button("Quit without saving");
  ImGui::SameLine();
  if (closes("Cancel") || saves) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  if (saves) desk_.ask_where_to_export();
}

void Menus::show_dialogs() {
  studies_.show();
  ship_form_.show();
  desk_.files.show(desk_.palette());
  show_help();
  show_error();
  show_quit_question();
}

}  // namespace keelway
