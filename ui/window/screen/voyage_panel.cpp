#include "ui/window/screen/voyage_panel.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "charts/world/ports.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/check/verdict.hpp"
#include "ui/drawing/chart/route_layers.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/settings/assignment_settings.hpp"
#include "ui/settings/call_settings.hpp"
#include "ui/window/screen/option_row.hpp"

namespace keelway {
namespace {

constexpr double usual_label_width = 6.4;

void put_label(const std::string& label, float width, const Palette& palette) {
  ImGui::AlignTextToFramePadding();
  put_text(label.substr(0, label.find('#')), palette.faint_ink);
  ImGui::SameLine(width);
}

}  // namespace

void VoyagePanel::field(const std::string& label, const std::string& value, const std::string& hint, float width,
                        const Setter& set) {
  put_label(label, label_width_, desk_.palette());
  if (const auto typed = boxes_.edit(label, value, hint, width))
    desk_.workbench.change([&](Document& document) { set(document, *typed); });
}

void VoyagePanel::show_conditions(const Ship& ship) {
  constexpr const char* own = "her usual loading";
  put_label("Condition", label_width_, desk_.palette());
  ImGui::SetNextItemWidth(-1);
  if (!ImGui::BeginCombo("##condition", ship.condition.empty() ? own : ship.condition.c_str())) return;
  if (ImGui::Selectable(own)) desk_.workbench.set("condition", {});
  for (const std::string& name : ship.conditions) {
    if (ImGui::Selectable(replace_all(printable(name), "#", " ").c_str())) desk_.workbench.set("condition", {name});
  }
  ImGui::EndCombo();
}

void VoyagePanel::show_files() {
  const Document& document = desk_.document();
  const auto row = [&](const char* label, const std::string& name, const std::function<void()>& ask) {
    put_label(label, label_width_, desk_.palette());
    const float right = ImGui::GetContentRegionMax().x - ems(4.4);
    put_fitted(name.empty() ? "none" : name, right - ImGui::GetCursorPosX() - ems(0.3),
               name.empty() ? desk_.palette().caution : desk_.palette().ink);
    ImGui::SameLine(right);
    ImGui::PushID(label);
    if (ImGui::Button("Open…", {-1, 0})) ask();
    ImGui::PopID();
  };
  row("Ship", document.resources.model ? document.resources.model->ship().name : "", [&] { desk_.ask_for_ship(); });
  if (document.resources.model && !document.resources.model->ship().conditions.empty())
    show_conditions(document.resources.model->ship());
  std::vector<std::string> names;
  for (const std::filesystem::path& file : document.settings.paths("weather"))
    names.push_back(file.filename().string());
  row("Forecast", join(names, ", "), [&] { desk_.ask_for_forecast(false); });
}

void VoyagePanel::place_row(const std::string& label, const std::optional<Waypoint>& place, Tool tool,
                            const std::function<void(Document&, std::optional<Waypoint>)>& set) {
  ImGui::PushID(label.c_str());
  label_width_ = ems(3.5);
  field(label,
        !place                ? ""
        : place->name.empty() ? to_string(place->position)
                              : place->name,
        "port or position", -ems(3.9), [&](Document& document, const std::string& text) {
          set(document, trim(text).empty() ? std::nullopt : std::optional(resolve_place(text, &document.resources)));
        });
  label_width_ = ems(usual_label_width);
  ImGui::SameLine(0, ems(0.2));
  if (ImGui::Button("▼", {ems(1.7), 0})) ImGui::OpenPopup("ports");
  tooltip("Choose a port");
  ImGui::SameLine(0, ems(0.2));
  if (toggle_button("◎", desk_.tools.tool() == tool, {-1, 0})) desk_.tools.choose(tool);
  tooltip("Click the place on the chart");
  if (ImGui::BeginPopup("ports")) {
    if (ImGui::IsWindowAppearing()) {
      port_filter_.clear();
      ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(ems(18));
    ImGui::InputTextWithHint("##filter", "search", &port_filter_);
    std::vector<const Port*> ports = ports_matching(major_ports(), port_filter_);
    std::ranges::sort(ports, {}, &Port::name);
    ImGui::BeginChild("list", {ems(18), ems(18)});
    const Port* chosen = nullptr;
    for (const Port* port : ports)
      chosen = ImGui::Selectable(fmt::format("{}  ({})", port->name, port->code).c_str()) ? port : chosen;
    ImGui::EndChild();
    if (chosen != nullptr) {
      desk_.workbench.change([&](Document& document) { set(document, resolve_place(chosen->code)); });
      ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
  }
  ImGui::PopID();
}

void VoyagePanel::show_places() {
  place_row("From", desk_.document().start, Tool::PickStart,
            [](Document& document, std::optional<Waypoint> place) { document.start = std::move(place); });
  // There is always one blank row, and blanking a row removes it.
  for (std::size_t i = 0; i <= desk_.document().vias.size(); ++i) {
    const std::vector<Waypoint>& vias = desk_.document().vias;
    place_row(fmt::format("Via#{}", i), i < vias.size() ? std::optional(vias[i]) : std::nullopt, Tool::PickVia,
              [i](Document& document, const std::optional<Waypoint>& place) {
                auto at = document.vias.begin() + static_cast<std::ptrdiff_t>(i);
                if (at != document.vias.end()) at = document.vias.erase(at);
                if (place) document.vias.insert(at, *place);
              });
  }
  place_row("To", desk_.document().destination, Tool::PickDestination,
            [](Document& document, std::optional<Waypoint> place) { document.destination = std::move(place); });
}

void VoyagePanel::limit_field(const std::string& label, Criterion criterion, float width) {
  const Document& document = desk_.document();
  const std::map<Criterion, double> limits = limits_in(document.settings);
  const auto& model = document.resources.model;
  field(label, limits.contains(criterion) ? fmt::format("{:g}", limits.at(criterion)) : "",
        model && model->limits().is_on(criterion) ? "ship's " + with_unit(criterion, model->limits().limit(criterion))
                                                  : "none",
        width, [criterion](Document& next, const std::string& text) { set_limit(next.settings, criterion, text); });
}

void VoyagePanel::show_all_limits() {
  if (!ImGui::BeginPopup("limits")) return;
  put_bold("Limits for the next plan");
  put_text("A blank box keeps the ship file's limit.", desk_.palette().faint_ink);
  label_width_ = ems(19);
  for (const Criterion criterion : all_criteria) {
    const CriterionInfo& info = info_of(criterion);
    if (info.greatest_limit > 0)
      limit_field(sentence_case(info.label) + (info.unit.empty() ? "" : fmt::format(", {}", info.unit)), criterion,
                  ems(9.5));
  }
  label_width_ = ems(usual_label_width);
  ImGui::EndPopup();
}

void VoyagePanel::show_more_options() {
  if (!shows_more_) return;
  ImGui::SetNextWindowPos({ems(23), ems(2.4)}, ImGuiCond_Appearing);
  ImGui::SetNextWindowSizeConstraints({}, {ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y - ems(4.4)});
  if (ImGui::Begin("Charts, loading, prices and more", &shows_more_,
                   ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse)) {
    constexpr std::array elsewhere{"from",    "to",     "via",   "route",    "arrive",   "ship", "condition",
                                   "weather", "depart", "speed", "max-wave", "max-wind", "limit"};
    std::vector<Option> options = rotation_options();
    std::ranges::copy(voyage_options(), std::back_inserter(options));
    for (const Option& option : options) {
      if (std::ranges::find(elsewhere, option.name) != elsewhere.end()) continue;
      option_row(desk_, boxes_, option, desk_.document().settings,
                 [this, name = option.name](const Settings::Texts& texts) { desk_.workbench.set(name, texts); });
    }
  }
  ImGui::End();
}

void VoyagePanel::show_times_and_limits() {
  const Settings settings = desk_.document().settings;
  const auto row = [&](const char* label, const char* name, const std::string& value, const char* hint) {
    put_label(label, label_width_, desk_.palette());
    if (const auto typed = boxes_.edit(label, value, hint, -1)) desk_.workbench.set(name, {*typed});
  };
  const auto time_text = [&](const char* name) {
    const auto time = settings.time(name);
    return time ? replace_all(to_string(*time), "T", " ") : "";
  };
  row("Depart, UTC", "depart", time_text("depart"), "2026-01-15 06:00");
  row("Arrive, UTC", "arrive", time_text("arrive"), "as soon as is safe");
  row("Speed, kn", "speed", settings.text("speed"), "the planner's choice");
  limit_field("Max sea, m", Criterion::WaveHeight, -ems(4.8));
  ImGui::SameLine();
  if (ImGui::Button("Limits…", {-1, 0})) ImGui::OpenPopup("limits");
  show_all_limits();
}

void VoyagePanel::show_areas() {
  put_label("Avoid", label_width_, desk_.palette());
  const bool drawing = desk_.tools.tool() == Tool::DrawArea;
  if (toggle_button("Draw an area", drawing)) desk_.tools.choose(drawing ? Tool::Navigate : Tool::DrawArea);
  if (desk_.document().areas.empty()) return;
  ImGui::SameLine();
  if (ImGui::Button(fmt::format("Clear {}###clear", desk_.document().areas.size()).c_str(), {-1, 0}))
    desk_.workbench.change([](Document& next) { next.areas.clear(); });
}

void VoyagePanel::show_actions() {
  const ImVec2 size{ImGui::GetContentRegionAvail().x * 0.56F, ems(2)};
  if (const auto status = desk_.workbench.busy()) {
    ImGui::ProgressBar(static_cast<float>(status->done), {ImGui::GetContentRegionAvail().x - ems(4.8), size.y},
                       status->stage.c_str());
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {-1, size.y})) desk_.workbench.cancel();
    return;
  }
  const Palette& palette = desk_.palette();
  for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
    ImGui::PushStyleColor(part, to_imgui(mix(palette.blue, palette.ink, part == ImGuiCol_Button ? 0 : 0.25)));
  ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(palette.paper));
  if (ImGui::Button("Plan  (F5)", size)) desk_.workbench.plan();
  ImGui::PopStyleColor(4);
  ImGui::SameLine();
  ImGui::BeginDisabled(!desk_.document().active);
  if (ImGui::Button("Speeds only", {-1, size.y})) desk_.workbench.plan_speeds();
  ImGui::EndDisabled();
  tooltip("Keep the track on show, and choose its engine orders afresh");
}

void VoyagePanel::show_plans() {
  const Palette& palette = desk_.palette();
  const Document document = desk_.document();
  if (const ChartPlan* active = document.active_plan()) {
    put_heading(active->label().c_str());
    if (std::exchange(revision_, desk_.workbench.revision()) != desk_.workbench.revision())
      accounts_ = describe(accounts_of(active->assignment, active->plan.voyage));
    TextTable table = summary_table(active->plan);
    // Two durations in full are wider than the panel.
    for (std::vector<std::string>& row : table.rows) {
      for (std::size_t i = 1; row.front() == "Duration" && i < row.size(); ++i) {
        if (row[i].find(" d ") != std::string::npos)
          row[i] = replace_all(replace_all(replace_all(row[i], " min", "min"), " h", "h"), " d", "d");
      }
    }
    put_table("summary", table, {.colour = [&](std::size_t row, std::size_t column) {
                return column == 0                           ? palette.faint_ink
                       : table.rows[row][column] == "BROKEN" ? palette.danger
                       : table.rows[row][column] == "kept"   ? palette.safe
                                                             : palette.ink;
              }});
    const Verdict verdict = verdict_of(active->plan);
    put_wrapped(verdict.text, palette.of(verdict.alert()));
    put_wrapped(describe_gain(active->plan));
    put_wrapped(accounts_, palette.faint_ink);
  } else {
    ImGui::Spacing();
    put_wrapped(
        "Open a ship, or describe one with File, New ship. Open a forecast, set the places and the time of departure, "
        "then press Plan. With a time of arrival "
        "the plan burns the least fuel; without, it is the quickest.",
        palette.faint_ink);
  }
  if (document.plans.size() == (document.active ? 1 : 0)) return;
  put_heading("On the chart");
  for (std::size_t i = 0; i < document.plans.size(); ++i) {
    const ChartPlan& one = *document.plans[i];
    const Voyage& voyage = one.plan.voyage;
    ImGui::PushID(static_cast<int>(i));
    if (ImGui::SmallButton("×")) desk_.workbench.remove_plan(i);
    tooltip("Take it off the chart");
    ImGui::SameLine();
    ImGui::PushStyleColor(
        ImGuiCol_Text,
        to_imgui(voyage.feasible() ? plan_colour(static_cast<std::size_t>(one.number), palette) : palette.danger));
    if (ImGui::Selectable(
            fmt::format("Plan {}:  {:.1f} t,  {}", one.number, in_tonnes(voyage.fuel()), day_and_time(voyage.arrival()))
                .c_str(),
            document.active == i))
      desk_.workbench.show_plan(i);
    ImGui::PopStyleColor();
    ImGui::PopID();
  }
}

void VoyagePanel::show(const Rect& area) {
  const Panel panel("voyage", area);
  label_width_ = ems(usual_label_width);
  ImGui::BeginDisabled(desk_.workbench.busy().has_value());
  show_files();
  ImGui::Separator();
  show_places();
  ImGui::Separator();
  show_times_and_limits();
  show_areas();
  if (toggle_button("Charts, loading, prices…", shows_more_, {-1, 0})) shows_more_ = !shows_more_;
  show_more_options();
  ImGui::EndDisabled();
  ImGui::Spacing();
  show_actions();
  show_plans();
}

}  // namespace keelway
