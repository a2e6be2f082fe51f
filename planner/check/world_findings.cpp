#include "planner/check/world_findings.hpp"

#include "charts/geometry/shapes.hpp"
#include "charts/rules/directions.hpp"
#include "charts/world/dangers.hpp"

namespace keelway {
namespace {

class WorldChecker {
 public:
  WorldChecker(const Route& route, const Waters& waters, const Enc& enc, const ShipSize& size)
      : route_(route), waters_(waters), directions_(*waters.directions()), enc_(enc), size_(size) {
    std::vector<Outlines> detailed;
    for (const EncCell& cell : enc.cells()) {
      if (cell.is_detailed()) detailed.push_back(cell.coverage);
    }
    charted_ = merged(detailed);
  }

  std::vector<Finding> check(std::span<const CheckedLeg> legs) && {
    for (leg_ = 0; leg_ < route_.leg_count(); ++leg_) {
      const LegLine line = route_.leg(leg_);
      meet_dangers(line, Corridor(line, legs[leg_].port, legs[leg_].starboard));
      walk(line);
      look_at_passages(line);
    }
    return std::move(findings_);
  }

 private:
  /// What a stretch of the route lies in.
  struct Water {
    enum class Kind { Good, Route, Unsure, AgainstLane } kind = Kind::Good;
    const Fairway* route = nullptr;
    const Lane* lane = nullptr;

    [[nodiscard]] bool is_like(const Water& other) const {
      return kind == other.kind && (route == nullptr || route->name == other.route->name) &&
             (lane == nullptr || lane->name == other.lane->name);
    }
  };

  void add(const LegLine& line, Corridor::Span span, Finding::Kind kind, Alert level, std::string message) {
    findings_.push_back({kind, level, leg_, line.at(span.from).position, line.at(span.to).position,
                         line.length() * span.from, std::move(message)});
  }

  void meet_dangers(const LegLine& line, const Corridor& corridor) {
    for (const ListedDanger& danger : listed_dangers()) {
      const Outlines& outlines = danger.outlines;
      if (!outlines.contains(to_chart(line.from())) &&
          !outlines.any_edge(corridor.bounds(), [](ChartPoint, ChartPoint) { return true; }))
        continue;
      // Whoever names a place inside it knows a way there.
      const bool is_visited = outlines.contains(to_chart(route_.waypoints.front().position)) ||
                              outlines.contains(to_chart(route_.waypoints.back().position));
      for (const Corridor::Span span : corridor.meeting(outlines, charted_)) {
        if (danger.kind == ListedDanger::Kind::Avoid) {
          add(line, span, Finding::Kind::RestrictedArea, Alert::Warning,
              fmt::format("an area to be avoided: {}", danger.name));
        } else if (danger.kind == ListedDanger::Kind::Reef && !is_visited) {
          add(line, span, Finding::Kind::Reef, Alert::Alarm, fmt::format("rocks, a reef or a bank: {}", danger.name));
        } else {
          add(line, span, Finding::Kind::Reef, Alert::Warning,
              fmt::format("among reefs or banks that only a proper chart shows: {}", danger.name));
        }
      }
    }
  }

  [[nodiscard]] Water water_at(ChartPoint place, Angle course) const {
    if (charted_.contains(place)) return {};
    if (const Fairway* route = directions_.routes.followed_at(place, course)) return {Water::Kind::Route, route};
    const ChartPoint ahead = ChartPoint{sin(course), cos(course)} * (nautical_miles(0.1) / chart_scale(place.y));
    const auto fault = directions_.lanes.fault(place - ahead, place + ahead, false);
    if (fault && fault->kind == LaneFault::Kind::WrongWay) return {Water::Kind::AgainstLane, nullptr, fault->lane};
    return {Water::Kind::Unsure};
  }

  void walk(const LegLine& line) {
    constexpr Length shortest_step = nautical_miles(0.5);
    Water before;
    double since = 0;
    for (Length run = shortest_step / 2;;) {
      const double share = std::min(run / line.length(), 1.0);
      const TrackPoint point = line.at(share);
      const ChartPoint place = to_chart(point.position);
      const Length room = directions_.offing->sea_room(place);
      const Water water = room > -shortest_step ? Water() : water_at(place, point.course);
      if (!water.is_like(before)) {
        report(line, {since, share}, std::exchange(before, water));
        since = run < shortest_step ? 0 : share;
      }
      if (share >= 1) break;
      run += std::max(room, shortest_step);
    }
    report(line, {since, 1}, before);
  }

  void report(const LegLine& line, Corridor::Span span, const Water& water) {
    const double miles = in_nautical_miles(line.length() * (span.to - span.from));
    if (water.kind == Water::Kind::Route && water.route->passage == nullptr &&
        std::exchange(last_route_, water.route->name) != water.route->name) {
      if (water.route->takes(size_.draught))
        return add(line, span, Finding::Kind::RecognisedRoute, Alert::None,
                   fmt::format("on the recognised route '{}', whose line is approximate", water.route->name));
      add(line, span, Finding::Kind::Shoal, Alert::Warning,
          fmt::format("she draws {:.1f} m, and the route '{}' takes only about {:g} m; she needs the tide, less cargo "
                      "or another port",
                      size_.draught.si(), water.route->name, water.route->greatest_draught.si()));
    }
    if (miles < 1.1) return;
    if (water.kind == Water::Kind::AgainstLane)
      add(line, span, Finding::Kind::WrongWay, Alert::Warning,
          fmt::format("{:.0f} nm against the traffic, by the approximate lanes of '{}'", miles, water.lane->name));
    if (water.kind == Water::Kind::Unsure)
      add(line, span, Finding::Kind::UnknownWater, Alert::Warning,
          fmt::format("{:.0f} nm of water not known to be good: on a shelf or within {:g} nm of a danger, and on no "
                      "recognised route",
                      miles, in_nautical_miles(directions_.offing->distance())));
  }

  /// The clearance does not count in a passage, but she must still be afloat.
  void look_at_passages(const LegLine& line) {
    constexpr Length error_of_the_shore = nautical_miles(0.3);
    for (const Stretch& stretch : waters_.stretches(line)) {
      if (stretch.rules.passage == nullptr || stretch.rules.is_canal()) continue;
      const LegLine part = line.part(stretch.from, stretch.to);
      const Outlines shore = waters_.barriers().front().outlines.only_tiles();
      for (const Corridor::Span span : Corridor(part, {}, {}).meeting(shore, enc_.coverage()))
        add(line, {mix(stretch.from, stretch.to, span.from), mix(stretch.from, stretch.to, span.to)},
            Finding::Kind::Land,
            part.length() * (span.to - span.from) > error_of_the_shore ? Alert::Alarm : Alert::Warning,
            fmt::format("land in {}, by the world coastline", stretch.rules.passage->name));
    }
    for (const Passage* passage : passages_on(line)) {
      for (const std::string& limit : passage->unchecked_limits(size_))
        add(line, {}, Finding::Kind::Passage, Alert::Warning,
            fmt::format("{}: the ship file does not give {}, so that is not checked", passage->name, limit));
    }
  }

  const Route& route_;
  const Waters& waters_;
  const Directions& directions_;
  const Enc& enc_;
  const ShipSize& size_;
  Outlines charted_;
  std::vector<Finding> findings_;
  std::size_t leg_ = 0;
  std::string last_route_;
};

}  // namespace

std::vector<Finding> world_findings(const Route& route, std::span<const CheckedLeg> legs, const Waters& waters,
                                    const Enc& enc, const ShipSize& size) {
  if (waters.directions() == nullptr) return {};
  return WorldChecker(route, waters, enc, size).check(legs);
}

}  // namespace keelway
