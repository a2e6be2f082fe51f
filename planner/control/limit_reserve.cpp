#include "planner/control/limit_reserve.hpp"

#include <algorithm>

#include "planner/studies/outcome.hpp"

namespace keelway {
namespace {

/// Those that a wrong forecast of wind or waves moves, and that she cannot relieve at once with the engine.
bool has_a_reserve(Criterion criterion) {
  return is_motion_limit(criterion) || criterion == Criterion::WaveHeight || criterion == Criterion::WindSpeed;
}

Limits lowered_by(Limits limits, double share) {
  for (const Criterion criterion : all_criteria) {
    if (!has_a_reserve(criterion) || !limits.is_on(criterion)) continue;
    // A share of the measure, which grows in step with the sea. A share of a probability would be far less.
    Measures at_limit;
    at_limit.set(criterion, 1);
    at_limit.set(criterion, (1 - share) / limits.usage(criterion, at_limit).share);
    limits.set(criterion, at_limit.value(criterion), std::min(limits.warning(criterion), at_limit.value(criterion)));
  }
  return limits;
}

/// `plan` was made under lowered limits.
void restate(const Assignment& assignment, Plan& plan, const Progress& progress) {
  Plan real = assess_assignment(assignment, plan.voyage.route, progress);
  plan.voyage = std::move(real.voyage);
  plan.model = real.model;
  plan.check = real.check;
}

}  // namespace

double reserve_of(const Voyage& voyage) {
  double least = 1;
  for (const TrackSample& sample : voyage.track)
    least = std::min(least, voyage.limits.governing(sample.regime.measures, has_a_reserve).margin());
  return least;
}

Plan plan_with_reserve(const Assignment& assignment, const std::function<Plan(const Assignment&)>& plan_for,
                       const Progress& progress) {
  const double asked = assignment.limit_reserve;
  Plan plan = plan_for(assignment);
  const Objective objective = assignment.objective();
  const Mass without = objective.cost_of(plan.voyage);
  for (const double share : {asked, asked / 2}) {
    if (reserve_of(plan.voyage) >= share) break;
    Assignment cautious = assignment;
    cautious.model = assignment.model.with(lowered_by(assignment.model.limits(), share));
    std::optional<Plan> safer = outcome_of([&] { return plan_for(cautious); }).plan;
    if (!safer) continue;
    restate(assignment, *safer, progress);
    if (!safer->voyage.feasible()) continue;
    safer->baseline = std::move(plan.baseline);
    plan = std::move(*safer);
    break;
  }
  const double kept = reserve_of(plan.voyage);
  const double price = 100 * std::max(objective.cost_of(plan.voyage) / without - 1, 0.0);
  constexpr double rounding = 1e-4;
  if (kept + rounding >= asked) {
    plan.warnings.add(
        "limit-reserve",
        fmt::format("She keeps {:g} % of her limits in reserve, which costs {:.1f} % more.", 100 * asked, price));
  } else {
    plan.warnings.add("reserve-not-kept",
                      fmt::format("No plan was found that keeps {:g} % of her limits in reserve. This one keeps only "
                                  "{:.0f} %, and costs {:.1f} % more than one with no reserve.",
                                  100 * asked, std::floor(100 * std::max(kept, 0.0)), price));
  }
  return plan;
}

}  // namespace keelway
