#include "planner/studies/timing.hpp"

#include "planner/costs/accounts.hpp"

namespace keelway {

std::vector<ArrivalOption> fuel_against_arrival(Assignment assignment, std::optional<UtcTime> first,
                                                std::optional<UtcTime> last, std::size_t count,
                                                const Progress& progress) {
  assignment.goal = {.speed = assignment.goal.speed};
  std::optional<Plan> quickest;
  if (!first) {
    Assignment hurried = assignment;
    hurried.prices = {};
    quickest = plan_assignment(hurried, progress);
  }
  const UtcTime from = quickest ? quickest->voyage.arrival() : first.value_or(UtcTime());
  const UtcTime to = last.value_or(from + 0.4 * (from - assignment.departure));
  if (to <= from) throw InputError("the last arrival, {}, is not after the first, {}", to_string(to), to_string(from));
  std::vector<ArrivalOption> options(count);
  for_each_case(count, progress, [&](std::size_t i, const Progress& quiet) {
    Assignment fixed = assignment;
    options[i].arrival = UtcTime(minutes(std::round(
        in_minutes((from + (to - from) * (static_cast<double>(i) / static_cast<double>(count - 1))).since_1970()))));
    fixed.goal.arrival = options[i].arrival;
    options[i].outcome =
        i == 0 && quickest ? Outcome{quickest} : outcome_of([&] { return plan_assignment(fixed, quiet); });
  });
  for (std::size_t i = 0; i < count; ++i) {
    const auto near = [&](std::size_t other) -> const auto& {
      return (other < count && options[other].outcome.plan ? options[other] : options[i]).outcome.plan;
    };
    const auto& sooner = near(i - 1);
    const auto& later = near(i + 1);
    if (options[i].outcome.plan && &sooner != &later)
      options[i].price_of_an_hour =
          (sooner->voyage.fuel() - later->voyage.fuel()) / (later->voyage.arrival() - sooner->voyage.arrival());
  }
  return options;
}

std::vector<DepartureOption> best_departure(const Assignment& assignment, UtcTime last, Duration step,
                                            MassFlow port_fuel, const Progress& progress) {
  constexpr int most_departures = 200;
  if (last <= assignment.departure) throw InputError("the last departure, {}, is not after the first", to_string(last));
  if ((last - assignment.departure) / step >= most_departures)
    throw InputError("that makes more than {} departures; take a longer step", most_departures);
  assignment.world.forecast().require_dates_to_cover(last, "the last departure");
  std::vector<DepartureOption> options(1 + static_cast<std::size_t>((last - assignment.departure) / step + 1e-6));
  for_each_case(options.size(), progress, [&](std::size_t i, const Progress& quiet) {
    Assignment later = assignment;
    later.departure += step * static_cast<double>(i);
    options[i] = {later.departure, outcome_of([&] { return plan_assignment(later, quiet); }),
                  port_fuel * (later.departure - assignment.departure)};
  });
  const bool hurries = assignment.objective().is_least_time && !assignment.goal.arrive_by;
  const auto score = [&](const DepartureOption& option) {
    if (!option.outcome.is_safe()) return HUGE_VAL;
    const Voyage& voyage = option.outcome.plan->voyage;
    const MassFlow hire = assignment.price_of_time() - assignment.model.ship().engine.auxiliary_fuel;
    // Of two that arrive together, the one that waits in port and not at sea is the better.
    if (hurries) return (voyage.arrival().since_1970() + 0.01 * voyage.duration()).si();
    return (cost_in_fuel(assignment, voyage) + option.fuel_in_port + hire * (option.departure - assignment.departure))
        .si();
  };
  DepartureOption& best = *std::ranges::min_element(options, {}, score);
  best.is_best = best.outcome.is_safe();
  return options;
}

}  // namespace keelway
