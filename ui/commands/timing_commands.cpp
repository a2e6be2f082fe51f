#include "planner/costs/accounts.hpp"
#include "planner/files/json_file.hpp"
#include "planner/studies/timing.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

/// Starts the report with the first plan that there is. Throws NoPlanError if there is none.
template <typename Options>
Report report_on(const std::string& title, const Assignment& assignment, const Options& options) {
  for (const auto& option : options) {
    if (const auto& plan = option.outcome.plan)
      return {.title = title + voyage_title(plan->voyage.route, assignment.model.ship()), .warnings = plan->warnings};
  }
  throw NoPlanError("none of the times will do; for the last, {}", options.back().outcome.failure);
}

Report weigh_arrivals(Job& job) {
  const Settings& settings = job.settings;
  const auto count = static_cast<std::size_t>(settings.number("points", {2, 60}).value_or(8));
  const Assignment assignment = job.assignment();
  const std::vector<ArrivalOption> options =
      fuel_against_arrival(assignment, assignment.goal.arrive_after, assignment.goal.arrive_by, count, job.progress);
  Report report = report_on("Fuel against arrival. ", assignment, options);
  TextTable table = outcome_table({"Asked for", "An hour sooner, t"}, assignment);
  table.columns[1].numeric = true;
  Graph fuel{"Fuel, t", "Arrival, UTC", {{"", {}, Graph::Style::LineWithDots}}, {}, true, false};
  Graph price{
      "The price of arriving an hour sooner, t", "Arrival, UTC", {{"", {}, Graph::Style::LineWithDots, 1}}, {}, true};
  Json list = Json::array();
  const Voyage* cheapest = nullptr;
  for (const ArrivalOption& option : options) {
    const double per_hour = in_tonnes(option.price_of_an_hour.value_or(MassFlow()) * hours(1));
    add_outcome(table, {day_and_time(option.arrival), option.price_of_an_hour ? fmt::format("{:.2f}", per_hour) : ""},
                assignment, option.outcome);
    Json& json = list.emplace_back(outcome_to_json(assignment, option.outcome));
    json["asked_for"] = to_iso(option.arrival);
    if (!option.outcome.plan) continue;
    const Voyage& voyage = option.outcome.plan->voyage;
    fuel.series[0].points.push_back({hours_of(voyage.arrival()), in_tonnes(voyage.fuel())});
    if (option.price_of_an_hour) {
      json["hour_price_t"] = rounded(per_hour, 3);
      price.series[0].points.push_back({hours_of(voyage.arrival()), per_hour});
    }
    if (cheapest == nullptr || cost_in_fuel(assignment, voyage) < cost_in_fuel(assignment, *cheapest))
      cheapest = &voyage;
    report.plans.push_back({"arriving " + day_and_time(option.arrival), *option.outcome.plan, assignment, settings});
    report.plans.back().settings.set("arrive", {to_iso(option.arrival)});
  }
  report.list(table);
  if (cheapest != nullptr) {
    fuel.marks.push_back({{hours_of(cheapest->arrival()), in_tonnes(cheapest->fuel())}, "cheapest"});
    report.say(fmt::format("Of these, arriving on {} costs least.", day_and_time(cheapest->arrival())));
  }
  report.show({picture_of(fuel), picture_of(price)}, 340);
  set_json(report, "keelway-arrivals/1", {{"arrivals", list}});
  return report;
}

Report weigh_departures(Job& job) {
  const Settings& settings = job.settings;
  const auto step = settings.quantity("step", {0.25, 240}, hours(1));
  const auto in_port = settings.quantity("port-fuel", {0, 300}, tonnes(1) / days(1));
  const Assignment assignment = job.assignment();
  const UtcTime last = settings.time("depart-by").value_or(assignment.departure + days(2));
  const std::vector<DepartureOption> options =
      best_departure(assignment, last, step.value_or(hours(6)),
                     in_port.value_or(assignment.model.ship().engine.auxiliary_fuel), job.progress);
  Report report = report_on("The best departure. ", assignment, options);
  TextTable table = outcome_table({"Departure UTC", "", "In port, t"}, assignment);
  table.columns[2].numeric = true;
  Graph fuel{"Fuel at sea and in port, t", "Departure, UTC", {{"", {}, Graph::Style::LineWithDots}}, {}, true, false};
  Graph time{
      "Hours until arrival",
      "Departure, UTC",
      {{"From the first departure", {}, Graph::Style::LineWithDots}, {"At sea", {}, Graph::Style::LineWithDots, 1}},
      {},
      true,
      false};
  Json json{{"best", nullptr}, {"departures", Json::array()}};
  for (const DepartureOption& option : options) {
    add_outcome(table,
                {day_and_time(option.departure), option.is_best ? "best" : "",
                 fmt::format("{:.1f}", in_tonnes(option.fuel_in_port))},
                assignment, option.outcome);
    json["departures"]
        .emplace_back(outcome_to_json(assignment, option.outcome))
        .update({{"departure", to_iso(option.departure)}, {"port_fuel_t", rounded(in_tonnes(option.fuel_in_port), 2)}});
    if (!option.outcome.plan) continue;
    const Voyage& voyage = option.outcome.plan->voyage;
    const double x = hours_of(option.departure);
    fuel.series[0].points.push_back({x, in_tonnes(accounts_of(assignment, voyage).fuel() + option.fuel_in_port)});
    time.series[0].points.push_back({x, in_hours(voyage.arrival() - assignment.departure)});
    time.series[1].points.push_back({x, in_hours(voyage.duration())});
    if (!option.is_best) continue;
    for (Graph* graph : {&fuel, &time}) graph->marks.push_back({graph->series[0].points.back(), "best"});
    json["best"] = to_iso(option.departure);
    report.warnings = option.outcome.plan->warnings;
    report.say(option.departure == assignment.departure
                   ? "Leave at once: waiting gains nothing."
                   : fmt::format("Wait {} in port, and leave on {}.",
                                 to_string(option.departure - assignment.departure), day_and_time(option.departure)));
    Report::NamedPlan& made = report.plans.emplace_back(
        Report::NamedPlan{"leaving " + day_and_time(option.departure), *option.outcome.plan, assignment, settings});
    made.assignment.departure = option.departure;
  }
  if (report.plans.empty()) report.failure = "no departure keeps every limit";
  report.list(table);
  report.show({picture_of(fuel), picture_of(time)}, 340);
  set_json(report, "keelway-departures/1", json);
  return report;
}

}  // namespace

std::vector<Command> timing_commands() {
  using enum Command::Takes;
  return {{.name = "arrival",
           .help = "Fuel against the time of arrival, and the price of an hour",
           .options = {{"arrive-after", "TIME", "The first arrival (the earliest safe one)"},
                       {"arrive-by", "TIME", "The last arrival (two fifths as long again)"},
                       {"points", "N", "How many arrivals (8)"}},
           .run = weigh_arrivals,
           .takes = Voyage,
           .positional = "voyage",
           .menu = "Fuel against arrival time"},
          {.name = "departure",
           .help = "The best time to leave, waiting in port included",
           .options = {{"depart-by", "TIME", "The last departure (two days after the first)"},
                       {"step", "H", "Hours between departures (6)"},
                       {"port-fuel", "T", "The fuel burnt in one day in port (her auxiliary fuel)"}},
           .run = weigh_departures,
           .takes = Voyage,
           .positional = "voyage",
           .menu = "The best departure"}};
}

}  // namespace keelway
