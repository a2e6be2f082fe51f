#pragma once

#include <optional>

#include "seakeeping/ship/ship.hpp"

namespace keelway {

Mass carbon_dioxide(FuelKind fuel, Mass burnt);

/// The IMO's carbon intensity indicator, in grams of CO2 for each tonne of capacity and mile.
struct CarbonIntensity {
  double attained = 0;
  double reference = 0;
  double required = 0;
  char rating = 'A';
  int year = 0;           ///< whose requirement that is: the nearest from 2023 to 2030
  std::string_view line;  ///< the kind of ship whose reference that is
};

/// Nothing if the ship file lacks her deadweight, or for a ro-ro or passenger ship her gross tonnage.
std::optional<CarbonIntensity> carbon_intensity(const Ship& ship, Mass emitted, Length distance, int year);

}  // namespace keelway
