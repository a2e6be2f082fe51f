#include "core/dice.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/outcome.hpp"
#include "planner/studies/risk.hpp"
#include "tests/bench/parts.hpp"
#include "tests/support/seeded_crossings.hpp"

namespace keelway::test {
namespace {

struct Sailing {
  Mass fuel;
  bool kept_limits = true;
};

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
    sailing.kept_limits = sailing.kept_limits && std::ranges::none_of(sailed.violations, [&](const Violation& one) {
                            return one.from <= reached.time;
                          });
    if (is_last) return sailing;
    orders = remainder_of(sailed.route, reached.position);
    asked.departure = reached.time;
    asked.route.waypoints.front().position = reached.position;
  }
}

}  // namespace

void bench_voyages(Scoreboard& board) {
  SeededCrossings crossings;
  const std::array names{"the shortest route", "the bare optimum", "the default"};
  std::array<int, 3> broken{};
  std::array<double, 3> fuel{};
  int sailed = 0;
  for (unsigned seed = 2000; seed < 2000 + cases_to_run(100); ++seed) {
    const SeededCrossing crossing = crossings(seed);
    const std::optional<Plan> hindsight = plan_of(crossing);
    const auto bare = hindsight ? sail_day_by_day(crossing, 0, seed) : std::nullopt;
    const auto usual = bare ? sail_day_by_day(crossing, 0.01, seed) : std::nullopt;
    if (!hindsight || !hindsight->baseline || !bare || !usual) continue;
    ++sailed;
    const std::array ways{Sailing{hindsight->baseline->fuel(), hindsight->baseline->feasible()}, *bare, *usual};
    for (std::size_t i = 0; i < ways.size(); ++i) {
      broken.at(i) += ways.at(i).kept_limits ? 0 : 1;
      fuel.at(i) += ways.at(i).fuel / hindsight->voyage.fuel();
    }
    fmt::print("{}: the bare optimum {}, the default {}\n", crossing.name, bare->kept_limits ? "holds" : "breaks",
               usual->kept_limits ? "holds" : "breaks");
    std::fflush(stdout);
  }
  for (std::size_t i = 0; i < names.size() && sailed > 0; ++i)
    fmt::print("In {} voyages {} breaks a limit in {}, and burns {:.3f} times the fuel of hindsight.\n", sailed,
               names.at(i), broken.at(i), fuel.at(i) / sailed);
  board.report("Voyages in which the default breaks a limit", 100.0 * broken.back() / std::max(sailed, 1), 5, "%");
}

}  // namespace keelway::test
