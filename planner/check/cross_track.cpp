#include "planner/check/cross_track.hpp"

namespace keelway {
namespace {

bool land_is_within(const std::vector<ChartPoint>& line, const Outlines& land, Length reach) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Length scale = chart_scale(std::max(std::abs(line[i - 1].y), std::abs(line[i].y)));
    if (land.comes_within(line[i - 1], line[i], reach / scale)) return true;
  }
  return false;
}

bool touches_an_enc(const LegLine& leg, const Enc& enc) {
  const int steps = enc.cells().empty() ? -1 : 1 + static_cast<int>(leg.length() / nautical_miles(2));
  for (int i = 0; i <= steps; ++i) {
    if (enc.cell_at(to_chart(leg.at(1.0 * i / steps).position)) != nullptr) return true;
  }
  return false;
}

/// Whether a wider corridor can be the cause of it.
bool lies_in_the_corridor(const Finding& finding) {
  using enum Finding::Kind;
  return finding.level != Alert::None && finding.kind != NoEnc && finding.kind != Zone && finding.kind != UnknownWater;
}

}  // namespace

SeaRoom sea_room_on(const Route& route, std::size_t leg, const Outlines& land) {
  const std::vector<ChartPoint> line = route.leg(leg).on_chart();
  if (!land_is_within(line, land, nautical_miles(20)))
    return route.waypoints[leg].fixed_leg ? SeaRoom::Coastal : SeaRoom::Ocean;
  return land_is_within(line, land, nautical_miles(3)) ? SeaRoom::Confined : SeaRoom::Coastal;
}

void widen_cross_track(Route& route, const ShipModel& model, const World& world, const Restrictions& restrictions) {
  Route wide = route;
  bool any = false;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const SeaRoom room = sea_room_on(route, i, world.land());
    const Length width = nautical_miles(room == SeaRoom::Ocean ? 2 : 0.5);
    if (room == SeaRoom::Confined || width <= model.ship().navigation.cross_track ||
        touches_an_enc(route.leg(i), world.charts().enc()))
      continue;
    wide.waypoints[i].cross_track = {width, width};
    any = true;
  }
  if (!any) return;
  for (const Finding& finding : check_route(model, world, wide, restrictions).findings) {
    if (lies_in_the_corridor(finding))
      wide.waypoints[finding.leg].cross_track = route.waypoints[finding.leg].cross_track;
  }
  route = std::move(wide);
}

}  // namespace keelway
