#include "planner/rotation/rotation.hpp"

#include "core/text/position_text.hpp"
#include "planner/costs/accounts.hpp"
#include "planner/rotation/schedule.hpp"
#include "planner/studies/outcome.hpp"

namespace keelway {
namespace {

std::string name_of_call(const Call& call) {
  return call.place.name.empty() ? to_string(call.place.position) : call.place.name;
}

/// A berth lies on the world coastline's land, so without an ENC the user's own legs are not checked against it.
RotationPlan::Part sail_pilotage(Assignment assignment, Route legs, const Progress& progress) {
  for (Waypoint& waypoint : legs.waypoints) {
    if (std::holds_alternative<std::monostate>(waypoint.order)) waypoint.order = SpeedWhereSafe{usual_pilotage_speed};
  }
  const World& world = assignment.world;
  const bool is_charted = std::ranges::any_of(legs.waypoints, [&](const Waypoint& waypoint) {
    return world.charts().enc().cell_at(to_chart(waypoint.position)) != nullptr;
  });
  Assignment judged = assignment;
  judged.bunkers = {};
  if (!is_charted) judged.world = World(Outlines(), world.forecast(), world.cache());
  Plan plan = assess_assignment(judged, legs, progress);
  if (!is_charted)
    plan.warnings.add(
        "pilotage-unchecked",
        "Your pilotage legs are taken as given. With no ENC there, they are not checked against any chart.");
  return {std::move(assignment), std::move(plan), true};
}

class RotationPlanner {
 public:
  RotationPlanner(const Assignment& assignment, const std::vector<Call>& calls, const Progress& progress)
      : calls_(calls), progress_(progress) {
    Assignment passage = assignment;
    passage.goal = {.speed = assignment.goal.speed, .time_price = assignment.goal.time_price};
    if (passage.goal.time_price || passage.prices.daily_hire) price_of_time_ = passage.price_of_time();
    for (std::size_t i = 1; i < calls.size(); ++i) {
      const Call& from = calls[i - 1];
      const Call& to = calls[i];
      if (from.model) {
        passage.model = *from.model;
        passage.loading = from.loading;
      }
      passage.places = {from.outward
                            ? Waypoint{from.outward->waypoints.back().position, from.outward->waypoints.back().name}
                            : from.place};
      passage.places.insert(passage.places.end(), to.via.begin(), to.via.end());
      passage.places.push_back(
          to.inward ? Waypoint{to.inward->waypoints.front().position, to.inward->waypoints.front().name} : to.place);
      for (Waypoint& place : passage.places) place.pinned = true;
      passages_.push_back(passage);
      if (i > 1 && !from.model && passage.loading)
        passages_.back().warnings.add(
            "loading-as-given", fmt::format("No loading is given for {}, so she leaves in the condition before it, "
                                            "with its tanks as in its file. Give one for each call.",
                                            name_of_call(from)));
    }
    for (std::size_t i = 0; i < passages_.size(); ++i) stretches_.push_back(naming(i, [&] { return survey(i); }));
  }

  RotationPlan run() && {
    // The weather may make a passage longer than the schedule thought. The passages before it must then be quicker.
    for (int tries = 1;; ++tries) {
      was_delayed_ = false;
      const std::string miss = sail_all();
      if (miss.empty()) return std::move(result_);
      if (!was_delayed_ || tries == 3) throw NoPlanError("{}", miss);
    }
  }

 private:
  template <typename Work>
  std::invoke_result_t<Work> naming(std::size_t passage, const Work& work) const {
    const std::string name = fmt::format("{} to {}", name_of_call(calls_[passage]), name_of_call(calls_[passage + 1]));
    try {
      return reading(name, work);
    } catch (const NoPlanError& error) {
      throw NoPlanError("{}: {}", name, error.what());
    }
  }

  [[nodiscard]] static Assignment in_a_hurry(Assignment passage) {
    passage.goal = {.speed = passage.goal.speed};
    passage.prices.daily_hire.reset();
    return passage;
  }

  /// The passage in a calm.
  ScheduledPassage survey(std::size_t index) {
    Assignment calm = in_a_hurry(passages_[index]);
    calm.world = World(calm.world.charts(), Forecast(), calm.world.cache());
    calm.restrictions.cyclones.clear();
    calm.bunkers = {};
    calm.loading.reset();
    calm.margin = calm.limit_reserve = 0;
    const Voyage voyage = plan_assignment(calm, progress_).voyage;
    const auto time_on = [&](const std::optional<Route>& legs) {
      return legs ? sail_pilotage(calm, *legs, progress_).plan.voyage.duration() : Duration();
    };
    const Call& call = calls_[index + 1];
    inward_times_.push_back(time_on(call.inward));
    const Speed top = std::ranges::max(voyage.legs, {}, &SailedLeg::speed).speed;
    ScheduledPassage stretch{
        &passages_[index].model,
        voyage.distance(),
        top,
        voyage.duration() - voyage.distance() / top + time_on(calls_[index].outward) + inward_times_.back(),
        {},
        call.earliest,
        call.latest,
        call.stay};
    // A planned arrival may be some minutes off.
    if (!call.earliest || !call.latest || *call.latest - *call.earliest >= arrival_tolerance) {
      if (stretch.earliest) *stretch.earliest += arrival_tolerance / 2;
      if (stretch.latest) stretch.latest = *stretch.latest - arrival_tolerance / 2;
    }
    return stretch;
  }

  void add(RotationPlan::Part part, Assignment& next) {
    const Accounts accounts = accounts_of(part.assignment, part.plan.voyage);
    next.departure = part.plan.voyage.arrival();
    next.bunkers.on_board = accounts.remaining;
    result_.visits.back().distance += part.plan.voyage.distance();
    result_.visits.back().fuel += accounts.fuel();
    result_.parts.push_back(std::move(part));
  }

  /// `target` is at the berth. `began` is when she left the last one.
  RotationPlan::Part sail_at_sea(std::size_t index, Assignment passage, std::optional<UtcTime> target, UtcTime began) {
    ScheduledPassage& stretch = stretches_[index];
    const Duration inward = inward_times_[index];
    if (!target) {
      Plan plan = plan_assignment(passage, progress_);
      const UtcTime reached = plan.voyage.arrival() + inward;
      if (reached < stretch.earliest.value_or(reached)) target = stretch.earliest;
      if (reached > stretch.latest.value_or(reached)) target = stretch.latest;
      if (!target) return {std::move(passage), std::move(plan)};
    }
    Assignment timed = passage;
    timed.goal = {.arrival = *target - inward, .speed = passage.goal.speed};
    if (*target - inward > passage.departure) {
      if (Outcome outcome = outcome_of([&] { return plan_assignment(timed, progress_); }); outcome.plan)
        return {std::move(timed), std::move(*outcome.plan)};
    }
    Plan quickest = plan_assignment(in_a_hurry(passage), progress_);
    const Duration taken = quickest.voyage.arrival() + inward - began;
    was_delayed_ = was_delayed_ ||
                   (index > 0 && taken > std::max(stretch.least, stretch.delay + stretch.distance / stretch.top_speed) +
                                             arrival_tolerance);
    stretch.least = 1.005 * taken;
    return {std::move(passage), std::move(quickest)};
  }

  /// Returns the window that she misses, in words, if there is one.
  std::string sail_all() {
    result_ = {};
    UtcTime now = passages_.front().departure;
    std::optional<Mass> on_board = passages_.front().bunkers.on_board;
    for (std::size_t i = 0; i < passages_.size(); ++i) {
      const Call& call = calls_[i + 1];
      const auto target = schedule_arrivals(std::span(stretches_).subspan(i), now, price_of_time_).front();
      Assignment passage = passages_[i];
      passage.departure = now;
      passage.bunkers.on_board = on_board;
      result_.visits.push_back(
          {name_of_call(call), call.inward ? call.inward->waypoints.back().position : call.place.position});
      naming(i, [&] {
        if (const auto& legs = calls_[i].outward) add(sail_pilotage(passage, *legs, progress_), passage);
        add(sail_at_sea(i, passage, target, now), passage);
        if (call.inward) add(sail_pilotage(passage, *call.inward, progress_), passage);
      });
      RotationPlan::Visit& visit = result_.visits.back();
      visit.arrival = passage.departure;
      if (call.latest && visit.arrival > *call.latest + (call.earliest == call.latest ? arrival_tolerance : Duration()))
        return fmt::format("she cannot be at {} by {}: the earliest safe arrival is {}", visit.name,
                           to_string(*call.latest), to_string(visit.arrival));
      now = visit.departure = std::max(visit.arrival, call.earliest.value_or(visit.arrival)) + call.stay;
      on_board = visit.on_board = passage.bunkers.on_board;
      visit.bunkers_taken = call.bunkers_taken;
      if (on_board)
        *on_board += call.bunkers_taken - passage.model.ship().engine.auxiliary_fuel * (now - visit.arrival);
    }
    return {};
  }

  const std::vector<Call>& calls_;
  const Progress& progress_;
  std::optional<MassFlow> price_of_time_;
  std::vector<Assignment> passages_;
  std::vector<ScheduledPassage> stretches_;
  std::vector<Duration> inward_times_;
  bool was_delayed_ = false;
  RotationPlan result_;
};

}  // namespace

RotationPlan plan_rotation(const Assignment& assignment, const std::vector<Call>& calls, const Progress& progress) {
  if (calls.size() < 2) throw InputError("a rotation needs a start and at least one call");
  if (calls.size() > most_calls + 1) throw InputError("a rotation may have at most {} calls", most_calls);
  UtcTime soonest = assignment.departure;
  for (const Call& call : std::span(calls).subspan(1)) {
    soonest = std::max(soonest, call.earliest.value_or(soonest));
    if (call.latest && *call.latest < soonest)
      throw InputError("the window at {} ends at {}, but her earlier times and stays keep her until {}",
                       name_of_call(call), to_string(*call.latest), to_string(soonest));
    soonest += call.stay;
  }
  return RotationPlanner(assignment, calls, progress).run();
}

}  // namespace keelway
