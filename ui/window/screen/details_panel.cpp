#include "ui/window/screen/details_panel.hpp"

#include <utility>

#include "planner/pilotage/tidal_window.hpp"
#include "ui/drawing/chart/route_layers.hpp"
#include "ui/drawing/tide_curve.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {
namespace {

ImU32 packed(Colour colour) { return ImGui::GetColorU32(to_imgui(colour)); }

}  // namespace

void DetailsPanel::show_slider() {
  Workbench& workbench = desk_.workbench;
  const Palette& palette = desk_.palette();
  const auto span = workbench.timeline();
  ImGui::BeginDisabled(!span);
  if (ImGui::Button(desk_.playing ? "Pause###play" : "▶ Play###play", {ems(4.6), 0})) desk_.playing = !desk_.playing;
  ImGui::EndDisabled();
  if (!span || span->last <= span->first) return;
  ImGui::SameLine();
  ImGui::AlignTextToFramePadding();
  put_bold(day_and_time(workbench.time()));
  ImGui::SameLine(ems(13));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size{ImGui::GetContentRegionAvail().x - ems(0.4), ImGui::GetFrameHeight()};
  ImGui::InvisibleButton("time", size);
  if (ImGui::IsItemActive())
    workbench.set_time(span->first + (span->last - span->first) * ((ImGui::GetMousePos().x - corner.x) / size.x));
  const auto x_of = [&](UtcTime time) {
    return corner.x +
           size.x * static_cast<float>(std::clamp((time - span->first) / (span->last - span->first), 0.0, 1.0));
  };

  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto stretch = [&](UtcTime from, UtcTime to, Colour colour, const char* name) {
    if (to <= from) return;
    list.AddRectFilled({x_of(from), corner.y}, {x_of(to), corner.y + size.y}, packed(colour));
    if (x_of(to) - x_of(from) > ImGui::CalcTextSize(name).x + ems(1))
      list.AddText({std::round(x_of(from) + ems(0.5)), corner.y + ems(0.15)}, packed(palette.faint_ink), name);
  };
  const ChartPlan* active = desk_.document().active_plan();
  const auto forecast = desk_.document().world_on_show().forecast().span();
  stretch(span->first, forecast ? forecast->last : span->last, mix(palette.paper, palette.blue, 0.16),
          forecast ? "forecast" : "calm");
  if (forecast) {
    stretch(forecast->last, std::min(forecast->last + fade_time, span->last), mix(palette.paper, palette.caution, 0.22),
            "fading");
    stretch(forecast->last + fade_time, span->last, mix(palette.paper, palette.ink, 0.12), "climate");
  }
  for (UtcTime day(days(std::ceil(span->first.since_1970() / days(1)))); day < span->last; day += days(1)) {
    list.AddLine({x_of(day), corner.y + size.y - ems(0.35)}, {x_of(day), corner.y + size.y}, packed(palette.faint_ink));
  }
  if (active != nullptr) {
    const auto underline = [&](UtcTime from, UtcTime to, Colour colour) {
      list.AddRectFilled({x_of(from), corner.y + size.y - ems(0.2)}, {x_of(to) + 1, corner.y + size.y}, packed(colour));
    };
    for (std::size_t i = 0; i < active->plan.voyage.legs.size(); ++i) {
      const SailedLeg& leg = active->plan.voyage.legs[i];
      underline(leg.reached, leg.ended, colour_of(track_state(active->plan, i, leg.alert), palette));
    }
  }
  list.AddRect(corner, {corner.x + size.x, corner.y + size.y}, packed(palette.rule));
  const float x = x_of(workbench.time());
  list.AddRectFilled({x - ems(0.2), corner.y - ems(0.15)}, {x + ems(0.2), corner.y + size.y + ems(0.15)},
                     packed(palette.blue), ems(0.15));
}

void DetailsPanel::show_plots(const Plan& plan) {
  const auto button_width = ems(1.6);
  const Point size{desk_.room().x - (button_width + ImGui::GetStyle().ItemSpacing.x) / desk_.painter.scale(),
                   desk_.room().y};
  const auto count = static_cast<std::size_t>(std::clamp(size.x / 215, 1.0, 4.0));
  const double width = size.x / static_cast<double>(count);
  first_plot_ = std::min(first_plot_, series_.size() - count);
  const auto area_of = [&](std::size_t i) { return Rect{width * static_cast<double>(i), 0, width, size.y}; };
  if (const decltype(key_) key{revision_, desk_.lighting, size, first_plot_}; std::exchange(key_, key) != key) {
    Scene scene;
    for (std::size_t i = 0; i < count; ++i)
      draw_voyage_plot(scene, area_of(i), plan, series_[first_plot_ + i], desk_.palette());
    canvas_.paint(desk_.painter, size, desk_.palette().paper, {&scene});
  }
  const Point corner = to_point(ImGui::GetCursorScreenPos());
  canvas_.show();
  const bool pressed = ImGui::IsItemHovered() && ImGui::IsMouseDown(ImGuiMouseButton_Left);
  const TimeSpan span = plotted_span(plan);
  const double share = (desk_.workbench.time() - span.first) / (span.last - span.first);
  for (std::size_t i = 0; i < count; ++i) {
    const Rect frame = voyage_plot_frame(area_of(i));
    const Point pointer = desk_.pointer_from(corner);
    if (pressed && frame.contains(pointer))
      desk_.workbench.set_time(span.first + (span.last - span.first) * ((pointer.x - frame.left) / frame.width));
    const auto on_screen = [&](double y) {
      return to_imgui(corner + Point{frame.left + share * frame.width, y} * desk_.painter.scale());
    };
    if (share >= 0 && share <= 1)
      ImGui::GetWindowDrawList()->AddLine(on_screen(frame.top), on_screen(frame.bottom()),
                                          packed(desk_.palette().magenta), ems(0.08));
  }
  ImGui::SameLine();
  ImGui::BeginGroup();
  const ImVec2 button{button_width, (ImGui::GetContentRegionAvail().y - ImGui::GetStyle().ItemSpacing.y) / 2};
  if (ImGui::Button("▶", button)) first_plot_ += count;
  tooltip(
      "More plots: each criterion against its limit, the nearest first. Solid is the plan, dashed the shortest route; "
      "shading is climate.");
  if (ImGui::Button("◀", button)) first_plot_ -= std::min(first_plot_, count);
  ImGui::EndGroup();
}

void DetailsPanel::show_legs(const Plan& plan) {
  const Voyage& voyage = plan.voyage;
  const auto colour = [&](std::size_t row, std::size_t column) -> std::optional<Colour> {
    const std::string& heading = legs_.columns[column].heading;
    if (row >= voyage.legs.size() || (heading != "Nearest limit" && heading != "To spare")) return std::nullopt;
    return desk_.palette().of(voyage.legs[row].alert);
  };
  if (const auto row = put_table("legs", legs_, {colour, voyage.at(desk_.workbench.time()).leg, true})) {
    desk_.workbench.set_time(*row < voyage.legs.size() ? voyage.track[voyage.legs[*row].worst_sample].time - seconds(1)
                                                       : voyage.arrival());
  }
}

void DetailsPanel::show_findings(const RouteCheck* check) {
  if (check == nullptr) return;
  put_text(describe(*check));
  const TextTable table = findings_table(*check);
  const auto row =
      put_table("findings", table,
                {colour_by_alert(table, desk_.palette()), desk_.chosen_finding.value_or(table.rows.size()), true});
  if (!row) return;
  desk_.chosen_finding = row;
  const Finding& finding = check->findings[*row];
  desk_.view.fit(std::array{finding.from, finding.to});
}

/// The curve at the station that matters most: where she has the least water under her.
void DetailsPanel::show_tide(const TidalPassage& passage) {
  const auto& least = passage.least;
  if (!least || !least->station) return put_text("No height of tide was counted on this route.");
  const Point size = desk_.room();
  if (const decltype(tide_key_) key{revision_, desk_.lighting, size}; std::exchange(tide_key_, key) != key) {
    Graph graph = tide_curve(*least->station, least->time - hours(12), hours(24));
    graph.marks.insert(graph.marks.begin(),
                       {{hours_of(least->time), least->tide.si()},
                        fmt::format("least under the keel: {:.1f} m", std::floor(10 * least->under_keel.si()) / 10)});
    const Scene scene = draw_graph(graph, size, desk_.palette());
    tide_canvas_.paint(desk_.painter, size, desk_.palette().paper, {&scene});
  }
  tide_canvas_.show();
}

void DetailsPanel::show_warnings(const Plan& plan) const {
  ImGui::BeginChild("warnings");
  for (const Violation& violation : plan.voyage.violations)
    put_wrapped(fmt::format("LIMIT BROKEN: {}.", describe(violation)), desk_.palette().danger);
  for (const Warning& warning : plan.warnings) {
    ImGui::Bullet();
    put_wrapped(warning.message);
  }
  ImGui::EndChild();
}

void DetailsPanel::show(const Rect& area, bool slider_only) {
  const Panel panel("details", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  show_slider();
  const ChartPlan* active = desk_.document().active_plan();
  if (slider_only || active == nullptr || !ImGui::BeginTabBar("pages")) return;
  const Plan& plan = active->plan;
  if (std::exchange(revision_, desk_.workbench.revision()) != desk_.workbench.revision()) {
    series_ = voyage_series(plan.voyage);
    legs_ = leg_table(plan.voyage);
    legs_.columns.push_back({"Notes"});
    for (std::size_t i = 0; i < plan.voyage.legs.size(); ++i) legs_.rows[i].push_back(leg_notes(plan, i));
  }
  tab_page("Plots", [&] { show_plots(plan); });
  tab_page("Legs", [&] { show_legs(plan); });
  const auto count = std::distance(plan.warnings.begin(), plan.warnings.end()) + std::ssize(plan.voyage.violations);
  tab_page(fmt::format("Warnings ({})###warnings", count).c_str(), [&] { show_warnings(plan); });
  const RouteCheck* check = desk_.route_check();
  const std::size_t dangers = check != nullptr ? check->count(Alert::Alarm) : 0;
  tab_page(fmt::format("Route check{}###check",
                       dangers > 0 ? fmt::format(": {} DANGER{}", dangers, dangers > 1 ? "S" : "") : "")
               .c_str(),
           [&] { show_findings(check); });
  if (plan.tide) tab_page("Tide", [&] { show_tide(*plan.tide); });
  ImGui::EndTabBar();
}

}  // namespace keelway
