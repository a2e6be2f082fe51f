#include "seakeeping/criteria/criteria.hpp"

#include <algorithm>

namespace keelway {
namespace {

constexpr std::array<CriterionInfo, criterion_count> infos{{
    {"wave_height", "wave_height_m", "wave height", "m", 30},
    {"wind_speed", "wind_speed_kn", "wind", "kn", 200},
    {"ice", "ice_percent", "ice", "%", 100},
    {"cyclone", "cyclone", "cyclone danger area", "", 0},
    {"dated_area", "dated_area", "area to avoid", "", 0},
    {"engine_load", "engine_load_percent", "engine load", "%", 110},
    {"engine_speed", "engine_speed", "engine rpm", "%", 0},
    {"steerage", "steerage", "steerage way", "", 0},
    {"headway", "headway", "headway in the current", "", 0},
    {"green_water", "green_water", "green water", "", 0.9, CriterionScale::Probability},
    {"green_water_rate", "green_water_per_h", "green water rate", "/h", 300, CriterionScale::EventsAnHour},
    {"slamming", "slamming", "slamming", "", 0.9, CriterionScale::Probability},
    {"propeller_racing", "propeller_racing", "propeller racing", "", 0.9, CriterionScale::Probability},
    {"racing_rate", "racing_per_h", "racing rate", "/h", 300, CriterionScale::EventsAnHour},
    {"bow_acceleration", "bow_acceleration_g", "bow acceleration", "g", 3},
    {"bridge_acceleration", "bridge_acceleration_g", "bridge acceleration", "g", 3},
    {"lateral_acceleration", "lateral_acceleration_g", "lateral acceleration", "g", 3},
    {"roll", "roll_deg", "roll", "deg", 60},
    {"effective_heel", "effective_heel_deg", "effective heel", "deg", 80},
    {"hull_bending", "hull_bending_mnm", "hull bending", "MN m", 100'000},
    {"hull_shear", "hull_shear_mn", "hull shear", "MN", 2000},
    {"seasickness", "seasickness_g", "seasickness", "g", 1},
    {"combined_deep_draught", "combined_deep_draught", "green water or bow acceleration", "", 0.9,
     CriterionScale::Probability},
    {"combined_light_draught", "combined_light_draught", "slamming, racing or bow acceleration", "", 0.9,
     CriterionScale::Probability},
    {"roll_resonance", "roll_resonance", "roll resonance", "", 0},
    {"pitch_resonance", "pitch_resonance", "pitch resonance", "", 0},
    {"heave_resonance", "heave_resonance", "heave resonance", "", 0},
    {"parametric_roll", "parametric_roll", "parametric roll", "", 0},
    {"broaching", "broaching", "broaching", "", 0},
    {"surf_riding", "surf_riding", "surf-riding", "", 0},
    {"successive_waves", "successive_waves", "successive high waves", "", 0},
}};

/// Events an hour are measured as the chance of one in any second.
double certainty(CriterionScale scale) { return scale == CriterionScale::EventsAnHour ? 3600 : 1; }

double value_of(CriterionScale scale, double measure) {
  if (scale == CriterionScale::Linear || measure <= 0) return measure;
  return certainty(scale) * std::exp(-1 / square(measure));
}

double measure_of(CriterionScale scale, double value) {
  return scale == CriterionScale::Linear ? value : 1 / std::sqrt(-std::log(value / certainty(scale)));
}

}  // namespace

const CriterionInfo& info_of(Criterion criterion) { return infos.at(index_of(criterion)); }

std::optional<Criterion> criterion_named(std::string_view name) {
  const auto* found = std::ranges::find(infos, name, &CriterionInfo::name);
  return found != infos.end() ? std::optional(static_cast<Criterion>(found - infos.begin())) : std::nullopt;
}

double Measures::value(Criterion criterion) const { return value_of(info_of(criterion).scale, measure(criterion)); }

void Limits::set(Criterion criterion, double limit, std::optional<double> warning) {
  constexpr double usual_warning_share = 0.85;
  const CriterionScale scale = info_of(criterion).scale;
  const std::size_t i = index_of(criterion);
  limits_[i] = limit;
  warnings_[i] = warning.value_or(value_of(scale, usual_warning_share * measure_of(scale, limit)));
  per_measure_[i] = 1 / measure_of(scale, limit);
}

void Limits::turn_off(Criterion criterion) {
  const std::size_t i = index_of(criterion);
  limits_[i] = warnings_[i] = per_measure_[i] = 0;
}

Alert Limits::alert(Criterion criterion, const Measures& measures) const {
  if (!is_on(criterion)) return Alert::None;
  if (usage(criterion, measures).is_broken()) return Alert::Alarm;
  return warning(criterion) < limit(criterion) && measures.value(criterion) > warning(criterion) ? Alert::Warning
                                                                                                 : Alert::None;
}

Alert Limits::alert(const Measures& measures) const {
  Alert highest = Alert::None;
  for (const Criterion criterion : all_criteria) highest = std::max(highest, alert(criterion, measures));
  return highest;
}

}  // namespace keelway
