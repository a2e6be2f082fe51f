#include "planner/check/route_check.hpp"

#include "planner/check/corridor.hpp"
#include "planner/check/enc_findings.hpp"
#include "planner/check/turns.hpp"
#include "planner/check/world_findings.hpp"
#include "planner/rules/sea_rules.hpp"

namespace keelway {
namespace {

using Kind = Finding::Kind;

class Checker {
 public:
  Checker(const ShipModel& model, const World& world, const Route& route, const Restrictions& restrictions)
      : ship_(model.ship()),
        enc_(world.charts().enc()),
        route_(route),
        restrictions_(restrictions),
        waters_(waters_for_route(model, world, restrictions, route, unused_)),
        on_enc_(model, world, route, restrictions) {
    const Navigation& usual = ship_.navigation;
    for (std::size_t i = 0; i < route.leg_count(); ++i) {
      const Waypoint& start = route.waypoints[i];
      CheckedLeg& leg = check_.legs.emplace_back(on_enc_.leg(i));
      if (i == 0) continue;
      leg.turn = turn_between(route.leg(i - 1).at(1).course, route.leg(i).at(0).course);
      leg.turn_radius = start.turn_radius > Length() ? *start.turn_radius : usual.turn_radius;
      leg.wheel_over = tangent(i) + usual.turn_lag;
    }
  }

  RouteCheck check() && {
    check_room_for_turns();
    for (leg_ = 0; leg_ < route_.leg_count(); ++leg_) {
      const LegLine line = route_.leg(leg_);
      const Corridor corridor(line, check_.legs[leg_].port, check_.legs[leg_].starboard);
      add_all(on_enc_.findings_on(leg_));
      sweep_barriers(line, corridor);
      check_lanes(line);
      check_rules(line);
      check_turn(line);
      if (leg_ + 1 < route_.leg_count()) look_ahead(line);
      for (const Stretch& stretch : without_enc(line, enc_))
        add(line, {stretch.from, stretch.to}, {Kind::NoEnc, Alert::None},
            fmt::format("no ENC for {:.1f} nm: checked only against the world coastline and a short list of dangers",
                        in_nautical_miles(line.length() * (stretch.to - stretch.from))));
    }
    add_all(world_findings(route_, check_.legs, waters_, enc_, size_of(ship_)));
    if (waters_.directions() != nullptr) check_.zones = zone_visits(route_, check_.legs, ship_, restrictions_);
    for (const ZoneVisit& visit : check_.zones) {
      if (visit.level != Alert::None)
        check_.findings.push_back({Kind::Zone, visit.level, visit.first_leg, visit.entry, visit.entry, visit.run,
                                   fmt::format("{}: {}", visit.name, visit.meaning)});
    }
    check_.has_users_lanes = !waters_.lanes().all().empty();
    std::ranges::stable_sort(check_.findings, {},
                             [](const Finding& finding) { return std::pair(finding.leg, finding.run); });
    return std::move(check_);
  }

 private:
  /// From a waypoint to where its turn meets either leg.
  [[nodiscard]] Length tangent(std::size_t waypoint) const {
    if (waypoint >= check_.legs.size()) return {};
    return turn_tangent(check_.legs[waypoint].turn, check_.legs[waypoint].turn_radius);
  }

  [[nodiscard]] Finding placed(const LegLine& line, Corridor::Span span, Finding finding) const {
    finding.leg = leg_;
    finding.from = line.at(span.from).position;
    finding.to = line.at(span.to).position;
    finding.run = line.length() * span.from;
    return finding;
  }

  void add(const LegLine& line, Corridor::Span span, Finding finding, std::string message) {
    finding.message = std::move(message);
    check_.findings.push_back(placed(line, span, std::move(finding)));
  }

  void add_all(std::vector<Finding> findings) { std::ranges::move(findings, std::back_inserter(check_.findings)); }

  void sweep_barriers(const LegLine& line, const Corridor& corridor) {
    const std::vector<Stretch> stretches = waters_.stretches(line);
    for (const Barrier& barrier : waters_.barriers()) {
      if (barrier.is_from_enc || barrier.kind == Barrier::Kind::Bank || barrier.kind == Barrier::Kind::Avoided)
        continue;
      const bool is_coast = barrier.kind == Barrier::Kind::Coast;
      const Kind kind = is_coast                                ? Kind::Land
                        : barrier.kind == Barrier::Kind::Closed ? Kind::ProhibitedArea
                                                                : Kind::SafetyContour;
      // A closed area has no margin: only the track itself must keep out of it.
      for (const Corridor::Span span : (kind == Kind::ProhibitedArea ? Corridor(line, {}, {}) : corridor)
                                           .meeting(barrier.outlines, barrier.overruled)) {
        const auto is_excused = [&](const Stretch& stretch) {
          return stretch.rules.passage != nullptr || stretch.to <= span.from || stretch.from >= span.to;
        };
        if (!is_coast || !std::ranges::all_of(stretches, is_excused))
          add(line, span, {kind},
              is_coast ? "land, by the world coastline, which may be a mile or more off" : barrier.what);
      }
    }
    for (const NamedArea& area : restrictions_.areas_to_avoid) {
      if (!area.has_dates()) continue;
      for (const Corridor::Span span : corridor.meeting(area.outlines, {}))
        add(line, span, {Kind::RestrictedArea, Alert::Warning},
            fmt::format("the area '{}', closed{}{}", area.name, area.from ? " from " + to_string(*area.from) : "",
                        area.until ? " until " + to_string(*area.until) : ""));
    }
    for (const Stretch& stretch : waters_.banks_on(line))
      add(line, {stretch.from, stretch.to}, {Kind::Shoal, Alert::Warning},
          "the world depth grid shows less than the safety depth; it does not show dredged channels");
  }

  void check_lanes(const LegLine& line) {
    if (waters_.lanes().all().empty()) return;
    const int pieces = 1 + static_cast<int>(line.length() / nautical_miles(1));
    std::string before;
    for (int i = 0; i < pieces; ++i) {
      const Corridor::Span span{1.0 * i / pieces, (i + 1.0) / pieces};
      const ChartPoint from = to_chart(line.at(span.from).position);
      const auto fault = waters_.lanes().fault(from, to_chart(line.at(span.to).position, from), false);
      if (!fault) {
        before.clear();
        continue;
      }
      const Passage* passage = waters_.rules_at(fault->point).passage;
      const bool is_oblique = fault->kind == LaneFault::Kind::Oblique;
      const bool with_pilot = passage != nullptr && passage->kind != Passage::Kind::Strait;
      const std::string message = fmt::format("{}{}{}",
                                              is_oblique ? "a traffic scheme is crossed far from right angles"
                                              : fault->lane->direction ? "a traffic lane is taken the wrong way"
                                                                       : "the leg runs along a separation zone",
                                              fault->lane->name.empty() ? "" : ": " + fault->lane->name,
                                              with_pilot ? ", in a schematic passage" : "");
      if (std::exchange(before, message) != message) {
        add(line, span,
            {is_oblique ? Kind::ObliqueCrossing : Kind::WrongWay,
             is_oblique || with_pilot ? Alert::Warning : Alert::Alarm},
            message);
        check_.findings.back().from = from_chart(fault->point);
      }
      check_.findings.back().to = line.at(span.to).position;
    }
  }

  void check_rules(const LegLine& line) {
    for (const Stretch& stretch : waters_.stretches(line)) {
      const LocalRules& rules = stretch.rules;
      const Corridor::Span span{stretch.from, stretch.to};
      if (rules.speed_limit && check_.legs[leg_].speed > *rules.speed_limit + knots(0.05))
        add(line, span, {Kind::SpeedLimit, Alert::Warning},
            fmt::format("{:.1f} kn, where {} allows {:g} kn", in_knots(check_.legs[leg_].speed), *rules.limited_by,
                        in_knots(*rules.speed_limit)));
      const bool needs_a_note = rules.passage != nullptr && rules.passage->kind != Passage::Kind::Strait &&
                                enc_.cell_at(to_chart(line.at(span.from).position)) == nullptr;
      if (needs_a_note && std::exchange(last_passage_, rules.passage) != rules.passage)
        add(line, span, {Kind::Passage, Alert::Warning},
            fmt::format("{}: the world coastline is too coarse to check the route here", rules.passage->name));
    }
  }

  void check_room_for_turns() {
    for (const TightRun& run : tight_runs(route_, [&](std::size_t i) { return check_.legs[i].turn_radius; })) {
      const LegLine line = route_.leg(leg_ = run.first_leg);
      const Passage* passage = waters_.rules_at(to_chart(line.at(0.5).position)).passage;
      const bool is_schematic = passage != nullptr && passage->kind != Passage::Kind::Strait &&
                                enc_.cell_at(to_chart(line.from())) == nullptr;
      add(line, {0, 1}, {Kind::TightTurn, is_schematic ? Alert::Warning : Alert::Alarm},
          fmt::format("the {} {:.2f} nm long, and the turns at its ends need {:.2f} nm{}",
                      run.first_leg == run.last_leg ? "leg is" : "straight run is", in_nautical_miles(run.length),
                      in_nautical_miles(run.needed), is_schematic ? ", in a schematic passage" : ""));
      for (std::size_t i = run.first_leg; i <= run.last_leg; ++i) too_short_.push_back(i);
    }
  }

  void check_turn(const LegLine& line) {
    const CheckedLeg& leg = check_.legs[leg_];
    if (abs(leg.turn) > degrees(5) && leg.turn_radius < 0.98 * ship_.navigation.turn_radius)
      add(line, {}, {Kind::TightTurn},
          fmt::format("a turn of {:.0f}° on a radius of {:.2f} nm; her least is {:.2f} nm", in_degrees(abs(leg.turn)),
                      in_nautical_miles(leg.turn_radius), in_nautical_miles(ship_.navigation.turn_radius)));
    if (std::ranges::count(too_short_, leg_) > 0) return;
    // A sharp turn cuts the corner by more than the corridor.
    if (leg.turn_radius * (1 - cos(leg.turn / 2)) <= (leg.turn > Angle() ? leg.starboard : leg.port)) return;
    const Angle course = line.at(0).course;
    const Angle inward = degrees(leg.turn > Angle() ? 90 : -90);
    const Position centre = travel(travel(line.from(), course, tangent(leg_)), course + inward, leg.turn_radius);
    constexpr int chords = 6;
    const auto on_arc = [&](int i) {
      return travel(centre, course - inward - leg.turn * (1 - 1.0 * i / chords), leg.turn_radius);
    };
    for (int i = 0; i < chords; ++i) {
      if (add_first_danger(LegLine(on_arc(i), on_arc(i + 1), LegGeometry::Rhumb), {}, Alert::Alarm, "in the turn"))
        return;
    }
  }

  /// What she would run into, within her stopping distance, if she failed to turn.
  void look_ahead(const LegLine& line) {
    if (abs(check_.legs[leg_ + 1].turn) < degrees(5)) return;
    const Length reach = ship_.navigation.stopping_distance;
    if (add_first_danger(LegLine(line.to(), travel(line.to(), line.at(1).course, reach), LegGeometry::Rhumb),
                         line.length(), Alert::Warning,
                         fmt::format("straight ahead of the turn, within her stopping distance of {:.2f} nm",
                                     in_nautical_miles(reach))))
      check_.findings.back().kind = Kind::LookAhead;
  }

  bool add_first_danger(const LegLine& line, Length run, Alert level, const std::string& where) {
    std::vector<Finding> found = on_enc_.sweep(leg_, line, Corridor(line, ship_.hull.beam / 2, ship_.hull.beam / 2));
    std::erase_if(found, [](const Finding& finding) { return finding.level != Alert::Alarm; });
    if (found.empty()) return false;
    Finding& first = check_.findings.emplace_back(std::ranges::min(found, {}, &Finding::run));
    first.level = level;
    first.run = run;
    first.message = fmt::format("{}: {}", where, first.message);
    return true;
  }

  const Ship& ship_;
  const Enc& enc_;
  const Route& route_;
  const Restrictions& restrictions_;
  Warnings unused_;
  Waters waters_;
  EncChecker on_enc_;
  RouteCheck check_;
  std::size_t leg_ = 0;
  std::vector<std::size_t> too_short_;  ///< legs with no room for their turns
  const Passage* last_passage_ = nullptr;
};

}  // namespace

std::string_view name_of(Finding::Kind kind) {
  constexpr std::array<std::string_view, 21> names{"land",
                                                   "safety-contour",
                                                   "isolated-danger",
                                                   "prohibited-area",
                                                   "restricted-area",
                                                   "wrong-way",
                                                   "oblique-crossing",
                                                   "tight-turn",
                                                   "look-ahead",
                                                   "speed-limit",
                                                   "shoal",
                                                   "passage",
                                                   "no-enc",
                                                   "reef",
                                                   "unknown-water",
                                                   "recognised-route",
                                                   "zone",
                                                   "overhead",
                                                   "aid-to-navigation",
                                                   "survey-quality",
                                                   "tide"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view level_name(Alert level) {
  return level == Alert::Alarm ? "danger" : level == Alert::Warning ? "caution" : "note";
}

RouteCheck check_route(const ShipModel& model, const World& world, const Route& route,
                       const Restrictions& restrictions) {
  return Checker(model, world, route, restrictions).check();
}

}  // namespace keelway
