#include <tuple>

#include "core/storage/files.hpp"
#include "planner/files/json_file.hpp"
#include "planner/files/route_files.hpp"
#include "planner/studies/comparison.hpp"
#include "ui/commands/commands.hpp"
#include "ui/commands/replan_command.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_scenarios = 100;
constexpr std::size_t most_routes_on_a_chart = 8;

StormChange typed_storm(const std::string& text) {
  StormChange change;
  const std::vector<std::string> ways{"higher", "lower", "late", "early", "north", "east", "south", "west"};
  Length north;
  Length east;
  for (const std::string& part : split(text, ',')) {
    const auto [name, typed] = name_and_value(part);
    const auto way = static_cast<std::size_t>(std::ranges::find(ways, lower_case(name)) - ways.begin());
    if (way == ways.size())
      throw InputError("'{}' is not a way to change a storm; {}", abridged(name), suggestion(name, ways));
    const double size = typed_number(typed.substr(0, typed.find_first_of("%hn")), {0, way == 1  ? 90.0
                                                                                      : way < 4 ? 200
                                                                                                : 600});
    if (way < 2) change.higher += (way == 0 ? size : -size) / 100;
    if (way == 2 || way == 3) change.late += hours(way == 2 ? size : -size);
    if (way >= 4) (way % 2 == 0 ? north : east) += nautical_miles(way < 6 ? size : -size);
  }
  change.shift = metres(std::hypot(north.si(), east.si()));
  change.towards = direction_of(east.si(), north.si());
  return change;
}

/// "close=suez&max-wave=5": a list that is named grows, unless it is of forecasts.
Settings typed_case(const std::string& text, Settings settings) {
  for (const std::string& part : split(text, '&')) {
    const auto [name, value] = part.find('=') == std::string::npos
                                   ? std::pair<std::string, std::string>(trim(part), "true")
                                   : name_and_value(part);
    const Option& option = voyage_option(name);
    if (option.kind == Option::Kind::List && option.name != "weather" && !value.empty()) {
      settings.add(option.name, value);
    } else {
      settings.set(option.name, {value}, name);
    }
  }
  return settings;
}

struct Cases {
  std::vector<Scenario> scenarios;
  std::vector<Settings> settings;
};

Cases cases_in(const Job& job, const Assignment& today, const Settings::Texts& routes) {
  Cases cases;
  const auto add = [&](std::string name, Assignment assignment, const Settings& settings) {
    cases.scenarios.push_back({std::move(name), std::move(assignment)});
    cases.settings.push_back(settings);
  };
  if (routes.size() + job.settings.list("storm").size() + job.settings.list("case").size() > most_scenarios)
    throw InputError("at most {} cases can be compared", most_scenarios);
  for (const std::string& file : routes) {
    Assignment along = today;
    along.tracks = {read_route(file, along.warnings)};
    add("route " + along.tracks.front().name, along, job.settings);
  }
  for (const std::string& text : job.settings.list("storm")) {
    Assignment changed = today;
    if (!today.world.forecast().has_wind_or_waves()) throw InputError("--storm needs a forecast of wind or waves");
    changed.world = today.world.changed(reading("--storm", [&] { return typed_storm(text); }));
    add("storm " + text, changed, job.settings);
    cases.scenarios.back().differs_only_in_storms = true;
  }
  for (const std::string& text : job.settings.list("case")) {
    reading(fmt::format("--case {}", abridged(text)), [&] {
      Job other = job;
      other.settings = typed_case(text, job.settings);
      other.places = today.places;
      add(text, other.assignment(), other.settings);
    });
  }
  if (cases.scenarios.empty()) throw InputError("give something to compare: --storm, --case or --route");
  return cases;
}

Report compare(Job& job) {
  Settings::Texts routes = job.settings.list("route");
  // With nothing else to compare them with, the first route is today's plan.
  if (!routes.empty() && !job.settings.has("from") && !job.settings.has("plan") && job.places.empty())
    job.settings.set("plan", {routes.front()});
  job.settings.set("route", {});
  const Assignment assignment = job.assignment();
  const Cases cases = cases_in(job, assignment, routes);
  const Plan today = job.todays_plan(assignment);
  const std::vector<Comparison> results = compare_scenarios(today, cases.scenarios, job.progress);
  Report report{.title = "What if? " + voyage_title(today.voyage.route, assignment.model.ship()),
                .warnings = today.warnings};
  TextTable table =
      outcome_table({"Case", "Plan"}, std::ranges::max_element(cases.scenarios, {}, [](const Scenario& one) {
                                        return one.assignment.prices.fuel.has_value();
                                      })->assignment);
  add_outcome(table, {"as it stands", "today's"}, assignment, {today});
  Json json{{"today", outcome_to_json(assignment, {today})}, {"cases", Json::array()}};
  std::vector<std::pair<std::string, Voyage>> others;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Scenario& scenario = cases.scenarios[i];
    const Comparison& result = results[i];
    const bool is_route = !scenario.assignment.tracks.empty();
    add_outcome(table, {scenario.name, is_route ? "as given" : "today's"}, scenario.assignment, result.unchanged);
    add_outcome(table, {"", is_route ? "best speeds" : "best"}, scenario.assignment, result.best);
    json["cases"].push_back({{"name", scenario.name},
                             {"unchanged", outcome_to_json(scenario.assignment, result.unchanged)},
                             {"best", outcome_to_json(scenario.assignment, result.best)}});
    const auto& drawn = result.best.plan || !is_route ? result.best.plan : result.unchanged.plan;
    if (drawn && others.size() < most_routes_on_a_chart) others.emplace_back(scenario.name, drawn->voyage);
    if (drawn) report.plans.push_back({scenario.name, *drawn, scenario.assignment, cases.settings[i]});
  }
  report.list(table);
  report.show({chart_of(assignment, today, std::move(others))}, 560);
  if (report.plans.size() > most_routes_on_a_chart)
    report.say(fmt::format("The chart shows the first {} cases.", most_routes_on_a_chart));
  set_json(report, "keelway-comparison/1", json);
  return report;
}

}  // namespace

std::vector<Command> comparison_commands() {
  using enum Option::Kind;
  using enum Command::Takes;
  const Option today = plan_option("Today's plan. Without it, a new plan is made");
  const auto with_defaults = [](Job& job) {
    if (job.settings.has("plan")) job.take_defaults_from(job.settings.text("plan"));
    return compare(job);
  };
  return {
      {.name = "compare",
       .help = "What-if cases side by side: today's plan in each, and the best one",
       .options = {today,
                   {"storm", "CHANGE",
                    "As higher=20 (%), late=6 or early=6 (h), north=100 (nm), or several with commas", List},
                   {"case", "NAME=VALUE", "Any option changed, as max-wave=5 or close=suez; join several with &", List},
                   {"route", "ROUTE", "A given route", List, true}},
       .run = with_defaults,
       .takes = Voyage,
       .positional = "plan",
       .menu = "Compare storms, limits and routes"},
      risk_command(),
      replan_command(),
      noon_command(),
      charter_party_command()};
}

}  // namespace keelway
