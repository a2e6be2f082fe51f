#include "core/numerics/interpolation.hpp"
#include "planner/files/json_file.hpp"
#include "seakeeping/trials/trial_verdict.hpp"
#include "ui/commands/commands.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

TextTable particulars_of(const TrialRecord& record) {
  TextTable table{{{""}, {""}}};
  for (const auto& [name, words] : record.particulars) table.add({sentence_case(name), words});
  table.add(
      {"L x B x T", fmt::format("{:g} x {:g} x {:g} m", record.length.si(), record.beam.si(), record.draught.si())});
  table.add({"Displacement", fmt::format("{:.0f} m3 of at most {:.0f} m3", record.displacement.si(),
                                         record.greatest_displacement.si())});
  table.add({"Load", fmt::format("{:.0f} t, {:.0f} % of her deadweight of {:.0f} t",
                                 in_tonnes(record.greatest_deadweight) * record.load(), 100 * record.load(),
                                 in_tonnes(record.greatest_deadweight))});
  table.add({"Power", fmt::format("{:.0f} kW", in_kilowatts(record.power))});
  table.add({"Water", fmt::format("current {:g} m/s, gradient {:g} m/km{}", record.current.si(), record.gradient,
                                  record.depth ? fmt::format(", depth {:g} m (h/T {:.2f})", record.depth->si(),
                                                             *record.depth / record.draught)
                                               : "")});
  return table;
}

Graph evasion_graph(const TrialRecord& record) {
  Graph graph{"Evasive action: rate of turn to starboard, deg/min", "Seconds; t1 to t4 are joined by straight lines"};
  for (const EvasiveRun& run : record.evasions) {
    const double rate = run.to_starboard ? run.rate : -run.rate;
    graph.series.push_back({fmt::format("{} {:g}°", run.to_starboard ? "Starboard" : "Port", in_degrees(run.rudder)),
                            {{0, 0},
                             {run.times[0].si(), rate},
                             {run.times[1].si(), 0},
                             {run.times[2].si(), -rate},
                             {run.times[3].si(), 0}},
                            Graph::Style::LineWithDots,
                            graph.series.size()});
  }
  return graph;
}

Graph stopping_graph(const TrialRecord& record, const StoppingRun& run, const CalculatedStop& calculated) {
  using enum Graph::Style;
  const auto kmh = in_kilometres_an_hour;
  const double end = (run.reversal + calculated.time_astern).si();
  Graph graph{"Stopping: speed over the ground, km/h",
              "Seconds after the order to stop",
              {{"By the formula",
                {{0, kmh(run.ground_speed)},
                 {run.reversal.si(), kmh(calculated.speed_when_astern + record.current)},
                 {end, kmh(record.current)}},
                Dashed,
                1},
               {"Current", {{0, kmh(record.current)}, {end, kmh(record.current)}}, Faint}}};
  std::vector<double> times;
  std::vector<double> speeds;
  Polyline points;
  for (const auto& [time, speed] : speeds_between_marks(run)) {
    times.push_back(time.si());
    speeds.push_back(kmh(speed));
    points.push_back({times.back(), speeds.back()});
  }
  if (points.empty()) return graph;
  graph.series.push_back({"Between marks", points, LineWithDots});
  for (std::size_t i = 0; i < run.events.size(); ++i)
    graph.marks.push_back({{run.events[i].si(), i == 0   ? kmh(run.ground_speed)
                                                : i == 4 ? 0
                                                : i == 3 ? kmh(record.current)
                                                         : interpolate(speeds, bracket(times, run.events[i].si()))},
                           std::string(1, static_cast<char>('A' + i))});
  for (const Graph::Mark& mark : graph.marks) graph.series.push_back({"", {mark.at}});
  return graph;
}

Json add_stop(const TrialRecord& record, const StoppingRun& run, const CorrectedStop& stop, Report& report) {
  TextTable table{{{""}, {"At the trial", true}, {"Standard", true}}};
  Json json = Json::object();
  const auto add = [&](const char* key, const char* label, const std::function<double(const CalculatedStop&)>& figure) {
    table.add({label, fmt::format("{:.2f}", figure(stop.actual)), fmt::format("{:.2f}", figure(stop.reference))});
    json["actual"][key] = rounded(figure(stop.actual), 3);
    json["reference"][key] = rounded(figure(stop.reference), 3);
  };
  add("reversing_m", "While reversing, m", [](const CalculatedStop& one) { return one.reversing.si(); });
  add("speed_ms", "Speed through the water then, m/s",
      [](const CalculatedStop& one) { return one.speed_when_astern.si(); });
  add("resistance_kn", "Resistance, kN", [](const CalculatedStop& one) { return in_kilonewtons(one.resistance); });
  add("going_astern_m", "While going astern, m", [](const CalculatedStop& one) { return one.going_astern.si(); });
  add("distance_m", "Calculated distance, m", [](const CalculatedStop& one) { return one.distance().si(); });
  table.add({"Measured distance, m", fmt::format("{:.2f}", run.distance.si()),
             fmt::format("{:.2f}", stop.standard_distance.si())});
  report.head("Stopping, corrected to standard conditions");
  report.list(table);
  const bool in_full = stop.permitted_displacement >= record.greatest_displacement;
  report.say(in_full ? fmt::format("Downstream she may carry her full load: the limit would be reached at {:.0f} m3.",
                                   stop.limiting_displacement.si())
                     : fmt::format("Downstream she may displace at most {:.0f} m3, which leaves a deadweight of {:.0f} "
                                   "t and a draught of about {:.2f} m. The Guidelines' ratio would give {:.0f} t, "
                                   "which is more than that displacement carries.",
                                   stop.permitted_displacement.si(), in_tonnes(stop.permitted_deadweight),
                                   record.draught.si() * (stop.permitted_displacement / record.displacement),
                                   in_tonnes(stop.deadweight_by_ratio)));
  TextTable marks{
      {{"Time s", true}, {"Position m", true}, {"ds m", true}, {"dt s", true}, {"Ground speed km/h", true}}};
  for (std::size_t i = 1; i < run.marks.size(); ++i) {
    const Duration time = run.marks[i].first - run.marks[i - 1].first;
    const Length length = run.marks[i].second - run.marks[i - 1].second;
    marks.add({fmt::format("{:g}", run.marks[i].first.si()), fmt::format("{:g}", run.marks[i].second.si()),
               fmt::format("{:g}", length.si()), fmt::format("{:g}", time.si()),
               fmt::format("{:.1f}", in_kilometres_an_hour(length / time))});
  }
  if (!marks.rows.empty()) report.list(marks);
  json.update({{"standard_distance_m", rounded(stop.standard_distance.si(), 2)},
               {"limiting_displacement_m3", rounded(stop.limiting_displacement.si(), 1)},
               {"permitted_displacement_m3", rounded(stop.permitted_displacement.si(), 1)},
               {"permitted_deadweight_t", rounded(in_tonnes(stop.permitted_deadweight), 1)},
               {"deadweight_by_ratio_t", rounded(in_tonnes(stop.deadweight_by_ratio), 1)}});
  return json;
}

Report judge_record(Job& job) {
  job.settings.require("record");
  const std::string file = job.settings.text("record");
  const TrialRecord record = read_trial_record(TomlTable::read(file));
  const TrialVerdict verdict = reading(file, [&] { return judge_trials(record); });
  Report report{.title = "Manoeuvring trials: " + record.name,
                .warnings = verdict.warnings,
                .failure = !verdict.is_valid() ? "the trial is not valid: " + failures_among(verdict.conditions)
                           : verdict.passes()  ? ""
                                               : "she fails: " + failures_among(verdict.results)};
  report.say(!verdict.passes()           ? sentence_case(report.failure) + "."
             : verdict.not_tried.empty() ? "The trials were valid, and she passes."
                                         : "She passes the trials on record, which are not all that are required.",
             verdict.passes() ? Alert::None : Alert::Alarm);
  report.head("Results");
  report.list(requirements_table(verdict.results));
  report.head("Conditions for a valid trial");
  report.list(requirements_table(verdict.conditions));
  report.head("Particulars");
  report.list(particulars_of(record));
  Json json{{"name", record.name},
            {"valid", verdict.is_valid()},
            {"passes", verdict.passes()},
            {"conditions", requirements_to_json(verdict.conditions)},
            {"results", requirements_to_json(verdict.results)},
            {"not_tried", verdict.not_tried}};
  std::vector<Picture> pictures;
  TextTable runs{{{"Run"},
                  {"Rudder", true},
                  {"Rate deg/min", true},
                  {"t1 s", true},
                  {"t2 s", true},
                  {"t3 s", true},
                  {"t4 s", true}}};
  for (const EvasiveRun& run : record.evasions) {
    runs.add({run.to_starboard ? "starboard" : "port", fmt::format("{:g}°", in_degrees(run.rudder)),
              fmt::format("{:g}", run.rate)});
    for (const Duration time : run.times) runs.rows.back().push_back(fmt::format("{:g}", time.si()));
  }
  if (!runs.rows.empty()) {
    report.head("Evasive action");
    report.list(runs);
    pictures.push_back(picture_of(evasion_graph(record)));
  }
  if (record.stop && verdict.stop) {
    json["stopping"] = add_stop(record, *record.stop, *verdict.stop, report);
    pictures.push_back(picture_of(stopping_graph(record, *record.stop, verdict.stop->actual)));
  }
  if (!pictures.empty()) report.show(std::move(pictures), 340);
  set_json(report, "keelway-trial-report/1", json);
  return report;
}

}  // namespace

Command trials_command() {
  return {.name = "trials",
          .help = "Judge an inland vessel's manoeuvring trials",
          .options = {{"record", "RECORD.toml", "The trial record", Option::Kind::Value, true}},
          .run = judge_record,
          .positional = "record",
          .menu = "Manoeuvring trials"};
}

}  // namespace keelway
