#include "core/storage/files.hpp"
#include "core/text/position_text.hpp"
#include "planner/check/verdict.hpp"
#include "planner/costs/accounts.hpp"
#include "planner/logbook/voyage_log.hpp"
#include "planner/route/route_progress.hpp"
#include "ui/commands/plan_offers.hpp"
#include "ui/commands/replan_command.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/plan_report.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/warning_order.hpp"

namespace keelway {
namespace {

LogEntry typed_entry(const Settings& settings) {
  for (const char* name : {"time", "at", "fuel"}) settings.require(name);
  const auto force = settings.number("wind-force", {0, 12});
  return {settings.time("time").value_or(UtcTime()),
          place_in(settings, "at"),
          settings.quantity("fuel", {0.1, 5e4}, tonnes(1)),
          settings.quantity("bunkered", {0, 5e4}, tonnes(1)).value_or(Mass()),
          settings.quantity("distance", {0, 2e4}, nautical_miles(1)),
          force ? std::optional(static_cast<int>(std::ceil(*force))) : std::nullopt,
          settings.quantity("sea", {0, 30}, metres(1)),
          settings.quantity("current", {-10, 10}, knots(1))};
}

/// A new log starts with the departure of the plan.
VoyageLog log_so_far(const Job& job, const std::filesystem::path& file, UtcTime now) {
  if (std::filesystem::exists(file)) return VoyageLog::read(file);
  Warnings said_later;
  const Route plan = job.given_route(said_later);
  VoyageLog log;
  if (plan.departure && *plan.departure < now)
    log.add(
        {*plan.departure, plan.waypoints.front().position, job.settings.quantity("bunkers", {0.1, 5e4}, tonnes(1))});
  return log;
}

std::string progress_in_words(const VoyageLog& log, const Review& review, Json& json) {
  const std::vector<LoggedDay> days = log.days();
  Length run;
  for (const LoggedDay& day : days) run += day.distance;
  const Length to_go = review.result.remainder.length();
  const Mass fuel = log.entries().back().fuel_on_board.value_or(Mass());
  json["progress"] = {{"run_nm", rounded(in_nautical_miles(run), 1)},
                      {"to_go_nm", rounded(in_nautical_miles(to_go), 1)},
                      {"fuel_on_board_t", rounded(in_tonnes(fuel), 2)}};
  std::string text;
  if (!days.empty()) {
    const LoggedDay& day = days.back();
    text = fmt::format("In the last {:.1f} h she ran {:.0f} nm at {:.1f} kn{}. ", in_hours(day.time),
                       in_nautical_miles(day.distance), in_knots(day.distance / day.time),
                       day.fuel ? fmt::format(", and burnt {:.1f} t", in_tonnes(*day.fuel)) : "");
    json["progress"].update({{"day_run_nm", rounded(in_nautical_miles(day.distance), 1)},
                             {"day_speed_kn", rounded(in_knots(day.distance / day.time), 2)}});
    if (day.fuel) json["progress"]["day_fuel_t"] = rounded(in_tonnes(*day.fuel), 2);
  }
  return text + fmt::format(
                    "She has run {:.0f} nm in all, with {:.0f} nm to go and {:.1f} t on board. She is {:.1f} nm off "
                    "the planned track.",
                    in_nautical_miles(run), in_nautical_miles(to_go), in_tonnes(fuel),
                    in_nautical_miles(abs(progress_on(review.old_plan, review.position).off_track)));
}

TextTable todays_orders(const Plan& plan, Json& json) {
  const Voyage& voyage = plan.voyage;
  TextTable table{
      {{"From UTC"}, {"Course"}, {"rpm", true}, {"kW", true}, {"kn", true}, {"Towards"}, {"Sea m", true}, {"Remarks"}}};
  for (std::size_t i = 0; i < voyage.legs.size() && voyage.legs[i].reached < voyage.departure() + days(1); ++i) {
    const SailedLeg& leg = voyage.legs[i];
    const Waypoint& start = voyage.route.waypoints[i];
    table.add({day_and_time(leg.left),
               three_figures(leg.course) + (start.geometry == LegGeometry::Rhumb ? " RL" : " GC"),
               fmt::format("{:.1f}", in_rpm(leg.rate)), fmt::format("{:.0f}", in_kilowatts(leg.power)),
               fmt::format("{:.1f}", in_knots(leg.speed)), to_string(voyage.route.waypoints[i + 1].position),
               fmt::format("{:.1f}", leg.highest_sea.si()), sentence_case(leg_notes(plan, i))});
    json["orders"].push_back({{"from", to_iso(leg.left)},
                              {"course_deg", rounded(in_degrees(leg.course), 1)},
                              {"rpm", rounded(in_rpm(leg.rate), 1)},
                              {"power_kw", rounded(in_kilowatts(leg.power), 0)},
                              {"speed_kn", rounded(in_knots(leg.speed), 2)}});
  }
  return table;
}

std::vector<std::string> email_of(const Review& review, const std::string& progress, const Plan* advised) {
  std::vector<std::string> lines{
      fmt::format("Noon report. {}. {}, at {}.", voyage_title(review.old_plan, review.assignment.model.ship()),
                  to_string(review.assignment.departure), to_string(review.position)),
      progress, review.result.reason};
  if (advised == nullptr) return lines;
  const Voyage& voyage = advised->voyage;
  lines.push_back(fmt::format(
      "ETA {}, with {:.0f} t on board. The highest sea ahead is {:.1f} m.", to_string(voyage.arrival()),
      in_tonnes(accounts_of(review.assignment, voyage).remaining.value_or(Mass())), voyage.highest_sea().si()));
  return lines;
}

Report noon_round(Job& job) {
  Settings& settings = job.settings;
  const LogEntry entry = typed_entry(settings);
  const std::filesystem::path file = job.log_file();
  require_writable(file);
  if (settings.has("save")) require_writable(settings.text("save"));
  const bool has_new_forecast = settings.has("weather");
  if (settings.has("plan")) job.take_defaults_from(settings.text("plan"));
  VoyageLog log = log_so_far(job, file, entry.time);
  reading(file.string(), [&] { log.add(entry); });
  settings.set("bunkers", settings.list("fuel"), settings.source("fuel"));
  const Review review = review_voyage(job, true);

  const bool is_stuck = review.result.verdict == Replanning::Verdict::NoSafePlan;
  const std::optional<Plan>& outcome = review.result.advised().plan;
  const Plan* advised = outcome && !is_stuck ? &*outcome : nullptr;
  Report report{.title = fmt::format("Noon, {}. {}", to_string(entry.time),
                                     voyage_title(review.old_plan, review.assignment.model.ship()))};
  Json json{{"log", file.string()}, {"orders", Json::array()}};
  const std::string progress = progress_in_words(log, review, json);
  report.head("Progress");
  report.say(progress);
  report.head("What has changed");
  say_review(review, report, json);
  if (!has_new_forecast && settings.has("weather"))
    report.warnings.add("forecast-not-new", "No new forecast was given, so the plan's own is used again.");
  if (advised != nullptr) {
    report.head("Today's orders");
    report.list(todays_orders(*advised, json));
    const Verdict verdict = verdict_of(*advised);
    report.say(verdict.text, verdict.alert());
    if (review.result.verdict != Replanning::Verdict::Keep && !settings.has("save"))
      report.say(
          "The plan's file is not changed. To take this advice, run again with --save FILE, and use that file "
          "tomorrow.");
    offer_plan(report, {"from noon", *advised, review.assignment, settings.without({"time", "at", "fuel"})});
  }
  report.head("For e-mail");
  const std::vector<std::string> email = email_of(review, progress, advised);
  report.say(join(email, " "));
  json["email"] = join(email, "\n") + "\n";
  report.own_file = [routes = report.own_file,
                     text = json["email"].get<std::string>()](const std::filesystem::path& out) {
    return file_ending(out) == ".txt" ? text : routes ? routes(out) : std::nullopt;
  };
  set_json(report, "keelway-noon/1", json);
  report.warnings = in_order_of_weight(report.warnings);
  write_file(file, log.to_text());
  if (advised != nullptr) save_plan(job, report.plans.back());
  return report;
}

}  // namespace

Command noon_command() {
  std::vector<Option> options = review_options();
  std::ranges::find(options, "at", &Option::name)->help = "The noon position";
  options.insert(options.end(), {{"fuel", "T", "Fuel on board now"},
                                 {"bunkered", "T", "Fuel taken since the last report"},
                                 {"distance", "NM",
                                  "The run over the ground since the last report (the shortest between the positions)"},
                                 {"wind-force", "BEAUFORT", "The highest wind force since the last report"},
                                 {"sea", "M", "The highest significant wave height since the last report"},
                                 {"current", "KN", "The mean current along her course; negative if it was against her"},
                                 {"log", "FILE.toml", "The voyage's log (beside the plan, as PLAN.log.toml)"}});
  return {"noon",
          "The daily round: log the noon report, and get today's orders",
          options,
          noon_round,
          Command::Takes::Voyage,
          "plan",
          {".json", ".txt", ".pdf", ".rtz", ".gpx", ".geojson", ".s421"},
          "Noon report and today's orders"};
}

}  // namespace keelway
