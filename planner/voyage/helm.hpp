#pragma once

#include "charts/waters.hpp"
#include "planner/route/route.hpp"
#include "seakeeping/ship_model.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The ship making good a course over the ground.
struct UnderWay {
  Regime regime;
  Speed over_ground;  ///< never zero: a ship that cannot stem the current creeps on, and breaks the headway criterion
  bool held_back = false;  ///< by a speed limit
};

/// Heads up into the current so as to hold `course` under an order. `guess` is her speed a moment ago, if known.
UnderWay hold_course(const ShipModel& model, const Conditions& conditions, Angle course, const EngineOrder& order,
                     Speed guess = {});

/// The same under local rules. A speed limit holds both over the ground and through the water. In a canal she goes at
/// its speed whatever the order, and the time in locks and at anchor is spread along it.
UnderWay hold_course(const ShipModel& model, const Conditions& conditions, Angle course, const EngineOrder& order,
                     Speed guess, const LocalRules& rules);

}  // namespace keelway
