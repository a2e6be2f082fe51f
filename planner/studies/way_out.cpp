#include "planner/studies/way_out.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "planner/control/single_plan.hpp"
#include "planner/rules/chart_rules.hpp"
#include "planner/voyage/helm.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

constexpr int courses_tried = 24;
/// Shares of her top speed. The last leaves little power for steering, so it is tried only if the others lead nowhere.
constexpr std::array speeds_tried{0.35, 0.5, 0.65, 0.8, 0.95};
constexpr Duration longest_run = hours(36);
constexpr Duration step_of_a_run = minutes(15);
/// She is clear at this share of her limits, which leaves the next plan some room.
constexpr double well_clear = 0.97;
constexpr std::size_t most_runs_followed = 3;  // of each kind

/// One course and speed, until she is inside her limits.
struct EscapeRun {
  Waypoint start;
  Position end;
  UtcTime clear_at;
  Duration harm = seconds(HUGE_VAL);  ///< the time, weighted by `harm_of`
};

/// Every limit counts, so that a high sea hides no heavy rolling; and her motions count before they reach theirs.
double harm_of(const Limits& limits, const Measures& measures) {
  constexpr double heavy_motion = 0.85;
  double harm = 0;
  for (const Criterion criterion : all_criteria) {
    const double harmless = is_motion_limit(criterion) ? heavy_motion : well_clear;
    harm += square(std::max(limits.usage(criterion, measures).share - harmless, 0.0));
  }
  return harm;
}

/// A place on that course, about that far off but never much further.
Position along_rhumb_line(Position from, Angle course, Length run) {
  const ChartPoint start = to_chart(from);
  const double nearest_the_equator = std::min(std::abs(start.y), std::abs(to_chart(travel(from, course, run)).y));
  return from_chart(start + ChartPoint{sin(course), cos(course)} * (run / chart_scale(nearest_the_equator)));
}

/// `run.harm` stays infinite if it does not get her clear in good water.
void follow_run(const Seaway& seaway, const Waters& waters, Position far_end, EscapeRun& run) {
  const Voyage voyage =
      simulate(seaway, waters, {.waypoints = {run.start, {far_end}}}, seaway.departure, step_of_a_run);
  Duration harm;
  for (const TrackSample& sample : voyage.track) {
    // The calm beyond the forecast is no refuge.
    if (sample.conditions.source != voyage.track.front().conditions.source) return;
    harm += step_of_a_run * harm_of(voyage.limits, sample.regime.measures);
    if (voyage.limits.least_margin(sample.regime.measures).share > well_clear || sample.time == seaway.departure)
      continue;
    if (waters.is_clear(LegLine(run.start.position, sample.position, LegGeometry::Rhumb)))
      run = {run.start, sample.position, sample.time, harm};
    return;
  }
}

/// In the order in which to try them. There are none if some course and speed keeps her inside her limits where she is.
std::vector<EscapeRun> runs_to_get_clear(const Assignment& assignment) {
  const Position here = assignment.places.front().position;
  const ShipModel model = minding(assignment.model, assignment.restrictions);
  const auto weather =
      assignment.world.weather_over(GeoBox::around(std::array{here}).widened(1.2 * model.top_speed() * longest_run));
  Warnings already_said;
  Waters waters = waters_for_route(model, assignment.world, assignment.restrictions,
                                   {.departure = assignment.departure, .waypoints = assignment.places}, already_said);
  waters.keep_to_known_water(std::array{here});
  const Seaway seaway{model, *weather, &waters, &assignment.restrictions, assignment.departure};
  const Conditions now = seaway.at(here, assignment.departure);
  std::vector<EscapeRun> runs(courses_tried * speeds_tried.size());
  const auto course_of = [](std::size_t i) {
    return degrees(360) * static_cast<double>(i % courses_tried) / courses_tried;
  };
  const auto speed_of = [&](std::size_t i) { return speeds_tried.at(i / courses_tried) * model.top_speed(); };
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (!model.limits().governing(hold_course(model, now, course_of(i), speed_of(i)).regime.measures).is_broken())
      return {};
  }
  parallel_for(runs.size(), [&](std::size_t i) {
    runs[i].start = {.position = here, .order = speed_of(i), .pinned = true};
    follow_run(seaway, waters, along_rhumb_line(here, course_of(i), speed_of(i) * longest_run), runs[i]);
  });
  std::erase_if(runs, [](const EscapeRun& run) { return !std::isfinite(run.harm.si()); });
  std::ranges::stable_sort(runs, {}, &EscapeRun::harm);
  std::vector<EscapeRun> chosen;
  for (const bool flat_out : {false, true}) {
    const std::size_t most = chosen.size() + most_runs_followed;
    for (const EscapeRun& run : runs) {
      if (chosen.size() < most &&
          (std::get<Speed>(run.start.order) == speeds_tried.back() * model.top_speed()) == flat_out)
        chosen.push_back(run);
    }
  }
  return chosen;
}

/// On time if she can be, and otherwise as soon as is safe.
std::optional<Plan> on_time_or_late(Assignment assignment, bool tries_on_time, const Progress& progress) {
  const Goal& goal = assignment.goal;
  const bool has_a_time = goal.arrival || goal.arrive_by;
  const auto plan = [&] { return outcome_of([&] { return plan_assignment(assignment, progress); }).plan; };
  if (tries_on_time && (!goal.arrival || *goal.arrival > assignment.departure)) {
    if (std::optional<Plan> on_time = plan()) return on_time;
  }
  if (!has_a_time) return std::nullopt;
  assignment.goal = {.speed = goal.speed};
  assignment.prices.daily_hire.reset();
  return plan();
}

}  // namespace

std::optional<Plan> way_out(const Assignment& assignment, const Progress& progress) {
  const std::vector<EscapeRun> runs = runs_to_get_clear(assignment);
  if (runs.empty()) return on_time_or_late(assignment, false, progress);
  for (const EscapeRun& run : runs) {
    Assignment onward = assignment;
    onward.places.front() = {.position = run.end, .pinned = true};
    onward.departure = run.clear_at;
    const std::optional<Plan> rest = on_time_or_late(onward, true, progress);
    if (!rest) continue;
    Route route = rest->voyage.route;
    route.waypoints.front().pinned = false;
    Waypoint start = run.start;
    start.cross_track = {assignment.model.ship().navigation.cross_track,
                         assignment.model.ship().navigation.cross_track};
    route.waypoints.insert(route.waypoints.begin(), start);
    Plan plan = assess_in_full(assignment, route, progress);
    plan.objective = rest->objective;
    if (std::ranges::all_of(plan.voyage.violations, [](const Violation& one) { return one.criterion.has_value(); }))
      return plan;
  }
  return std::nullopt;
}

std::string describe_way_out(const Plan& plan) {
  const Voyage& voyage = plan.voyage;
  if (voyage.feasible())
    return fmt::format("No plan both keeps her limits and arrives on time. She can keep them if she arrives on {}.",
                       day_and_time(voyage.arrival()));
  return fmt::format(
      "She is over a limit now. The least harmful way out is {:03}° at {:.1f} kn, and she is inside her limits from "
      "{}. "
      "Until then the worst is: {}. She then arrives on {}.",
      std::lround(in_degrees(compass(voyage.legs.front().course))) % 360, in_knots(voyage.legs.front().speed),
      day_and_time(std::ranges::max(voyage.violations, {}, &Violation::to).to + simulation_step),
      describe(std::ranges::max(voyage.violations, {}, &Violation::share)), day_and_time(voyage.arrival()));
}

}  // namespace keelway
