#include "planner/voyage/seaway.hpp"

#include "charts/enc/pilotage.hpp"
#include "charts/rules/control_areas.hpp"

namespace keelway {
namespace {

/// How far inside an area a point is, as a share of `reach`: -1 far outside, 0 on the border, 1 far inside.
double depth_inside(const Outlines& area, ChartPoint point, Length reach) {
  const double on_chart = reach / chart_scale(point.y);
  const auto edge = area.nearest_edge(point, on_chart);
  return (area.contains(point) ? 1 : -1) * (edge ? norm(*edge - point) / on_chart : 1);
}

/// It passes 1 a mile and a half outside the area, so that she cannot step over a narrow one between two samples.
double danger_of(const NamedArea& area, ChartPoint point, UtcTime time) {
  constexpr Length slope_length = nautical_miles(40);
  constexpr Duration slope_time = hours(4);
  const double in_time = std::min((time - area.from.value_or(time - slope_time)) / slope_time,
                                  (area.until.value_or(time + slope_time) - time) / slope_time);
  if (in_time <= -1) return 0;
  return 1 + std::min(in_time, depth_inside(area.outlines, point, slope_length) + nautical_miles(1.5) / slope_length);
}

/// Whether any of the higher systems can reach a place over open water.
bool is_open_to(const Outlines& land, ChartPoint point, const SeaState& sea) {
  const double reach = nautical_miles(20) / chart_scale(point.y);
  return std::ranges::any_of(sea.systems(), [&](const WaveSystem& system) {
    return system.height > 0.4 * sea.height() && std::ranges::any_of(std::array{0.0, -30.0, 30.0}, [&](double off) {
             const Angle from = system.from + degrees(off);
             return !land.comes_within(point, point + ChartPoint{sin(from), cos(from)} * reach, 1e-9);
           });
  });
}

std::optional<Length> depth_in_the_sea(const Waters& waters, const Ship& ship, ChartPoint point, const SeaState& sea) {
  const auto depth = waters.known_depth_at(point);
  // Whether she floats at all is the chart check's question, as the tide may be counted there.
  if (!depth || *depth <= ship.hull.deepest_draught()) return std::nullopt;
  // A forecast carries the open sea into every harbour, and would shut them all.
  const bool is_sheltered =
      may_touch_in_waves(ship, *depth, 2 * sea.height()) && !is_open_to(waters.barriers().front().outlines, point, sea);
  return is_sheltered ? std::nullopt : depth;
}

}  // namespace

Conditions Seaway::at(Position position, UtcTime time, const LocalRules& rules) const {
  Conditions conditions = weather.at(position, time);
  conditions.burnt = model.burnt_after(time - departure);
  if (rules.is_canal() && waters->barriers().front().outlines.contains(to_chart(position))) {
    conditions.sea = {};
    conditions.current = {};
    conditions.estimated = {};
  }
  if (waters != nullptr && !weather.is_calm() && !rules.is_canal())
    conditions.depth = depth_in_the_sea(*waters, model.ship(), to_chart(position), conditions.sea);
  const auto raise = [](float& measure, double value) { measure = std::max(measure, static_cast<float>(value)); };
  if (minds_control_areas) {
    const ChartPoint point = to_chart(position);
    for (const NamedArea& area : emission_control_areas()) {
      if (area.is_in_force(time))
        raise(conditions.control_area, (1 + depth_inside(area.outlines, point, nautical_miles(12))) / 2);
    }
  }
  if (restrictions == nullptr) return conditions;
  if (restrictions->pilotage && restrictions->pilotage->tides && !rules.is_canal())
    conditions.current = restrictions->pilotage->tides->current_at(position, time, conditions.current);
  for (const Cyclone& cyclone : restrictions->cyclones) raise(conditions.cyclone, cyclone.danger(position, time));
  for (const NamedArea& area : restrictions->areas_to_avoid) {
    if (area.has_dates()) raise(conditions.dated_area, danger_of(area, to_chart(position), time));
  }
  return conditions;
}

bool Seaway::is_uniform() const {
  if (restrictions != nullptr && restrictions->pilotage && restrictions->pilotage->tides) return false;
  return weather.forecast().empty() && weather.is_calm() && !minds_control_areas &&
         !(waters != nullptr && waters->has_speed_areas()) && !model.limits().is_on(Criterion::Cyclone) &&
         !model.limits().is_on(Criterion::DatedArea);
}

}  // namespace keelway
