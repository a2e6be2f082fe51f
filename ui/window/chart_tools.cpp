#include "ui/window/chart_tools.hpp"

#include <algorithm>

#include "charts/world/ports.hpp"

namespace keelway {
namespace {

constexpr double reach = 9;        // pixels within which something is hit
constexpr double steady_hand = 3;  // less movement than this is still a click

}  // namespace

void ChartTools::choose(Tool tool) {
  tool_ = tool;
  corners_.clear();
}

std::string_view ChartTools::hint() const {
  constexpr std::array<std::string_view, 6> hints{
      "",
      "Click the start: a port, or any place at sea. Esc cancels.",
      "Click a place to pass. Esc cancels.",
      "Click the destination: a port, or any place at sea. Esc cancels.",
      "Click the area's corners; right-click or Enter closes it. Esc cancels.",
      "Range and bearing: click the first place, then the second. Esc ends."};
  return hints.at(static_cast<std::size_t>(tool_));
}

std::string ChartTools::range_and_bearing(Point pointer) const {
  if (tool_ != Tool::Measure || corners_.empty()) return "";
  const LegLine line(corners_.front(), corners_.size() > 1 ? corners_.back() : view_.position(pointer),
                     LegGeometry::Rhumb);
  const double bearing = std::fmod(std::round(10 * in_degrees(compass(line.at(0).course))), 3600) / 10;
  return fmt::format("{:05.1f}°  {:.2f} nm", bearing, in_nautical_miles(line.length()));
}

std::optional<std::size_t> ChartTools::waypoint_at(Point pixel) const {
  const ChartPlan* active = workbench_.document().active_plan();
  if (active == nullptr) return std::nullopt;
  const std::vector<Waypoint>& waypoints = active->plan.voyage.route.waypoints;
  const auto gap = [&](const Waypoint& waypoint) { return length_of(view_.pixel(waypoint.position) - pixel); };
  const auto nearest = std::ranges::min_element(waypoints, {}, gap);
  return gap(*nearest) <= reach ? std::optional(static_cast<std::size_t>(nearest - waypoints.begin())) : std::nullopt;
}

std::optional<std::size_t> ChartTools::leg_at(Point pixel) const {
  const ChartPlan* active = workbench_.document().active_plan();
  if (active == nullptr) return std::nullopt;
  const std::vector<TrackSample>& track = active->plan.voyage.track;
  const ChartPoint point = view_.chart_point(pixel);
  for (std::size_t i = 1; i < track.size(); ++i) {
    const ChartPoint from = to_chart(track[i - 1].position, point);
    if (norm(nearest_on_segment(point, from, to_chart(track[i].position, from)) - point) * view_.pixels_per_unit() <=
        reach)
      return track[i].leg;
  }
  return std::nullopt;
}

void ChartTools::press(Point pixel) {
  last_ = pixel;
  moved_ = false;
  held_ = tool_ == Tool::Navigate ? waypoint_at(pixel) : std::nullopt;
  workbench_.hold_waypoint(held_.has_value());
}

void ChartTools::drag(Point pixel) {
  if (!last_ || pixel == *last_ || (!moved_ && length_of(pixel - *last_) < steady_hand)) return;
  if (held_) {
    workbench_.move_waypoint(*held_, view_.position(pixel), moved_);
  } else {
    view_.pan(pixel - *last_);
  }
  moved_ = true;
  last_ = pixel;
}

void ChartTools::release(Point pixel) {
  drag(pixel);
  const bool picks = tool_ != Tool::Navigate;
  if (last_ && !moved_ && picks) pick(pixel);
  if (last_ && !moved_ && !held_ && !picks) click_ = pixel;
  last_.reset();
  held_.reset();
  workbench_.hold_waypoint(false);
}

void ChartTools::pick(Point pixel) {
  if (tool_ == Tool::Measure && corners_.size() > 1) corners_.clear();
  if (tool_ == Tool::DrawArea || tool_ == Tool::Measure) {
    if (corners_.empty() || length_of(view_.pixel(corners_.back()) - pixel) > steady_hand)
      corners_.push_back(view_.position(pixel));
    return;
  }
  Waypoint place{.position = view_.position(pixel), .pinned = true};
  const auto gap = [&](const Port& port) { return length_of(view_.pixel(port.harbour) - pixel); };
  if (const auto port = std::ranges::min_element(major_ports(), {}, gap); gap(*port) <= reach)
    place = resolve_place(port->code);
  workbench_.change([&](Document& document) {
    if (tool_ == Tool::PickVia) document.vias.push_back(place);
    if (tool_ != Tool::PickVia) (tool_ == Tool::PickStart ? document.start : document.destination) = place;
  });
  choose(tool_ == Tool::PickStart && !workbench_.document().destination ? Tool::PickDestination : Tool::Navigate);
}

void ChartTools::double_click(Point pixel) {
  if (tool_ == Tool::DrawArea && corners_.size() >= 3) return finish_area();
  if (tool_ != Tool::Navigate || waypoint_at(pixel)) return;
  if (const auto leg = leg_at(pixel)) workbench_.insert_waypoint(*leg, view_.position(pixel));
}

void ChartTools::right_click(Point pixel) {
  if (tool_ == Tool::DrawArea) return finish_area();
  if (tool_ != Tool::Navigate) return choose(Tool::Navigate);
  if (const auto waypoint = waypoint_at(pixel)) workbench_.delete_waypoint(*waypoint);
}

void ChartTools::finish_area() {
  if (tool_ != Tool::DrawArea) return;
  workbench_.add_area(corners_);
  choose(Tool::Navigate);
}

}  // namespace keelway
