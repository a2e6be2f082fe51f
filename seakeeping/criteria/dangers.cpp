#include "seakeeping/criteria/dangers.hpp"

namespace keelway {

double Danger::share(const Limits& limits, const Measures& measures) const {
  double largest = 0;
  for (const Criterion criterion : criteria) largest = std::max(largest, limits.usage(criterion, measures).share);
  return largest;
}

Alert Danger::alert(const Limits& limits, const Measures& measures) const {
  Alert highest = Alert::None;
  for (const Criterion criterion : criteria) highest = std::max(highest, limits.alert(criterion, measures));
  return highest;
}

const std::array<Danger, 6>& standing_warnings() {
  using enum Criterion;
  static const std::array<Danger, 6> all{
      {{"Slamming", {Slamming, CombinedLightDraught, KeelClearance}},
       {"Green water", {GreenWater, GreenWaterRate, CombinedDeepDraught}},
       {"Acceleration", {BowAcceleration, BridgeAcceleration, LateralAcceleration, EffectiveHeel, Seasickness}},
       {"Stability", {Roll, RollResonance, ParametricRoll, Broaching, SurfRiding, SuccessiveWaves, PureLoss}},
       {"Racing", {PropellerRacing, RacingRate}},
       {"Overload", {EngineLoad, EngineSpeed}}}};
  return all;
}

const std::array<Danger, 7>& chart_dangers() {
  using enum Criterion;
  static const std::array<Danger, 7> all{
      {{"Slamming or touching bottom", {Slamming, CombinedLightDraught, KeelClearance}},
       {"Green water", {GreenWater, GreenWaterRate, CombinedDeepDraught}},
       {"Roll", {Roll, RollResonance, LateralAcceleration, EffectiveHeel}},
       {"Parametric roll", {ParametricRoll}},
       {"Broaching or loss of stability", {Broaching, SurfRiding, SuccessiveWaves, PureLoss}},
       {"Engine overload", {EngineLoad, EngineSpeed}},
       {"Pitching, racing or hull stress",
        {PropellerRacing, RacingRate, BowAcceleration, BridgeAcceleration, Seasickness, HullBending, HullShear,
         PitchResonance, HeaveResonance}}}};
  return all;
}

}  // namespace keelway
