#include "ui/reports/passage_plan.hpp"

#include "core/text/position_text.hpp"
#include "planner/studies/odds.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/drawing/voyage_plots.hpp"
#include "ui/reports/passage/day_table.hpp"
#include "ui/reports/passage/estimates_table.hpp"
#include "ui/reports/passage/leg_tables.hpp"
#include "ui/reports/passage/ships_clock.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/verdict_report.hpp"
#include "ui/reports/warning_order.hpp"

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

TextTable particulars(const Assignment& assignment, const Plan& plan, const Settings& settings) {
  const Voyage& voyage = plan.voyage;
  const Ship& ship = plan.model->ship();
  const auto end_of_voyage = [](const Waypoint& place, UtcTime time) {
    const LocalTime local = local_time_at(place, time);
    return fmt::format("{}, {} {} UTC; local time {} ({}, {})",
                       place.name.empty() ? to_string(place.position) : place.name, date_of(time)[0],
                       day_and_time(time), day_and_time(time + local.offset), offset_in_words(local.offset),
                       local.zone);
  };
  const auto or_blank = [](const std::string& text, const std::string& label) {
    return text.empty() ? label + " ____________" : text;
  };
  return {
      {{""}, {""}},
      {{"Ship",
        fmt::format("{}; {}; {}", ship.name,
                    or_blank(settings.has("imo-number") || ship.imo_number.empty() ? imo_number_in(settings)
                                                                                   : "IMO " + ship.imo_number,
                             "IMO"),
                    or_blank(settings.has("voyage-number") ? "voyage " + printable(settings.text("voyage-number")) : "",
                             "voyage"))},
       {"Draughts",
        fmt::format("{:.2f} m forward, {:.2f} m aft; air draught {}; GM {:.2f} m{}", ship.hull.draught_forward.si(),
                    ship.hull.draught_aft.si(),
                    ship.hull.air_draught ? fmt::format("{:.1f} m", ship.hull.air_draught->si()) : "not given",
                    ship.loading.gm.si(),
                    ship.condition.empty() ? "" : fmt::format("; condition '{}'", ship.condition))},
       {"From", end_of_voyage(voyage.route.waypoints.front(), voyage.departure())},
       {"To", end_of_voyage(voyage.route.waypoints.back(), voyage.arrival())},
       {"Passage",
        fmt::format("{:.0f} nm in {}; highest sea {:.1f} m; {:.1f} t for the main engine. {}",
                    in_nautical_miles(voyage.distance()), to_string(voyage.duration()), voyage.highest_sea().si(),
                    in_tonnes(voyage.fuel()), describe(accounts_of(assignment, voyage)))}}};
}

void add_first_page(const Assignment& assignment, const Plan& plan, const Settings& settings, Report& report) {
  constexpr std::size_t most_lines = 7;
  report.head("The voyage");
  report.list(particulars(assignment, plan, settings));
  report.head("Verdict");
  const Verdict verdict = verdict_of(plan);
  report.say(verdict.text, verdict.alert());
  const std::vector<Violation>& violations = plan.voyage.violations;
  for (const Violation& violation : violations)
    report.say(fmt::format("LIMIT BROKEN: {}.", describe(violation)), Alert::Alarm);
  TextTable gravest{{{"", true}, {""}}};
  for (const Warning& warning : report.warnings) {
    if (is_weighty(warning) && gravest.rows.size() < most_lines)
      gravest.add({std::to_string(gravest.rows.size() + 1), warning.message});
  }
  if (!gravest.rows.empty()) {
    report.head("What matters most");
    report.list(gravest);
  }
  report.say(
      fmt::format("All {} warnings are at the end.", std::distance(report.warnings.begin(), report.warnings.end())));
  report.head("Approval");
  const std::string blank(34, '_');
  report.list({{{""}, {"Name"}, {"Signature"}, {"Date"}},
               {{""}, {"Prepared by", blank, blank, blank}, {""}, {"Master", blank, blank, blank}}});
}

void add_section(Report& report, const std::string& heading, TextTable table, const std::string& explanation = {}) {
  if (table.rows.empty()) return;
  report.head(heading);
  report.list(std::move(table));
  if (!explanation.empty()) report.say(explanation);
}

}  // namespace

Report passage_plan(const Assignment& assignment, const Plan& plan, const Settings& settings) {
  const Voyage& voyage = plan.voyage;
  const World& world = assignment.world;
  const RouteCheck check =
      plan.check ? *plan.check : check_route(*plan.model, world, voyage.route, assignment.restrictions);
  Warnings already_said;
  const Waters waters = waters_for_route(*plan.model, world, assignment.restrictions, voyage.route, already_said);
  const std::vector<PassageNote> notes = passage_notes_in(settings);
  Report report{.title = "Passage plan. " + voyage_title(voyage.route, assignment.model.ship()),
                .warnings = in_order_of_weight(plan.warnings)};
  add_first_page(assignment, plan, settings, report);
  report.head("Chart");
  report.show({chart_of(assignment, plan)}, 650);
  add_section(
      report, "Waypoints", waypoint_table(plan, check),
      "RL is a rhumb line and GC a great circle. Courses are true, over the ground. Speeds are through the water.");
  add_section(report, "For the watch", watch_table(plan, check, waters, world.land(), notes),
              "XTD is the cross-track limit to each side. The least depth is on the track, at chart datum, by the ENC "
              "or your own grid. UKC is that depth less her "
              "draught and squat, with no tide. Overhead is the least charted clearance of a bridge or cable, or the "
              "limit of a canal or strait. Fix more often if your standing orders say so.");
  add_section(report, "Rhumb lines to steer on the great circles", steering_table(voyage, check));
  add_section(report, "Reporting points, abort points and anchorages", notes_table(voyage, notes));
  add_section(report, "Zones", zones_table(check));
  add_section(report, "Fuel changeover", changeover_table(voyage, check, changeover_in(settings)));
  add_section(report, "From noon to noon", day_table(assignment, voyage),
              "Change the clocks in the night before that noon. Seas and winds are from the direction shown.");
  add_plots(plan, report);
  add_worst_point(plan, report);
  report.head("Route check");
  report.say(describe(check));
  if (!check.findings.empty()) report.list(findings_table(check));
  add_section(report, "Appendix: the charts, the forecast and the limits",
              assumptions(assignment, plan, check, settings), plan.odds ? basis_of(*plan.odds) : "");
  if (plan.baseline)
    add_section(report, "Appendix: the plan beside the shortest route", summary_table(plan), describe_gain(plan));
  add_section(report, "Appendix: the ship's figures that are estimated", estimates_table(plan.model->ship()));
  return report;
}

}  // namespace keelway
