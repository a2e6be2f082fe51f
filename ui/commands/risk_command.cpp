#include "planner/studies/risk.hpp"
#include "ui/commands/plan_offers.hpp"
#include "ui/commands/replan_command.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

Graph seas_met(const Risk& risk, const Plan& plan) {
  Graph graph{.title = "Significant wave height met, m", .x_title = "UTC", .x_is_time = true};
  const auto add = [&](const Voyage& voyage, std::string name, Graph::Style style) {
    Polyline points;
    for (std::size_t i = 0; i < voyage.track.size(); i += 6)
      points.push_back({hours_of(voyage.track[i].time), voyage.track[i].conditions.sea.height().si()});
    graph.series.push_back({std::move(name), std::move(points), style});
  };
  for (const Voyage& voyage : risk.voyages) add(voyage, graph.series.empty() ? "Members" : "", Graph::Style::Faint);
  add(plan.voyage, "Forecast", Graph::Style::Line);
  if (const double limit = plan.voyage.limits.limit(Criterion::WaveHeight); limit > 0)
    graph.series.push_back({"Limit",
                            {{hours_of(plan.voyage.departure()), limit}, {hours_of(plan.voyage.arrival()), limit}},
                            Graph::Style::Limit});
  return graph;
}

Graph arrivals_and_fuel(const Risk& risk, const Plan& plan) {
  const auto point = [&](const Voyage& voyage) {
    return Point{in_hours(voyage.arrival() - plan.voyage.arrival()), in_tonnes(voyage.fuel())};
  };
  Graph graph{"Fuel, t",
              "Hours later than planned",
              {{"Safe", {}, Graph::Style::Dots, 0}, {"Breaks a limit", {}, Graph::Style::Dots, 9}},
              {{point(plan.voyage), "plan"}},
              false,
              false};
  for (const Voyage& voyage : risk.voyages) graph.series[voyage.feasible() ? 0 : 1].points.push_back(point(voyage));
  graph.series.push_back({"", {point(plan.voyage)}});
  return graph;
}

Json add_spread(const Risk& risk, Report& report) {
  TextTable table{{{"Members at or under"}, {"Arrival UTC"}, {"Fuel t", true}, {"Highest sea m", true}}};
  Json json = Json::object();
  for (const auto& [key, label, share] : {std::tuple("least", "the least", 0.0),
                                          {"p10", "10 %", 0.1},
                                          {"median", "half", 0.5},
                                          {"p90", "90 %", 0.9},
                                          {"most", "all", 1.0}}) {
    const UtcTime arrival(
        seconds(risk.quantile(share, [](const Voyage& voyage) { return voyage.arrival().since_1970().si(); })));
    const double fuel = risk.quantile(share, [](const Voyage& voyage) { return in_tonnes(voyage.fuel()); });
    const double sea = risk.quantile(share, [](const Voyage& voyage) { return voyage.highest_sea().si(); });
    table.add({label, day_and_time(arrival), fmt::format("{:.1f}", fuel), fmt::format("{:.1f}", sea)});
    json[key] = {{"arrival", to_iso(arrival)}, {"fuel_t", rounded(fuel, 2)}, {"max_wave_height_m", rounded(sea, 2)}};
  }
  report.list(table);
  return json;
}

Report assess_risk(Job& job) {
  if (job.settings.has("plan")) job.take_defaults_from(job.settings.text("plan"));
  const auto count = static_cast<std::size_t>(job.settings.number("members", {2, 500}).value_or(40));
  const auto seed = static_cast<unsigned>(job.settings.number("seed", {0, 1e9}).value_or(1));
  const auto percent = job.settings.number("safe-share", {1, 100});
  const Assignment assignment = job.assignment();
  const Ensemble ensemble = ensemble_of(assignment.world, count, seed);
  const Plan plan =
      percent ? plan_for_safe_share(assignment, ensemble, *percent / 100, job.progress) : job.todays_plan(assignment);
  const Risk risk = risk_of(assignment, plan, ensemble, job.progress);
  Report report{.title = "Risk. " + voyage_title(plan.voyage.route, assignment.model.ship()),
                .warnings = plan.warnings};
  const StormChange& usual = usual_forecast_error;
  if (ensemble.is_perturbed)
    report.warnings.add(
        "perturbed",
        fmt::format(
            "The members are made-up perturbations of one forecast (seed {}), not an ensemble forecast. Their errors "
            "grow with the lead, to standard deviations on day five of {:g} % in height, {:g} h and {:g} nm.",
            seed, 100 * usual.higher, in_hours(usual.late), in_nautical_miles(usual.shift)));
  report.say(
      fmt::format("The plan ({:.1f} t, arriving {}) keeps every limit in {:.0f} % of {} {}, sailed under its own "
                  "orders with no change on the way.",
                  in_tonnes(plan.voyage.fuel()), day_and_time(plan.voyage.arrival()), 100 * risk.safe_share(),
                  risk.voyages.size(), ensemble.is_perturbed ? "made-up perturbations" : "ensemble members"));
  Json json{{"source", ensemble.is_perturbed ? "perturbations" : "ensemble"},
            {"members", risk.voyages.size()},
            {"safe_share", rounded(risk.safe_share(), 4)},
            {"plan", outcome_to_json(assignment, {plan})},
            {"spread", add_spread(risk, report)},
            {"chances", Json::object()}};
  TextTable chances{{{"Limit"}, {"Chance of breaking it", true}}};
  for (const auto& [criterion, chance] : risk.chances()) {
    chances.add({std::string(info_of(criterion).label), fmt::format("{:.0f} %", 100 * chance)});
    json["chances"][std::string(info_of(criterion).name)] = rounded(chance, 4);
  }
  if (!chances.rows.empty()) report.list(chances);
  report.show({picture_of(seas_met(risk, plan)), picture_of(arrivals_and_fuel(risk, plan))}, 340);
  const Report::NamedPlan made{fmt::format("safe in {:.0f} %", 100 * risk.safe_share()), plan, assignment,
                               job.settings};
  save_plan(job, made);
  if (percent) offer_plan(report, made);
  set_json(report, "keelway-risk/1", json);
  return report;
}

}  // namespace

Command risk_command() {
  return {"risk",
          "The chance that a plan's limits hold, from an ensemble or from likely errors of one forecast",
          {plan_option("Today's plan. Without it, a new plan is made"),
           {"members", "N", "How many changed forecasts to sail in, if the forecast is not an ensemble (40)"},
           {"seed", "N", "The seed of the random forecast errors (1)"},
           {"safe-share", "PERCENT", "Plan afresh, so that this share of the members is safe"},
           save_option()},
          assess_risk,
          Command::Takes::Voyage,
          "plan",
          {".json", ".csv", ".png", ".svg", ".pdf"},
          "Risk in an uncertain forecast"};
}

}  // namespace keelway
