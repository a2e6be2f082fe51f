#include "ui/commands/alternatives_command.hpp"

#include "planner/files/check_json.hpp"
#include "planner/studies/odds.hpp"
#include "planner/studies/risk.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {

Report show_alternatives(Job& job) {
  constexpr double safe_share = 0.9;
  const Assignment usual = job.assignment();
  if (!usual.world.forecast().has_wind_or_waves()) throw InputError("alternatives need a forecast of wind or waves");
  Assignment bare = usual;
  bare.margin = bare.limit_reserve = 0;
  const Plan plan = plan_assignment(usual, job.progress);
  const Outcome cheapest = outcome_of([&] { return plan_assignment(bare, job.progress); });
  const Outcome safe = outcome_of([&] {
    if (plan.odds && plan.odds->whole_voyage >= safe_share) return Plan(plan);
    return plan_for_safe_share(usual, ensemble_of(usual.world, 40, 1), safe_share, job.progress);
  });

  Report report{.title = "Alternatives. " + voyage_title(plan.voyage.route, usual.model.ship()),
                .warnings = plan.warnings};
  TextTable table = outcome_table({"Plan", "Holds 48 h", "Holds all the way", "Price"}, usual);
  Json json{{"alternatives", Json::array()}};
  std::vector<std::pair<std::string, Voyage>> others;
  const Objective objective = usual.objective();
  const Mass least = objective.cost_of(cheapest.plan.value_or(plan).voyage);
  for (const auto& [name, outcome] : {std::pair("cheapest", cheapest), {"default", {plan}}, {"safe", safe}}) {
    Json& entry = json["alternatives"].emplace_back(Json{{"name", name}});
    entry.update(outcome_to_json(usual, outcome));
    if (!outcome.plan || !outcome.plan->odds) {
      add_outcome(table, {name, "", "", ""}, usual, outcome);
      continue;
    }
    const Odds& odds = *outcome.plan->odds;
    const double price = 100 * (objective.cost_of(outcome.plan->voyage) / least - 1);
    add_outcome(table,
                {name, chance_in_words(odds.next_two_days), chance_in_words(odds.whole_voyage),
                 fmt::format("{:+.1f} %", price)},
                usual, outcome);
    entry.update({{"odds", odds_to_json(odds)}, {"price_percent", rounded(price, 2)}});
    report.plans.push_back({name, *outcome.plan, usual, job.settings});
    if (std::string_view(name) != "default") others.emplace_back(name, outcome.plan->voyage);
  }
  report.list(table);
  if (plan.odds) report.say(basis_of(*plan.odds));
  report.say(
      "To get one: --margin 0 for the cheapest, and `keelway risk --safe-share 90 --save FILE` for the safe one.");
  report.show({chart_of(usual, plan, std::move(others))}, 640);
  set_json(report, "keelway-alternatives/1", json);
  return report;
}

Command alternatives_command() {
  return {.name = "alternatives",
          .help = "The cheapest plan, the default one and a safe one, with their odds and prices",
          .run = show_alternatives,
          .takes = Command::Takes::Voyage,
          .positional = "voyage",
          .menu = "Cheapest, default and safe plans"};
}

}  // namespace keelway
