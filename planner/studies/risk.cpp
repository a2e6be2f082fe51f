#include "planner/studies/risk.hpp"

#include "core/numerics/dice.hpp"

namespace keelway {
namespace {

double peak_share(const Voyage& voyage, Criterion criterion) {
  double peak = 0;
  for (const TrackSample& sample : voyage.track)
    peak = std::max(peak, voyage.limits.usage(criterion, sample.regime.measures).share);
  return peak;
}

}  // namespace

Ensemble ensemble_of(const World& world, std::size_t count, unsigned seed) {
  if (!world.forecast().has_wind_or_waves()) throw InputError("risk needs a forecast of wind or waves");
  Ensemble ensemble;
  for (const int number : world.forecast().members())
    ensemble.members.emplace_back(world.charts(), world.forecast().member(number), world.cache());
  if (ensemble.members.size() >= 2) return ensemble;
  ensemble = {.is_perturbed = true};
  Dice dice(seed);
  const StormChange& usual = usual_forecast_error;
  for (std::size_t i = 0; i < count; ++i) {
    const auto draw = [&] { return std::clamp(dice.normal(), -3.0, 3.0); };
    ensemble.members.push_back(
        world.changed({usual.higher * draw(), usual.late * draw(), usual.shift * std::abs(draw()),
                       degrees(dice.between(0, 360)), usual.grown_at}));
  }
  return ensemble;
}

double Risk::safe_share() const {
  return static_cast<double>(std::ranges::count_if(voyages, &Voyage::feasible)) / static_cast<double>(voyages.size());
}

std::map<Criterion, double> Risk::chances() const {
  std::map<Criterion, double> found;
  for (const Criterion criterion : all_criteria) {
    const auto count = std::ranges::count_if(voyages, [&](const Voyage& voyage) {
      return std::ranges::count(voyage.violations, criterion, &Violation::criterion) > 0;
    });
    if (count > 0) found[criterion] = static_cast<double>(count) / static_cast<double>(voyages.size());
  }
  return found;
}

double Risk::quantile(double share, const std::function<double(const Voyage&)>& figure) const {
  std::vector<double> values(voyages.size());
  std::ranges::transform(voyages, values.begin(), figure);
  std::ranges::sort(values);
  return values[static_cast<std::size_t>(std::max(std::ceil(share * static_cast<double>(values.size()) - 1e-9), 1.0)) -
                1];
}

Risk risk_of(const Assignment& assignment, const Plan& plan, const Ensemble& ensemble, const Progress& progress) {
  // The widest shift first, so that one decoding serves all the perturbations.
  if (ensemble.is_perturbed)
    std::ignore = std::ranges::max_element(ensemble.members, {}, [](const World& world) {
                    return world.change().shift;
                  })->weather_over(GeoBox::around(plan.voyage.route.points_along(nautical_miles(50))));
  Risk risk{std::vector<Voyage>(ensemble.members.size())};
  for_each_case(ensemble.members.size(), progress, [&](std::size_t i, const Progress& quiet) {
    Assignment member = assignment;
    const World& world = ensemble.members[i];
    // A real member's decoded fields are needed only now.
    member.world = ensemble.is_perturbed ? world : World(world.charts(), world.forecast(), world.cache());
    risk.voyages[i] = assess_assignment(member, plan.voyage.route, quiet, plan.model.get()).voyage;
  });
  return risk;
}

Plan plan_for_safe_share(const Assignment& assignment, const Ensemble& ensemble, double share,
                         const Progress& progress) {
  constexpr int rounds = 10;
  Assignment cautious = assignment;
  double best = 0;
  std::string obstacle;
  for (int round = 0; round < rounds; ++round) {
    const Outcome outcome = outcome_of([&] { return plan_assignment(cautious, progress); });
    if (!outcome.plan) {
      if (round == 0) throw NoPlanError("{}", outcome.failure);
      obstacle = "; with more caution than that, " + outcome.failure;
      break;
    }
    Plan plan = assess_in_full(assignment, outcome.plan->voyage.route, progress);
    plan.objective = outcome.plan->objective;
    const Risk risk = risk_of(assignment, plan, ensemble, progress);
    if (risk.safe_share() >= share - 1e-9) return plan;
    best = std::max(best, risk.safe_share());
    Limits limits = cautious.model.limits();
    const std::map<Criterion, double> chances = risk.chances();
    for (const auto& [criterion, chance] : chances) {
      if (!limits.is_on(criterion) || chance * static_cast<double>(chances.size()) <= 1 - share) continue;
      // Down from what the plan itself reaches, by as much as the members overshoot; in steps, as the route will
      // change.
      const double overshoot =
          risk.quantile(share, [&, own = criterion](const Voyage& voyage) { return peak_share(voyage, own); });
      const auto peak = std::ranges::max_element(
          plan.voyage.track, {},
          [&, own = criterion](const TrackSample& sample) { return sample.regime.measures.measure(own); });
      Measures lowered;
      lowered.set(criterion, peak->regime.measures.measure(criterion) / std::clamp(overshoot, 1.02, 1.08));
      if (lowered.value(criterion) > 0 && peak_share(plan.voyage, criterion) > 0.6)
        limits.set(criterion, std::min(lowered.value(criterion), limits.limit(criterion)));
    }
    cautious.model = cautious.model.with(limits);
    if (cautious.tracks.empty()) cautious.precedent = std::make_shared<WarmStart>(plan.voyage);
  }
  throw NoPlanError("no plan was found that is safe in {:.0f} % of the members; the best is safe in {:.0f} %{}",
                    100 * share, 100 * best, obstacle);
}

}  // namespace keelway
