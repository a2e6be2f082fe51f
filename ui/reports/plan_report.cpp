#include "ui/reports/plan_report.hpp"

#include <algorithm>

#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/voyage/cautions.hpp"
#include "planner/voyage/voyage_warnings.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"

namespace keelway {
namespace {

std::string margin_text(const Usage& usage) {
  return usage.is_broken() ? "BROKEN" : fmt::format("{:.0f} %", std::max(100 * usage.margin(), 0.0));
}

std::string place_name(const Waypoint& waypoint) {
  return waypoint.name.empty() ? to_string(waypoint.position) : waypoint.name;
}

std::string list_violations(std::string_view title, const Voyage& voyage, std::size_t most) {
  if (voyage.feasible()) return {};
  std::string text = fmt::format("\n{}\n", title);
  for (std::size_t i = 0; i < std::min(most, voyage.violations.size()); ++i)
    text += fmt::format("  {}\n", describe(voyage.violations[i]));
  return voyage.violations.size() > most ? text + fmt::format("  and {} more\n", voyage.violations.size() - most)
                                         : text;
}

/// In a hurry, a leg that nothing holds back is slow only for the sake of its timing.
bool waits_for_weather(const Plan& plan, std::size_t index) {
  const SailedLeg& leg = plan.voyage.legs[index];
  if (!plan.objective || !plan.objective->is_least_time || leg.restraint ||
      plan.voyage.route.waypoints[index].fixed_leg || !leg.speed_limited_by.empty())
    return false;
  if (plan.objective->speed) return leg.speed < 0.97 * *plan.objective->speed;
  return plan.model && plan.model->share_of_highest_setting(plan.voyage.track[leg.worst_sample].regime) < 0.97;
}

}  // namespace

TextTable leg_table(const Voyage& voyage) {
  TextTable table{{{"WP", true},
                   {"Position"},
                   {"Time UTC"},
                   {"Leg"},
                   {"Course"},
                   {"nm", true},
                   {"kn", true},
                   {"rpm", true},
                   {"kW", true},
                   {"Fuel t", true},
                   {"Sea m", true},
                   {"Nearest limit"},
                   {"To spare", true}}};
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    const SailedLeg& leg = voyage.legs[i];
    table.rows.push_back({std::to_string(i + 1), to_string(waypoint.position), day_and_time(leg.reached),
                          waypoint.zigzag                           ? "ZZ"
                          : waypoint.geometry == LegGeometry::Rhumb ? "RL"
                                                                    : "GC",
                          three_figures(leg.course), fmt::format("{:.1f}", in_nautical_miles(leg.length)),
                          fmt::format("{:.1f}", in_knots(leg.speed)), fmt::format("{:.1f}", in_rpm(leg.rate)),
                          fmt::format("{:.0f}", in_kilowatts(leg.power)), fmt::format("{:.1f}", in_tonnes(leg.fuel)),
                          fmt::format("{:.1f}", leg.highest_sea.si()),
                          std::string(info_of(leg.governing.criterion).label), margin_text(leg.governing)});
  }
  table.rows.push_back({std::to_string(voyage.legs.size() + 1), to_string(voyage.route.waypoints.back().position),
                        day_and_time(voyage.arrival())});
  return table;
}

TextTable summary_table(const Plan& plan) {
  TextTable table{{{""}, {plan.objective ? "Plan" : "Route", true}},
                  {{"Distance"}, {"Duration"}, {"Arrival UTC"}, {"Fuel"}, {"Highest sea"}, {"Limits"}}};
  const auto add_column = [&](const Voyage& voyage, bool on_time) {
    const std::array cells{fmt::format("{:.1f} nm", in_nautical_miles(voyage.distance())),
                           to_string(voyage.duration()),
                           day_and_time(voyage.arrival()),
                           fmt::format("{:.1f} t", in_tonnes(voyage.fuel())),
                           fmt::format("{:.1f} m", voyage.highest_sea().si()),
                           std::string(!voyage.feasible() ? "BROKEN"
                                       : on_time          ? "kept"
                                                          : "kept, off time")};
    for (std::size_t row = 0; row < cells.size(); ++row) table.rows[row].push_back(cells.at(row));
  };
  add_column(plan.voyage, true);
  if (plan.baseline) {
    table.columns.push_back({plan.kept_track ? "Unplanned" : "Shortest", true});
    add_column(*plan.baseline, plan.baseline_is_feasible());
  }
  return table;
}

TextTable criteria_table(const Limits& limits, const Measures& measures) {
  TextTable table{{{"Criterion"}, {"Value", true}, {"Warning", true}, {"Limit", true}, {"To spare", true}, {""}}};
  for (const Criterion criterion : all_criteria) {
    // A zone that is only a caution, and a depth that is not known, have no margin to show.
    const bool may_be_unjudged =
        (is_zone(criterion) && criterion != Criterion::ParametricRoll) || criterion == Criterion::KeelClearance;
    if (!limits.is_on(criterion) || (may_be_unjudged && measures.measure(criterion) == 0)) continue;
    table.rows.push_back({sentence_case(info_of(criterion).label), with_unit(criterion, measures.value(criterion)),
                          with_unit(criterion, limits.warning(criterion)),
                          with_unit(criterion, limits.limit(criterion)), margin_text(limits.usage(criterion, measures)),
                          limits.alert(criterion, measures) == Alert::Warning ? "warning" : ""});
  }
  return table;
}

std::string describe_objective(const Plan& plan) {
  if (!plan.objective) return "sailed as given";
  const Objective& objective = *plan.objective;
  std::string text = objective.is_least_time ? "least time"
                                             : fmt::format("least fuel with an hour priced at {:g} t",
                                                           in_tonnes(objective.time_price * hours(1)));
  if (objective.counts_money) text = "least cost";
  if (objective.arrival)
    text = fmt::format("least {}, arriving {}",
                       objective.motion_price > MassFlow() ? "motion"
                       : objective.counts_money            ? "cost"
                                                           : "fuel",
                       to_string(*objective.arrival));
  return objective.speed ? text + fmt::format(", at up to {:g} kn", in_knots(*objective.speed)) : text;
}

std::string describe_gain(const Plan& plan) {
  if (!plan.baseline) return {};
  const std::string_view other = plan.kept_track ? "the same track with no speed plan" : "the shortest route";
  const Mass saved = plan.baseline->fuel() - plan.voyage.fuel();
  const Duration gained = plan.baseline->duration() - plan.voyage.duration();
  const bool same_time = abs(gained) <= (plan.objective && plan.objective->arrival ? arrival_tolerance : minutes(1));
  if (same_time && abs(saved) < tonnes(0.05) && plan.baseline->feasible())
    return fmt::format("Nothing beats {}.", other);
  const bool pays_for_margin = plan.odds && plan.objective && plan.baseline_is_feasible() &&
                               plan.objective->cost_of(plan.voyage) > 1.002 * plan.objective->cost_of(*plan.baseline);
  return fmt::format("The plan burns {:.1f} t ({:.1f} %) {} than {}{}{}.{}", in_tonnes(abs(saved)),
                     100 * (abs(saved) / plan.baseline->fuel()), saved >= Mass() ? "less" : "more", other,
                     plan.baseline->feasible() ? "" : ", which is unsafe",
                     same_time ? ""
                               : fmt::format("{} and arrives {} {}", plan.baseline->feasible() ? "" : ",",
                                             to_string(abs(gained)), gained > Duration() ? "sooner" : "later"),
                     pays_for_margin ? " In return she keeps further from danger; a margin of 0 turns that off." : "");
}

std::string leg_notes(const Plan& plan, std::size_t index) {
  const Waypoint& waypoint = plan.voyage.route.waypoints[index];
  const SailedLeg& leg = plan.voyage.legs[index];
  std::vector<std::string> notes;
  if (waypoint.wait > Duration())
    notes.push_back(fmt::format("{} until {}", waypoint.waits_in_port ? "in port" : "hove to", day_and_time(leg.left)));
  if (waypoint.zigzag) notes.push_back(fmt::format("storm zigzag, avoiding {}", info_of(*waypoint.zigzag).label));
  if (leg.restraint) {
    notes.push_back(fmt::format("speed held down by {} from {} to {}", info_of(leg.restraint->criterion).label,
                                day_and_time(leg.restraint->from), day_and_time(leg.restraint->to)));
  }
  if (!leg.speed_limited_by.empty())
    notes.push_back(fmt::format("speed limited by {}{}", leg.speed_limited_by,
                                leg.in_canal ? ", with time for locks and convoys" : ""));
  if (waits_for_weather(plan, index)) notes.emplace_back("eased down to let the weather ahead pass");
  if (leg.weather_loss > knots(1))
    notes.push_back(fmt::format("wind and sea cost {:.1f} kn", in_knots(leg.weather_loss)));
  if (plan.model) {
    std::vector<std::string> dangers;
    for (const Criterion danger : zone_cautions(plan.voyage, plan.model->ship(), index))
      dangers.emplace_back(info_of(danger).label);
    if (!dangers.empty()) notes.insert(notes.begin(), "CAUTION: " + join(dangers, ", "));
  }
  return join(notes, "; ");
}

std::vector<std::string> plan_cautions(const Plan& plan, const Ship& ship) {
  std::vector<std::string> cautions = voyage_cautions(plan.voyage, ship);
  for (const Warning& warning : plan.warnings) {
    const bool matters = warning.code == "clearance-in-waves-unchecked" ||
                         (warning.code == "gm-estimated" && plan.voyage.highest_sea() > Length());
    if (matters) cautions.push_back(warning.message);
  }
  return cautions;
}

std::string describe(const Accounts& accounts) {
  std::string text;
  if (accounts.auxiliary > Mass())
    text += fmt::format("With {:.1f} t for the auxiliaries she burns {:.1f} t. ", in_tonnes(accounts.auxiliary),
                        in_tonnes(accounts.fuel()));
  if (accounts.in_control_areas > Mass())
    text += fmt::format("In emission control areas: {:.0f} nm and {:.1f} t. ",
                        in_nautical_miles(accounts.distance_in_control_areas), in_tonnes(accounts.in_control_areas));
  text += fmt::format("CO2: {:.0f} t.", in_tonnes(accounts.carbon_dioxide));
  if (const auto& index = accounts.intensity)
    text += fmt::format(" The voyage's CII is {:.2f} against {:.2f} required in {} ({}): {}.", index->attained,
                        index->required, index->year, index->line, index->rating);
  if (accounts.remaining)
    text += fmt::format(" On arrival {:.1f} t remain; the reserve is {:.1f} t.", in_tonnes(*accounts.remaining),
                        in_tonnes(accounts.reserve));
  if (const auto& costs = accounts.costs)
    text += fmt::format(" Cost: {:.0f} (fuel {:.0f}, hire {:.0f}, dues {:.0f}{}).", costs->total(), costs->fuel,
                        costs->hire, costs->dues,
                        costs->allowances > 0 ? fmt::format(", EU ETS {:.0f}", costs->allowances) : "");
  return text;
}

std::string voyage_title(const Route& route, const Ship& ship) {
  return printable(
      fmt::format("{}: {} to {}", ship.name, place_name(route.waypoints.front()), place_name(route.waypoints.back())));
}

std::string plan_report(const Plan& plan, const Ship& ship, const Accounts& accounts) {
  const Voyage& voyage = plan.voyage;
  std::string text = voyage_title(voyage.route, ship);
  text += fmt::format("\nLeaving {}; {}.\n\n{}", to_string(voyage.departure()), describe_objective(plan),
                      leg_table(voyage).to_text());
  text += "RL rhumb line, GC great circle (initial course), ZZ storm zigzag. Speeds are through the water.\n";
  std::string notes;
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    if (const std::string note = leg_notes(plan, i); !note.empty())
      notes += fmt::format("  Leg {}: {}.\n", i + 1, note);
  }
  if (!notes.empty()) text += "\n" + notes;
  if (const std::vector<std::string> cautions = plan_cautions(plan, ship); !cautions.empty())
    text += fmt::format("\nCautions:\n  {}\n", join(cautions, "\n  "));
  text += fmt::format("\n{}\n{}\n", summary_table(plan).to_text(), describe(accounts));
  if (plan.baseline)
    text += fmt::format("\n{}\n{}", describe_gain(plan), list_violations("Without the plan:", *plan.baseline, 5));
  return text + list_violations("THIS ROUTE BREAKS ITS LIMITS:", voyage, 30) + fmt::format("\n{}\n", disclaimer);
}

}  // namespace keelway
