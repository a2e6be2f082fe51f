#include "planner/rules/sea_rules.hpp"

#include "charts/geometry/area_algebra.hpp"
#include "charts/geometry/shapes.hpp"
#include "charts/rules/control_areas.hpp"
#include "core/text/position_text.hpp"

namespace keelway {
namespace {

bool binds(const SeaZone& zone, const Ship& ship) {
  return zone.holds_for(ship.hull.length, ship.deadweight.value_or(0.8 * ship.hull.displacement()));
}

/// From a parallel to the nearer pole.
Ring beyond_latitude(double lat) {
  const double edge = to_chart(lat_lon(lat, 0)).y;
  const double pole = to_chart(lat_lon(std::copysign(90, lat), 0)).y;
  Ring ring{{-pi, edge}, {0, edge}, {pi, edge}, {pi, pole}, {-pi, pole}, {-pi, edge}};
  orient(ring);
  return ring;
}

void keep_north_of_the_southern_ocean(const Route& route, Waters& waters, Warnings& warnings) {
  std::vector<Outlines> usual;
  for (const SeaZone& zone : sea_zones()) {
    if (zone.kind == SeaZone::Kind::UsualLimit) usual.push_back(zone.outlines);
  }
  Outlines shut = merged(usual);
  double southmost = 90;
  for (const Waypoint& place : route.waypoints) {
    if (place.pinned && shut.contains(to_chart(place.position)))
      southmost = std::min(southmost, place.position.lat.degrees());
  }
  if (southmost < 90) {
    warnings.add("high-latitude",
                 "A place lies south of the usual limit of latitude, so that limit is moved for this voyage.");
    shut = Outlines({beyond_latitude(std::max(std::min(southmost - 1, -57.5), -89.0))});
  }
  waters.add({Barrier::Kind::Avoided, "the usual limit of latitude, which --max-latitude moves", shut});
}

std::optional<Length> summer_draught_of(const Ship& ship, const Restrictions& restrictions) {
  return restrictions.summer_draught ? restrictions.summer_draught : ship.hull.summer_draught;
}

/// International Convention on Load Lines, annex I, regulation 40.
Length greatest_draught(const SeaZone* zone, Length summer, const Ship& ship) {
  if (zone == nullptr) return summer;
  if (zone->kind == SeaZone::Kind::Tropical) return summer + summer / 48;
  const bool has_own_mark = zone->is_north_atlantic && ship.hull.length <= metres(100);
  return summer - summer / 48 - (has_own_mark ? metres(0.05) : Length());
}

std::string meaning_of(const SeaZone& zone, const Ship& ship, std::optional<Length> summer) {
  const std::string season = zone.seasons.empty() ? "" : fmt::format(" ({})", zone.season_text());
  const std::string dated = zone.dated.empty() ? "" : ", as listed on " + zone.dated;
  switch (zone.kind) {
    case SeaZone::Kind::WarRisk:
      return fmt::format("a war-risk area{}. Check the current list; --keep-out war-risk shuts it", dated);
    case SeaZone::Kind::NavigatingLimit:
      return fmt::format(
          "outside the International Navigating Limits{}{}. Ask her underwriters; --keep-out navigating-limits shuts "
          "it",
          season, dated);
    case SeaZone::Kind::SpeedLimit: return fmt::format("at most {:g} kn{}", in_knots(zone.speed_limit), season);
    default: break;
  }
  const std::string what = fmt::format("a {} load-line zone{}", name_of(zone.kind), season);
  if (summer) return fmt::format("{}, where she may draw {:.2f} m", what, greatest_draught(&zone, *summer, ship).si());
  return zone.kind == SeaZone::Kind::Winter ? what + ". Her marks are not checked without her summer draught" : what;
}

/// When she leaves each waypoint, and when she reaches the last.
std::vector<UtcTime> times_of(const Route& route, std::span<const CheckedLeg> legs) {
  std::vector<UtcTime> times{route.departure.value_or(time_now())};
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const auto& from = route.waypoints[i].expected.time;
    const auto& to = route.waypoints[i + 1].expected.time;
    times.push_back(times.back() +
                    (from && to ? *to - *from
                                : route.waypoints[i].wait + route.leg(i).length() / std::max(legs[i].speed, knots(1))));
  }
  return times;
}

}  // namespace

void close_forbidden_waters(const Route& route, const Ship& ship, const Restrictions& restrictions, Speed speed,
                            Waters& waters, Warnings& warnings) {
  if (const auto limit = restrictions.max_latitude; limit && *limit < degrees(90)) {
    waters.add({Barrier::Kind::Closed, fmt::format("the water beyond {:g}° of latitude", in_degrees(*limit)),
                Outlines({beyond_latitude(in_degrees(*limit)), beyond_latitude(-in_degrees(*limit))})});
  } else if (!limit && !restrictions.allow_polar && waters.directions() != nullptr) {
    keep_north_of_the_southern_ocean(route, waters, warnings);
  }
  // A way by sea may be far longer than the straight lines between its places.
  const bool is_a_track = !std::ranges::all_of(route.waypoints, &Waypoint::pinned);
  const UtcTime departure = route.departure.value_or(time_now());
  const UtcTime latest =
      route.waypoints.back().expected.time.value_or(departure + (is_a_track ? 1.2 : 2.5) * (route.length() / speed));
  for (const std::string& name : restrictions.keep_out) {
    for (const SeaZone* zone : zones_named(name)) {
      if (binds(*zone, ship) && zone->is_in_season(departure, std::max(latest, departure)))
        waters.add(
            {Barrier::Kind::Closed, fmt::format("the {} zone '{}'", name_of(zone->kind), zone->name), zone->outlines});
    }
  }
}

std::vector<SpeedArea> speed_zones_near(const Route& track, Length reach, const Ship& ship, Speed speed) {
  const UtcTime departure = track.departure.value_or(time_now());
  const Duration allowed = track.waypoints.back().expected.time.value_or(departure) - departure;
  const Length total = track.length();
  std::vector<std::vector<ChartPoint>> lines;
  for (std::size_t i = 0; i < track.leg_count(); ++i) lines.push_back(track.leg(i).on_chart());
  std::vector<SpeedArea> near;
  for (const SeaZone& zone : sea_zones()) {
    if (zone.kind != SeaZone::Kind::SpeedLimit || !binds(zone, ship)) continue;
    const auto is_near = [&](ChartPoint a, ChartPoint b) {
      return zone.outlines.comes_within(a, b, reach / chart_scale(a.y));
    };
    Length run;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const Length start = std::exchange(run, run + track.leg(i).length());
      if (!zone.outlines.contains(lines[i].front()) && std::ranges::adjacent_find(lines[i], is_near) == lines[i].end())
        continue;
      // Weather may hold her back by a third, and a late arrival by more.
      const Duration latest = std::max(1.35 * (run / speed), std::min(1.35 * (run / total), 1.0) * allowed);
      if (!zone.is_in_season(departure + 0.9 * (start / speed), departure + latest)) continue;
      near.push_back({zone.name, zone.outlines, zone.speed_limit});
      break;
    }
  }
  return near;
}

std::vector<ZoneVisit> zone_visits(const Route& route, std::span<const CheckedLeg> legs, const Ship& ship,
                                   const Restrictions& restrictions) {
  const std::vector<UtcTime> times = times_of(route, legs);
  const auto summer = summer_draught_of(ship, restrictions);
  std::vector<LegLine> lines;
  std::vector<std::vector<ChartPoint>> drawn;
  for (std::size_t i = 0; i < route.leg_count(); ++i) drawn.push_back(lines.emplace_back(route.leg(i)).on_chart());
  std::vector<ZoneVisit> visits;
  const auto follow = [&](const Outlines& area, const std::function<bool(UtcTime)>& holds, const ZoneVisit& blank) {
    const auto cut = [&](ChartPoint a, ChartPoint b, std::vector<double>& shares) { area.add_crossings(a, b, shares); };
    bool is_inside = false;
    for (std::size_t leg = 0; leg < lines.size(); ++leg) {
      for_each_piece(drawn[leg], cut, [&](double from, double to, ChartPoint middle) {
        const UtcTime enters = times[leg] + (times[leg + 1] - times[leg]) * from;
        const UtcTime leaves = times[leg] + (times[leg + 1] - times[leg]) * to;
        const bool was_inside = std::exchange(is_inside, area.contains(middle) && (holds(enters) || holds(leaves)));
        if (!is_inside) return;
        if (!was_inside) {
          ZoneVisit& visit = visits.emplace_back(blank);
          visit.first_leg = leg;
          visit.from = enters;
          visit.entry = lines[leg].at(from).position;
          visit.run = lines[leg].length() * from;
        }
        visits.back().last_leg = leg;
        visits.back().to = leaves;
      });
    }
  };
  for (const SeaZone& zone : sea_zones()) {
    if (!binds(zone, ship) || zone.kind == SeaZone::Kind::UsualLimit) continue;
    const bool is_a_caution = zone.kind == SeaZone::Kind::WarRisk || zone.kind == SeaZone::Kind::NavigatingLimit ||
                              (zone.kind == SeaZone::Kind::Winter && !summer);
    follow(zone.outlines, [&](UtcTime time) { return zone.is_in_season(time); },
           {zone.name, std::string(name_of(zone.kind)), meaning_of(zone, ship, summer),
            is_a_caution ? Alert::Warning : Alert::None});
  }
  for (const NamedArea& area : emission_control_areas())
    follow(area.outlines, [&](UtcTime time) { return area.is_in_force(time); },
           {area.name, "emission-control", "an emission control area, for fuel of at most 0.10 % sulphur"});
  std::ranges::stable_sort(visits, {}, &ZoneVisit::from);
  return visits;
}

std::string describe(const ZoneVisit& visit) {
  return fmt::format(
      "{}, from {} at {} to {}: {}, {}",
      visit.first_leg == visit.last_leg ? fmt::format("Leg {}", visit.first_leg + 1)
                                        : fmt::format("Legs {} to {}", visit.first_leg + 1, visit.last_leg + 1),
      day_and_time(visit.from), to_string(visit.entry), day_and_time(visit.to), visit.name, visit.meaning);
}

std::optional<Overload> first_overload(const Voyage& voyage, const Ship& ship, const Restrictions& restrictions) {
  const auto summer = summer_draught_of(ship, restrictions);
  if (!summer) return std::nullopt;
  const Hull& hull = ship.hull;
  const double kilograms_per_metre = water_density * hull.waterplane_coefficient * (hull.length * hull.beam).si();
  for (const TrackSample& sample : voyage.track) {
    const Mass burnt = sample.fuel_used + ship.engine.auxiliary_fuel * (sample.time - voyage.departure());
    const Length draught = hull.draught() - metres(burnt.si() / kilograms_per_metre);
    const ChartPoint place = to_chart(sample.position);
    const SeaZone* zone = nullptr;
    for (const SeaZone& one : sea_zones()) {
      const bool is_load_line = one.kind == SeaZone::Kind::Winter || one.kind == SeaZone::Kind::Tropical;
      if (is_load_line && binds(one, ship) && one.outlines.contains(place) && one.is_in_season(sample.time) &&
          (zone == nullptr || greatest_draught(&one, *summer, ship) < greatest_draught(zone, *summer, ship)))
        zone = &one;
    }
    const Length most = greatest_draught(zone, *summer, ship);
    if (draught <= most + metres(0.001)) continue;
    const Mass to_burn((hull.draught() - most).si() * kilograms_per_metre);
    const std::string where =
        zone != nullptr ? fmt::format("the {} zone '{}'", name_of(zone->kind), zone->name) : "the summer zone";
    return Overload{
        {.obstruction = fmt::format(
             "she is {:.0f} t over her load line in {} at {}, on {}: she draws {:.2f} m, and may draw {:.2f} m",
             std::ceil(in_tonnes(to_burn - burnt)), where, to_string(sample.position), day_and_time(sample.time),
             draught.si(), most.si()),
         .leg = sample.leg,
         .from = sample.time,
         .to = sample.time,
         .position = sample.position,
         .value = draught.si(),
         .limit = most.si(),
         .kind = "load-line"},
        zone,
        to_burn};
  }
  return std::nullopt;
}

NamedArea shut_by(const Overload& overload, Position start, Length radius, const Ship& ship) {
  const bool nears_a_pole = std::abs(start.lat.degrees()) + radius / nautical_miles(60) > 84;
  const ChartPoint centre = to_chart(start);
  const Ring near =
      nears_a_pole
          ? Ring{{centre.x - pi, -4}, {centre.x + pi, -4}, {centre.x + pi, 4}, {centre.x - pi, 4}, {centre.x - pi, -4}}
          : circle_round(start, radius);
  const SeaZone::Kind kind = overload.zone != nullptr ? SeaZone::Kind::Winter : SeaZone::Kind::Tropical;
  std::vector<Outlines> areas;
  for (const SeaZone& zone : sea_zones()) {
    if (zone.kind == kind && binds(zone, ship) && zone.is_in_season(overload.violation.from))
      areas.push_back(zone.outlines);
  }
  return {"where she would be over her load line",
          overload.zone != nullptr ? part_inside(near, merged(areas)) : part_outside(near, merged(areas))};
}

}  // namespace keelway
