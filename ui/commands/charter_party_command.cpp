#include "planner/logbook/charter_party.hpp"
#include "ui/commands/replan_command.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

Warranty typed_warranty(const Settings& settings) {
  for (const char* name : {"warranted-speed", "warranted-fuel"}) settings.require(name);
  return {knots(settings.number("warranted-speed", {1, 45}).value_or(0)),
          tonnes(settings.number("warranted-fuel", {0.1, 500}).value_or(0)) / days(1),
          knots(settings.number("about-speed", {0, 3}).value_or(0.5)),
          settings.number("about-fuel", {0, 25}).value_or(5) / 100,
          static_cast<int>(settings.number("good-wind", {0, 12}).value_or(4)),
          metres(settings.number("good-sea", {0, 15}).value_or(1.25)),
          hours(settings.number("good-hours", {0, 96}).value_or(12)),
          static_cast<Warranty::Currents>(settings.choice("currents", {"corrected", "none-adverse", "ignored"}))};
}

std::string terms_in_words(const Warranty& terms) {
  return fmt::format(
      "Warranted: about {:g} kn (±{:g} kn) on about {:g} t a day (±{:g} %). Good weather is a report of {:g} h or "
      "more, with wind of at most force {} and "
      "seas of at most {:g} m. {}",
      in_knots(terms.speed), in_knots(terms.speed_allowance), in_tonnes(terms.consumption * days(1)),
      100 * terms.fuel_allowance, in_hours(terms.least_period), terms.most_wind_force, terms.most_sea.si(),
      std::array{"The current is taken out of her speed.",
                 "Reports with an adverse current do not count, and a fair one is left in her speed.",
                 "The current is left in her speed."}
          .at(static_cast<std::size_t>(terms.currents)));
}

TextTable reports_table(const CharterPerformance& performance, Json& json) {
  TextTable table{{{"To UTC"},
                   {"Hours", true},
                   {"nm", true},
                   {"kn", true},
                   {"Fuel t", true},
                   {"Force", true},
                   {"Sea m", true},
                   {"Current kn", true},
                   {"Good weather"}}};
  for (const auto& [day, excluded_for] : performance.days) {
    const LogEntry& end = day.end;
    table.add({day_and_time(end.time), fmt::format("{:.1f}", in_hours(day.time)),
               fmt::format("{:.1f}", in_nautical_miles(day.distance)),
               fmt::format("{:.2f}", in_knots(day.distance / day.time)),
               day.fuel ? fmt::format("{:.1f}", in_tonnes(*day.fuel)) : "",
               end.wind_force ? std::to_string(*end.wind_force) : "", end.sea ? fmt::format("{:g}", end.sea->si()) : "",
               end.current ? fmt::format("{:+.2f}", in_knots(*end.current)) : "",
               excluded_for.empty() ? "yes" : "no: " + excluded_for});
    json["days"].push_back(
        {{"time", to_iso(end.time)}, {"good_weather", excluded_for.empty()}, {"excluded_for", excluded_for}});
  }
  return table;
}

TextTable working_of(const CharterPerformance& all, const CharterPerformance::Result& result, const Warranty& terms) {
  const double miles = in_nautical_miles(all.distance);
  const auto speed = [](Speed value) { return fmt::format("{:.2f} kn", in_knots(value)); };
  const auto time = [](Duration value) { return fmt::format("{:.2f} h", in_hours(value)); };
  const auto mass = [](Mass value) { return fmt::format("{:.2f} t", in_tonnes(value)); };
  const auto daily = [&](MassFlow value) { return mass(value * days(1)) + " a day"; };
  TextTable table{
      {{"Step"}, {"Working"}, {"Result", true}},
      {{"Good-weather speed over the ground",
        fmt::format("{:.1f} nm / {}", in_nautical_miles(all.good_distance), time(all.good_time)),
        speed(result.over_ground)},
       {"Mean current with her", terms.currents == Warranty::Currents::Corrected ? "taken out" : "left in",
        speed(result.current)},
       {"Performance speed", "", speed(result.speed)},
       {"Time at that speed", fmt::format("{:.1f} nm / {}", miles, speed(result.speed)), time(result.time)},
       {"Time by the warranty", fmt::format("{:.1f} nm / {}", miles, speed(all.distance / result.time_allowed)),
        time(result.time_allowed)}}};
  if (!result.fuel || !result.consumption) return table;
  table.add({"Fuel at her performance", fmt::format("{} at {}", time(result.time), daily(*result.consumption)),
             mass(*result.fuel)});
  table.add({"Most fuel by the warranty",
             fmt::format("{:.1f} nm / {} at {}", miles, speed(terms.speed - terms.speed_allowance),
                         daily((1 + terms.fuel_allowance) * terms.consumption)),
             mass(result.most_fuel)});
  table.add({"Least fuel by the warranty",
             fmt::format("{:.1f} nm / {} at {}", miles, speed(terms.speed),
                         daily((1 - terms.fuel_allowance) * terms.consumption)),
             mass(result.least_fuel)});
  return table;
}

std::string findings_in_words(const CharterPerformance::Result& result) {
  const Duration lost = result.time_lost();
  const std::string time =
      abs(lost) < seconds(18)
          ? "No time is lost or gained."
          : fmt::format("Time {}: {:.2f} h.", lost > Duration() ? "lost" : "gained", in_hours(abs(lost)));
  const auto fuel = result.fuel_lost();
  if (!fuel) return time + " Her fuel in good weather is not logged.";
  return time + (abs(*fuel) < tonnes(0.005)
                     ? " Her fuel is within the warranty."
                     : fmt::format(" Fuel {}: {:.2f} t.", *fuel > Mass() ? "lost" : "saved", in_tonnes(abs(*fuel))));
}

Report charter_party_report(Job& job) {
  const Warranty warranty = typed_warranty(job.settings);
  const VoyageLog log = VoyageLog::read(job.log_file());
  if (log.entries().size() < 2) throw InputError("{}: the log needs two entries or more", job.log_file().string());
  const CharterPerformance performance = charter_performance(log, warranty);
  Report report{.title = fmt::format("Charter-party performance, {} to {}", to_string(log.entries().front().time),
                                     to_string(log.entries().back().time))};
  Json json{{"distance_nm", rounded(in_nautical_miles(performance.distance), 1)},
            {"good_weather_h", rounded(in_hours(performance.good_time), 2)}};
  report.say(performance.result ? findings_in_words(*performance.result)
                                : "No report is in good weather, so her performance cannot be judged.");
  report.say(terms_in_words(warranty));
  report.list(reports_table(performance, json));
  if (const auto& result = performance.result) {
    report.list(working_of(performance, *result, warranty));
    json.update({{"speed_kn", rounded(in_knots(result->speed), 3)},
                 {"current_kn", rounded(in_knots(result->current), 3)},
                 {"time_lost_h", rounded(in_hours(result->time_lost()), 2)}});
    if (const auto lost = result->fuel_lost())
      json.update({{"fuel_t_per_day", rounded(in_tonnes(result->consumption.value_or(MassFlow()) * days(1)), 2)},
                   {"fuel_lost_t", rounded(in_tonnes(*lost), 2)}});
  }
  for (const auto& [day, excluded_for] : performance.days) {
    if (!day.end.distance)
      report.warnings.add("distance-assumed",
                          "Where no distance is logged, the shortest between the two positions is used. If she turned, "
                          "that makes her seem slower.");
    if (excluded_for.empty() && !day.end.current && warranty.currents == Warranty::Currents::Corrected)
      report.warnings.add("current-not-logged", "Where no current is logged, it is taken to be none.");
  }
  set_json(report, "keelway-charter-party/1", json);
  return report;
}

}  // namespace

Command charter_party_command() {
  return {.name = "charter-party",
          .help = "Her speed and fuel in good weather, against a charter party's warranty",
          .options = {{"log", "FILE.toml", "The log that 'noon' keeps", Option::Kind::Value, true},
                      {"warranted-speed", "KN", "The speed that the charter party warrants"},
                      {"warranted-fuel", "T", "The warranted fuel for one day, of all kinds that are logged"},
                      {"about-speed", "KN", "The allowance for the word 'about' (0.5)"},
                      {"about-fuel", "PERCENT", "The same for the fuel (5)"},
                      {"good-wind", "BEAUFORT", "The highest wind force that counts as good weather (4)"},
                      {"good-sea", "M", "The highest significant wave height in good weather (1.25)"},
                      {"good-hours", "H", "The shortest report that counts (12)"},
                      {"currents", "RULE", "corrected (the default), none-adverse or ignored"}},
          .run = charter_party_report,
          .positional = "log",
          .endings = {".json", ".csv", ".pdf"},
          .menu = "Charter-party report"};
}

}  // namespace keelway
