#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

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
  SuccessiveWaves
};
inline constexpr std::size_t criterion_count = static_cast<std::size_t>(Criterion::SuccessiveWaves) + 1;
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

constexpr bool is_zone(Criterion criterion) { return criterion >= Criterion::RollResonance; }
/// Whether the place and time alone decide it, whatever the course and speed.
constexpr bool is_weather_limit(Criterion criterion) { return criterion <= Criterion::DatedArea; }
constexpr bool is_engine_limit(Criterion criterion) {
  return criterion == Criterion::EngineLoad || criterion == Criterion::EngineSpeed;
}
/// Whether it is a danger from how she moves in the waves.
constexpr bool is_motion_limit(Criterion criterion) { return criterion >= Criterion::GreenWater; }

enum class CriterionScale { Linear, Probability, EventsAnHour };

struct CriterionInfo {
  std::string_view name;   ///< in JSON
  std::string_view key;    ///< in the ship file, with the unit
  std::string_view label;  ///< for people
  std::string_view unit;
  double greatest_limit;  ///< that a ship file may set; 0 if the limit is not the file's to set
  CriterionScale scale = CriterionScale::Linear;
};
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
