#include "ui/reports/passage_plan.hpp"

#include "core/position_text.hpp"
#include "planner/studies/odds.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/drawing/voyage_plots.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/verdict_report.hpp"

namespace keelway {
namespace {

std::string file_names(const Settings& settings, const std::string& name, const std::string& otherwise) {
  std::vector<std::string> names;
  for (const std::filesystem::path& path : settings.paths(name))
    names.push_back((path.has_filename() ? path : path.parent_path()).filename().string());
  return names.empty() ? otherwise : join(names, ", ");
}

TextTable assumptions(const Assignment& assignment, const Plan& plan, const RouteCheck& check,
                      const Settings& settings) {
  const Ship& ship = plan.model->ship();
  const Hull& hull = ship.hull;
  const Navigation& orders = ship.navigation;
  std::vector<std::string> limits;
  for (const Criterion criterion : all_criteria) {
    if (ship.limits.is_on(criterion) && info_of(criterion).greatest_limit > 0)
      limits.push_back(
          fmt::format("{} {}", info_of(criterion).label, with_unit(criterion, ship.limits.limit(criterion))));
  }
  std::vector<std::string> cells;
  for (const EncCell& cell : assignment.world.charts().enc().cells())
    cells.push_back(fmt::format("{} (edition {}, update {})", cell.name, cell.edition, cell.update));
  const auto span = assignment.world.forecast().span();
  const auto [shallowest, deepest] = std::ranges::minmax(check.legs, {}, &CheckedLeg::safety_depth);
  return {
      {{""}, {""}},
      {{"Ship",
        fmt::format("{}: {:g} x {:g} m, draughts {:.2f} m forward and {:.2f} m aft, {:.0f} t, GM {:.2f} m, roll "
                    "period {:.1f} s{}",
                    ship.name, hull.length.si(), hull.beam.si(), hull.draught_forward.si(), hull.draught_aft.si(),
                    in_tonnes(hull.displacement()), ship.loading.gm.si(), ship.loading.roll_period.si(),
                    assignment.loading ? "; condition '" + assignment.loading->name + "'" : "")},
       {"Objective", sentence_case(describe_objective(plan))},
       {"Forecast", span ? fmt::format("{}; from {} to {}", file_names(settings, "weather", "given"),
                                       to_string(span->first), to_string(span->last))
                    : plan.warnings.has("climate-only") ? "None: the monthly mean climate stands in"
                                                        : "None: the sea is taken to be calm"},
       {"Charts", cells.empty() ? "No ENC: only the world coastline, a coarse depth grid and a short list of dangers"
                                : "ENC " + join(cells, ", ")},
       {"Margins", fmt::format("{:g} nm off the world coastline, and {:g} nm where there is room; safety depth {:.1f} "
                               "to {:.1f} m, with squat, {:.1f} m for "
                               "motions and {:.1f} m under the keel",
                               in_nautical_miles(orders.land_clearance),
                               in_nautical_miles(assignment.restrictions.offing.value_or(usual_offing)),
                               shallowest.safety_depth.si(), deepest.safety_depth.si(), orders.motion_allowance.si(),
                               orders.under_keel_clearance.si())},
       {"Limits", sentence_case(join(limits, "; "))}}};
}

TextTable waypoint_table(const Plan& plan, const RouteCheck& check) {
  const Voyage& voyage = plan.voyage;
  Length to_go = voyage.distance();
  TextTable table{{{"WP", true},
                   {"Name"},
                   {"Position"},
                   {"Leg"},
                   {"Course"},
                   {"nm", true},
                   {"kn", true},
                   {"rpm", true},
                   {"Time UTC"},
                   {"To go nm", true},
                   {"Wheel over nm", true},
                   {"Remarks"}}};
  for (std::size_t i = 0; i < voyage.legs.size(); to_go -= voyage.legs[i++].length) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    const SailedLeg& leg = voyage.legs[i];
    table.add(
        {std::to_string(i + 1), waypoint.name, to_string(waypoint.position),
         waypoint.geometry == LegGeometry::Rhumb ? "RL" : "GC", three_figures(leg.course),
         fmt::format("{:.1f}", in_nautical_miles(leg.length)), fmt::format("{:.1f}", in_knots(leg.speed)),
         fmt::format("{:.1f}", in_rpm(leg.rate)), day_and_time(leg.reached),
         fmt::format("{:.1f}", in_nautical_miles(to_go)),
         abs(check.legs[i].turn) > degrees(2) ? fmt::format("{:.2f}", in_nautical_miles(check.legs[i].wheel_over)) : "",
         sentence_case(leg_notes(plan, i))},
        leg.alert == Alert::Alarm ? Alert::Alarm : Alert::None);
  }
  table.add({std::to_string(voyage.legs.size() + 1), voyage.route.waypoints.back().name,
             to_string(voyage.route.waypoints.back().position), "", "", "", "", "", day_and_time(voyage.arrival()),
             "0.0"});
  return table;
}

TextTable daily_table(const Voyage& voyage) {
  TextTable table{{{"Day UTC"},
                   {"Position at its end"},
                   {"Run nm", true},
                   {"Fuel t", true},
                   {"Total t", true},
                   {"Highest sea"},
                   {"Strongest wind"},
                   {"Weather"},
                   {"Least margin"}}};
  for (auto first = voyage.track.begin(); first + 1 < voyage.track.end();) {
    const UtcTime midnight(days(std::floor(first->time.since_1970() / days(1) + 1e-9) + 1));
    const auto last = std::min(std::ranges::lower_bound(voyage.track, midnight - seconds(1), {}, &TrackSample::time),
                               voyage.track.end() - 1);
    const std::span day(first, last + 1);
    const Conditions& roughest = std::ranges::max_element(day, {}, [](const TrackSample& sample) {
                                   return sample.conditions.sea.height();
                                 })->conditions;
    const Velocity wind = std::ranges::max_element(day, {}, [](const TrackSample& sample) {
                            return sample.conditions.wind.speed();
                          })->conditions.wind;
    Usage worst;
    WeatherSource source = WeatherSource::Forecast;
    for (const TrackSample& sample : day) {
      source = std::max(source, sample.conditions.source);
      if (const Usage usage = voyage.limits.least_margin(sample.regime.measures); usage.share > worst.share)
        worst = usage;
    }
    const bool calm = source == WeatherSource::Calm;
    table.add(
        {day_and_time(first->time + seconds(1)).substr(0, 6), to_string(last->position),
         fmt::format("{:.0f}", in_nautical_miles(last->run - first->run)),
         fmt::format("{:.1f}", in_tonnes(last->fuel_used - first->fuel_used)),
         fmt::format("{:.1f}", in_tonnes(last->fuel_used)),
         calm ? ""
              : fmt::format("{:.1f} m, {:.0f} s from {}", roughest.sea.height().si(),
                            roughest.sea.dominant().peak_period.si(), three_figures(roughest.sea.dominant().from)),
         calm ? "" : fmt::format("{:.0f} kn from {}", in_knots(wind.speed()), three_figures(wind.from())),
         std::string(name_of(source)),
         fmt::format("{} {:.0f} %", info_of(worst.criterion).label,
                     worst.is_broken() ? 100 * worst.margin() : std::max(100 * worst.margin(), 0.0))},
        worst.is_broken() ? Alert::Alarm : Alert::None);
    first = std::max(last, first + 1);
  }
  return table;
}

void add_plots(const Plan& plan, Report& report) {
  const std::vector<VoyageSeries> series = voyage_series(plan.voyage);
  constexpr std::size_t in_a_row = 3;
  const auto shared = std::make_shared<const Plan>(plan);
  report.head("Along the voyage");

  for (std::size_t row = 0; row < 4 && (row + 1) * in_a_row <= series.size(); ++row) {
    std::vector<Picture> pictures;
    for (const VoyageSeries& one : std::span(series).subspan(row * in_a_row, in_a_row))
      pictures.emplace_back([shared, one](Point size, const Palette& palette) {
        Scene scene;
        draw_voyage_plot(scene, {0, 0, size.x, size.y}, *shared, one, palette);
        return scene;
      });
    report.show(std::move(pictures), 140);
  }
  report.say(
      "The plan is solid and the shortest route dashed. Red is the limit and amber the warning level; shading is "
      "climate, not forecast. The criteria nearest to their limits come first.");
}

void add_worst_point(const Plan& plan, Report& report) {
  const Limits& limits = plan.voyage.limits;
  const TrackSample& worst = *std::ranges::max_element(plan.voyage.track, {}, [&](const TrackSample& sample) {
    return limits
        .governing(sample.regime.measures,
                   [](Criterion criterion) { return is_motion_limit(criterion) || criterion == Criterion::WaveHeight; })
        .share;
  });
  if (worst.conditions.sea.systems().empty()) return;
  report.head(fmt::format("Storm diagram at the worst point: leg {}, {} UTC, {}", worst.leg + 1,
                          day_and_time(worst.time), to_string(worst.position)));
  report.show({storm_diagram_of(*plan.model, worst.conditions, worst.regime.heading, worst.regime.speed)}, 580);
  report.say(describe(worst.conditions) + ".");
}

}  // namespace

Report passage_plan(const Assignment& assignment, const Plan& plan, const Settings& settings) {
  const Voyage& voyage = plan.voyage;
  const RouteCheck check =
      plan.check ? *plan.check : check_route(*plan.model, assignment.world, voyage.route, assignment.restrictions);
  Report report{.title = "Passage plan. " + voyage_title(voyage.route, assignment.model.ship()),
                .warnings = plan.warnings};
  report.head(
      fmt::format("Summary: leaving {} UTC, {}", day_and_time(voyage.departure()), date_of(voyage.departure())[0]));
  const Verdict verdict = verdict_of(plan);
  report.say("Verdict: " + verdict.text, verdict.alert());
  if (plan.odds) report.say(basis_of(*plan.odds));
  for (const Violation& violation : voyage.violations)
    report.say(fmt::format("LIMIT BROKEN: {}.", describe(violation)), Alert::Alarm);
  for (const std::string& caution : plan_cautions(plan, plan.model->ship()))
    report.say("Caution: " + caution, Alert::Warning);
  report.list(summary_table(plan));
  report.say(fmt::format("{} {}", describe_gain(plan), describe(accounts_of(assignment, voyage))));
  report.say(fmt::format("The route check's findings and {} warnings are at the end.",
                         std::distance(plan.warnings.begin(), plan.warnings.end())));
  report.head("Assumptions");
  report.list(assumptions(assignment, plan, check, settings));
  report.head("Approval");
  const std::string blank(34, '_');
  report.list({{{""}, {"Name"}, {"Signature"}, {"Date"}},
               {{""}, {"Prepared by", blank, blank, blank}, {""}, {""}, {"Master", blank, blank, blank}}});
  report.head("Chart");
  report.show({chart_of(assignment, plan)}, 650);
  report.head("Waypoints");
  report.list(waypoint_table(plan, check));
  report.say(
      "RL rhumb line, GC great circle with its initial course. Courses are true, over the ground; speeds are through "
      "the water.");
  if (!check.zones.empty()) {
    report.head("Zones");
    report.list(zones_table(check));
  }
  report.head("Daily weather and fuel");
  report.list(daily_table(voyage));
  add_plots(plan, report);
  add_worst_point(plan, report);
  report.head("Route check");
  report.say(describe(check));
  if (!check.findings.empty()) report.list(findings_table(check));
  return report;
}

}  // namespace keelway
