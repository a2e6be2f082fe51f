#include "seakeeping/stability/stability.hpp"

#include <map>

#include "core/error.hpp"
#include "seakeeping/stability/hull_girder.hpp"

namespace keelway {
namespace {

double look_up(double value, std::initializer_list<double> axis, std::initializer_list<double> values) {
  return interpolate(values, bracket(axis, value));
}

/// The Russian Register's rule for unrestricted service, with no bilge keels [Loading manual].
Angle rule_roll_amplitude(const Hull& hull, const Flotation& afloat) {
  const Length draught = afloat.table.draught;
  return degrees(look_up(std::sqrt(std::max(afloat.solid_gm().si(), 0.0)) / hull.beam.si(),
                         {0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.10, 0.11, 0.12, 0.13},
                         {24, 25, 27, 29, 30.7, 32, 33.4, 34.4, 35.3, 36}) *
                 look_up(hull.beam / draught, {2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5},
                         {1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.82, 0.8}) *
                 look_up(afloat.volume() / (hull.length * hull.beam * draught), {0.45, 0.5, 0.55, 0.6, 0.65, 0.7},
                         {0.75, 0.82, 0.89, 0.95, 0.97, 1}));
}

/// The Russian Register's acceleration criterion [Loading manual].
double acceleration_criterion(const Hull& hull, const Flotation& afloat, Angle roll) {
  const double gm = std::max(afloat.solid_gm().si(), 1e-3);
  const double m0 =
      look_up(gm * hull.beam.si() / (afloat.kg.si() * std::cbrt(afloat.volume().si())),
              {0.1, 0.15, 0.25, 0.5, 1, 1.5, 2, 2.5, 3}, {0.34, 0.42, 0.64, 1.13, 1.96, 2.45, 2.69, 2.86, 2.94});
  return 0.3 / (1.1e-3 * hull.beam.si() * square(m0) / gm * in_degrees(roll));
}

std::vector<Requirement> draught_requirements(const LoadingCondition& condition, const Flotation& afloat) {
  using enum Requirement::Sense;
  const Booklet& booklet = *condition.booklet;
  std::vector<Requirement> all{{"load_line", "Mean draught, load line", afloat.mean_draught().si(), AtMost,
                                condition.load_line_draught().si(), "m"},
                               {"trim", "Trim (negative by the stern)", afloat.trim.si(), AtMost, 0, "m", true}};
  if (booklet.greatest_draught_aft)
    all.push_back(
        {"draught_aft_max", "Aft draught", afloat.draught_aft.si(), AtMost, booklet.greatest_draught_aft->si(), "m"});
  if (booklet.least_draught_aft)
    all.push_back({"draught_aft_min", "Aft draught, for the propeller", afloat.draught_aft.si(), AtLeast,
                   booklet.least_draught_aft->si(), "m", true});
  if (booklet.least_draught_forward)
    all.push_back({"draught_forward_min", "Forward draught, for slamming", afloat.draught_forward.si(), AtLeast,
                   booklet.least_draught_forward->si(), "m", true});
  return all;
}

std::vector<Requirement> register_requirements(const LoadingCondition& condition, const Stability& result,
                                               Angle range) {
  using enum Requirement::Sense;
  const Flotation& afloat = result.afloat;
  std::vector<Requirement> all{
      {"gm", "GM, corrected", afloat.gm().si(), AtLeast, 0.15, "m"},
      {"gz_max", "Greatest GZ", result.gz.peak().lever.si(), AtLeast, 0.2, "m"},
      {"gz_max_angle", "Angle of greatest GZ", in_degrees(result.gz.peak().heel), AtLeast, 30, "deg"},
      {"vanishing_angle", "Vanishing angle", in_degrees(range), AtLeast, condition.iced ? 55.0 : 60.0, "deg"},
      {"acceleration_criterion", "Acceleration criterion K*",
       acceleration_criterion(condition.booklet->ship.hull, afloat, result.roll_amplitude), AtLeast, 1}};
  if (result.wind_lever)
    all.push_back(
        {"weather_criterion", "Weather criterion K", result.capsizing_lever / *result.wind_lever, AtLeast, 1});
  if (result.limiting_kg)
    all.push_back({"limiting_kg", "KG, corrected", afloat.corrected_kg().si(), AtMost, result.limiting_kg->si(), "m"});
  return all;
}

/// The general criteria of the IMO Intact Stability Code 2008, part A, 2.2.
std::vector<Requirement> code_requirements(const Stability& result, Angle flooding) {
  using enum Requirement::Sense;
  const GzCurve& gz = result.gz;
  const Length to_30 = gz.area_to(degrees(30));
  const Length to_40 = gz.area_to(std::min(degrees(40), flooding));
  return {{"is_area_30", "Area to 30°", to_30.si(), AtLeast, 0.055, "m rad"},
          {"is_area_40", "Area to 40°", to_40.si(), AtLeast, 0.09, "m rad"},
          {"is_area_30_40", "Area from 30° to 40°", (to_40 - to_30).si(), AtLeast, 0.03, "m rad"},
          {"is_gz_30", "GZ at 30° or more", (gz.peak().heel >= degrees(30) ? gz.peak().lever : gz.at(degrees(30))).si(),
           AtLeast, 0.2, "m"},
          {"is_gz_max_angle", "Angle of greatest GZ", in_degrees(gz.peak().heel), AtLeast, 25, "deg"},
          {"is_gm", "GM, corrected", result.afloat.gm().si(), AtLeast, 0.15, "m"}};
}

void judge_strength(const LoadingCondition& condition, Stability& result) {
  using enum Requirement::Sense;
  const Booklet& booklet = *condition.booklet;
  std::map<std::string, Requirement> worst_of_tier;
  for (const Cargo& cargo : condition.cargo) {
    if (!cargo.space.permissible_load) continue;
    const Requirement load{"deck_load",
                           std::string(trim(fmt::format("Deck load, hold {} {}", cargo.space.hold, cargo.space.tier))),
                           cargo.deck_load(),
                           AtMost,
                           *cargo.space.permissible_load,
                           "t/m2"};
    if (!load.is_met()) {
      result.strength.push_back(load);
      continue;
    }
    if (Requirement& worst = worst_of_tier.try_emplace(cargo.space.tier, load).first->second;
        load.margin() < worst.margin())
      worst = load;
  }
  for (const auto& [tier, load] : worst_of_tier) result.strength.push_back(load);
  if (booklet.permissible_bending)
    result.strength.push_back({"bending", "Still-water bending moment",
                               std::abs(result.girder.greatest_bending().si()) / 1e6, AtMost,
                               booklet.permissible_bending->si() / 1e6, "MN m"});
  if (booklet.permissible_shear)
    result.strength.push_back({"shear", "Still-water shear", std::abs(result.girder.greatest_shear().si()) / 1e6,
                               AtMost, booklet.permissible_shear->si() / 1e6, "MN"});
  if (!booklet.permissible_bending || !booklet.permissible_shear)
    result.warnings.add(
        "strength-not-judged",
        "The booklet gives no permissible still-water bending moment or shear, so they are not judged.");
  result.warnings.add("strength-estimated",
                      fmt::format("Shear and bending rest on an estimated hull form{}: take them as a guide.",
                                  booklet.light_ship_parts.empty() ? " and spread of the light ship" : ""));
}

}  // namespace

Flotation float_upright(const LoadingCondition& condition) {
  Flotation afloat;
  MassMoment vertical;
  MassMoment lengthwise;
  for (const Weight& weight : condition.weights()) {
    afloat.displacement += weight.mass;
    vertical += weight.mass * weight.vcg;
    lengthwise += weight.mass * weight.lcg;
  }
  for (const Liquid& liquid : condition.liquids) afloat.free_surface += liquid.free_surface();
  afloat.free_surface = condition.free_surface.value_or(afloat.free_surface);
  afloat.kg = vertical / afloat.displacement;
  afloat.lcg = lengthwise / afloat.displacement;
  const Hydrostatics& table = afloat.table = condition.booklet->afloat_at(afloat.displacement);
  afloat.trim = afloat.displacement * (afloat.lcg - table.buoyancy_centre) / table.trimming_moment;
  afloat.draught_forward =
      table.draught + afloat.trim * (0.5 - table.flotation_centre / condition.booklet->ship.hull.length);
  afloat.draught_aft = afloat.draught_forward - afloat.trim;
  return afloat;
}

std::vector<Requirement> Stability::requirements() const {
  std::vector<Requirement> all;
  for (const auto* group : {&draughts, &register_criteria, &code_criteria, &strength})
    all.insert(all.end(), group->begin(), group->end());
  return all;
}

Stability assess_stability(const LoadingCondition& condition) {
  const Booklet& booklet = *condition.booklet;
  Stability result{.afloat = float_upright(condition), .warnings = condition.warnings};
  const Flotation& afloat = result.afloat;
  std::vector<double> heels{0};
  std::vector<double> levers{0};
  for (std::size_t i = 0; i < booklet.heels.size(); ++i) {
    heels.push_back(booklet.heels[i]);
    levers.push_back(booklet.cross_curves.at(afloat.displacement, i) -
                     afloat.corrected_kg().si() * sin(degrees(heels.back())));
  }
  result.gz = {std::move(heels), std::move(levers)};

  constexpr Length trim_of_second_column = metres(-3);
  if (booklet.limiting_kg.covers(afloat.displacement)) {
    result.limiting_kg =
        metres(mix(booklet.limiting_kg.at(afloat.displacement, 0), booklet.limiting_kg.at(afloat.displacement, 1),
                   std::clamp(afloat.trim / trim_of_second_column, 0.0, 1.0)));
  } else {
    result.warnings.add("no-limiting-kg",
                        "The booklet gives no limiting KG at this displacement, so damage stability is not judged.");
  }
  const Angle flooding = booklet.flooding_angle.value_or(degrees(90));
  if (!booklet.flooding_angle)
    result.warnings.add("no-flooding-angle", "The booklet gives no angle of flooding, so the whole GZ curve counts.");
  result.roll_amplitude = rule_roll_amplitude(booklet.ship.hull, afloat);
  result.capsizing_lever = result.gz.capsizing_lever(result.roll_amplitude, flooding);
  if (booklet.wind_levers.covers(afloat.displacement)) {
    result.wind_lever = metres(booklet.wind_levers.at(afloat.displacement, condition.iced ? 1 : 0));
    result.squall_heel = result.gz.heel_in_a_squall(*result.wind_lever);
  } else {
    result.warnings.add("no-wind-lever",
                        "The booklet gives no wind lever at this displacement, so the weather criterion is not judged, "
                        "and the roll limit allows for no squall.");
  }
  const Angle range = std::min(result.gz.vanishing_angle(), flooding);
  result.roll_limit = std::max(range - result.squall_heel, Angle()) * (2 / 3.25);

  result.girder = load_hull_girder(condition, afloat);
  result.draughts = draught_requirements(condition, afloat);
  result.register_criteria = register_requirements(condition, result, range);
  result.code_criteria = code_requirements(result, flooding);
  judge_strength(condition, result);
  return result;
}

}  // namespace keelway
