
#include "ui/reports/monitor_report.hpp"

#include "core/text/position_text.hpp"
#include "planner/files/json_file.hpp"
#include "planner/route/route_progress.hpp"
#include "ui/drawing/gauges.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

std::string_view alert_name(std::optional<Alert> alert) {
  return !alert ? "unknown" : std::array{"none", "warning", "alarm"}.at(static_cast<std::size_t>(*alert));
}

Json or_null(std::optional<double> value) { return value ? Json(rounded(*value)) : Json(); }

std::string or_blank(std::optional<double> value, bool with_sign = false) {
  return !value ? ""
                : fmt::format("{}{:g}", with_sign && *value > 0 ? "+" : "",
                              rounded(*value, std::abs(*value) >= 100  ? 0
                                              : std::abs(*value) >= 10 ? 1
                                                                       : 2));
}

std::vector<Gauge> gauges_of(const Limits& limits, const MonitorStatus& status) {
  using enum Criterion;
  std::vector<Gauge> gauges;
  for (const Criterion criterion : {WaveHeight, Roll, BowAcceleration, LateralAcceleration, Slamming, GreenWater,
                                    PropellerRacing, HullBending, EngineLoad}) {
    if (!limits.is_on(criterion)) continue;
    const Evidence evidence = status.evidence[index_of(criterion)];
    const std::string label(info_of(criterion).label);
    gauges.push_back(evidence == Evidence::None ? Gauge{label, "NO DATA"}
                                                : Gauge{label, with_unit(criterion, status.measures.value(criterion)),
                                                        limits.usage(criterion, status.measures).share,
                                                        limits.alert(criterion, status.measures),
                                                        evidence == Evidence::Measured ? "measured" : "estimated"});
  }
  return gauges;
}

void add_sensors(const MonitorStatus& status, Report& report, Json& json) {
  TextTable table{{{"Sensor"},
                   {"State"},
                   {"Mean", true},
                   {"RMS", true},
                   {"Peak", true},
                   {"Period s", true},
                   {"In 4 h", true},
                   {"In 24 h", true}}};
  json["sensors"] = Json::object();
  for (const SensorReport& sensor : status.sensors) {
    if (sensor.state == SensorState::Absent) continue;
    const SensorInfo& info = info_of(sensor.sensor);
    const auto& found = sensor.statistics;
    const bool is_faulty = sensor.state < SensorState::Starting;
    const auto figure = [&](double Statistics::*member) {
      return found ? std::optional(*found.*member) : std::nullopt;
    };
    const auto period =
        found && found->period && is_oscillating(sensor.sensor) ? std::optional(found->period->si()) : std::nullopt;
    table.add(
        {fmt::format("{}, {}", sentence_case(info.label), info.unit), std::string(name_of(sensor.state)),
         or_blank(figure(&Statistics::mean)), or_blank(figure(&Statistics::rms)), or_blank(figure(&Statistics::peak)),
         or_blank(period), or_blank(sensor.change_in_4_hours, true), or_blank(sensor.change_in_24_hours, true)},
        is_faulty ? Alert::Alarm : Alert::None);
    json["sensors"][std::string(info.column)] = {{"state", name_of(sensor.state)},
                                                 {"mean", or_null(figure(&Statistics::mean))},
                                                 {"rms", or_null(figure(&Statistics::rms))},
                                                 {"peak", or_null(figure(&Statistics::peak))},
                                                 {"period_s", or_null(period)},
                                                 {"change_4h", or_null(sensor.change_in_4_hours)},
                                                 {"change_24h", or_null(sensor.change_in_24_hours)}};
  }
  if (!table.rows.empty()) {
    report.head("The last 20 minutes");
    report.list(table);
  }
}

void add_criteria(const Limits& limits, const MonitorStatus& status, Report& report, Json& json) {
  TextTable table{{{"Criterion"}, {"Value", true}, {"Limit", true}, {"From"}, {""}}};
  json["criteria"] = Json::object();
  for (const Criterion criterion : all_criteria) {
    if (!limits.is_on(criterion) ||
        !(is_motion_limit(criterion) || criterion <= Criterion::WindSpeed || criterion == Criterion::EngineLoad))
      continue;
    const Evidence evidence = status.evidence[index_of(criterion)];
    const bool known = evidence != Evidence::None;
    const auto alert = known ? std::optional(limits.alert(criterion, status.measures)) : std::nullopt;
    const char* source = std::array{"unknown", "estimated", "measured"}.at(static_cast<std::size_t>(evidence));
    table.add(
        {sentence_case(info_of(criterion).label), known ? with_unit(criterion, status.measures.value(criterion)) : "?",
         with_unit(criterion, limits.limit(criterion)), source,
         alert == Alert::Alarm     ? "ALARM"
         : alert == Alert::Warning ? "warning"
                                   : ""},
        alert.value_or(Alert::None));
    json["criteria"][std::string(info_of(criterion).name)] = {
        {"value", known ? Json(rounded(status.measures.value(criterion))) : Json()},
        {"limit", rounded(limits.limit(criterion))},
        {"source", source},
        {"alert", alert_name(alert)}};
  }
  report.head("Criteria");
  report.list(table);
}

void add_fatigue(const MonitorStatus& status, Report& report, Json& json) {
  json["slams"] =
      status.slams_in_window ? Json{{"last_20_min", *status.slams_in_window}, {"total", status.slams}} : Json();
  json["cycles"] = Json::object();
  report.head("Slams and fatigue");
  report.say(status.slams_in_window
                 ? fmt::format("{} slams in the last 20 minutes, and {} in all.", *status.slams_in_window, status.slams)
                 : "Slams are not counted: that needs a working accelerometer at the bow.");
  for (const auto& [sensor, cycles] : status.cycles) {
    std::vector<std::string> classes;
    for (const auto& [range, count] : cycles) {
      classes.push_back(fmt::format("{:g}: {:.1f}", range, count));
      json["cycles"][std::string(info_of(sensor).column)].push_back({{"range_up_to", range}, {"cycles", count}});
    }
    report.say(fmt::format("{}, rainflow cycles by range up to ({}): {}.", sentence_case(info_of(sensor).label),
                           info_of(sensor).unit, join(classes, "; ")));
  }
}

void add_depth_and_turn(const MonitorStatus& status, Report& report, Json& json) {
  std::vector<std::string> parts;
  json["depth"] = json["rate_of_turn_deg_min"] = nullptr;
  if (const auto& sounding = status.sounding) {
    const char* from = std::array{"transducer", "keel", "waterline"}.at(static_cast<std::size_t>(sounding->from));
    json["depth"] = {{"depth_m", rounded(sounding->depth.si(), 1)}, {"below", from}};
    parts.push_back(fmt::format("Depth {:.1f} m below the {}.", sounding->depth.si(), from));
  }
  if (status.rate_of_turn) {
    const double rate = in_degrees(*status.rate_of_turn * minutes(1));
    json["rate_of_turn_deg_min"] = rounded(rate, 1);
    parts.push_back(
        fmt::format("Rate of turn {:.1f}° a minute to {}.", std::abs(rate), rate < 0 ? "port" : "starboard"));
  }
  if (!parts.empty()) report.say(join(parts, " "));
}

std::optional<Angle> add_progress(const Route& plan, Position position, UtcTime time, Report& report, Json& json) {
  const RouteProgress progress = progress_on(plan, position);
  json["progress"] = {
      {"leg", progress.leg + 1},
      {"off_track_nm", rounded(in_nautical_miles(progress.off_track), 2)},
      {"to_go_nm", rounded(in_nautical_miles(progress.to_go), 1)},
      {"hours_behind_plan", progress.expected ? Json(rounded(in_hours(time - *progress.expected), 2)) : Json()}};
  report.say(fmt::format("On leg {}, {:.1f} nm to {} of the track, with {:.0f} nm to go{}.", progress.leg + 1,
                         in_nautical_miles(abs(progress.off_track)),
                         progress.off_track < Length() ? "port" : "starboard", in_nautical_miles(progress.to_go),
                         !progress.expected ? ""
                         : abs(time - *progress.expected) < minutes(1)
                             ? "; on time"
                             : fmt::format("; {} {} the plan", to_string(abs(time - *progress.expected)),
                                           time >= *progress.expected ? "behind" : "ahead of")));
  return progress.course_to_waypoint;
}

std::string add_sea(const ShipModel& model, const MonitorStatus& status, std::optional<Angle> wanted, Report& report,
                    Json& json) {
  json["sea"] = json["advice"] = nullptr;
  if (!status.conditions || !status.estimate || !status.heading || !status.speed) {
    report.say(fmt::format("The sea is NOT KNOWN: {}.", status.why_no_estimate), Alert::Warning);
    return "sea not known";
  }
  const SeaState& sea = status.conditions->sea;
  const WaveSystem main = sea.dominant();
  const Advice advice = advise(model, *status.conditions, wanted.value_or(*status.heading),
                               std::max(*status.speed, 1.05 * model.ship().performance.steerage_speed));
  const std::string words =
      fmt::format("sea {:.1f} m, {:.1f} s from {}", sea.height().si(), main.peak_period.si(), three_figures(main.from));
  const Angle off_the_bow = abs(turn_between(*status.heading, main.from));
  report.say(fmt::format("Estimated from her motions: {}{}.{} {}", words,
                         status.estimate->knows_side ? "" : " (with no roll sensor, the side is a guess)",
                         off_the_bow > degrees(75) ? " In beam and following seas the estimate is less sure." : "",
                         describe(advice)),
             advice.danger ? Alert::Warning : Alert::None);
  if (wavelength(main.peak_period) < 0.55 * model.ship().hull.length) {
    constexpr const char* doubt =
        "These waves are short beside her and hardly move her, so their height may be wrong by half or more.";
    report.say(doubt, Alert::Warning);
    report.warnings.add("sea-too-short", doubt);
  }
  json["sea"] = {{"wave_height_m", rounded(sea.height().si(), 2)},
                 {"wave_period_s", rounded(main.peak_period.si(), 2)},
                 {"wave_from_deg", rounded(in_degrees(main.from), 0)},
                 {"misfit", rounded(status.estimate->misfit, 2)}};
  json["advice"] = {{"message", describe(advice)}};
  if (advice.best)
    json["advice"].update({{"course_deg", rounded(in_degrees(compass(advice.best->heading)), 0)},
                           {"speed_kn", rounded(in_knots(advice.best->speed), 1)}});
  return words;
}

}  // namespace

std::vector<std::string> things_to_note(const Limits& limits, const MonitorStatus& status) {
  std::vector<std::string> notes;
  for (const Alert level : {Alert::Alarm, Alert::Warning}) {
    const auto note = [&](std::string_view what) {
      notes.push_back(fmt::format("{} {}", level == Alert::Alarm ? "ALARM" : "warning", what));
    };
    for (const Criterion criterion : all_criteria) {
      if (status.evidence[index_of(criterion)] != Evidence::None && limits.alert(criterion, status.measures) == level)
        note(std::string(info_of(criterion).label) + (is_zone(criterion) ? " zone" : ""));
    }
    if (status.parametric_roll == level) note("onset of parametric roll");
  }
  std::ranges::move(status.faults(), std::back_inserter(notes));
  return notes;
}

Report monitor_report(const ShipModel& model, const MonitorStatus& status, const std::optional<Route>& plan) {
  const Limits& limits = model.limits();
  const std::vector<std::string> notes = things_to_note(limits, status);
  Report report{.title = fmt::format("Under way: {}, {} UTC", model.ship().name, day_and_time(status.time))};
  const auto alert = status.alert(limits);
  // With a sensor at fault, that nothing is over a limit is not known.
  Json json{{"time", to_iso(status.time)},
            {"alert", alert_name(alert == Alert::None && (!status.faults().empty() || !status.conditions) ? std::nullopt
                                                                                                          : alert)},
            {"faults", status.faults()},
            {"garbled", status.garbled},
            {"parametric_roll", alert_name(status.parametric_roll)},
            {"lat", nullptr},
            {"lon", nullptr},
            {"heading_deg", nullptr},
            {"speed_kn", nullptr}};
  const std::string steering =
      status.heading && status.speed
          ? fmt::format("{} {:.1f} kn", three_figures(*status.heading), in_knots(*status.speed))
      : status.heading ? fmt::format("{}, no speed", three_figures(*status.heading))
                       : "no heading or speed";
  const std::string where =
      fmt::format("{}, {}", status.position ? to_string(*status.position) : "no position", steering);
  if (status.position) {
    json.update(
        {{"lat", rounded(status.position->lat.degrees(), 5)}, {"lon", rounded(status.position->lon.degrees(), 5)}});
    report.own_ship = {*status.position, status.heading.value_or(Angle())};
  }
  if (status.heading) json["heading_deg"] = rounded(in_degrees(*status.heading), 1);
  if (status.speed) json["speed_kn"] = rounded(in_knots(*status.speed), 2);
  report.say(
      fmt::format("{}{}. {}.", sentence_case(where), status.speed && !status.is_speed_by_log ? " over the ground" : "",
                  !notes.empty()      ? sentence_case(join(notes, "; "))
                  : status.conditions ? "No warning"
                                      : "No warning from what is measured"),
      alert == Alert::Alarm ? Alert::Alarm
      : notes.empty()       ? Alert::None
                            : Alert::Warning);
  add_depth_and_turn(status, report, json);
  const auto wanted =
      plan && status.position ? add_progress(*plan, *status.position, status.time, report, json) : std::nullopt;
  const std::string sea = add_sea(model, status, wanted, report, json);
  report.show({[gauges = gauges_of(limits, status)](Point size, const Palette& palette) {
                return gauges.empty() ? Scene() : draw_gauges(gauges, size, palette);
              }},
              230);
  if (status.conditions && status.heading && status.speed)
    report.show({storm_diagram_of(model, *status.conditions, *status.heading, *status.speed)}, 430);
  add_criteria(limits, status, report, json);
  add_sensors(status, report, json);
  add_fatigue(status, report, json);
  report.warnings.add(status.warnings);
  if (status.garbled > 0)
    report.warnings.add(
        "garbled",
        fmt::format("{} sentences, rows or values were garbled or past belief, and are left out.", status.garbled));
  if (alert == Alert::Alarm) report.failure = "an alarm stands";
  report.headline = fmt::format("{}  {}; {}{}{}", day_and_time(status.time), where, sea, notes.empty() ? "" : "; ",
                                join(notes, "; "));
  set_json(report, "keelway-monitor/1", json);
  return report;
}

}  // namespace keelway
