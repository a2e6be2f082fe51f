#include "planner/check/turns.hpp"

namespace keelway {
namespace {

constexpr Angle least_turn = degrees(0.3);
/// A shorter leg is over before an order can take effect.
constexpr Length shortest_leg = nautical_miles(0.3);

class TurnEaser {
 public:
  TurnEaser(Route& route, const Waters& waters, Length radius) : route_(route), waters_(waters), radius_(radius) {}

  bool ease_one() {
    std::vector<TightRun> runs = tight_in(route_);
    for (std::size_t i = 0; i < route_.leg_count(); ++i) {
      if (route_.leg(i).length() < shortest_leg && !is_speed_border(i) && !is_speed_border(i + 1))
        runs.push_back({i, i});
    }
    return std::ranges::any_of(runs, [&](const TightRun& run) {
      const std::size_t a = run.first_leg;
      const std::size_t b = run.last_leg + 1;
      const Position middle = LegLine(place(a), place(b), LegGeometry::Rhumb).at(0.5).position;
      return (is_free(a) && is_free(b) && (join(a, b, corner_of(a, b)) || join(a, b, middle))) ||
             (is_free(a) && join(a, b, place(b))) || (is_free(b) && join(a, b, place(a)));
    });
  }

 private:
  [[nodiscard]] Position place(std::size_t i) const { return route_.waypoints[i].position; }
  [[nodiscard]] bool is_free(std::size_t i) const {
    const Waypoint& waypoint = route_.waypoints[i];
    // A bend of a narrow channel is where it is.
    const Passage* passage = waters_.rules_at(to_chart(waypoint.position)).passage;
    if (i == 0 || i >= route_.leg_count()) return false;
    // A wait may move by a few cables.
    const bool must_stay =
        waypoint.wait > Duration() && std::min(route_.leg(i - 1).length(), route_.leg(i).length()) >= shortest_leg;
    return !waypoint.pinned && !waypoint.zigzag && !must_stay &&
           (passage == nullptr || passage->kind != Passage::Kind::Narrows || !route_.waypoints[i - 1].fixed_leg ||
            !waypoint.fixed_leg);
  }
  [[nodiscard]] bool is_speed_border(std::size_t i) const {
    const auto limit = [&](std::size_t leg) {
      return waters_.rules_at(to_chart(route_.leg(leg).at(0.5).position)).speed_limit;
    };
    return i > 0 && i < route_.leg_count() && limit(i - 1) != limit(i);
  }
  [[nodiscard]] std::vector<TightRun> tight_in(const Route& route) const {
    return tight_runs(route, [&](std::size_t) { return 1.02 * radius_; });
  }
  [[nodiscard]] Length lack_in(const Route& route) const {
    Length lack;
    for (const TightRun& run : tight_in(route)) lack += run.needed - run.length;
    return lack;
  }

  /// Where the legs before `a` and after `b` would meet; `a` if that is far off.
  [[nodiscard]] Position corner_of(std::size_t a, std::size_t b) const {
    const ChartPoint from = to_chart(place(a));
    const ChartPoint gap = to_chart(place(b), from) - from;
    const Angle in = route_.leg(a - 1).at(1).course;
    const Angle out = route_.leg(b).at(0).course;
    const ChartPoint along{sin(in), cos(in)};
    const double run = cross(gap, {sin(out), cos(out)}) / cross(along, {sin(out), cos(out)});
    return run >= 0 && run < 3 * norm(gap) ? from_chart(from + along * run) : place(a);
  }

  /// Puts one waypoint in place of `a` to `b`, if that is clear and no tighter.
  bool join(std::size_t a, std::size_t b, Position position) {
    Route eased = route_;
    std::vector<Waypoint>& waypoints = eased.waypoints;
    Waypoint one = waypoints[b];
    if (waypoints[a].pinned || a == 0) {
      one.name = waypoints[a].name;
      one.pinned = waypoints[a].pinned;
    }
    one.wait = waypoints[a].wait + waypoints[b].wait;
    one.position = position;
    waypoints[a] = one;
    waypoints.erase(waypoints.begin() + static_cast<std::ptrdiff_t>(a) + 1,
                    waypoints.begin() + static_cast<std::ptrdiff_t>(b) + 1);
    if (eased.leg_count() == 0 || lack_in(eased) > lack_in(route_)) return false;
    for (std::size_t leg = std::max<std::size_t>(a, 1) - 1; leg <= a && leg < eased.leg_count(); ++leg) {
      const LegLine line = eased.leg(leg);
      if (waters_.first_obstruction(line) || (!waypoints[leg].fixed_leg && !waters_.is_clear(line)) ||
          touches_the_shore(line))
        return false;
      // It may now lie a little outside the water in which the planner is free to move it.
      waypoints[leg].fixed_leg = waypoints[leg].fixed_leg || line.length() < nautical_miles(20);
    }
    route_ = std::move(eased);
    return true;
  }

  /// In narrows the clearance does not count, but the land itself still does.
  [[nodiscard]] bool touches_the_shore(const LegLine& line) const {
    const Outlines shore = waters_.barriers().front().outlines.only_tiles();
    return std::ranges::any_of(waters_.stretches(line), [&](const Stretch& stretch) {
      const ChartPoint from = to_chart(line.at(stretch.from).position);
      return stretch.rules.passage != nullptr && !stretch.rules.is_canal() &&
             shore.comes_within(from, to_chart(line.at(stretch.to).position, from), 0);
    });
  }

  Route& route_;
  const Waters& waters_;
  Length radius_;
};

}  // namespace

Length turn_tangent(Angle turn, Length radius) { return radius * std::tan(std::min(abs(turn), degrees(179)).si() / 2); }

Angle turn_at(const Route& route, std::size_t waypoint) {
  if (waypoint == 0 || waypoint >= route.leg_count()) return {};
  return turn_between(route.leg(waypoint - 1).at(1).course, route.leg(waypoint).at(0).course);
}

std::vector<TightRun> tight_runs(const Route& route, const std::function<Length(std::size_t)>& radius_at) {
  std::vector<TightRun> tight;
  TightRun run;
  for (std::size_t leg = 0; leg < route.leg_count(); ++leg) {
    run.length += route.leg(leg).length();
    const Angle turn = turn_at(route, leg + 1);
    const bool is_last = leg + 1 == route.leg_count();
    if (abs(turn) < least_turn && !is_last) continue;
    const Length tangent = is_last ? Length() : turn_tangent(turn, radius_at(leg + 1));
    if (run.needed + tangent > run.length + metres(1))
      tight.push_back({run.first_leg, leg, run.length, run.needed + tangent});
    run = {.first_leg = leg + 1, .needed = tangent};
  }
  return tight;
}

bool ease_tight_turns(Route& route, const Waters& waters, Length turn_radius) {
  TurnEaser easer(route, waters, turn_radius);
  bool changed = false;
  while (easer.ease_one()) changed = true;
  return changed;
}

bool drop_idle_waypoints(Route& route, const Waters& waters) {
  constexpr Length longest_stub = nautical_miles(13);
  constexpr Length off_line_at_a_stub = nautical_miles(0.8);
  constexpr Length off_line_elsewhere = metres(30);
  std::vector<Waypoint>& waypoints = route.waypoints;
  const std::size_t count = waypoints.size();
  for (std::size_t i = route.leg_count() - 1; i > 0; --i) {
    const Waypoint& here = waypoints[i];
    if (here.pinned || here.zigzag || waypoints[i - 1].zigzag || here.wait > Duration()) continue;
    const std::array legs{route.leg(i - 1), route.leg(i)};
    const Waypoint longer = waypoints[legs[0].length() > legs[1].length() ? i - 1 : i];
    const bool is_stub = here.fixed_leg != waypoints[i - 1].fixed_leg && !longer.fixed_leg &&
                         std::min(legs[0].length(), legs[1].length()) < longest_stub;
    const auto limit = [&](const LegLine& leg) { return waters.rules_at(to_chart(leg.at(0.5).position)).speed_limit; };
    const bool is_idle =
        here.fixed_leg && setting_in(here.order) && setting_in(here.order) == setting_in(waypoints[i - 1].order);
    if (!(is_stub || is_idle) || limit(legs[0]) != limit(legs[1])) continue;
    const LegLine line(legs[0].from(), legs[1].to(), longer.geometry);
    const Length off =
        distance(here.position, line.at(legs[0].length() / (legs[0].length() + legs[1].length())).position);
    if (off > (is_stub ? off_line_at_a_stub : off_line_elsewhere) || waters.first_obstruction(line) ||
        (is_stub && !waters.is_clear(line)))
      continue;
    waypoints[i - 1].geometry = longer.geometry;
    waypoints[i - 1].order = longer.order;
    waypoints[i - 1].fixed_leg = longer.fixed_leg;
    waypoints.erase(waypoints.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return waypoints.size() < count;
}

}  // namespace keelway
