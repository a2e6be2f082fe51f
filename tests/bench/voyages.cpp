#include "core/numerics/dice.hpp"
#include "core/parallel.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/risk.hpp"
#include "planner/studies/way_out.hpp"
#include "tests/bench/parts.hpp"
#include "tests/support/seeded_crossings.hpp"

namespace keelway::test {
namespace {

struct Policy {
  const char* name;
  double margin = 0;
  double limit_reserve = 0;
};
constexpr std::array policies{Policy{"the bare optimum"}, Policy{"the default", 0.01},
                              Policy{"a reserve of 10 %", 0.01, 0.1}};

struct Sailing {
  Mass fuel;
  double excess = 0;  ///< the most by which she passes a limit, as a share of it
  UtcTime arrival;
};

double excess_until(const Voyage& voyage, UtcTime end) {
  double excess = 0;
  for (const Violation& violation : voyage.violations) {
    if (violation.from <= end) excess = std::max(excess, violation.criterion ? 1e-6 : 1);
  }
  for (const TrackSample& sample : voyage.track) {
    const Usage usage = voyage.limits.governing(sample.regime.measures);
    if (sample.time <= end && usage.is_broken()) excess = std::max(excess, usage.share - 1);
  }
  return excess;
}

World erring_forecast(const World& truth, UtcTime issued, Dice& dice) {
  const StormChange& usual = usual_forecast_error;
  const auto draw = [&] { return std::clamp(dice.normal(), -3.0, 3.0); };
  return truth.changed({usual.higher * draw(), usual.late * draw(), usual.shift * std::abs(draw()),
                        degrees(dice.between(0, 360)), usual.grown_at, issued});
}

/// Each day she plans on that day's forecast and sails in the true weather. With no plan she takes the way out, and
/// with none of those she keeps her old orders. Nothing if she has no plan to leave with.
std::optional<Sailing> sail_day_by_day(const SeededCrossing& crossing, const Policy& policy, unsigned seed) {
  Dice dice(104729 * seed + 7);
  Assignment today{.model = crossing.model,
                   .world = crossing.world,
                   .places = crossing.request.route.waypoints,
                   .departure = crossing.request.departure,
                   .goal = {crossing.request.objective.arrival},
                   .margin = policy.margin,
                   .limit_reserve = policy.limit_reserve};
  const UtcTime last_forecast = crossing.world.forecast().span().value_or(TimeSpan()).last;
  std::optional<Route> orders;
  Sailing sailing;
  for (;;) {
    today.world = erring_forecast(crossing.world, today.departure, dice);
    if (today.goal.arrival && *today.goal.arrival <= today.departure) today.goal = {};
    std::optional<Plan> plan = outcome_of([&] { return plan_assignment(today); }).plan;
    if (!plan && orders) plan = way_out(today);
    if (plan) orders = plan->voyage.route;
    if (!orders) return std::nullopt;
    const Voyage sailed = assess_route(crossing.model, crossing.world, *orders, today.departure).voyage;
    const UtcTime tomorrow = today.departure + days(1);
    const bool is_last = tomorrow + hours(6) > std::min(sailed.arrival(), last_forecast);
    const TrackSample& reached = is_last ? sailed.track.back() : sailed.at(tomorrow);
    sailing = {sailing.fuel + reached.fuel_used, std::max(sailing.excess, excess_until(sailed, reached.time)),
               reached.time};
    if (is_last) return sailing;
    orders = remainder_of(sailed.route, reached.position);
    today.departure = reached.time;
    today.places.front().position = reached.position;
  }
}

struct SailedWays {
  std::vector<Sailing> ways;  ///< the shortest route, and then the policies
  Voyage hindsight;
  bool has_fixed_arrival = false;
};

std::optional<SailedWays> sail_every_way(const SeededCrossing& crossing, unsigned seed) {
  const std::optional<Plan> hindsight = plan_of(crossing);
  if (!hindsight || !hindsight->baseline) return std::nullopt;
  const Voyage& shortest = *hindsight->baseline;
  SailedWays sailed{{{shortest.fuel(), excess_until(shortest, shortest.arrival()), shortest.arrival()}},
                    hindsight->voyage,
                    crossing.request.objective.arrival.has_value()};
  for (const Policy& policy : policies) {
    const std::optional<Sailing> sailing = sail_day_by_day(crossing, policy, seed);
    if (!sailing) return std::nullopt;
    sailed.ways.push_back(*sailing);
  }
  return sailed;
}

/// Returns the per cent of the voyages in which it breaks a limit.
double print_way(const std::vector<SailedWays>& all, std::size_t way) {
  const auto count = static_cast<double>(std::max<std::size_t>(all.size(), 1));
  int broken = 0;
  int badly = 0;
  int late = 0;
  double fuel = 0;
  double time = 0;
  for (const SailedWays& one : all) {
    const Sailing& sailing = one.ways.at(way);
    broken += sailing.excess > 0 ? 1 : 0;
    badly += sailing.excess > 0.1 ? 1 : 0;
    late += one.has_fixed_arrival && sailing.arrival > one.hindsight.arrival() + hours(1) ? 1 : 0;
    fuel += sailing.fuel / one.hindsight.fuel() / count;
    time += (sailing.arrival - one.hindsight.departure()) / one.hindsight.duration() / count;
  }
  fmt::print(
      "In {} voyages {} breaks a limit in {}, by over 10 % in {}, and is over an hour late in {}. Beside hindsight it "
      "takes {:.3f} times the fuel and {:.3f} times as long.\n",
      all.size(), way == 0 ? "the shortest route" : policies.at(way - 1).name, broken, badly, late, fuel, time);
  return 100 * broken / count;
}

}  // namespace

void bench_voyages(Scoreboard& board) {
  constexpr unsigned first_seed = 2000;
  SeededCrossings crossings;
  std::vector<SeededCrossing> all;
  for (unsigned i = 0; i < cases_to_run(100); ++i) all.push_back(crossings(first_seed + i));
  std::vector<std::optional<SailedWays>> results(all.size());
  parallel_for(all.size(), [&](std::size_t i) {
    with_threads(1, [&] { results[i] = sail_every_way(all[i], first_seed + static_cast<unsigned>(i)); });
  });
  std::vector<SailedWays> sailed;
  for (std::optional<SailedWays>& result : results) {
    if (result) sailed.push_back(std::move(*result));
  }
  print_way(sailed, 0);
  print_way(sailed, 1);
  board.report("Voyages in which the default breaks a limit", print_way(sailed, 2), 5, "%");
  board.report("Voyages in which a reserve of 10 % breaks a limit", print_way(sailed, 3), 5, "%");
}

}  // namespace keelway::test
