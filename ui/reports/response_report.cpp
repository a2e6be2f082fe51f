#include "ui/reports/response_report.hpp"

#include "core/text/text.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/voyage/cautions.hpp"
#include "seakeeping/criteria/level_one.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/reports/plan_report.hpp"

namespace keelway {
namespace {

Json regime_to_json(const Regime& regime, const Conditions& conditions) {
  const auto direction = [](Angle angle) { return std::fmod(rounded(in_degrees(compass(angle)), 1), 360); };
  return {{"course_deg", direction(regime.heading)},
          {"wave_heading_deg", direction(conditions.sea.dominant().from - regime.heading)},
          {"speed_kn", rounded(in_knots(regime.speed), 2)},
          {"rpm", rounded(in_rpm(regime.rate), 2)},
          {"power_kw", rounded(in_kilowatts(regime.power), 0)},
          {"parametric_roll_deg", rounded(in_degrees(regime.motions.parametric_roll), 1)},
          {"wind_heel_deg", rounded(in_degrees(regime.wind.heel), 2)},
          {"leeway_deg", rounded(in_degrees(abs(regime.wind.leeway)), 1)},
          {"drift_kn", rounded(in_knots(abs(regime.wind.drift)), 2)},
          {"rudder_deg", rounded(std::min(in_degrees(abs(regime.wind.rudder)), 35.0), 1)}};
}

Json advice_to_json(const Advice& advice, const Conditions& conditions) {
  constexpr std::array<std::string_view, 6> actions{"hold-course", "slow-down",      "zigzag",
                                                    "heave-to",    "no-safe-regime", "speed-up"};
  Json json{{"action", actions.at(static_cast<std::size_t>(advice.action))}, {"message", describe(advice)}};
  if (advice.danger) json["danger"] = info_of(*advice.danger).name;
  if (advice.best) json["best"] = regime_to_json(*advice.best, conditions);
  if (advice.faster) json["faster"] = regime_to_json(*advice.faster, conditions);
  if (advice.zigzag) {
    json["zigzag"] = {{"port", regime_to_json(advice.zigzag->port, conditions)},
                      {"starboard", regime_to_json(advice.zigzag->starboard, conditions)},
                      {"starboard_share", rounded(advice.zigzag->starboard_share, 3)},
                      {"made_good_kn", rounded(in_knots(advice.zigzag->made_good), 2)},
                      {"turn_s", rounded(advice.zigzag->turn.time.si(), 0)},
                      {"turn_unsafe_s", rounded(advice.zigzag->turn.time_unsafe.si(), 0)}};
  }
  json["hove_to"] = regime_to_json(advice.hove_to, conditions);
  if (advice.refuge) {
    json["refuge"] = regime_to_json(*advice.refuge, conditions);
    json["refuge"]["safe"] = advice.refuge_is_safe;
  }
  return json;
}

/// Sentences on parametric roll, the wind and the bottom, for those that there are.
std::string describe_effects(const Regime& regime, const Limits& limits) {
  std::string text;
  if (const Angle roll = regime.motions.parametric_roll; roll > Angle()) {
    text += fmt::format("Parametric roll can build up to {}{}.\n", roll_text(roll),
                        roll > largest_known_roll ? ""
                                                  : fmt::format(", with single rolls of about {}",
                                                                roll_text(largest_parametric_roll_ratio * roll)));
  }
  const WindEffects& wind = regime.wind;
  if (abs(wind.drift) > knots(0.05)) {
    text += fmt::format("The wind heels her {:.1f}° and sets her sideways at {:.1f} kn", in_degrees(wind.heel),
                        in_knots(abs(wind.drift)));
    text += limits.usage(Criterion::Steerage, regime.measures).is_broken()
                ? "; she cannot be steered on this heading at this speed.\n"
                : fmt::format(": {:.1f}° of leeway, with {:.0f}° of helm.\n", in_degrees(abs(wind.leeway)),
                              in_degrees(abs(wind.rudder)));
  }
  if (regime.dip > metres(0.05))
    text +=
        fmt::format("Her bottom dips {:.1f} m (significant); to be sure of not touching she needs {:.1f} m under it.\n",
                    regime.dip.si(), regime.wave_allowance.si());
  return text;
}

}  // namespace

TextTable level_one_table(const Ship& ship) {
  TextTable table{{{"IMO level 1 check"}, {"Figure"}, {"Value", true}, {"Limit", true}, {"Verdict"}}};
  for (const LevelOneCheck& check : level_one_checks(ship)) {
    table.add({check.label, check.figure, fmt::format("{:.2f}", check.value), fmt::format("{:.2f}", check.limit),
               !check.applies        ? "does not apply"
               : check.is_vulnerable ? "vulnerable"
                                     : "not vulnerable"},
              check.is_vulnerable ? Alert::Warning : Alert::None);
  }
  return table;
}

Json level_one_to_json(const Ship& ship) {
  Json json = Json::object();
  for (const LevelOneCheck& check : level_one_checks(ship))
    json[check.key] = {{"value", rounded(check.value, 3)},
                       {"limit", rounded(check.limit, 3)},
                       {"applies", check.applies},
                       {"vulnerable", check.is_vulnerable}};
  return json;
}

ResponseReport::ResponseReport(const ShipModel& exact, const ShipModel& tabled, Situation given, Warnings notes)
    : ship(exact.ship()),
      situation(std::move(given)),
      regime(exact.on(situation.conditions, situation.heading).at_speed(situation.speed)),
      full_power(tabled.on(situation.conditions, situation.heading).at_full_power()),
      fastest_safe(fastest_safe_regime(tabled, situation.conditions, situation.heading)),
      entered_zones(zones_entered(ship, situation.conditions, situation.heading, situation.speed)),
      advice(advise(tabled, situation.conditions, situation.heading, situation.speed)),
      warnings(std::move(notes)) {}

Json ResponseReport::to_json() const {
  const Usage governing = ship.limits.least_margin(regime.measures);
  Json json = regime_to_json(regime, situation.conditions);
  json.update(
      {{"wave_height_m", rounded(situation.conditions.sea.height().si(), 3)},
       {"fuel_t_per_day", rounded(in_tonnes(regime.fuel * days(1)), 2)},
       {"heave_m", rounded(regime.motions.heave.si())},
       {"pitch_deg", rounded(in_degrees(regime.motions.pitch))},
       {"roll_deg", rounded(in_degrees(regime.motions.roll))},
       {"roll_period_s", rounded(ship.loading.roll_period.si(), 2)},
       {"gm_m", rounded(ship.loading.gm.si(), 3)},
       {"bottom_dip_m", rounded(regime.dip.si(), 2)},
       {"wave_allowance_m", rounded(regime.wave_allowance.si(), 2)},
       {"level_1", level_one_to_json(ship)},
       {"safe", !governing.is_broken()},
       {"governing", {{"criterion", info_of(governing.criterion).name}, {"margin", rounded(governing.margin(), 3)}}},
       {"max_speed_kn", rounded(in_knots(full_power.speed), 2)},
       {"max_rpm", rounded(in_rpm(full_power.rate), 2)},
       {"max_safe_speed_kn", fastest_safe ? Json(rounded(in_knots(fastest_safe->speed), 2)) : Json()},
       {"zones", Json::array()},
       {"criteria", criteria_to_json(ship.limits, regime.measures)},
       {"unlimited", Json::object()},
       {"advice", advice_to_json(advice, situation.conditions)},
       {"warnings", warnings_to_json(warnings)}});
  for (const Criterion zone : entered_zones) json["zones"].push_back(zone_name(zone));
  for (const Criterion criterion : all_criteria) {
    if (!ship.limits.is_on(criterion))
      json["unlimited"][std::string(info_of(criterion).name)] = rounded(regime.measures.value(criterion));
  }
  return json;
}

std::string ResponseReport::to_text() const {
  std::vector<std::string> zone_list;
  for (const Criterion zone : entered_zones) {
    zone_list.push_back(
        fmt::format("{} ({})", info_of(zone).label,
                    ship.limits.alert(zone, regime.measures) == Alert::Alarm ? "forbidden" : "caution"));
  }
  return fmt::format(
      "{}: heading {} at {:.1f} kn{}\n{}.\n\n"
      "Needs {:.1f} rpm and {:.0f} kW, burning {:.1f} t a day.\n"
      "Highest speed without overload: {:.1f} kn at {:.1f} rpm. Highest safe speed: {}.\n"
      "Significant amplitudes: heave {:.2f} m, pitch {:.1f}°, roll {}.\n{}Zones: {}.\n\n{}\n{}\n{}\n",
      ship.name, three_figures(situation.heading), in_knots(situation.speed),
      situation.place.empty() ? "" : ", " + situation.place, describe(situation.conditions), in_rpm(regime.rate),
      in_kilowatts(regime.power), in_tonnes(regime.fuel * days(1)), in_knots(full_power.speed), in_rpm(full_power.rate),
      fastest_safe ? fmt::format("{:.1f} kn", in_knots(fastest_safe->speed)) : "none on this heading",
      regime.motions.heave.si(), in_degrees(regime.motions.pitch),
      regime.motions.roll > largest_known_roll ? roll_text(regime.motions.roll)
                                               : fmt::format("{:.1f}°", in_degrees(regime.motions.roll)),
      describe_effects(regime, ship.limits), zone_list.empty() ? "none" : join(zone_list, ", "),
      criteria_table(ship.limits, regime.measures).to_text(), level_one_table(ship).to_text(), describe(advice));
}

}  // namespace keelway
