#include "ui/window/screen/ship_panel.hpp"

#include <utility>

#include "planner/voyage/cautions.hpp"
#include "seakeeping/criteria/dangers.hpp"
#include "ui/drawing/passport_diagram.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {
namespace {

Situation situation_of(const TrackSample& sample) {
  return {sample.conditions, sample.regime.heading, sample.regime.speed};
}

}  // namespace

void ShipPanel::show_lamps(const Limits& limits, const Regime& regime) const {
  const Palette& palette = desk_.palette();
  const float gap = ems(0.3);
  const ImVec2 size{(ImGui::GetContentRegionAvail().x - 2 * gap) / 3, ems(1.55)};
  int column = 0;
  for (const Danger& danger : standing_warnings()) {
    if (column++ % 3 != 0) ImGui::SameLine(0, gap);
    const Alert alert = danger.alert(limits, regime.measures);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const std::string name(danger.name);
    const ImVec2 text = ImGui::CalcTextSize(name.c_str());
    const Colour lamp = alert == Alert::None ? mix(palette.paper, palette.safe, 0.14) : palette.of(alert);
    ImGui::GetWindowDrawList()->AddRectFilled(corner, {corner.x + size.x, corner.y + size.y},
                                              ImGui::GetColorU32(to_imgui(lamp)), ems(0.2));
    ImGui::GetWindowDrawList()->AddText(
        {std::round(corner.x + (size.x - text.x) / 2), std::round(corner.y + (size.y - text.y) / 2)},
        ImGui::GetColorU32(to_imgui(alert == Alert::None ? palette.faint_ink : palette.paper)), name.c_str());
    ImGui::Dummy(size);
    tooltip(fmt::format("{}: {:.0f} % of the limit", name, 100 * danger.share(limits, regime.measures)));
  }
}

bool ShipPanel::is_stale(Page page, const TrackSample& now, Point size) {
  // While the time runs, two pictures a second are enough, and leave the frames to the chart.
  constexpr double least_interval = 0.5;
  const decltype(key_) key{page, desk_.workbench.revision(), desk_.lighting, orientation_, size};
  const bool due = now.time != painted_time_ && (!desk_.playing || ImGui::GetTime() - painted_at_ > least_interval);
  if (key == key_ && !due && painted_at_ >= 0) return false;
  key_ = key;
  painted_time_ = now.time;
  painted_at_ = ImGui::GetTime();
  return true;
}

void ShipPanel::show_storm_diagram(const ShipModel& model, const TrackSample& now) {
  constexpr std::array<const char*, 3> ups{"North up", "Course up", "Waves up"};
  for (std::size_t i = 0; i < ups.size(); ++i) {
    if (i > 0) ImGui::SameLine();
    if (toggle_button(ups.at(i), orientation_ == static_cast<Orientation>(i)))
      orientation_ = static_cast<Orientation>(i);
  }
  ImGui::BeginChild("storm", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
  const double width = desk_.room().x;
  if (is_stale(Page::Storm, now, {width, 0})) {
    const Situation situation = situation_of(now);
    const Advice advice = advise(model, now.conditions, now.hove_to ? now.course : now.regime.heading,
                                 now.hove_to ? std::nullopt : std::optional(now.regime.speed));
    const PolarFrame& frame = frame_.emplace(model, situation, orientation_, Rect{0, 0, width, width});
    StormDiagram diagram = draw_storm_diagram(model, situation, advice, frame, width, desk_.palette());
    diagram.plot.place(diagram.legend, {1, width + 4});
    canvas_.paint(desk_.painter, {width, width + 4 + diagram.legend.height}, desk_.palette().paper, {&diagram.plot});
    advice_ = advice.danger ? describe(advice) : "";
  }
  const Point corner = to_point(ImGui::GetCursorScreenPos());
  canvas_.show();
  const Point pointer = desk_.pointer_from(corner);
  if (frame_ && ImGui::IsItemHovered() && frame_->speed_at(pointer) <= frame_->rim) {
    tried_ = model.on(now.conditions, frame_->heading_at(pointer)).at_speed(frame_->speed_at(pointer));
    const ImU32 colour = ImGui::GetColorU32(to_imgui(desk_.palette().magenta));
    ImGui::GetWindowDrawList()->AddLine(to_imgui(corner + frame_->centre * desk_.painter.scale()), ImGui::GetMousePos(),
                                        colour, ems(0.12));
    ImGui::GetWindowDrawList()->AddCircle(ImGui::GetMousePos(), ems(0.4), colour, 0, ems(0.12));
  }
  if (!advice_.empty()) put_wrapped(advice_, desk_.palette().danger);
  ImGui::EndChild();
}

void ShipPanel::show_passport(const ShipModel& model, const TrackSample& now) {
  ImGui::BeginChild("passport", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
  const Point size{desk_.room().x, std::max(desk_.room().y - 170, 380.0)};
  if (is_stale(Page::Passport, now, size)) {
    PassportDiagram diagram = draw_passport(model, situation_of(now), {0, 0, size.x, size.y}, size.x, desk_.palette());
    diagram.plots.place(diagram.legend, {1, size.y + 6});
    canvas_.paint(desk_.painter, {size.x, size.y + 6 + diagram.legend.height}, desk_.palette().paper, {&diagram.plots});
  }
  canvas_.show();
  ImGui::EndChild();
}

void ShipPanel::show_criteria(const Limits& limits, const Regime& regime) const {
  TextTable table{{{"Criterion"}, {"Value", true}, {"Limit", true}}};
  std::vector<Alert> alerts;
  for (const Criterion criterion : all_criteria) {
    if (!limits.is_on(criterion) || (criterion == Criterion::KeelClearance && regime.dip == Length())) continue;
    table.rows.push_back({sentence_case(info_of(criterion).label),
                          with_unit(criterion, regime.measures.value(criterion)),
                          with_unit(criterion, limits.limit(criterion))});
    alerts.push_back(limits.alert(criterion, regime.measures));
  }
  ImGui::BeginChild("criteria");
  put_table("criteria", table, {.colour = [&](std::size_t row, std::size_t) {
              return alerts[row] == Alert::None ? desk_.palette().ink : desk_.palette().of(alerts[row]);
            }});
  ImGui::EndChild();
}

void ShipPanel::show(const Rect& area) {
  const Panel panel("ship", area, ImGuiWindowFlags_NoScrollbar);
  const Palette& palette = desk_.palette();
  const ChartPlan* active = desk_.document().active_plan();
  if (active == nullptr) {
    put_wrapped(
        "Once there is a plan, the ship's storm diagram and her thrust and power diagram appear here, for the place "
        "and time on show.",
        palette.faint_ink);
    return;
  }
  const TrackSample& now = active->plan.voyage.at(desk_.workbench.time());
  const std::optional<Regime> tried = std::exchange(tried_, std::nullopt);
  const Regime& regime = tried ? *tried : now.regime;
  const Limits& limits = active->plan.model->limits();
  const Usage governing = limits.least_margin(regime.measures);
  const float width = ImGui::GetContentRegionAvail().x;
  put_bold(fmt::format(
               "{}  {}  {:.1f} kn  {}",
               tried         ? "Trying"
               : now.hove_to ? (active->plan.voyage.route.waypoints[now.leg].waits_in_port ? "In port" : "Hove to")
                             : fmt::format("Leg {}", now.leg + 1),
               three_figures(regime.heading), in_knots(regime.speed), describe(active->plan.model->setting_of(regime))),
           tried ? palette.magenta : palette.ink);
  const WaveSystem main = now.conditions.sea.dominant();
  put_fitted(fmt::format("Sea {:.1f} m, {:.0f} s from {}; wind {:.0f} kn{}", now.conditions.sea.height().si(),
                         main.peak_period.si(), three_figures(main.from), in_knots(now.conditions.wind.speed()),
                         now.conditions.estimated.names().empty() ? "" : " (est.)"),
             width, palette.faint_ink);
  put_fitted(governing.is_broken()
                 ? fmt::format("UNSAFE: {}", info_of(governing.criterion).label)
                 : fmt::format("Nearest limit: {}, {:.0f} % to spare", info_of(governing.criterion).label,
                               std::max(100 * governing.margin(), 0.0)),
             width, palette.of(limits.alert(regime.measures)));
  std::vector<std::string> cautions;
  for (const Criterion danger : cautions_at(now, active->plan.model->ship(), limits))
    cautions.emplace_back(info_of(danger).label);
  // The line keeps its place when it is empty, so that the diagram does not move as the time runs.
  put_fitted(cautions.empty() ? "" : "Caution: " + join(cautions, ", "), width, palette.caution);
  show_lamps(limits, regime);
  if (!ImGui::BeginTabBar("pages")) return;
  tab_page("Storm diagram", [&] { show_storm_diagram(*active->plan.model, now); });
  tab_page("Engine", [&] { show_passport(*active->plan.model, now); });
  tab_page("Criteria", [&] { show_criteria(limits, now.regime); });
  ImGui::EndTabBar();
}

}  // namespace keelway
