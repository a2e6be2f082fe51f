#include "planner/voyage/simulator.hpp"

#include <algorithm>

#include "seakeeping/tactics/best_regime.hpp"

namespace keelway {
namespace {

class Simulator {
 public:
  Simulator(const Seaway& seaway, UtcTime departure, Duration step, Voyage& voyage)
      : seaway_(seaway), departure_(departure), step_(step), track_(voyage.track), now_{.time = departure} {}

  void stay_in_port(std::size_t leg, const TrackPoint& place, Duration stay) {
    TrackSample sample{now_.time, place.position, place.course, {}, now_.run, {}, leg, true};
    sample.regime.heading = place.course;
    for (const UtcTime end = now_.time + stay; record(sample, false), now_.time < end;)
      sample.time = std::min(next_tick(), end);
  }

  void heave_to_for(std::size_t leg, const TrackPoint& place, Duration wait) {
    const UtcTime end = now_.time + wait;
    record(hove_to(leg, place, now_.time), false);
    while (now_.time < end) record(hove_to(leg, place, std::min(next_tick(), end)), true);
  }

  /// Heun's method, in steps that end on whole multiples of the step since the departure.
  void sail(std::size_t leg, const LegLine& line, const EngineOrder& order, const LocalRules& rules) {
    const Length start = now_.run;
    const Length length = line.length();
    const auto sample_at = [&](Length run, UtcTime time) {
      const TrackPoint point = line.at(length > Length() ? std::min(run / length, 1.0) : 1);
      TrackSample sample{
          time, point.position, point.course, {}, start + run, {}, leg, false, seaway_.at(point.position, time, rules)};
      const UnderWay way = hold_course(seaway_.model, sample.conditions, point.course, order, now_.regime.speed, rules);
      sample.held_back = way.held_back;
      sample.regime = way.regime;
      sample.over_ground = way.over_ground;
      return sample;
    };
    record(sample_at({}, now_.time), false);
    for (;;) {
      const Length run = now_.run - start;
      const Duration to_tick = next_tick() - now_.time;
      TrackSample next = sample_at(run + now_.over_ground * to_tick, now_.time + to_tick);
      next.run = now_.run + (now_.over_ground + next.over_ground) / 2 * to_tick;
      if (std::max(next.run - start, run + now_.over_ground * to_tick) >= length) break;
      record(next, true);
    }
    const Length left = start + length - now_.run;
    TrackSample last = sample_at(length, now_.time + left / now_.over_ground);
    last.time = now_.time + 2 * left / (now_.over_ground + last.over_ground);
    record(last, true);
  }

 private:
  [[nodiscard]] UtcTime next_tick() const {
    return departure_ + step_ * (std::floor((now_.time - departure_) / step_ + 1e-6) + 1);
  }

  [[nodiscard]] TrackSample hove_to(std::size_t leg, const TrackPoint& place, UtcTime time) const {
    TrackSample sample{
        time, place.position, place.course, {}, now_.run, {}, leg, true, seaway_.at(place.position, time)};
    sample.regime = heave_to(seaway_.model, sample.conditions);
    return sample;
  }

  void record(TrackSample sample, bool time_passed) {
    if (sample.time - departure_ > longest_voyage)
      throw InputError("the voyage would last more than {:.0f} days", longest_voyage / days(1));
    sample.fuel_used = now_.fuel_used +
                       (time_passed ? (now_.regime.fuel + sample.regime.fuel) / 2 * (sample.time - now_.time) : Mass());
    now_ = track_.emplace_back(sample);
  }

  const Seaway& seaway_;
  UtcTime departure_;
  Duration step_;
  std::vector<TrackSample>& track_;
  TrackSample now_;
};

/// The criterion that a twentieth more speed would break, if she has that speed in hand and is not told to keep this.
std::optional<SpeedRestraint> find_restraint(const ShipModel& model, std::span<const TrackSample> samples,
                                             const EngineOrder& order) {
  constexpr std::size_t stride = 3;
  const auto* where_safe = std::get_if<SpeedWhereSafe>(&order);
  std::optional<SpeedRestraint> restraint;
  std::array<std::optional<SpeedRestraint>, criterion_count> spans;
  double worst = 0;
  for (std::size_t i = 0; i < samples.size(); i += stride) {
    const TrackSample& sample = samples[i];
    const bool flat_out = model.share_of_highest_setting(sample.regime) > 0.998;
    if (sample.hove_to || sample.held_back || flat_out ||
        (where_safe != nullptr && sample.regime.speed > 0.999 * where_safe->speed))
      continue;
    const Measures faster =
        model.on(sample.conditions, sample.regime.heading).at_speed(1.05 * sample.regime.speed).measures;
    // What stops her is what she is already up against, not what the extra speed overshoots most.
    const Usage usage = model.limits().governing(sample.regime.measures, [&](Criterion criterion) {
      const double then = model.limits().usage(criterion, faster).share;
      return criterion != Criterion::EngineSpeed && then > 0.98 &&
             then > 1.001 * model.limits().usage(criterion, sample.regime.measures).share;
    });
    if (usage.share < 0.9) continue;
    auto& span = spans.at(index_of(usage.criterion));
    span = SpeedRestraint{usage.criterion, span ? span->from : sample.time,
                          samples[std::min(i + stride, samples.size() - 1)].time};
    if (usage.share >= worst || restraint->criterion == usage.criterion) restraint = span;
    worst = std::max(worst, usage.share);
  }
  return restraint;
}

SailedLeg summarise(const ShipModel& model, const Voyage& voyage, std::size_t index, std::size_t first,
                    const LegLine& line) {
  const auto samples = std::span(voyage.track).subspan(first);
  const Waypoint& start = voyage.route.waypoints[index];
  SailedLeg leg{.reached = samples.front().time,
                .left = samples.front().time + start.wait,
                .ended = samples.back().time,
                .length = line.length(),
                .course = line.at(0).course,
                .fuel = samples.back().fuel_used - samples.front().fuel_used,
                .worst_sample = first};
  const Duration under_way = leg.ended - leg.left;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Regime& regime = samples[i].regime;
    const Duration span =
        samples[std::min(i + 1, samples.size() - 1)].time - samples[std::max<std::size_t>(i, 1) - 1].time;
    const double weight = samples[i].hove_to ? 0 : under_way > seconds(1e-3) ? span / under_way / 2 : 0.5;
    leg.speed += regime.speed * weight;
    leg.rate += regime.rate * weight;
    leg.power += regime.power * weight;
    leg.weather_loss += (model.calm_water().speed_for(model.setting_of(regime)) - regime.speed) * weight;
    leg.highest_sea = std::max(leg.highest_sea, samples[i].conditions.sea.height());
    const Usage usage = voyage.limits.least_margin(regime.measures);
    if (usage.share > leg.governing.share) {
      leg.governing = usage;
      leg.worst_sample = first + i;
    }
    if (leg.alert == Alert::None) leg.alert = voyage.limits.alert(regime.measures);
  }
  if (leg.governing.is_broken()) leg.alert = Alert::Alarm;
  leg.restraint = find_restraint(model, samples, start.order);
  return leg;
}

/// The track holds only the courses before and after a turn, so the headings between them are judged here.
void judge_turn(const ShipModel& model, std::size_t first_sample, Voyage& voyage) {
  const TrackSample& before = voyage.track[first_sample - 1];
  const TrackSample& after = voyage.track[first_sample];
  const Conditions& conditions = after.conditions;
  const bool is_rough = conditions.sea.height() > metres(2) || conditions.wind.speed() > knots(20);
  if (!is_rough || after.hove_to || after.held_back ||
      abs(turn_between(before.regime.heading, after.regime.heading)) < degrees(20))
    return;
  SailedLeg& leg = voyage.legs.back();
  const Turn& turn = leg.turn.emplace(turn_through(model, conditions, before.regime, after.regime));
  if (turn.keeps_steerage()) return;
  leg.alert = Alert::Alarm;
  voyage.violations.push_back({.criterion = Criterion::Steerage,
                               .leg = after.leg,
                               .from = after.time,
                               .to = after.time + turn.time,
                               .position = after.position,
                               .value = turn.steerage,
                               .limit = 1,
                               .share = turn.steerage});
}

void find_broken_limits(Voyage& voyage) {
  std::array<std::optional<std::size_t>, criterion_count> open;
  for (const TrackSample& sample : voyage.track) {
    for (const Criterion criterion : all_criteria) {
      const Usage usage = voyage.limits.usage(criterion, sample.regime.measures);
      auto& index = open[index_of(criterion)];
      if (!usage.is_broken()) {
        index.reset();
        continue;
      }
      if (!index) {
        index = voyage.violations.size();
        voyage.violations.push_back(
            {.criterion = criterion, .from = sample.time, .limit = voyage.limits.limit(criterion)});
      }
      Violation& violation = voyage.violations[*index];
      violation.to = sample.time;
      if (usage.share <= violation.share) continue;
      violation.share = usage.share;
      violation.leg = sample.leg;
      violation.position = sample.position;
      violation.value = sample.regime.measures.value(criterion);
    }
  }
}

Voyage sail_route(const Seaway& seaway, const Waters& waters, Route route, UtcTime departure, Duration step,
                  bool checks_the_chart) {
  if (route.leg_count() == 0) throw InputError("a route needs two or more waypoints");
  route.departure = departure;
  Voyage voyage{std::move(route), seaway.model.limits()};
  // Samples are large, so room is made for a slow passage.
  const Duration slow = voyage.route.length() / (0.4 * seaway.model.ship().performance.service_speed);
  voyage.track.reserve(static_cast<std::size_t>(std::min(slow, longest_voyage) / step));
  Simulator simulator(seaway, departure, step, voyage);
  for (std::size_t i = 0; i < voyage.route.leg_count(); ++i) {
    const Waypoint& start = voyage.route.waypoints[i];
    const LegLine line = voyage.route.leg(i);
    const std::size_t first = voyage.track.size();
    if (start.wait > Duration())
      start.waits_in_port ? simulator.stay_in_port(i, line.at(0), start.wait)
                          : simulator.heave_to_for(i, line.at(0), start.wait);
    LocalRules held_by;
    for (const Stretch& stretch : waters.stretches(line)) {
      const auto before = std::ssize(voyage.track);
      simulator.sail(i, stretch.to - stretch.from < 1 ? line.part(stretch.from, stretch.to) : line, start.order,
                     stretch.rules);
      if (std::any_of(voyage.track.begin() + before, voyage.track.end(), std::mem_fn(&TrackSample::held_back)))
        held_by = stretch.rules;
    }
    SailedLeg& leg = voyage.legs.emplace_back(summarise(seaway.model, voyage, i, first, line));
    if (held_by.limited_by != nullptr) leg.speed_limited_by = *held_by.limited_by;
    leg.in_canal = held_by.is_canal();
    if (i > 0 && !start.waits_in_port) judge_turn(seaway.model, first, voyage);
    voyage.route.waypoints[i].expected = {leg.reached, leg.fuel, leg.highest_sea};
    if (const auto obstruction = checks_the_chart ? waters.first_obstruction(line) : std::nullopt) {
      voyage.violations.push_back({.obstruction = obstruction->what,
                                   .leg = i,
                                   .from = leg.left,
                                   .to = leg.ended,
                                   .position = obstruction->position});
      leg.alert = Alert::Alarm;
    }
  }
  voyage.route.waypoints.back().expected = {voyage.arrival()};
  find_broken_limits(voyage);
  std::ranges::stable_sort(voyage.violations, {}, &Violation::from);
  return voyage;
}

}  // namespace

Voyage simulate(const Seaway& seaway, const Waters& waters, Route route, UtcTime departure, Duration step) {
  return sail_route(seaway, waters, std::move(route), departure, step, true);
}

std::vector<Violation> limits_broken_on(const Seaway& seaway, const Waters& waters, Route route, UtcTime departure,
                                        Duration step) {
  return sail_route(seaway, waters, std::move(route), departure, step, false).violations;
}

}  // namespace keelway
