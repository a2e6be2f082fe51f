#include "planner/refine/zigzags.hpp"

#include <algorithm>

#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

constexpr Angle least_turn = degrees(20);
constexpr Angle widest_spread = degrees(12);
/// Long tacks that find better water are another route, and a zigzag replaces them only if it costs hardly more.
constexpr double extra_cost_against_a_detour = 0.01;
/// Long tacks through the very same sea are a zigzag that breaks the order to stay near the track. What they gain comes
/// from the earth's curve alone, and rests on the sea not changing for days.
constexpr double extra_cost_in_the_same_sea = 0.1;

/// An odd number of turns keeps to one side of the track, and an even number lies astride it.
int parts_of_swing(int turns) { return turns % 2 == 0 ? turns : (turns + 1) / 2; }

/// The legs of a stretch that lie on one side of its base track.
struct Tack {
  ChartPoint run;
  double setting = 0;  ///< the mean, by length

  [[nodiscard]] Angle course() const { return direction_of(run.x, run.y); }
};

class TackingStretch {
 public:
  TackingStretch(const Problem& problem, const SailingArea& area, const Route& route, std::size_t first,
                 std::size_t last, std::span<const Trial> trials, Length spacing)
      : problem_(problem),
        area_(area),
        waypoints_(std::span(route.waypoints).subspan(first, last - first + 1)),
        trials_(trials.subspan(first, last - first)),
        start_((first > 0 ? trials[first - 1].end : problem.departure) + waypoints_.front().wait),
        spacing_(spacing) {
    for (const Waypoint& waypoint : waypoints_)
      points_.push_back(points_.empty() ? to_chart(waypoint.position) : to_chart(waypoint.position, points_.back()));
  }

  /// The waypoints that replace all of the stretch's but the last.
  std::optional<std::vector<Waypoint>> fold() {
    if (!find_tacks()) return std::nullopt;
    const auto danger = danger_on_base_track();
    if (!danger) return std::nullopt;
    const Length reach = problem_.seaway.model.ship().navigation.zigzag_reach;
    const Length swing = 1.01 * widest_swing(runs_for({}));
    // A way round bad weather that keeps within her reach is an ordinary route.
    if (most_extra_cost_ < extra_cost_in_the_same_sea && swing < reach) return std::nullopt;
    constexpr int most_tries = 12;
    for (int turns = 1, tries = 0; turns < 200 && tries < most_tries; ++turns) {
      if (swing / parts_of_swing(turns) > reach) continue;
      ++tries;
      if (const auto zigzag = zigzag_with(turns, *danger))
        return std::vector(zigzag->waypoints.begin(), zigzag->waypoints.end() - 1);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] ChartPoint base() const { return points_.back() - points_.front(); }

  bool find_tacks() {
    std::array<double, 2> lengths{};
    const auto side_of = [&](std::size_t leg) { return cross(base(), points_[leg + 1] - points_[leg]) > 0 ? 0U : 1U; };
    for (std::size_t leg = 0; leg + 1 < points_.size(); ++leg) {
      if (waypoints_[leg].fixed_leg) return false;
      if (leg > 0 && (waypoints_[leg].pinned || waypoints_[leg].wait > Duration())) return false;
      const ChartPoint run = points_[leg + 1] - points_[leg];
      Tack& tack = tacks_.at(side_of(leg));
      lengths.at(side_of(leg)) += norm(run);
      tack = {tack.run + run,
              mix(tack.setting, Problem::setting_of(waypoints_[leg].order), norm(run) / lengths.at(side_of(leg)))};
    }
    for (std::size_t leg = 0; leg + 1 < points_.size(); ++leg) {
      if (abs(turn_between(Tack{points_[leg + 1] - points_[leg]}.course(), tacks_.at(side_of(leg)).course())) >
          widest_spread)
        return false;
    }
    if (lengths[0] < lengths[1]) std::swap(tacks_[0], tacks_[1]);
    return std::min(lengths[0], lengths[1]) > 0 &&
           abs(turn_between(tacks_[0].course(), tacks_[1].course())) > least_turn;
  }

  /// The limit that the base track's heading breaks most often, at places where both tacks would be safe.
  std::optional<Criterion> danger_on_base_track() {
    const ShipModel& model = problem_.seaway.model;
    const LegLine line(waypoints_.front().position, waypoints_.back().position, LegGeometry::Rhumb);
    std::array<int, criterion_count> counts{};
    constexpr int samples = 24;
    int unsafe = 0;
    for (int i = 0; i <= samples; ++i) {
      const TrackPoint point = line.at(static_cast<double>(i) / samples);
      if (!area_.bounds().contains(point.position)) return std::nullopt;
      const Conditions conditions =
          problem_.seaway.at(point.position, start_ + (trials_.back().end - start_) * i / samples);
      const auto regime_on = [&](Angle course, double setting) {
        return hold_course(model, conditions, course, problem_.order(setting)).regime;
      };
      const auto is_safe = [&](const Tack& tack) {
        return !model.limits().governing(regime_on(tack.course(), tack.setting).measures, is_motion_limit).is_broken();
      };
      const Usage direct = main_danger(model, conditions, regime_on(point.course, tacks_[0].setting));
      if (!direct.is_broken() || !is_motion_limit(direct.criterion) || !std::ranges::all_of(tacks_, is_safe)) continue;
      ++counts.at(index_of(direct.criterion));
      ++unsafe;
    }
    most_extra_cost_ = unsafe > 0.8 * samples ? extra_cost_in_the_same_sea : extra_cost_against_a_detour;
    return unsafe > 0 ? std::optional(static_cast<Criterion>(std::ranges::max_element(counts) - counts.begin()))
                      : std::nullopt;
  }

  /// The whole run on each tack, with their courses opened out from the track by `opening`.
  [[nodiscard]] std::array<ChartPoint, 2> runs_for(Angle opening) const {
    std::array<ChartPoint, 2> runs;
    for (std::size_t i = 0; i < 2; ++i) {
      const Angle course = tacks_.at(i).course() + (cross(base(), tacks_.at(i).run) > 0 ? -opening : opening);
      runs.at(i) = {sin(course), cos(course)};
    }
    return {runs[0] * (cross(base(), runs[1]) / cross(runs[0], runs[1])),
            runs[1] * (cross(base(), runs[0]) / cross(runs[1], runs[0]))};
  }

  /// How far a single turn would take her from the track.
  [[nodiscard]] Length widest_swing(const std::array<ChartPoint, 2>& runs) const {
    const double nearest_equator = points_.front().y * points_.back().y > 0
                                       ? std::min(std::abs(points_.front().y), std::abs(points_.back().y))
                                       : 0;
    return chart_scale(nearest_equator) * (std::abs(cross(base(), runs[0])) / norm(base()));
  }

  [[nodiscard]] std::optional<Route> zigzag_with(int turns, Criterion danger) const {
    for (const double opening : {0.0, 1.5, 3.0, 6.0}) {
      const std::array<ChartPoint, 2> runs = runs_for(degrees(opening));
      if (!(1.01 * widest_swing(runs) / parts_of_swing(turns) <= problem_.seaway.model.ship().navigation.zigzag_reach))
        break;
      for (const double phase : turns % 2 == 0 ? std::vector{0.5} : std::vector{1.0, 0.0}) {
        Route zigzag = lay_out(runs, (turns + 1) / 2, phase, danger);
        if (is_as_good(zigzag)) return zigzag;
      }
    }
    return std::nullopt;
  }

  /// `phase` is the share of the first long tack that comes before the first turn: a half puts the zigzag astride the
  /// track, and 0 or 1 keeps it to one side, away from a coast.
  [[nodiscard]] Route lay_out(const std::array<ChartPoint, 2>& runs, int cycles, double phase, Criterion danger) const {
    Route zigzag;
    ChartPoint point = points_.front();
    const auto add_leg = [&](std::size_t tack, double share) {
      if (share <= 0) return;
      zigzag.waypoints.push_back(
          {.position = from_chart(point), .order = problem_.order(tacks_.at(tack).setting), .zigzag = danger});
      point = point + runs.at(tack) * (share / cycles);
    };
    for (int cycle = 0; cycle < cycles; ++cycle) {
      add_leg(0, cycle == 0 ? phase : 1);
      add_leg(1, 1);
    }
    add_leg(0, 1 - phase);
    const Waypoint& first = waypoints_.front();
    zigzag.waypoints.front() = {
        first.position, first.name, LegGeometry::Rhumb, zigzag.waypoints.front().order, first.wait,
        first.pinned,   danger};
    zigzag.waypoints.push_back(waypoints_.back());
    return zigzag;
  }

  /// Its time counts as lost. Nothing if she would lose steerage in it, or start to roll parametrically.
  [[nodiscard]] std::optional<Mass> cost_of_turn(const Route& zigzag, std::size_t waypoint, UtcTime time) const {
    const ShipModel& model = problem_.seaway.model;
    const Conditions conditions = problem_.seaway.at(zigzag.waypoints[waypoint].position, time);
    const auto regime_on = [&](std::size_t leg) {
      return hold_course(model, conditions, zigzag.leg(leg).at(0).course, zigzag.waypoints[leg].order).regime;
    };
    const Regime before = regime_on(waypoint - 1);
    const Turn turn = turn_through(model, conditions, before, regime_on(waypoint));
    if (!turn.is_advisable()) return std::nullopt;
    return (problem_.objective.cost_rate(before, conditions) + problem_.schedule_price) * turn.time;
  }

  [[nodiscard]] bool is_as_good(const Route& zigzag) const {
    const Duration shortest_leg = problem_.seaway.model.ship().navigation.shortest_zigzag_leg;
    UtcTime time = start_ - waypoints_.front().wait;
    Mass cost;
    for (std::size_t leg = 0; leg < zigzag.leg_count(); ++leg) {
      const LegLine line = zigzag.leg(leg);
      if (!area_.permits(line)) return false;
      const Waypoint& from = zigzag.waypoints[leg];
      const Trial trial = try_leg(problem_, Stations(line, intervals_for(line.length(), spacing_)), time, from.wait,
                                  Problem::setting_of(from.order));
      // Engine orders are set afresh afterwards, so only what the course decides must hold now.
      if (std::max(trial.strains[WeatherStrain], trial.strains[ZoneStrain]) > 1 || trial.strains[MotionStrain] > 1.02)
        return false;
      if (trial.end - time - from.wait < 1.02 * shortest_leg) return false;
      time = trial.end;
      cost += trial.cost;
      if (leg + 1 == zigzag.leg_count()) break;
      const auto turning = cost_of_turn(zigzag, leg + 1, time);
      if (!turning) return false;
      cost += *turning;
    }
    Mass before;
    for (const Trial& trial : trials_) before += trial.cost;
    return cost + problem_.schedule_price * (time - trials_.back().end) < (1 + most_extra_cost_) * before;
  }

  const Problem& problem_;
  const SailingArea& area_;
  std::span<const Waypoint> waypoints_;
  std::span<const Trial> trials_;
  UtcTime start_;
  Length spacing_;
  double most_extra_cost_ = 0;
  std::vector<ChartPoint> points_;
  std::array<Tack, 2> tacks_;  ///< the longer first
};

}  // namespace

std::optional<Route> fold_into_zigzags(const Problem& problem, const SailingArea& area, const Route& route,
                                       Length station_spacing) {
  const std::vector<Trial> trials = try_route(problem, route, station_spacing);
  Route folded = route;
  folded.waypoints.clear();
  bool any = false;
  for (std::size_t first = 0; first < route.waypoints.size();) {
    std::optional<std::vector<Waypoint>> zigzag;
    std::size_t last = route.waypoints.size();
    while (!zigzag && --last >= first + 2)
      zigzag = TackingStretch(problem, area, route, first, last, trials, station_spacing).fold();
    const std::vector<Waypoint> next = zigzag.value_or(std::vector{route.waypoints[first]});
    folded.waypoints.insert(folded.waypoints.end(), next.begin(), next.end());
    any = any || zigzag;
    first = zigzag ? last : first + 1;
  }
  return any ? std::optional(folded) : std::nullopt;
}

}  // namespace keelway
