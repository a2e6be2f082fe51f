#include "ui/window/screen/chart_panel.hpp"

#include <utility>

#include "core/text/position_text.hpp"
#include "ui/drawing/chart/mark_layers.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/drawing/tide_curve.hpp"
#include "ui/reports/enc_report.hpp"
#include "ui/settings/assignment_settings.hpp"
#include "ui/window/screen/widgets.hpp"

namespace keelway {

ChartPanel::ChartPanel(Desk& desk)
    : desk_(desk), base_(desk.document().resources.world.land(), desk.document().resources.world.cache()) {}

void ChartPanel::fit_view() {
  const Document& document = desk_.document();
  const Enc& enc = document.resources.world.charts().enc();
  std::vector<Position> extent;
  if (!desk_.wanted_extent.empty()) {
    extent = desk_.wanted_extent;
  } else if (document.active_plan() != nullptr) {
    extent = extent_of(document.active_plan()->plan);
  } else if (const auto areas = document.resources.world.forecast().areas();
             !areas.empty() && !areas.front().circles_the_earth()) {
    const GeoBox& area = areas.front();
    for (const double share : {0.1, 0.5, 0.9})
      extent.push_back(lat_lon(mix(area.south, area.north, mix(0.1, 0.9, share)), area.west + share * area.width));
  } else if (document.settings.has("enc") && !enc.cells().empty()) {
    extent = {from_chart(enc.coverage().bounds().low), from_chart(enc.coverage().bounds().high)};
  }
  const auto study = desk_.study.shown();
  if (study && study->report.own_ship && !extent.empty()) extent.push_back(study->report.own_ship->position);
  desk_.view.fit(extent);
  extent_ = desk_.wanted_extent.empty() ? extent : std::vector<Position>();
  fitted_ = desk_.view;
}

void ChartPanel::read_out(Point pointer) {
  const Position place = desk_.view.position(pointer);
  desk_.read_out = to_string(place);
  const Enc& enc = desk_.document().world_on_show().charts().enc();
  const bool is_on_enc = enc.cell_at(to_chart(place)) != nullptr;
  for (const EncObject* object : enc.objects_at(to_chart(place), 0)) {
    if (object->kind == EncObject::Kind::Land || object->kind == EncObject::Kind::Depths)
      desk_.read_out += "    " + sentence_case(object->describe());
  }
  if (!is_on_enc && desk_.document().resources.world.land().contains(to_chart(place))) {
    desk_.read_out += "    Land";
    return;
  }
  if (const Length depth = base_.depths().at(place); !is_on_enc && depth > metres(50))
    desk_.read_out += fmt::format("    Depth about {:.0f} m", 50 * std::round(depth.si() / 50));
  const Weather* weather = feed_.weather();
  if (weather == nullptr || weather->forecast().empty() || !weather->window().contains(place)) return;
  const Conditions here = weather->at(place, feed_.time());
  const WaveSystem main = here.sea.dominant();
  desk_.read_out += fmt::format("    Waves {:.1f} m, {:.0f} s from {}    Wind {:.0f} kn from {}",
                                here.sea.height().si(), main.peak_period.si(), three_figures(main.from),
                                in_knots(here.wind.speed()), three_figures(here.wind.from()));
  if (here.current.speed() > knots(0.05))
    desk_.read_out +=
        fmt::format("    Current {:.1f} kn to {}", in_knots(here.current.speed()), three_figures(here.current.to()));
  if (const auto pressure = weather->pressure_at(place, feed_.time()))
    desk_.read_out += fmt::format("    {:.0f} hPa", in_hectopascals(*pressure));
  if (here.ice > 0.005) desk_.read_out += fmt::format("    Ice {:.0f} %", 100 * here.ice);
  if (here.source != WeatherSource::Forecast) desk_.read_out += fmt::format("    ({})", name_of(here.source));
  if (!here.estimated.names().empty()) desk_.read_out += "    (partly estimated)";
}

void ChartPanel::follow_pointer(Point corner) {
  const Point pointer = desk_.pointer_from(corner);
  ImGui::InvisibleButton("chart", ImGui::GetContentRegionAvail());
  if (ImGui::IsItemActivated()) desk_.tools.press(pointer);
  if (ImGui::IsItemActive()) desk_.tools.drag(pointer);
  if (ImGui::IsItemDeactivated()) desk_.tools.release(pointer);
  desk_.read_out.clear();
  if (!ImGui::IsItemHovered()) return;
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) desk_.tools.double_click(pointer);
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Right)) desk_.tools.right_click(pointer);
  if (const auto waypoint = desk_.tools.waypoint_at(pointer);
      waypoint && ImGui::IsKeyPressed(sf::Keyboard::Delete, false))
    desk_.workbench.delete_waypoint(*waypoint);
  if (const float notches = ImGui::GetIO().MouseWheel; notches != 0) desk_.view.zoom(std::pow(1.25, notches), pointer);
  read_out(pointer);
}

/// With no plan, forecast or departure there is no time line, and the tide is shown for now.
UtcTime ChartPanel::time_on_show() const {
  return desk_.workbench.time() > UtcTime() ? desk_.workbench.time() : time_now();
}

ChartContent ChartPanel::content() const {
  const Document& document = desk_.document();
  const ChartPlan* active = document.active_plan();
  ChartContent shown = active != nullptr ? content_for(active->assignment, &active->plan)
                       : unplanned_
                           ? content_for(*unplanned_, nullptr)
                           : ChartContent{.charts = &document.resources.world.charts(), .safety_depth = metres(10)};
  shown.weather = feed_.weather();
  if (active == nullptr)
    shown.safety_depth = document.settings.quantity("safety-depth", {0.5, 200}, metres(1)).value_or(shown.safety_depth);
  shown.time = time_on_show();
  shown.tides = tides_;
  shown.is_playing = desk_.playing;
  shown.weather_time = feed_.time();
  shown.places = document.places();
  shown.layers = desk_.layers;
  shown.areas = document.resources.areas;
  shown.areas.insert(shown.areas.end(), document.areas.begin(), document.areas.end());
  shown.cyclones = document.resources.cyclones;
  if (const RouteCheck* check = desk_.route_check()) shown.findings = check->findings;
  shown.chosen_finding = desk_.chosen_finding;
  if (const auto study = desk_.study.shown()) shown.own_ship = study->report.own_ship;
  for (const auto& other : document.plans) {
    if (other.get() != active)
      shown.others.push_back({other->label(), &other->plan.voyage, static_cast<std::size_t>(other->number)});
  }
  return shown;
}

/// How far the view has been dragged since it was painted. Nothing if it has changed in another way.
std::optional<Point> ChartPanel::slide() const {
  const ChartView& painted = std::get<ChartView>(ground_key_);
  const ChartView& view = desk_.view;
  if (painted.bounds() != view.bounds() || painted.pixels_per_unit() != view.pixels_per_unit()) return std::nullopt;
  return view.pixel(painted.position(view.bounds().centre())) - view.bounds().centre();
}

/// While the chart is dragged its texture slides, and while the time runs only the ships move in every frame.
bool ChartPanel::may_wait_to_repaint() const {
  constexpr double time_to_rest = 0.15;  // s
  constexpr double weather_interval = 0.3;
  const double now = ImGui::GetTime();
  const std::optional<Point> moved = slide();
  if (!moved || desk_.playing != was_playing_ || std::get<Lighting>(ground_key_) != desk_.lighting ||
      std::get<int>(content_key_) != desk_.workbench.revision() || length_of(*moved) > desk_.view.bounds().height / 4)
    return false;
  return desk_.playing ? now - painted_at_ < weather_interval : now - moved_at_ < time_to_rest;
}

void ChartPanel::repaint() {
  const Document& document = desk_.document();
  tides_ = desk_.layers.tide_stations && shows_tide_stations(desk_.view) ? desk_.tides() : nullptr;
  const decltype(ground_key_) ground_key{desk_.view, desk_.lighting};
  const decltype(content_key_) content_key{
      desk_.workbench.revision(), desk_.workbench.time(), feed_.time(),        feed_.weather(), desk_.layers,
      desk_.route_check(),        desk_.chosen_finding,   desk_.study.shown(), tides_};
  if (std::exchange(last_view_, desk_.view) != desk_.view) moved_at_ = ImGui::GetTime();
  const bool is_the_same = ground_key == ground_key_ && content_key == content_key_ && desk_.playing == was_playing_;
  if (ground_ && (is_the_same || may_wait_to_repaint())) return;
  if (!ground_ || ground_key != ground_key_) ground_.emplace(base_, desk_.view, desk_.palette());
  if (std::get<0>(content_key) != std::get<0>(content_key_) && !document.active) {
    unplanned_ =
        document.resources.model ? std::optional(assignment_from(document.settings, document.resources)) : std::nullopt;
  }
  ground_key_ = ground_key;
  content_key_ = content_key;
  const ChartOverlays overlays = draw_chart_overlays(content(), desk_.view, desk_.palette());
  if (fitted_ == desk_.view && fit_clear_of(overlays.legend, extent_, desk_.view)) {
    fitted_.reset();
    ground_.reset();
    return repaint();
  }
  const Point size{desk_.view.bounds().width, desk_.view.bounds().height};
  canvas_.paint(desk_.painter, size, desk_.palette().deep_water,
                {&ground_->sea, &overlays.on_water, &ground_->land, &overlays.on_top});
  cards_.paint(desk_.painter, size, desk_.palette().paper.faded(0), {&overlays.cards});
  card_areas_ = overlays.card_areas;
  was_playing_ = desk_.playing;
  painted_at_ = ImGui::GetTime();
}

void ChartPanel::show_layers(Point corner) {
  const double scale = desk_.painter.scale();
  canvas_.show_part(corner + slide().value_or(Point()) * scale, desk_.view.bounds(), scale);
  const auto show_ship = [&](const Voyage& voyage, bool is_own) {
    constexpr Rect box{0, 0, 40, 40};
    const Point at = desk_.view.pixel(voyage.at(time_on_show()).position) - box.centre();
    Scene on_chart;
    draw_ship_on(on_chart, voyage, time_on_show(), is_own, desk_.view, desk_.palette());
    Scene scene;
    scene.place(on_chart, at * -1);
    Canvas& canvas = ships_.at(is_own ? 1 : 0);
    canvas.paint(desk_.painter, {box.width, box.height}, desk_.palette().paper.faded(0), {&scene});
    canvas.show_part(corner + at * scale, box, scale);
  };
  if (const ChartPlan* active = was_playing_ ? desk_.document().active_plan() : nullptr) {
    if (active->plan.baseline && desk_.layers.baseline) show_ship(*active->plan.baseline, false);
    show_ship(active->plan.voyage, true);
  }
  for (const Rect& area : card_areas_) cards_.show_part(corner, area, scale);
}

void ChartPanel::show_measure(Point corner) const {
  const std::string text = desk_.tools.range_and_bearing(desk_.pointer_from(corner));
  if (text.empty()) return;
  const std::vector<Position>& ends = desk_.tools.corners();
  const Point from = corner + desk_.view.pixel(ends.front()) * desk_.painter.scale();
  const Point to =
      ends.size() > 1 ? corner + desk_.view.pixel(ends.back()) * desk_.painter.scale() : to_point(ImGui::GetMousePos());
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImU32 colour = ImGui::GetColorU32(to_imgui(desk_.palette().magenta));
  list.AddLine(to_imgui(from), to_imgui(to), colour, ems(0.13));
  list.AddCircle(to_imgui(from), static_cast<float>(length_of(to - from)), colour, 96, ems(0.05));
  const Point at = to + Point{ems(0.9), -ems(1.6)};
  const Point margin{ems(0.3), ems(0.2)};
  list.AddRectFilled(to_imgui(at - margin), to_imgui(at + to_point(ImGui::CalcTextSize(text.c_str())) + margin),
                     ImGui::GetColorU32(to_imgui(desk_.palette().paper)));
  list.AddText(to_imgui(at), colour, text.c_str());
}

/// What follows the pointer is drawn over the chart, so that moving it repaints nothing.
void ChartPanel::show_tool_marks(Point corner) const {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto on_screen = [&](Position position) {
    return to_imgui(corner + desk_.view.pixel(position) * desk_.painter.scale());
  };
  const ImU32 colour = ImGui::GetColorU32(to_imgui(desk_.palette().magenta));
  for (const Position position : desk_.tools.corners()) {
    list.AddCircleFilled(on_screen(position), ems(0.25), colour);
  }
  show_measure(corner);
  if (desk_.tools.tool() == Tool::DrawArea && !desk_.tools.corners().empty()) {
    for (const Position position : desk_.tools.corners()) list.PathLineTo(on_screen(position));
    list.PathLineTo(ImGui::GetMousePos());
    list.PathStroke(colour, ImDrawFlags_Closed, ems(0.13));
  }
  const auto waypoint =
      desk_.tools.tool() == Tool::Navigate ? desk_.tools.waypoint_at(desk_.pointer_from(corner)) : std::nullopt;
  if (waypoint)
    list.AddCircle(on_screen(desk_.document().active_plan()->plan.voyage.route.waypoints[*waypoint].position),
                   ems(0.65), colour, 0, ems(0.14));
}

void ChartPanel::show(const Rect& area) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  const Panel panel("chart", area,
                    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBackground);
  ImGui::PopStyleVar();
  desk_.view.resize(desk_.room());
  if (std::exchange(desk_.wants_fit, false) ||
      std::exchange(arrivals_, desk_.workbench.arrivals()) != desk_.workbench.arrivals())
    fit_view();
  // The place that the command line asks for serves only until the user takes over.
  if (ImGui::IsAnyMouseDown() || ImGui::IsKeyPressed(sf::Keyboard::F5)) desk_.wanted_extent.clear();
  const Point corner{area.left, area.top};
  follow_pointer(corner);
  desk_.workbench.attempt(
      [&] { feed_.want(desk_.document().world_on_show(), desk_.view.area(), desk_.workbench.time()); });
  desk_.workbench.attempt([&] { repaint(); });
  show_layers(corner);
  show_tool_marks(corner);
  show_objects();
}

/// A click on a tide station shows its curve, and one on an ENC lists what is charted there.
void ChartPanel::pick(Point pixel) {
  constexpr double reach = 9;
  const Position place = desk_.view.position(pixel);
  const TideStation* station =
      tides_ != nullptr ? tides_->nearest_height(place, reach * desk_.view.pixel_size()) : nullptr;
  if (tides_ != nullptr && station == nullptr) station = tides_->nearest_stream(place, reach * desk_.view.pixel_size());
  shows_tide_ = station != nullptr;
  if (station != nullptr) {
    constexpr Point size{640, 260};
    const Scene curve = draw_graph(tide_curve(*station, time_on_show() - hours(6), hours(30)), size, desk_.palette());
    tide_canvas_.paint(desk_.painter, size, desk_.palette().paper, {&curve});
  }
  objects_ = pick_report(desk_.document().world_on_show().charts().enc(), to_chart(place),
                         reach / desk_.view.pixels_per_unit());
  if (shows_tide_ || !objects_.rows.empty()) ImGui::OpenPopup("objects");
}

void ChartPanel::show_objects() {
  if (const auto click = desk_.tools.take_click()) desk_.workbench.attempt([&] { pick(*click); });
  ImGui::SetNextWindowSizeConstraints({ems(18), 0}, {ems(50), ems(34)});
  if (!ImGui::BeginPopup("objects")) return;
  if (shows_tide_) tide_canvas_.show();
  if (!objects_.rows.empty())
    put_table("objects", objects_,
              {.colour =
                   [&](std::size_t row, std::size_t) {
                     return objects_.alerts.contains(row) ? desk_.palette().blue : desk_.palette().ink;
                   },
               .wraps = true});
  ImGui::EndPopup();
}

}  // namespace keelway
