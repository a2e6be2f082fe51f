#include <chrono>
#include <thread>

#include "core/storage/files.hpp"
#include "planner/files/json_file.hpp"
#include "planner/voyage/sensor_feed.hpp"
#include "seakeeping/monitor/watch.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/monitor_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/settings/assignment_settings.hpp"

namespace keelway {
namespace {

/// Holds a replay back to so many times real time.
class Pacer {
 public:
  Pacer(std::optional<double> rate, const Progress& progress) : rate_(rate), progress_(progress) {}

  void wait_for(Duration ships_time) {
    if (!rate_) return;
    due_ += std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(ships_time.si() / *rate_));
    while (Clock::now() < due_) {
      std::this_thread::sleep_until(std::min(due_, Clock::now() + std::chrono::milliseconds(100)));
      progress_.report("Replaying", 0);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<double> rate_;
  const Progress& progress_;
  Clock::time_point due_ = Clock::now();
};

Report watch(Job& job) {
  if (job.settings.has("plan")) job.take_defaults_from(job.settings.text("plan"));
  const Settings& settings = job.settings;
  Warnings warnings;
  if (!settings.has("nmea") && !settings.has("sensors")) throw InputError("give --nmea, or --sensors, or both");
  const std::optional<Route> plan =
      settings.has("plan") || job.shown ? std::optional(job.given_route(warnings)) : std::nullopt;
  const ShipModel model =
      under_limits(ShipModel(read_loaded_ship(settings).first, job.resources.world.cache(), job.progress), settings);
  Monitor monitor(model, settings.quantity("section-modulus", {0.01, 500}, Volume(1)));
  Pacer pacer(settings.number("rate", {0.1, 1e6}), job.progress);
  const auto every = settings.quantity("every", {1, 1440}, minutes(1));
  std::optional<LogFile> log;
  if (settings.has("log") && file_ending(settings.text("log")) != ".jsonl")
    throw InputError("--log: the name must end in .jsonl");
  if (settings.has("log")) log.emplace(settings.text("log"));
  std::vector<std::string> standing;
  std::optional<UtcTime> reported;
  std::map<std::string, std::size_t> minutes_noted;
  const auto tick = [&](bool live) {
    pacer.wait_for(minutes(1));
    const bool is_watched = live || settings.has("rate");
    const MonitorStatus status = monitor.status(minutes(is_watched ? 1 : 10));
    const std::vector<std::string> notes = things_to_note(model.limits(), status);
    for (const std::string& note : notes) ++minutes_noted[note];
    if (std::exchange(standing, notes) == notes && reported &&
        status.time - *reported < every.value_or(minutes(is_watched ? 1 : 10)) - seconds(1))
      return;
    reported = status.time;
    const Report report = monitor_report(model, status, plan);
    if (log) log->add_line(Json::parse(report.json).dump());
    job.show_interim(report);
  };
  keep_watch({settings.text("nmea"), settings.list("sensors"), settings.quantity("hours", {0.001, 1e5}, hours(1))},
             monitor, tick, job.progress);

  Report report = monitor_report(model, monitor.status({}), plan);
  Json json = Json::parse(report.json);
  TextTable history{{{"During the watch"}, {"Minutes", true}}};
  json["minutes_noted"] = minutes_noted;
  for (const auto& [note, count] : minutes_noted) history.add({note, std::to_string(count)});
  if (!history.rows.empty()) report.list(history);
  report.warnings.add(warnings);
  report.warnings.add(model.ship().warnings);
  set_json(report, "keelway-monitor/1", json);
  return report;
}

Report simulate_sensors(Job& job) {
  if (job.settings.has("plan")) job.take_defaults_from(job.settings.text("plan"));
  const Settings& settings = job.settings;
  const bool prints = settings.text("nmea") == "-";
  if (!settings.has("nmea") && !settings.has("sensors"))
    throw InputError("give the files to write: --nmea, or --sensors, or both");
  Warnings warnings;
  const Route route = job.given_route(warnings);
  const Assignment assignment = job.assignment_for(route);
  const Plan plan = assess_assignment(assignment, route, job.progress);
  const FeedSettings feed{settings.time("time").value_or(plan.voyage.departure()),
                          hours(settings.number("hours", {0.001, 2400}).value_or(1)),
                          static_cast<unsigned>(settings.number("seed", {0, 1e9}).value_or(1)),
                          settings.number("response-error", {-50, 50}).value_or(0) / 100, !settings.has("sensors")};
  std::optional<DraftFile> sentences;
  std::optional<DraftFile> rows;
  Pacer pacer(settings.number("rate", {0.1, 1e6}), job.progress);
  if (settings.has("nmea") && !prints) sentences.emplace(settings.text("nmea"));
  if (settings.has("sensors")) rows.emplace(settings.text("sensors")).append(sensor_log_header());
  feed_sensors(
      assignment.model.ship(), plan.voyage, feed,
      [&](const std::string& nmea, const std::string& row) {
        pacer.wait_for(sample_interval);
        if (prints && !nmea.empty()) job.show_interim({.text = nmea});
        if (sentences) sentences->append(nmea);
        if (rows) rows->append(row);
      },
      job.progress);
  for (const auto* file : {&sentences, &rows}) {
    if (*file) (*file)->finish();
  }
  for (const auto* file : {&sentences, &rows}) {
    if (*file) (*file)->move_in();
  }
  const TrackSample& first = plan.voyage.at(feed.from);
  const SeaState& sea = first.conditions.sea;
  Report report{.title = "Simulated sensor data: not measurements", .text = prints ? "\n" : "", .warnings = warnings};
  report.say(fmt::format("From {}, in a sea of {:.1f} m and {:.1f} s from {:03.0f}°, heading {:03.0f}° at {:.1f} kn.",
                         to_string(feed.from), sea.height().si(), sea.dominant().peak_period.si(),
                         in_degrees(sea.dominant().from), in_degrees(first.regime.heading),
                         in_knots(first.regime.speed)));
  set_json(report, "keelway-simulation/1",
           {{"from", to_iso(feed.from)},
            {"wave_height_m", rounded(sea.height().si(), 2)},
            {"wave_period_s", rounded(sea.dominant().peak_period.si(), 2)},
            {"wave_from_deg", rounded(in_degrees(sea.dominant().from), 0)}});
  return report;
}

}  // namespace

Command monitor_command() {
  using enum Option::Kind;
  return {.name = "monitor",
          .help = "Watch her instruments: alarms, the sea from her motions, and advice",
          .options =
              {{"nmea", "SOURCE",
                "NMEA 0183: a file, - for standard input, udp://HOST:PORT (also a multicast group) or tcp://HOST:PORT",
                Value, true},
               {"sensors", "LOG.csv", "A motion, strain or shaft log", List, true},
               plan_option("The plan that she is sailing"),
               voyage_option("ship"),
               voyage_option("condition"),
               voyage_option("loading"),
               voyage_option("max-wave"),
               voyage_option("limit"),
               {"section-modulus", "M3", "The deck's section modulus, which turns stresses into a bending moment"},
               {"log", "FILE.jsonl", "Add each report to this log"},
               {"every", "MIN", "The time between reports (1 live, 10 in a replay). A change is reported at once"},
               {"hours", "H", "Stop after this much ship's time"},
               {"rate", "TIMES", "Replay at this many times real time"}},
          .run = watch,
          .positional = "plan",
          .menu = "Monitor under way"};
}

Command simulate_command() {
  return {.name = "simulate",
          .help = "Sail a plan and write made-up instrument data, for demonstration and training",
          .options = {plan_option("The plan to sail"),
                      {"nmea", "FILE", "Write NMEA here; - is standard output"},
                      {"sensors", "LOG.csv", "Write the motion, strain and shaft log here"},
                      {"time", "TIME", "Where in the voyage to start (its departure)"},
                      {"hours", "H", "How long to simulate (1)"},
                      {"seed", "N", "The seed of the random waves (1)"},
                      {"response-error", "PERCENT", "Make her move this much more than the model does"},
                      {"rate", "TIMES", "Write at this many times real time"}},
          .run = simulate_sensors,
          .takes = Command::Takes::Sailing,
          .positional = "plan",
          .endings = {},
          .menu = "Simulate instrument data"};
}

}  // namespace keelway
