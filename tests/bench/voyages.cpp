#include "core/numerics/dice.hpp"
#include "core/parallel.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/outcome.hpp"
#include "planner/studies/risk.hpp"
#include "tests/bench/parts.hpp"
#include "tests/support/seeded_crossings.hpp"

namespace keelway::test {
namespace {

struct Sailing {
  Mass fuel;
  double excess = 0;  ///< the most by which she passes a limit, as a share of it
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

/// Each day she plans on that day's forecast and sails in the true weather. With no plan she keeps her old orders.
std::optional<Sailing> sail_day_by_day(const SeededCrossing& crossing, double margin, unsigned seed) {
  Dice dice(104729 * seed + 7);
  PlanRequest asked = crossing.request;
  asked.margin = margin;
  const UtcTime last_forecast = crossing.world.forecast().span().value_or(TimeSpan()).last;
  std::optional<Route> orders;
  Sailing sailing;
  for (;;) {
    const World forecast = erring_forecast(crossing.world, asked.departure, dice);
    if (const Outcome today = outcome_of([&] { return plan_voyage(crossing.model, forecast, asked); }); today.plan)
      orders = today.plan->voyage.route;
    if (!orders) return std::nullopt;
    const Voyage sailed = assess_route(crossing.model, crossing.world, *orders, asked.departure).voyage;
    const UtcTime tomorrow = asked.departure + days(1);
    const bool is_last = tomorrow + hours(6) > std::min(sailed.arrival(), last_forecast);
    const TrackSample& reached = is_last ? sailed.track.back() : sailed.at(tomorrow);
    sailing.fuel += reached.fuel_used;
    sailing.excess = std::max(sailing.excess, excess_until(sailed, reached.time));
    if (is_last) return sailing;
    orders = remainder_of(sailed.route, reached.position);
    asked.departure = reached.time;
    asked.route.waypoints.front().position = reached.position;
  }
}

/// The shortest route, the bare optimum and the default; and the fuel of a plan made with hindsight.
struct ThreeWays {
  std::array<Sailing, 3> ways;
  Mass hindsight;
};

std::optional<ThreeWays> sail_three_ways(const SeededCrossing& crossing, unsigned seed) {
  const std::optional<Plan> hindsight = plan_of(crossing);
  const auto bare = hindsight ? sail_day_by_day(crossing, 0, seed) : std::nullopt;
  const auto usual = bare ? sail_day_by_day(crossing, 0.01, seed) : std::nullopt;
  if (!hindsight || !hindsight->baseline || !bare || !usual) return std::nullopt;
  const Voyage& shortest = *hindsight->baseline;
  return ThreeWays{{Sailing{shortest.fuel(), excess_until(shortest, shortest.arrival())}, *bare, *usual},
                   hindsight->voyage.fuel()};
}

}  // namespace

void bench_voyages(Scoreboard& board) {
  constexpr unsigned first_seed = 2000;
  SeededCrossings crossings;
  std::vector<SeededCrossing> all;
  for (unsigned i = 0; i < cases_to_run(100); ++i) all.push_back(crossings(first_seed + i));
  std::vector<std::optional<ThreeWays>> results(all.size());
  parallel_for(all.size(), [&](std::size_t i) {
    with_threads(1, [&] { results[i] = sail_three_ways(all[i], first_seed + static_cast<unsigned>(i)); });
  });
  std::erase_if(results, [](const auto& result) { return !result; });
  const auto sailed = static_cast<double>(std::max<std::size_t>(results.size(), 1));
  int broken = 0;
  std::size_t way = 0;
  for (const char* name : {"the shortest route", "the bare optimum", "the default"}) {
    broken = 0;
    int badly = 0;
    double fuel = 0;
    for (const std::optional<ThreeWays>& result : results) {
      const Sailing& sailing = result->ways.at(way);
      broken += sailing.excess > 0 ? 1 : 0;
      badly += sailing.excess > 0.1 ? 1 : 0;
      fuel += sailing.fuel / result->hindsight / sailed;
    }
    fmt::print(
        "In {} voyages {} breaks a limit in {}, by over 10 % in {}, and burns {:.3f} times the fuel of hindsight.\n",
        results.size(), name, broken, badly, fuel);
    ++way;
  }
  board.report("Voyages in which the default breaks a limit", 100 * broken / sailed, 5, "%");
}

}  // namespace keelway::test
