#include "planner/files/json_file.hpp"
#include "seakeeping/stability/cargo_planning.hpp"
#include "seakeeping/stability/casualties.hpp"
#include "seakeeping/stability/loaded_ship.hpp"
#include "ui/commands/commands.hpp"
#include "ui/reports/report_parts.hpp"
#include "ui/reports/response_report.hpp"

namespace keelway {
namespace {

double in_metres(Length length) { return rounded(length.si(), 3); }

TextTable weights_table(std::span<const Weight> weights) {
  TextTable table{{{"Item"}, {"Mass t", true}, {"VCG m", true}, {"Mz t m", true}, {"LCG m", true}, {"Mx t m", true}}};
  for (const Weight& weight : weights)
    table.add({weight.name, fmt::format("{:.1f}", in_tonnes(weight.mass)), fmt::format("{:.2f}", weight.vcg.si()),
               fmt::format("{:.0f}", in_tonne_metres(weight.mass * weight.vcg)), fmt::format("{:.2f}", weight.lcg.si()),
               fmt::format("{:.0f}", in_tonne_metres(weight.mass * weight.lcg))});
  return table;
}

/// Each figure stands once here, for both the table and the JSON.
Json add_figures(const LoadingCondition& condition, const Stability& stability, Report& report) {
  const Flotation& afloat = stability.afloat;
  TextTable table{{{"Condition"}, {"", true}, {""}}};
  Json json{{"name", condition.name}, {"passes", stability.passes()}};
  const auto add = [&](const char* key, const char* label, double value, const char* unit, int decimals) {
    table.add({label, fmt::format("{:.{}f}", value, decimals), unit});
    json[key] = rounded(value, decimals + 1);
  };
  add("displacement_t", "Displacement", in_tonnes(afloat.displacement), "t", 1);
  add("draught_forward_m", "Draught forward", afloat.draught_forward.si(), "m", 2);
  add("draught_aft_m", "Draught aft", afloat.draught_aft.si(), "m", 2);
  add("draught_mean_m", "Mean draught", afloat.mean_draught().si(), "m", 2);
  add("trim_m", "Trim (negative by the stern)", afloat.trim.si(), "m", 2);
  add("lcg_m", "LCG, forward of midships", afloat.lcg.si(), "m", 2);
  add("kg_m", "KG", afloat.kg.si(), "m", 2);
  add("free_surface_moment_tm", "Free-surface moment", in_tonne_metres(afloat.free_surface), "t m", 0);
  add("kg_corrected_m", "KG, corrected", afloat.corrected_kg().si(), "m", 2);
  add("km_m", "KM", afloat.table.metacentre.si(), "m", 2);
  add("gm_solid_m", "GM, uncorrected", afloat.solid_gm().si(), "m", 2);
  add("gm_m", "GM, corrected", afloat.gm().si(), "m", 2);
  add("roll_amplitude_deg", "Roll amplitude, by the Russian Register's rule", in_degrees(stability.roll_amplitude),
      "deg", 1);
  add("capsizing_lever_m", "Capsizing lever", stability.capsizing_lever.si(), "m", 3);
  add("roll_limit_deg", "Significant roll that the GZ curve allows", in_degrees(stability.roll_limit), "deg", 1);
  add("bending_mnm", "Still-water bending (hogging positive)", stability.girder.greatest_bending().si() / 1e6, "MN m",
      0);
  add("shear_mn", "Still-water shear", std::abs(stability.girder.greatest_shear().si()) / 1e6, "MN", 1);
  add("deadweight_moment_tm", "Deadweight moment", in_tonne_metres(stability.girder.deadweight_moment), "t m", 0);
  report.list(table);
  for (const double heel : stability.gz.heels())
    json["gz"].push_back({{"heel_deg", heel},
                          {"gz_m", rounded(stability.gz.at(degrees(heel)).si(), 4)},
                          {"dynamic_lever_m_rad", rounded(stability.gz.area_to(degrees(heel)).si(), 4)}});
  json["criteria"] = requirements_to_json(stability.requirements());
  return json;
}

void add_curves(const Stability& stability, Report& report) {
  using enum Graph::Style;
  const GzCurve& gz = stability.gz;
  const double roll = in_degrees(stability.roll_amplitude);
  const double radian = in_degrees(Angle(1));
  Graph statical{
      "Righting lever GZ, m",
      "Heel, deg",
      {{"GZ", {}, LineWithDots}, {"GM at one radian", {{0, 0}, {radian, stability.afloat.gm().si()}}, Dashed, 1}},
      {{{in_degrees(gz.vanishing_angle()), gz.at(gz.vanishing_angle()).si()}, "vanishes"}}};
  for (const double heel : gz.heels()) statical.series[0].points.push_back({heel, gz.at(degrees(heel)).si()});
  const double start = gz.area_to(stability.roll_amplitude).si();
  const double end = gz.heels().back();
  Graph dynamic{"Dynamic lever, m rad",
                "Heel, deg",
                {{"Dynamic lever"},
                 {"Capsizing lever, from the roll to windward",
                  {{-roll, start}, {end, start + stability.capsizing_lever.si() * (end + roll) / radian}},
                  Dashed,
                  1}}};
  for (int heel = -static_cast<int>(std::ceil(roll)); heel <= end; ++heel)
    dynamic.series[0].points.push_back({1.0 * heel, gz.area_to(degrees(std::abs(heel))).si()});
  Graph shear{"Still-water shear, MN", "Metres forward of midships", {{}}};
  Graph bending{"Still-water bending moment, MN m (hogging positive)", shear.x_title, {{}}};
  for (std::size_t i = 0; i < stability.girder.stations.size(); ++i) {
    const double x = stability.girder.stations[i].si();
    shear.series[0].points.push_back({x, rounded(stability.girder.shear[i].si() / 1e6, 3)});
    bending.series[0].points.push_back({x, rounded(stability.girder.bending[i].si() / 1e6, 2)});
  }
  report.show({picture_of(statical), picture_of(dynamic)}, 300);
  report.show({picture_of(shear), picture_of(bending)}, 260);
}

std::string verdict_on(const Stability& stability) {
  const Flotation& afloat = stability.afloat;
  return fmt::format(
      "draughts {:.2f} m forward and {:.2f} m aft, GM {:.2f} m; {}", afloat.draught_forward.si(),
      afloat.draught_aft.si(), afloat.gm().si(),
      stability.passes() ? "every criterion is met" : "it FAILS: " + failures_among(stability.requirements()));
}

void add_casualties(const Settings& settings, const LoadingCondition& condition, Report& report, Json& json) {
  if (settings.has("flood")) {
    const Flooding flooded =
        reading(settings.source("flood"), [&] { return flood_hold(condition, settings.text("flood")); });
    const std::string failure = failures_among(flooded.requirements);
    report.head(fmt::format("Hold {} flooded", settings.text("flood")));
    report.say(
        fmt::format("With a permeability of {:.2f}, {:.0f} m3 of buoyancy are lost: draughts {:.2f} m forward and "
                    "{:.2f} m aft, GM {:.2f} m.",
                    flooded.permeability, flooded.water.si(), flooded.draught_forward.si(), flooded.draught_aft.si(),
                    flooded.gm.si()));
    report.list(requirements_table(flooded.requirements));
    report.warnings.add(flooded.warnings);
    report.failure = report.failure.empty() ? failure : report.failure;
    json["flooded"] = {{"permeability", rounded(flooded.permeability, 3)},
                       {"water_m3", rounded(flooded.water.si(), 1)},
                       {"gm_m", in_metres(flooded.gm)},
                       {"draught_forward_m", in_metres(flooded.draught_forward)},
                       {"draught_aft_m", in_metres(flooded.draught_aft)},
                       {"criteria", requirements_to_json(flooded.requirements)}};
  }
  if (!settings.has("aground")) return;
  const Grounding aground = reading(settings.source("aground"), [&] {
    const std::vector<double> typed =
        typed_numbers(settings.text("aground"), {{-5, 5}, {-5, 5}, {-30, 30}},
                      "the changes of draught forward and aft, and the heel: -0.10,-0.06,6");
    return run_aground(condition, metres(typed[0]), metres(typed[1]), degrees(typed[2]));
  });
  report.head("Aground");
  const Hull& hull = condition.booklet->ship.hull;
  report.say(
      fmt::format("The ground bears {:.0f} t, {:.1f} m {} of midships and {:.1f} m off the centre line on the high "
                  "side. GM is {:.2f} m.",
                  in_tonnes(aground.reaction), std::abs(aground.lcg.si()), aground.lcg < Length() ? "aft" : "forward",
                  aground.off_centre.si(), aground.gm.si()));
  if (abs(aground.lcg) > hull.length / 2 || aground.off_centre > hull.beam / 2)
    report.warnings.add("grounding-doubtful",
                        "The point of contact comes out beyond the hull: read the draughts and the heel again.");
  json["aground"] = {{"reaction_t", rounded(in_tonnes(aground.reaction), 1)},
                     {"lcg_m", in_metres(aground.lcg)},
                     {"off_centre_m", in_metres(aground.off_centre)},
                     {"gm_m", in_metres(aground.gm)}};
}

void add_plans(const Settings& settings, const LoadingCondition& condition, Report& report, Json& json) {
  if (const auto stowage = settings.number("largest-cargo", {0.1, 15})) {
    const LargestCargo most =
        largest_cargo(condition, settings.quantity("distance", {1, 50'000}, nautical_miles(1)), *stowage);
    const Stability stowed = assess_stability(most.stowed);
    report.head("The largest cargo");
    report.warnings.add(stowed.warnings);
    report.say(
        fmt::format("With {:.0f} t of stores the load line leaves {:.0f} t. At {:g} m3/t she takes {:.0f} t, limited "
                    "by the {}. Spread evenly over the holds: {}.",
                    in_tonnes(most.stores), in_tonnes(most.payload), *stowage, in_tonnes(most.cargo), most.limited_by,
                    verdict_on(stowed)));
    json["largest_cargo"] = {{"cargo_t", rounded(in_tonnes(most.cargo), 1)},
                             {"payload_t", rounded(in_tonnes(most.payload), 1)},
                             {"stores_t", rounded(in_tonnes(most.stores), 1)},
                             {"limited_by", most.limited_by},
                             {"passes", stowed.passes()}};
  }
  const auto wanted = settings.quantity("trim", {-15, 15}, metres(1));
  if (!wanted) return;
  const Ballasting plan = ballast_to(condition, *wanted);
  const Stability after = assess_stability(plan.after);
  report.head(fmt::format("Ballasting to a trim of {:g} m", wanted->si()));
  if (!plan.changes.empty()) report.list(weights_table(plan.changes));
  report.say(
      fmt::format("{}: {}.",
                  plan.reaches_the_trim ? "Then" : "That trim CANNOT be reached within the load line. The nearest",
                  verdict_on(after)),
      plan.reaches_the_trim && after.passes() ? Alert::None : Alert::Alarm);
  if (!plan.reaches_the_trim && report.failure.empty()) report.failure = "the trim cannot be reached";
  json["ballasting"] = {{"reaches_the_trim", plan.reaches_the_trim},
                        {"trim_m", in_metres(after.afloat.trim)},
                        {"gm_m", in_metres(after.afloat.gm())},
                        {"passes", after.passes()},
                        {"changes", Json::array()}};
  for (const Weight& change : plan.changes)
    json["ballasting"]["changes"].push_back({{"item", change.name}, {"mass_t", rounded(in_tonnes(change.mass), 1)}});
}

/// They pass or fail nothing: a plan judges each course and speed itself.
void add_level_one(const LoadingCondition& condition, const Stability& stability, Report& report, Json& json) {
  report.head("Stability in waves");
  try {
    const Ship ship = loaded_ship(condition, stability);
    report.list(level_one_table(ship));
    report.say(
        "Vulnerable means that some sea can do this to her. The checks use an estimated hull form, and are for "
        "information.");
    json["level_1"] = level_one_to_json(ship);
  } catch (const NoPlanError& error) {
    report.say(fmt::format("Not checked, as {}.", error.what()));
  }
}

Report work_out_loading(Job& job) {
  const Settings& settings = job.settings;
  settings.require("loading");
  const LoadingCondition given = read_loading_condition(settings.text("loading"), settings.text("ship"));
  const LoadingCondition condition =
      given.after_burning(tonnes(settings.number("burn", {0, in_tonnes(given.fuel_on_board())}).value_or(0)));
  const Stability stability = assess_stability(condition);
  Report report{.title = fmt::format("Loading and stability. {}: {}", condition.booklet->ship.name, condition.name),
                .warnings = stability.warnings,
                .failure = failures_among(stability.requirements())};
  report.say(stability.passes() ? "Every criterion is met." : fmt::format("The condition FAILS: {}.", report.failure),
             stability.passes() ? Alert::None : Alert::Alarm);
  Json json = add_figures(condition, stability, report);
  add_curves(stability, report);
  for (const auto& [heading, group] : {std::pair("Draughts", &stability.draughts),
                                       {"The Russian Register's criteria", &stability.register_criteria},
                                       {"The IS Code's general criteria", &stability.code_criteria},
                                       {"Strength", &stability.strength}}) {
    if (group->empty()) continue;
    report.head(heading);
    report.list(requirements_table(*group));
  }
  add_level_one(condition, stability, report, json);
  report.head("Weights");
  report.list(weights_table(condition.weights()));
  add_casualties(settings, condition, report, json);
  add_plans(settings, condition, report, json);
  set_json(report, "keelway-stability/1", json);
  return report;
}

}  // namespace

Command loading_command() {
  return {.name = "loading",
          .help = "Draughts, stability and strength of a loading condition",
          .options = {voyage_option("loading"),
                      {"ship", "SHIP.toml", "Use this ship in place of the one that the condition names",
                       Option::Kind::Value, true},
                      {"burn", "T", "Show the condition after she has burnt this much fuel"},
                      {"flood", "HOLD", "Show the condition with this hold open to the sea"},
                      {"aground", "M,M,DEG",
                       "Work out a grounding from the changes of draught forward and aft, and the heel"},
                      {"trim", "M", "Ballast to this trim; negative by the stern"},
                      {"largest-cargo", "M3/T", "The most that she can take at this stowage factor"},
                      {"distance", "NM", "With --largest-cargo: the voyage that the stores are for"}},
          .run = work_out_loading,
          .positional = "loading",
          .menu = "Loading and stability"};
}

}  // namespace keelway
