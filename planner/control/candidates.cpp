#include "planner/control/candidates.hpp"

#include <list>

#include "planner/control/trace.hpp"
#include "planner/rules/sea_rules.hpp"

namespace keelway {
namespace {

/// Enough for a window's four arrivals, two canals and a few repairs. Past it only repairs are planned.
constexpr int budget_of_plans = 12;
constexpr int most_load_line_repairs = 3;

/// The search sees the sea at points miles apart, and may not find the way round a small area that has dates.
std::optional<Candidate> round_dated_areas(const Candidate& candidate) {
  const PlanRequest& request = candidate.request;
  if (request.keep_track || std::ranges::none_of(request.restrictions.areas_to_avoid, &NamedArea::has_dates))
    return std::nullopt;
  Candidate shut = candidate.elsewhere("round the areas that have dates");
  std::vector<NamedArea>& areas = shut.request.restrictions.areas_to_avoid;
  std::erase_if(areas, [&](const NamedArea& area) { return area.until && *area.until < request.departure; });
  for (NamedArea& area : areas) area.from = area.until = std::nullopt;
  return shut;
}

std::vector<Candidate> alternatives_to(const Candidate& candidate, const Plan& plan) {
  std::vector<Candidate> others;
  if (auto shut = round_dated_areas(candidate)) others.push_back(std::move(*shut));
  for (const Passage* passage :
       candidate.request.keep_track ? std::vector<const Passage*>() : passages_on(plan.voyage.route)) {
    if (!candidate.request.objective.dues.contains(passage)) continue;
    Candidate& other = others.emplace_back(candidate.elsewhere("round " + passage->name));
    other.request.restrictions.closed_passages.push_back(passage);
    other.baseline = plan.baseline;
    other.notes.add("dues-avoided", fmt::format("It costs less to go round {} than to pay its dues.", passage->name));
  }
  return others;
}

/// Where she would be overloaded, the zone is shut to her for as far as she must run to burn the excess.
std::optional<Rejection> test_load_lines(const Candidate& candidate, const Plan& plan) {
  const Ship& ship = candidate.model.ship();
  const PlanRequest& request = candidate.request;
  const auto overload = first_overload(plan.voyage, ship, request.restrictions);
  if (!overload) return std::nullopt;
  const std::string fault = candidate.first_fault.empty() ? describe(overload->violation) : candidate.first_fault;
  Rejection rejection{fault + ", and no way round that was found; load less"};
  if (request.keep_track || candidate.repairs >= most_load_line_repairs ||
      overload->violation.from == request.departure)
    return rejection;
  const Mass burnt = plan.voyage.fuel() + ship.engine.auxiliary_fuel * plan.voyage.duration();
  const Length radius = (1.02 + 0.1 * candidate.repairs) * plan.voyage.distance() * (overload->to_burn / burnt);
  Candidate& round = rejection.repair.emplace(candidate.elsewhere("out of a load-line zone at first"));
  round.request.restrictions.areas_to_avoid.push_back(
      shut_by(*overload, request.route.waypoints.front().position, radius, ship));
  round.notes.add("load-line",
                  fmt::format("She goes round until she has burnt enough fuel. On the direct way {}.", fault));
  round.first_fault = fault;
  ++round.repairs;
  return rejection;
}

class CandidateLoop {
 public:
  explicit CandidateLoop(const CandidateRules& rules) : rules_(rules) {}

  Plan run(const std::vector<Candidate>& seeds) && {
    for (const bool last_resort : {false, true}) {
      for (const Candidate& seed : seeds) {
        if ((seed.rank > 0) != last_resort || plan(seed)) continue;
        if (const auto shut = round_dated_areas(seed)) plan(*shut);
      }
      if (std::optional<Plan> winner = work_on_the_winner()) return std::move(*winner);
    }
    throw NoPlanError("{}", failure_.empty() ? "no plan was found that arrives inside the window" : failure_);
  }

 private:
  struct Result {
    Candidate candidate;
    Plan plan;
    Mass cost;
    bool is_settled = false;  ///< it passed the tests, and its alternatives have been planned
  };

  static void note(const Candidate& candidate, const std::string& text) {
    if (candidate.request.trace) candidate.request.trace->add(0, fmt::format("{}: {}", candidate.name, text));
  }

  bool plan(const Candidate& candidate) {
    ++planned_;
    note(candidate, "planning");
    try {
      Plan made = rules_.plan(candidate);
      const Mass cost = rules_.cost(made);
      note(candidate, fmt::format("costs {:.2f} t", in_tonnes(cost)));
      results_.push_back({candidate, std::move(made), cost});
      return true;
    } catch (const NoPlanError& error) {
      note(candidate, fmt::format("lost, as {}", error.what()));
      if (failure_.empty()) failure_ = error.what();
      return false;
    }
  }

  [[nodiscard]] std::optional<Rejection> first_objection(const Result& result) const {
    for (const auto& test : rules_.tests) {
      if (auto rejection = test(result.candidate, result.plan)) return rejection;
    }
    return std::nullopt;
  }

  std::optional<Plan> work_on_the_winner() {
    while (!results_.empty()) {
      const auto winner = std::ranges::min_element(results_, {}, [](const Result& one) {
        return std::pair(one.candidate.rank, one.cost / one.candidate.worth);
      });
      if (winner->is_settled) return declared(*winner);
      if (const std::optional<Rejection> rejection = first_objection(*winner)) {
        note(winner->candidate, rejection->repair ? "planned again, " + rejection->repair->name
                                                  : "lost, as " + rejection->reason + rejection->detail);
        results_.erase(winner);
        if (!rejection->reason.empty()) failure_ = rejection->reason;
        if (rejection->repair) plan(*rejection->repair);
        continue;
      }
      winner->is_settled = true;
      if (const auto rival = rules_.rival ? rules_.rival(winner->candidate, winner->plan) : std::nullopt) plan(*rival);
      for (const Candidate& other : alternatives_to(winner->candidate, winner->plan)) {
        planned_ < budget_of_plans ? static_cast<void>(plan(other)) : note(other, "not tried, as the budget is spent");
      }
    }
    return std::nullopt;
  }

  Plan declared(Result& winner) {
    for (const Result& other : results_) {
      if (&other != &winner && !other.candidate.offer.empty() && winner.candidate.offer.empty())
        winner.plan.warnings.add(
            "cyclone-dearer-way",
            fmt::format("{} would cost {:.0f} % more, and arrive on {}. Give a --via point to go that way.",
                        other.candidate.offer, 100 * (other.cost / winner.cost - 1),
                        day_and_time(other.plan.voyage.arrival())));
      note(other.candidate, &other == &winner
                                ? "chosen"
                                : fmt::format("lost, at {:+.2f} % of the cost", 100 * (other.cost / winner.cost - 1)));
    }
    if (winner.candidate.baseline) winner.plan.baseline = std::move(winner.candidate.baseline);
    winner.plan.warnings.add(winner.candidate.notes);
    return std::move(winner.plan);
  }

  const CandidateRules& rules_;
  std::list<Result> results_;
  std::string failure_;  ///< of the first that had no plan, or of the last that failed a test
  int planned_ = 0;
};

}  // namespace

Candidate Candidate::elsewhere(const std::string& change) const {
  Candidate other = *this;
  other.name += ", " + change;
  other.request.precedent = nullptr;
  other.track = std::make_shared<SharedTrack>();
  other.is_lightened = false;
  return other;
}

Mass cost_with_dues(const Objective& objective, const Voyage& voyage) {
  Mass cost = objective.cost_of(voyage);
  if (objective.dues.empty()) return cost;
  for (const Passage* passage : passages_on(voyage.route))
    cost += objective.dues.contains(passage) ? objective.dues.at(passage) : Mass();
  return cost;
}

CandidateRules usual_rules(const World& world, const Objective& objective, const Progress& progress) {
  CandidateRules rules{
      [&](const Candidate& one) { return plan_single(one.model, world, one.request, *one.track, progress); },
      [&](const Plan& plan) { return cost_with_dues(objective, plan.voyage); }};
  if (world.charts().is_real()) rules.tests.emplace_back(test_load_lines);
  return rules;
}

Plan best_of_candidates(const std::vector<Candidate>& seeds, const CandidateRules& rules) {
  return CandidateLoop(rules).run(seeds);
}

}  // namespace keelway
