#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>

#include "core/units.hpp"

namespace keelway {

/// The rows of the criteria vector. Each is an upper limit: a regime is seaworthy when no value is above its limit.
enum class Criterion {
  WaveHeight,
  WindSpeed,
  Ice,
  Cyclone,
  DatedArea,
  EngineLoad,
  EngineSpeed,
  Steerage,
  Headway,
  GreenWater,
  GreenWaterRate,
  Slamming,
  PropellerRacing,
  RacingRate,
  BowAcceleration,
  BridgeAcceleration,
  LateralAcceleration,
  Roll,
  EffectiveHeel,
  HullBending,
  HullShear,
  Seasickness,
  CombinedDeepDraught,
  CombinedLightDraught,
  RollResonance,
  PitchResonance,
  HeaveResonance,
  ParametricRoll,
  Broaching,
  SurfRiding,
  SuccessiveWaves,
  PureLoss,
  KeelClearance
};
inline constexpr std::size_t criterion_count = static_cast<std::size_t>(Criterion::KeelClearance) + 1;
constexpr std::size_t index_of(Criterion criterion) { return static_cast<std::size_t>(criterion); }

inline constexpr std::array<Criterion, criterion_count> all_criteria = [] {
  std::array<Criterion, criterion_count> all{};
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Criterion>(i);
  return all;
}();

inline constexpr std::array zones{Criterion::RollResonance,  Criterion::PitchResonance, Criterion::HeaveResonance,
                                  Criterion::ParametricRoll, Criterion::Broaching,      Criterion::SurfRiding,
                                  Criterion::SuccessiveWaves};
/// For each of `zones`, the height of a wave system above which the zone is forbidden and not just a caution.
using ZoneHeights = std::array<Length, zones.size()>;
/// The height of a zone that is only ever a caution.
inline constexpr Length never_forbidden = metres(std::numeric_limits<double>::infinity());

enum class CriterionGroup {
  Weather,  ///< the place and time alone decide it
  Engine,
  Helm,    ///< whether she can steer and make good her course
  Motion,  ///< how she moves in wind and waves
  Zone     ///< a band of courses and speeds on the storm diagram
};

enum class CriterionScale { Linear, Probability, EventsAnHour };

struct CriterionInfo {
  std::string_view name;   ///< in JSON
  std::string_view key;    ///< in the ship file, with the unit
  std::string_view label;  ///< for people
  std::string_view unit;
  double greatest_limit;  ///< that a ship file may set; 0 if the limit is not the file's to set
  CriterionScale scale = CriterionScale::Linear;
  CriterionGroup group = CriterionGroup::Motion;
};

/// A row for each Criterion, in its order.
inline constexpr std::array<CriterionInfo, criterion_count> criterion_table = [] {
  using enum CriterionScale;
  return std::array<CriterionInfo, criterion_count>{{
      {"wave_height", "wave_height_m", "wave height", "m", 30, Linear, CriterionGroup::Weather},
      {"wind_speed", "wind_speed_kn", "wind", "kn", 200, Linear, CriterionGroup::Weather},
      {"ice", "ice_percent", "ice", "%", 100, Linear, CriterionGroup::Weather},
      {"cyclone", "cyclone", "cyclone danger area", "", 0, Linear, CriterionGroup::Weather},
      {"dated_area", "dated_area", "area to avoid", "", 0, Linear, CriterionGroup::Weather},
      {"engine_load", "engine_load_percent", "engine load", "%", 110, Linear, CriterionGroup::Engine},
      {"engine_speed", "engine_speed", "engine rpm", "%", 0, Linear, CriterionGroup::Engine},
      {"steerage", "steerage", "steerage way", "", 0, Linear, CriterionGroup::Helm},
      {"headway", "headway", "headway in the current", "", 0, Linear, CriterionGroup::Helm},
      {"green_water", "green_water", "green water", "", 0.9, Probability, CriterionGroup::Motion},
      {"green_water_rate", "green_water_per_h", "green water rate", "/h", 300, EventsAnHour, CriterionGroup::Motion},
      {"slamming", "slamming", "slamming", "", 0.9, Probability, CriterionGroup::Motion},
      {"propeller_racing", "propeller_racing", "propeller racing", "", 0.9, Probability, CriterionGroup::Motion},
      {"racing_rate", "racing_per_h", "racing rate", "/h", 300, EventsAnHour, CriterionGroup::Motion},
      {"bow_acceleration", "bow_acceleration_g", "bow acceleration", "g", 3, Linear, CriterionGroup::Motion},
      {"bridge_acceleration", "bridge_acceleration_g", "bridge acceleration", "g", 3, Linear, CriterionGroup::Motion},
      {"lateral_acceleration", "lateral_acceleration_g", "lateral acceleration", "g", 3, Linear,
       CriterionGroup::Motion},
      {"roll", "roll_deg", "roll", "deg", 60, Linear, CriterionGroup::Motion},
      {"effective_heel", "effective_heel_deg", "effective heel", "deg", 80, Linear, CriterionGroup::Motion},
      {"hull_bending", "hull_bending_mnm", "hull bending", "MN m", 100'000, Linear, CriterionGroup::Motion},
      {"hull_shear", "hull_shear_mn", "hull shear", "MN", 2000, Linear, CriterionGroup::Motion},
      {"seasickness", "seasickness_g", "seasickness", "g", 1, Linear, CriterionGroup::Motion},
      {"combined_deep_draught", "combined_deep_draught", "green water or bow acceleration", "", 0.9, Probability,
       CriterionGroup::Motion},
      {"combined_light_draught", "combined_light_draught", "slamming, racing or bow acceleration", "", 0.9, Probability,
       CriterionGroup::Motion},
      {"roll_resonance", "roll_resonance", "roll resonance", "", 0, Linear, CriterionGroup::Zone},
      {"pitch_resonance", "pitch_resonance", "pitch resonance", "", 0, Linear, CriterionGroup::Zone},
      {"heave_resonance", "heave_resonance", "heave resonance", "", 0, Linear, CriterionGroup::Zone},
      {"parametric_roll", "parametric_roll", "parametric roll", "", 0, Linear, CriterionGroup::Zone},
      {"broaching", "broaching", "broaching", "", 0, Linear, CriterionGroup::Zone},
      {"surf_riding", "surf_riding", "surf-riding", "", 0, Linear, CriterionGroup::Zone},
      {"successive_waves", "successive_waves", "successive high waves", "", 0, Linear, CriterionGroup::Zone},
      {"pure_loss", "pure_loss", "loss of stability on a crest", "", 10, Linear, CriterionGroup::Motion},
      {"keel_clearance", "keel_clearance_percent", "keel clearance used in waves", "%", 300, Linear,
       CriterionGroup::Motion},
  }};
}();

constexpr bool is_in(Criterion criterion, CriterionGroup group) {
  return criterion_table[index_of(criterion)].group == group;
}
constexpr bool is_zone(Criterion criterion) { return is_in(criterion, CriterionGroup::Zone); }
constexpr bool is_weather_limit(Criterion criterion) { return is_in(criterion, CriterionGroup::Weather); }
constexpr bool is_engine_limit(Criterion criterion) { return is_in(criterion, CriterionGroup::Engine); }
/// Whether it is a danger from how she moves in the waves.
constexpr bool is_motion_limit(Criterion criterion) {
  return is_in(criterion, CriterionGroup::Motion) || is_zone(criterion);
}

const CriterionInfo& info_of(Criterion criterion);
std::optional<Criterion> criterion_named(std::string_view name);

/// For each criterion, a measure that grows in step with the wave height: the value itself, or for a probability
/// exp(-E) the number 1 / sqrt(E). Margins in it compare across criteria, where margins in probability would not:
/// half the permitted chance of slamming is a sea only 9 % lower.
class Measures {
 public:
  void set(Criterion criterion, double measure) { measures_[index_of(criterion)] = static_cast<float>(measure); }
  [[nodiscard]] double measure(Criterion criterion) const { return measures_[index_of(criterion)]; }
  void move_towards(const Measures& other, float share) {
    for (std::size_t i = 0; i < measures_.size(); ++i) measures_[i] += share * (other.measures_[i] - measures_[i]);
  }
  /// In the criterion's own unit.
  [[nodiscard]] double value(Criterion criterion) const;

 private:
  std::array<float, criterion_count> measures_{};
};

/// A criterion and the share of its limit that is used, in Measures; above 1 the limit is broken.
struct Usage {
  Criterion criterion = Criterion::WaveHeight;
  double share = 0;
  [[nodiscard]] double margin() const { return 1 - share; }
  /// Measures are single-precision, so an order set exactly at a limit may read a hair above it.
  [[nodiscard]] bool is_broken() const { return share > 1 + 1e-6; }
};

enum class Alert { None, Warning, Alarm };

/// The master's limits, and the warning level below each. Every criterion starts switched off.
class Limits {
 public:
  /// With no warning level, it lies at 85 % of the limit's measure.
  void set(Criterion criterion, double limit, std::optional<double> warning = std::nullopt);
  void turn_off(Criterion criterion);

  [[nodiscard]] bool is_on(Criterion criterion) const { return per_measure_[index_of(criterion)] > 0; }
  [[nodiscard]] double limit(Criterion criterion) const { return limits_[index_of(criterion)]; }
  [[nodiscard]] double warning(Criterion criterion) const { return warnings_[index_of(criterion)]; }

  /// Zero for a criterion that is off.
  [[nodiscard]] Usage usage(Criterion criterion, const Measures& measures) const {
    return {criterion, measures.measure(criterion) * per_measure_[index_of(criterion)]};
  }
  /// The criterion with the least margin, among those for which `counts` is true.
  template <typename Filter>
  [[nodiscard]] Usage governing(const Measures& measures, Filter counts) const {
    Usage worst;
    for (const Criterion criterion : all_criteria) {
      const Usage one = usage(criterion, measures);
      if (one.share > worst.share && counts(criterion)) worst = one;
    }
    return worst;
  }
  [[nodiscard]] Usage governing(const Measures& measures) const {
    return governing(measures, [](Criterion) { return true; });
  }
  /// The one to name to the master. Running at the highest rpm is no danger, so that counts only when it is passed.
  [[nodiscard]] Usage least_margin(const Measures& measures) const {
    return governing(measures, [&](Criterion criterion) {
      return criterion != Criterion::EngineSpeed || usage(criterion, measures).is_broken();
    });
  }
  /// The same for a run of criteria, without saying which governs: quicker.
  [[nodiscard]] float largest_share(const Measures& measures, Criterion first, Criterion last) const {
    double largest = 0;
    for (std::size_t i = index_of(first); i <= index_of(last); ++i)
      largest = std::max(largest, usage(all_criteria[i], measures).share);
    return static_cast<float>(largest);
  }
  /// The same for whole groups.
  template <CriterionGroup... Groups>
  [[nodiscard]] float largest_share(const Measures& measures) const {
    double largest = 0;
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      constexpr auto counts = [](std::size_t i) { return (is_in(all_criteria[i], Groups) || ...); };
      ((largest = counts(I) ? std::max(largest, usage(all_criteria[I], measures).share) : largest), ...);
    }
    (std::make_index_sequence<criterion_count>());
    return static_cast<float>(largest);
  }
  [[nodiscard]] bool allow(const Measures& measures) const { return !governing(measures).is_broken(); }
  [[nodiscard]] Alert alert(Criterion criterion, const Measures& measures) const;
  /// The highest alert of any criterion.
  [[nodiscard]] Alert alert(const Measures& measures) const;

 private:
  std::array<double, criterion_count> limits_{};
  std::array<double, criterion_count> warnings_{};
  std::array<double, criterion_count> per_measure_{};
};

}  // namespace keelway
