#pragma once

#include <string>

#include "seakeeping/ship_model.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// The ship in one sea: what the storm diagram and the passport diagram show.
struct Situation {
  Conditions conditions;
  Angle heading;
  Speed speed;
  std::string place;  ///< where and when, if it is from a forecast
};

/// "Sea 3.8 m, 9.1 s from 210°; swell 2.0 m, 14.0 s from 300°; wind 25 kn from 200°"
std::string describe(const Conditions& conditions);
/// A blank page of 1200 x 850, headed by the ship and the sea.
Scene titled_page(std::string_view title, const Ship& ship, const Situation& situation, const Palette& palette);
/// "045°"
std::string three_figures(Angle direction);

/// "92 rpm" or "8400 kW".
std::string describe(const EngineSetting& setting);

}  // namespace keelway
