#pragma once

#include "planner/route/route.hpp"
#include "seakeeping/ship_model.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The ship and the weather that she sails in.
struct Seaway {
  const ShipModel& model;
  const Weather& weather;
};

/// The ship making good a course over the ground.
struct UnderWay {
  Regime regime;
  Speed over_ground;  ///< never zero: a ship that cannot stem the current creeps on, and breaks the headway criterion
};

/// Heads up into the current so as to hold `course` under an order. `guess` is her speed a moment ago, if known.
UnderWay hold_course(const ShipModel& model, const Conditions& conditions, Angle course, const EngineOrder& order,
                     Speed guess = {});

}  // namespace keelway
