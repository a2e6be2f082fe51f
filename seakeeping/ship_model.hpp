#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <span>

#include "core/progress.hpp"
#include "core/storage/disk_cache.hpp"
#include "seakeeping/criteria/motion_criteria.hpp"
#include "seakeeping/propulsion/calm_water.hpp"

namespace keelway {

class BottomMotion;
class Propulsion;
struct WindBalance;

/// What the wind does to her. The first three are positive when it blows her to starboard.
struct WindEffects {
  Angle leeway;  ///< her bow must point this much to windward of her track through the water
  Speed drift;   ///< sideways through the water
  Angle rudder;  ///< that holds her on her course
  Angle heel;    ///< steady, to leeward
};

/// The ship on one heading at one speed in one sea.
struct Regime {
  Angle heading;  ///< of her way through the water
  Speed speed;    ///< through the water
  ShaftRate rate;
  Power power;
  MassFlow fuel;
  Motions motions;
  Measures measures;
  WindEffects wind;
  // Both are zero unless the water is shallow.
  Length dip;             ///< the significant amplitude of the lowest corner of her bottom
  Length wave_allowance;  ///< the water that she needs under her keel for waves and heel
};

/// Whether the water is so shallow that a sea of this height might set her on the bottom.
bool may_touch_in_waves(const Ship& ship, Length depth, Length wave_height);

/// The criteria that the place and time alone decide.
Measures measure_weather(const Conditions& conditions);

/// Answers "what does she do in this sea, and is it safe?". Cheap to copy, and safe on several threads.
class ShipModel {
 public:
  /// With response tables, built now unless the cache has them.
  explicit ShipModel(const Ship& ship, const DiskCache& cache = {}, const Progress& progress = {},
                     Crests crests = Crests::Short);
  ShipModel(Ship ship, std::shared_ptr<const Response> response);

  [[nodiscard]] const Ship& ship() const { return *ship_; }
  [[nodiscard]] const Limits& limits() const { return ship_->limits; }
  [[nodiscard]] const CalmWater& calm_water() const { return *calm_; }
  /// The same hull and loading, whose response is already known, under other limits or standing orders.
  [[nodiscard]] ShipModel with(Ship changed) const;
  [[nodiscard]] ShipModel with(const Limits& limits) const;
  /// A ship that changes as her fuel burns: she is `Conditions::burnt` of the way from this one to `lighter`.
  /// She gets there `after` leaving.
  [[nodiscard]] ShipModel changing_to(const ShipModel& lighter, Duration after) const;
  [[nodiscard]] float burnt_after(Duration at_sea) const {
    return lighter_ ? static_cast<float>(std::clamp(at_sea / lighter_after_, 0.0, 1.0)) : 0;
  }

  /// Whether a sea is sure to keep her well inside her motion limits and out of every zone, whatever she does in it.
  [[nodiscard]] bool is_harmless(const Conditions& conditions) const;
  /// False if her speed steps from one heading to the next, as in a table of speeds.
  [[nodiscard]] bool is_smooth() const { return ship_->performance.speed_loss != SpeedLossMethod::Table; }
  /// The same ship, quicker to try: speed, power and fuel are as before, but motions and zones all read zero.
  [[nodiscard]] ShipModel without_motions() const;

  /// The ship on one heading in one weather, ready to be tried at any speed. It refers to its model and conditions.
  class Course {
   public:
    Course(const ShipModel& model, const Conditions& conditions, Angle heading);

    [[nodiscard]] Regime at_speed(Speed speed) const;
    /// A `guess` near the answer saves time.
    [[nodiscard]] Regime at_rate(ShaftRate rate, Speed guess = {}) const { return at_setting(rate, guess); }
    [[nodiscard]] Speed speed_at(ShaftRate rate, Speed guess = {}) const { return speed_for(rate, guess); }
    [[nodiscard]] Regime at_setting(const EngineSetting& setting, Speed guess = {}) const {
      return regime(speed_for(setting, guess), setting);
    }
    [[nodiscard]] Speed speed_for(const EngineSetting& setting, Speed guess = {}) const;
    /// With the engine balancing wind and waves, and never below its least rate. She drifts sideways; and if she could
    /// not hold this heading with steerage way, she breaks that criterion.
    [[nodiscard]] Regime hove_to() const;
    /// The highest speed at which the engine stays inside its load limit and its governor's.
    [[nodiscard]] Regime at_full_power() const;
    /// Calm water, wind and waves, and the thrust lost to racing.
    [[nodiscard]] Force resistance(Speed speed) const;

   private:
    [[nodiscard]] std::span<const Encounter> sea() const {
      return {encounters_.data(), conditions_.sea.systems().size()};
    }
    [[nodiscard]] Drag drag_at(Speed speed) const;
    [[nodiscard]] Force resistance(Speed speed, const Drag& drag, const WindBalance& wind) const;
    [[nodiscard]] WindBalance wind_at(Speed speed) const;
    [[nodiscard]] Regime regime(Speed speed, const std::optional<EngineSetting>& ordered) const;
    [[nodiscard]] Speed speed_loss(Speed calm_speed) const;
    [[nodiscard]] Speed calm_speed_for(Speed speed) const;
    void set_power(Regime& regime, Power power) const;
    void measure_zones(Speed speed, Measures& measures) const;
    [[nodiscard]] Drag measure_sea(Regime& regime) const;
    void measure_clearance(Regime& regime) const;

    const ShipModel& model_;
    const Ship& ship_;
    const Conditions& conditions_;
    Angle heading_;
    float burnt_;
    Speed wind_ahead_;
    Speed wind_abeam_;
    std::array<Encounter, SeaState::most_systems> encounters_;
    std::array<double, SeaState::most_systems> cosines_{};
  };

  [[nodiscard]] Course on(const Conditions& conditions, Angle heading) const { return {*this, conditions, heading}; }
  /// Her speed at her highest setting in a calm.
  [[nodiscard]] Speed top_speed() const { return calm_->speed_for(ship_->engine.highest_setting()); }
  /// In a calm, at the least setting that her engine may keep for long.
  [[nodiscard]] Speed least_speed() const;
  [[nodiscard]] MassFlow calm_fuel_rate(Speed speed) const;
  [[nodiscard]] ShaftRate calm_rate(Speed speed) const;
  /// These two are of the kind in which her plant is ordered.
  [[nodiscard]] EngineSetting calm_setting(Speed speed) const;
  [[nodiscard]] EngineSetting setting_of(const Regime& regime) const {
    return ship_->engine.is_ordered_in_power() ? EngineSetting(regime.power) : regime.rate;
  }
  /// Her setting as a share of the highest. It goes about as her speed in a calm, whichever kind it is.
  [[nodiscard]] double share_of_highest_setting(const Regime& regime) const;

 private:
  std::shared_ptr<const Ship> ship_;
  std::shared_ptr<const Propulsion> propulsion_;
  std::shared_ptr<const CalmWater> calm_;
  std::shared_ptr<const Response> response_;
  std::shared_ptr<const RollDamping> damping_;
  std::shared_ptr<const BottomMotion> bottom_;
  std::shared_ptr<const ShipModel> lighter_;
  Duration lighter_after_;
  bool has_motions_ = true;
};

}  // namespace keelway
