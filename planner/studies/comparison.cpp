#include "planner/studies/comparison.hpp"

#include "planner/control/warm_start.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

std::vector<Comparison> compare_scenarios(const Plan& today, std::span<const Scenario> scenarios,
                                          const Progress& progress) {
  // The widest shift first, so that one decoding serves them all.
  if (!scenarios.empty())
    std::ignore =
        std::ranges::max_element(scenarios, {}, [](const Scenario& one) { return one.assignment.world.change().shift; })
            ->assignment.world.weather_over(
                SailingArea::bounds_for((today.baseline ? *today.baseline : today.voyage).route));
  std::vector<Comparison> results(scenarios.size());
  const auto warm_start = std::make_shared<WarmStart>(today.voyage);
  for_each_case(scenarios.size(), progress, [&](std::size_t i, const Progress& quiet) {
    Assignment assignment = scenarios[i].assignment;
    if (scenarios[i].differs_only_in_storms) assignment.precedent = warm_start;
    reading(scenarios[i].name, [&] {
      results[i] = {outcome_of([&] {
                      return assess_assignment(
                          assignment, assignment.tracks.size() == 1 ? assignment.tracks.front() : today.voyage.route,
                          quiet);
                    }),
                    outcome_of([&] { return plan_assignment(assignment, quiet); })};
    });
  });
  return results;
}

}  // namespace keelway
