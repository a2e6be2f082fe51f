#include "planner/search/sailing_area.hpp"

#include <algorithm>

#include "planner/search/open_water.hpp"
#include "planner/search/spare_clearance.hpp"

namespace keelway {
namespace {

constexpr int mark_count = 60;
constexpr double highest_latitude = 84;

Length reach_for(const Route& shortest) { return std::min(0.85 * shortest.length(), nautical_miles(1100)); }

double gap_squared(ChartPoint a, ChartPoint b) {
  const double east = std::abs(a.x - b.x);
  return square(east <= pi ? east : std::remainder(east, 2 * pi)) + square(a.y - b.y);
}

}  // namespace

GeoBox SailingArea::bounds_for(const Route& shortest) {
  return GeoBox::around(shortest.points_along(shortest.length() / mark_count)).widened(reach_for(shortest));
}

SailingArea::SailingArea(const Waters& waters, const Route& shortest, Forecast forecast)
    : waters_(waters),
      forecast_(std::move(forecast)),
      reach_(reach_for(shortest)),
      bounds_(bounds_for(shortest)),
      open_water_(std::make_shared<const OpenWater>(waters)) {
  for (const Position position : shortest.points_along(shortest.length() / mark_count))
    marks_.push_back({to_chart(position), forecast_.distance_outside(position)});
}

std::size_t SailingArea::nearest_mark(ChartPoint point) const {
  return static_cast<std::size_t>(
      std::ranges::min_element(marks_, {}, [&](const Mark& mark) { return gap_squared(mark.point, point); }) -
      marks_.begin());
}

bool SailingArea::has_forecast() const {
  return std::ranges::any_of(marks_, [](const Mark& mark) { return mark.outside < nautical_miles(60); });
}

bool SailingArea::respects_forecast_edge(Position position) const {
  const Length outside = forecast_.distance_outside(position);
  if (outside < nautical_miles(0.5)) return true;
  const std::size_t mark = nearest_mark(to_chart(position));
  return outside <= 1.5 * std::max({marks_[std::max<std::size_t>(mark, 1) - 1].outside, marks_[mark].outside,
                                    marks_[std::min(mark + 1, marks_.size() - 1)].outside});
}

bool SailingArea::is_worth_searching(Position position) const {
  if (std::abs(position.lat.degrees()) > highest_latitude || !bounds_.contains(position)) return false;
  const ChartPoint point = to_chart(position);
  const ChartPoint mark = marks_[nearest_mark(point)].point;
  return chart_scale((point.y + mark.y) / 2) * std::sqrt(gap_squared(point, mark)) <= reach_ &&
         respects_forecast_edge(position);
}

bool SailingArea::is_wide_open(ChartPoint from, ChartPoint to) const { return open_water_->holds(from, to); }

bool SailingArea::permits(const LegLine& leg) const {
  const int steps = 1 + static_cast<int>(leg.length() / nautical_miles(50));
  // The part of the leg that needs a closer look.
  double first = 1;
  double last = 0;
  ChartPoint before;
  for (int step = 0; step <= steps; ++step) {
    const double share = static_cast<double>(step) / steps;
    const Position position = leg.at(share).position;
    if (!bounds_.contains(position) || !respects_forecast_edge(position)) return false;
    const ChartPoint point = to_chart(position, before);
    if (step > 0 && !is_wide_open(before, point)) {
      first = std::min(first, (step - 1.0) / steps);
      last = share;
    }
    before = point;
  }
  if (first >= last) return true;
  const LegLine part = last - first < 1 ? leg.part(first, last) : leg;
  return waters_.is_clear(part, spare_for_refinement) && !meets_a_speed_limit(waters_, part);
}

bool meets_a_speed_limit(const Waters& waters, const LegLine& leg) {
  return std::ranges::any_of(waters.stretches(leg),
                             [](const Stretch& stretch) { return stretch.rules.speed_limit.has_value(); });
}

}  // namespace keelway
