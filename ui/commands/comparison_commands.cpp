#include <tuple>

#include "core/files.hpp"
#include "core/position_text.hpp"
#include "planner/files/json_file.hpp"
#include "planner/files/route_files.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/studies/comparison.hpp"
#include "planner/studies/replanning.hpp"
#include "planner/studies/risk.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/plan_files.hpp"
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

/// Only the formats that hold a route go to the plan; the others hold the study.
void offer_plan(Report& report, const Report::NamedPlan& made) {
  report.plans.push_back(made);
  report.own_file = [made](const std::filesystem::path& file) {
    const std::string ending = file_ending(file);
    return ending == ".rtz" || ending == ".s421" || ending == ".gpx" || ending == ".geojson"
               ? std::optional(plan_file_bytes(made, file))
               : std::nullopt;
  };
}

void save_plan(const Job& job, const Report::NamedPlan& made) {
  if (job.settings.has("save")) write_file(job.settings.text("save"), plan_file_bytes(made, job.settings.text("save")));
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

/// What the old plan expected of the rest of the voyage, beside what its orders now give.
void say_what_changed(const Replanning& result, UtcTime now, Report& report, Json& json) {
  const std::vector<Waypoint>& waypoints = result.remainder.waypoints;
  std::string text;
  if (const auto due = waypoints.front().expected.time) {
    json["hours_behind_plan"] = rounded(in_hours(now - *due), 2);
    text = abs(now - *due) < minutes(5) ? "She is on time. "
                                        : fmt::format("She is {} {} the old plan. ", to_string(abs(now - *due)),
                                                      now >= *due ? "behind" : "ahead of");
  }
  const auto arrival = waypoints.back().expected.time;
  Mass fuel;
  Length sea;
  for (const Waypoint& waypoint : waypoints)
    std::tie(fuel, sea) = std::pair(fuel + waypoint.expected.fuel.value_or(Mass()),
                                    std::max(sea, waypoint.expected.highest_sea.value_or(Length())));
  if (arrival && fuel > Mass() && result.old_orders.plan) {
    const Voyage& voyage = result.old_orders.plan->voyage;
    text += fmt::format(
        "For the rest it expected about {:.0f} t, seas to {:.1f} m and an arrival on {}; its orders now give {:.0f} t, "
        "{:.1f} m and {}.",
        in_tonnes(fuel), sea.si(), day_and_time(*arrival), in_tonnes(voyage.fuel()), voyage.highest_sea().si(),
        day_and_time(voyage.arrival()));
    json["expected"] = {{"fuel_t", rounded(in_tonnes(fuel), 1)},
                        {"max_wave_height_m", rounded(sea.si(), 2)},
                        {"arrival", to_iso(*arrival)}};
  }
  if (!text.empty()) report.say(text);
}

Report replan_from_here(Job& job) {
  Settings& settings = job.settings;
  const bool has_own_bunkers = settings.has("bunkers") && !job.shown;
  if (settings.has("plan")) job.take_defaults_from(settings.text("plan"));
  Warnings warnings;
  const Route old_plan = job.given_route(warnings);
  settings.require("time");
  const UtcTime now = settings.time("time").value_or(UtcTime());
  const auto position = settings.has("at") ? place_in(settings, "at") : expected_position(old_plan, now);
  if (!position) throw InputError("--at is required, as the old plan does not say where she is at {}", to_string(now));
  if (!settings.has("at"))
    warnings.add("position-assumed",
                 fmt::format("No position was given, so she is taken to be where the old plan has her, {}.",
                             to_string(*position)));
  settings.set("depart", {to_iso(now)});
  Assignment assignment = job.assignment_for(old_plan);
  assignment.warnings.add(warnings);
  Mass burnt;
  for (const Waypoint& waypoint : old_plan.waypoints) burnt += waypoint.expected.fuel.value_or(Mass());
  for (const Waypoint& waypoint : remainder_of(old_plan, *position).waypoints)
    burnt -= waypoint.expected.fuel.value_or(Mass());
  if (assignment.bunkers.on_board && !has_own_bunkers) {
    *assignment.bunkers.on_board -=
        burnt + assignment.model.ship().engine.auxiliary_fuel * (now - old_plan.departure.value_or(now));
    settings.set("bunkers", {fmt::format("{:.1f}", std::max(in_tonnes(*assignment.bunkers.on_board), 0.1))});
  }
  if (assignment.loading)
    assignment.warnings.add("loading-as-given",
                            "The loading condition is taken as it stands in its file: give today's with --loading.");
  const Replanning result =
      replan(assignment, old_plan, *position, settings.number("worth", {0, 50}).value_or(1) / 100, job.progress);

  const bool is_stuck = result.verdict == Replanning::Verdict::NoSafePlan;
  const auto& advised = result.advised().plan;
  Report report{.title = fmt::format("Replan from {} at {}", to_string(*position), to_string(now)),
                .warnings = advised ? advised->warnings : assignment.warnings,
                .failure = is_stuck ? "no plan keeps every limit" : ""};
  Json json{{"verdict", std::array{"keep", "change-speeds", "change-route", "no-safe-plan"}.at(
                            static_cast<std::size_t>(result.verdict))},
            {"reason", result.reason}};
  report.say(result.reason, is_stuck ? Alert::Alarm : Alert::None);
  say_what_changed(result, now, report, json);
  TextTable table = outcome_table({"From here"}, assignment);
  std::vector<std::pair<std::string, Voyage>> others;
  for (const auto& [key, label, outcome] : {std::tuple("old_orders", "Old plan", &result.old_orders),
                                            {"old_track", "Old track, new speeds", &result.old_track},
                                            {"new_route", "New route", &result.new_route}}) {
    add_outcome(table, {label}, assignment, *outcome);
    json[key] = outcome_to_json(assignment, *outcome);
    if (outcome->plan && outcome != &result.advised() && outcome != &result.old_track)
      others.emplace_back(label, outcome->plan->voyage);
  }
  report.list(table);
  if (advised) report.show({chart_of(assignment, *advised, std::move(others))}, 520);
  if (advised && !is_stuck) {
    report.head("The advised plan");
    report.list(leg_table(advised->voyage));
    offer_plan(report, {"replanned", *advised, assignment, settings});
    save_plan(job, report.plans.back());
  }
  set_json(report, "keelway-replan/1", json);
  return report;
}

}  // namespace

std::vector<Command> comparison_commands() {
  using enum Option::Kind;
  using enum Command::Takes;
  const Option today = plan_option("Today's plan, if it is not to be made afresh");
  const Option save{"save", "FILE", "Write the plan itself, in any format that 'plan' writes"};
  const std::vector<std::string> endings{".json", ".csv", ".png", ".svg", ".pdf", ".rtz", ".gpx", ".geojson", ".s421"};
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
      {"risk",
       "Sail a plan through an ensemble, or through perturbations of one forecast",
       {today,
        {"members", "N", "How many perturbations, if the forecast is no ensemble (40)"},
        {"seed", "N", "Of the perturbations (1)"},
        {"safe-share", "PERCENT", "Plan afresh, so that this share of the members is safe"},
        save},
       assess_risk,
       Voyage,
       "plan",
       {".json", ".csv", ".png", ".svg", ".pdf"},
       "Risk in an uncertain forecast"},
      {"replan",
       "From the present position with a new forecast: is it worth changing?",
       {plan_option("The plan that she is sailing"),
        {"time", "TIME", "Now"},
        {"at", "PLACE", "Where she is (where the plan has her)"},
        {"worth", "PERCENT", "The least gain that is worth a change (1)"},
        save},
       replan_from_here,
       Voyage,
       "plan",
       endings,
       "Replan from the present position"}};
}

}  // namespace keelway
