#include "planner/rules/chart_rules.hpp"

#include "charts/enc/pilotage.hpp"
#include "charts/geometry/shapes.hpp"
#include "charts/rules/polar_waters.hpp"
#include "charts/world/ports.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/check/turns.hpp"
#include "planner/rules/sea_rules.hpp"
#include "planner/search/shortest_route.hpp"

namespace keelway {
namespace {

using CellSpeeds = std::map<const EncCell*, Speed>;

/// A user who names a place means to go there, so it opens the polar waters that it lies in and eases the land
/// clearance round it.
Waters waters_for(const Ship& ship, const World& world, const Restrictions& restrictions, const Route& route,
                  Speed speed, const CellSpeeds& cell_speeds, Warnings& warnings) {
  const std::vector<Waypoint>& places = route.waypoints;
  ChartNeeds needs{.size = size_of(ship),
                   // With less than this, her own corridor and turns would lie on the land.
                   .clearance = std::max(ship.navigation.land_clearance,
                                         std::min(2 * ship.navigation.cross_track, nautical_miles(0.3))),
                   .cross_track = ship.navigation.cross_track,
                   .safety_depth = safety_depth(ship, speed, restrictions),
                   .closed = restrictions.closed_passages,
                   .ignores_banks = restrictions.ignore_banks,
                   .offing = restrictions.offing.value_or(usual_offing),
                   .pilotage = restrictions.pilotage};
  for (const auto& [cell, own] : cell_speeds) needs.safety_depths[cell] = safety_depth(ship, own, restrictions);
  Waters waters = world.charts().waters_for(needs);
  if (restrictions.pilotage) {
    for (const SpeedArea& area : restrictions.pilotage->speed_areas) waters.add(area);
  }
  const auto close = [&](const NamedArea& area) {
    waters.add({Barrier::Kind::Closed, fmt::format("the closed area '{}'", area.name), area.outlines});
  };
  for (const NamedArea& area : restrictions.areas_to_avoid) {
    if (!area.has_dates()) close(area);
  }
  for (const NamedArea& polar : polar_waters()) {
    const bool visited = std::ranges::any_of(
        places, [&](const Waypoint& place) { return polar.outlines.contains(to_chart(place.position)); });
    if (!visited && !restrictions.allow_polar) close(polar);
    if (visited || (restrictions.allow_polar && !world.forecast().has(Element::Ice)))
      warnings.add(
          "polar-waters",
          fmt::format("{} are open to this voyage. Ice is avoided only where the forecast holds it.", polar.name));
  }
  close_forbidden_waters(route, ship, restrictions, speed, waters, warnings);
  for (const Waypoint& place : places) {
    const auto offing = place.pinned ? waters.allow_approach_to(place.position) : std::nullopt;
    if (!offing) continue;
    warnings.add(
        "near-land",
        fmt::format("{} is only {:.1f} nm off the coastline, so the {:g} nm clearance is not kept near it.",
                    to_string(place.position), in_nautical_miles(*offing), in_nautical_miles(waters.clearance())));
  }
  if (restrictions.ignore_banks) warnings.add("banks-ignored", "Banks and shoals are not looked at outside the ENC.");
  return waters;
}

bool touches(const LegLine& leg, const EncCell& cell, Length reach) {
  const std::vector<ChartPoint> line = leg.on_chart();
  return cell.coverage.contains(line.front()) || std::ranges::adjacent_find(line, [&](ChartPoint a, ChartPoint b) {
                                                   return cell.coverage.comes_within(a, b, reach / chart_scale(a.y));
                                                 }) != line.end();
}

std::optional<std::string> fault_of(const Waters& waters, const Route& track) {
  for (std::size_t leg = 0; leg < track.leg_count(); ++leg) {
    if (const auto obstruction = waters.first_obstruction(track.leg(leg)))
      return fmt::format("leg {} meets {} at {}", leg + 1, obstruction->what, to_string(obstruction->position));
  }
  return std::nullopt;
}

Route cut_at_speed_limits(const Route& route, const Waters& waters) {
  Route cut = route;
  cut.waypoints.clear();
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine line = route.leg(i);
    const Waypoint& start = route.waypoints[i];
    std::optional<Speed> limit;
    for (const Stretch& stretch : waters.stretches(line)) {
      if (stretch.from > 0 && stretch.rules.speed_limit == limit) continue;
      limit = stretch.rules.speed_limit;
      cut.waypoints.push_back(stretch.from > 0 ? start.continued_at(line.at(stretch.from).position) : start);
      cut.waypoints.back().fixed_leg = start.fixed_leg || limit;
    }
  }
  cut.waypoints.push_back(route.waypoints.back());
  return cut;
}

class TrackLayer {
 public:
  TrackLayer(const Ship& ship, const World& world, const Restrictions& restrictions, const Route& given, bool keep,
             Speed speed)
      : ship_(ship), world_(world), restrictions_(restrictions), given_(given), keep_(keep), speed_(speed) {}

  [[nodiscard]] Track lay(const CellSpeeds& slower, const Progress& progress) const {
    Warnings warnings;
    const Waters waters = waters_at(slower, warnings);
    Track track{waters, waters, given_, warnings};
    for (Waypoint& waypoint : track.route.waypoints) {
      waypoint.pinned = true;
      waypoint.fixed_leg = false;
    }
    if (!keep_) {
      std::vector<Waypoint> places = track.route.waypoints;
      track.route = shortest_route(track.room, ship_, places, progress);
      choose_lanes_at(places, track, progress);
      if (!waters.lanes().all().empty()) keep_out_of_inshore_zones(places, track, progress);
      ease_tight_turns(track.route, waters, ship_.navigation.turn_radius);
    }
    if (const auto fault = keep_ ? fault_of(waters, given_) : std::nullopt)
      throw NoPlanError("no speed can make this track safe: {}", *fault);
    return track;
  }

  /// Keeps the lower speed only in the cells where the track needs it.
  [[nodiscard]] Track lay_slowly(Speed slow, const Progress& progress) const {
    CellSpeeds slower;
    for (const EncCell& cell : world_.charts().enc().cells()) {
      if (cell.is_detailed()) slower[&cell] = slow;
    }
    Track track = lay(slower, progress);
    for (const auto& [cell, speed] : CellSpeeds(slower)) {
      slower.erase(cell);
      bool touched = false;
      for (std::size_t i = 0; i < track.route.leg_count(); ++i)
        touched = touched || touches(track.route.leg(i), *cell, nautical_miles(1));
      Warnings unused;
      if (touched && fault_of(waters_at(slower, unused), track.route)) slower[cell] = speed;
    }
    track = lay(slower, progress);
    for (const auto& [cell, speed] : slower) {
      const ChartBox& bounds = cell->coverage.bounds();
      const ChartBox box = ChartBox::around(bounds.low, bounds.high, nautical_miles(1) / chart_scale(bounds.high.y));
      const SpeedArea area{fmt::format("squat on chart {}", cell->name),
                           Outlines({{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}}),
                           speed};
      track.waters.add(area);
      track.room.add(area);
      track.warnings.add("slowed-for-squat",
                         fmt::format("On chart {} she keeps to {:g} kn, so that a safety depth of {:.1f} m will do.",
                                     cell->name, in_knots(speed), safety_depth(ship_, speed, restrictions_).si()));
    }
    return track;
  }

 private:
  /// A strait or a cape that has a traffic scheme stands for a place in either lane.
  void choose_lanes_at(std::vector<Waypoint>& places, Track& track, const Progress& progress) const {
    for (Waypoint& place : places) {
      const auto known = std::ranges::find(junction_points(), place.position, &Port::approach);
      if (known == junction_points().end() || known->name != place.name || !known->other_lane) continue;
      place.position = *known->other_lane;
      Waters room = track.waters;
      try {
        if (Route route = shortest_route(room, ship_, places, progress); route.length() < track.route.length()) {
          track.route = std::move(route);
          track.room = std::move(room);
          continue;
        }
      } catch (const NoPlanError&) {
        // The first lane stands.
      }
      place.position = known->approach;
    }
  }

  /// A shoulder may reach over land into other water, so it counts only if it costs little.
  void keep_out_of_inshore_zones(std::span<const Waypoint> places, Track& track, const Progress& progress) const {
    std::vector<Position> positions(places.size());
    std::ranges::transform(places, positions.begin(), &Waypoint::position);
    const auto with_shoulders = std::make_shared<const Lanes>(track.waters.lanes().with_shoulders(positions));
    bool keeps_out = true;
    for (std::size_t i = 0; i < track.route.leg_count(); ++i) {
      const std::vector<ChartPoint> line = track.route.leg(i).on_chart();
      const auto is_wrong = [&](ChartPoint a, ChartPoint b) { return with_shoulders->fault(a, b, false).has_value(); };
      keeps_out =
          keeps_out && (track.route.waypoints[i].fixed_leg || std::ranges::adjacent_find(line, is_wrong) == line.end());
    }
    if (keeps_out) return track.room.set_lanes(with_shoulders);
    Waters room = track.waters;
    room.set_lanes(with_shoulders);
    try {
      Route route = shortest_route(room, ship_, places, progress);
      if (route.length() > 1.02 * track.route.length() + nautical_miles(20)) return;
      track.route = std::move(route);
      track.room = std::move(room);
    } catch (const NoPlanError&) {
      return;
    }
  }

  [[nodiscard]] Waters waters_at(const CellSpeeds& slower, Warnings& warnings) const {
    return waters_for(ship_, world_, restrictions_, given_, speed_, slower, warnings);
  }

  const Ship& ship_;
  const World& world_;
  const Restrictions& restrictions_;
  const Route& given_;
  bool keep_;
  Speed speed_;
};

}  // namespace

Length squat(const Hull& hull, Speed speed) { return metres(hull.block_coefficient() * square(in_knots(speed)) / 100); }

Length safety_depth(const Ship& ship, Speed speed, const Restrictions& restrictions) {
  const Length sum = ship.hull.deepest_draught() + squat(ship.hull, speed) + ship.navigation.motion_allowance +
                     ship.navigation.under_keel_clearance;
  return restrictions.safety_depth.value_or(metres(std::ceil(10 * sum.si() - 1e-4) / 10));
}

ShipSize size_of(const Ship& ship) {
  // The Panama Canal's figure for Gatun Lake, in kg/m3.
  constexpr double fresh_water_density = 995.4;
  const Hull& hull = ship.hull;
  const Length sinkage =
      hull.volume / (hull.waterplane_coefficient * hull.length * hull.beam) * (water_density / fresh_water_density - 1);
  return {hull.deepest_draught(), hull.beam, hull.length, hull.length_overall, hull.air_draught, sinkage};
}

Speed planned_speed(const ShipModel& model, const EngineOrder& order) {
  if (const auto setting = setting_in(order)) return model.calm_water().speed_for(*setting);
  if (const auto* where_safe = std::get_if<SpeedWhereSafe>(&order)) return where_safe->speed;
  const auto* speed = std::get_if<Speed>(&order);
  return speed != nullptr ? *speed : model.ship().performance.service_speed;
}

Track lay_track(const ShipModel& model, const World& world, const Restrictions& restrictions, Route given, bool keep,
                std::optional<Speed> speed, const Progress& progress) {
  for (Waypoint& waypoint : given.waypoints) waypoint.pinned = waypoint.pinned || !keep;
  given.waypoints.front().pinned = given.waypoints.back().pinned = true;
  const Speed full = speed.value_or(model.top_speed());
  const TrackLayer layer(model.ship(), world, restrictions, given, keep, full);
  std::vector<Speed> speeds{full};
  const bool can_slow =
      !restrictions.safety_depth && std::ranges::any_of(world.charts().enc().cells(), &EncCell::is_detailed);
  for (const Speed slow : {knots(12), knots(8)}) {
    if (can_slow && slow < full && slow > model.ship().performance.steerage_speed) speeds.push_back(slow);
  }
  for (std::size_t i = 0;; ++i) {
    try {
      Track track = i == 0 ? layer.lay({}, progress) : layer.lay_slowly(speeds[i], progress);
      if (track.route.length() < metres(100)) throw InputError("the route has no length");
      track.route.departure = given.departure;
      track.route.waypoints.back().expected = given.waypoints.back().expected;
      // In weather she may leave the track.
      const Length reach = nautical_miles(keep || world.forecast().empty() ? 0 : 150);
      for (const SpeedArea& zone : world.charts().is_real() ? speed_zones_near(track.route, reach, model.ship(), full)
                                                            : std::vector<SpeedArea>()) {
        track.waters.add(zone);
        track.room.add(zone);
      }
      track.route = cut_at_speed_limits(track.route, track.waters);
      return track;
    } catch (const NoPlanError&) {
      if (i + 1 == speeds.size()) throw;
    }
  }
}

Waters waters_for_route(const ShipModel& model, const World& world, const Restrictions& restrictions,
                        const Route& route, Warnings& warnings) {
  Speed fastest;
  CellSpeeds in_cells;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const Speed speed = planned_speed(model, route.waypoints[i].order);
    fastest = std::max(fastest, speed);
    for (const EncCell& cell : world.charts().enc().cells()) {
      if (touches(route.leg(i), cell, model.ship().navigation.cross_track))
        in_cells[&cell] = std::max(in_cells[&cell], speed);
    }
  }
  Waters waters = waters_for(model.ship(), world, restrictions, route, fastest, in_cells, warnings);
  for (const SpeedArea& zone :
       world.charts().is_real() ? speed_zones_near(route, {}, model.ship(), fastest) : std::vector<SpeedArea>())
    waters.add(zone);
  return waters;
}

std::vector<const Passage*> passages_on(const Route& route) {
  std::vector<const Passage*> found;
  for (std::size_t i = 0; i < route.leg_count(); ++i)
    std::ranges::copy(passages_on(route.leg(i)), std::back_inserter(found));
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<Stretch> without_enc(const LegLine& leg, const Enc& enc) {
  if (enc.cells().empty()) return {{}};
  std::vector<Stretch> found;
  const auto cut = [&](ChartPoint a, ChartPoint b, std::vector<double>& shares) {
    enc.coverage().add_crossings(a, b, shares);
  };
  for_each_piece(leg.on_chart(), cut, [&](double from, double to, ChartPoint middle) {
    if (enc.coverage().contains(middle)) return;
    if (found.empty() || found.back().to < from - 1e-9) found.push_back({from});
    found.back().to = to;
  });
  return found;
}

void warn_of_charts(const Route& route, const Charts& charts, const Waters& waters, Warnings& warnings) {
  Length uncharted;
  Length shoal;
  std::optional<Position> first_shoal;
  std::vector<std::string> channels;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine leg = route.leg(i);
    for (const Stretch& stretch : without_enc(leg, charts.enc()))
      uncharted += leg.length() * (stretch.to - stretch.from);
    for (const Stretch& stretch : waters.banks_on(leg)) {
      shoal += leg.length() * (stretch.to - stretch.from);
      first_shoal = first_shoal.value_or(leg.at(stretch.from).position);
    }
  }
  for (const Passage* passage : charts.is_real() ? passages_on(route) : std::vector<const Passage*>())
    channels.push_back(passage->name);
  if (uncharted > metres(100))
    warnings.add("no-enc",
                 fmt::format("{} no ENC, and {} checked only against the world coastline, a coarse depth "
                             "grid and a short list of dangers, with no wrecks and few rocks. Check it on an ECDIS.",
                             charts.enc().cells().empty()
                                 ? "The route has"
                                 : fmt::format("{:.1f} nm of the route have", in_nautical_miles(uncharted)),
                             charts.enc().cells().empty() ? "is" : "are"));
  if (first_shoal && shoal > metres(100))
    warnings.add("shoal-water",
                 fmt::format("For {:.1f} nm, first at {}, the world depth grid shows less than her safety depth. It "
                             "does not show dredged channels: use a proper chart there.",
                             in_nautical_miles(shoal), to_string(*first_shoal)));
  if (!channels.empty())
    warnings.add("passages", fmt::format("The route goes through {}. There it is schematic: good for distance and "
                                         "time, not for steering. Confirm the limits of size with the authority.",
                                         join(channels, ", ")));
}

}  // namespace keelway
