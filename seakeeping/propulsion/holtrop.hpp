#pragma once

#include "seakeeping/ship/ship.hpp"

// Holtrop and Mennen's regression for the calm-water resistance and propulsion factors of displacement ships.

namespace keelway {

/// The 1984 re-analysis changed the form factor and the wave resistance, and reaches higher speeds.
enum class HoltropEdition { Of1982, Of1984 };

struct CalmResistance {
  double form_factor = 1;  ///< 1 + k1
  Force friction;          ///< of a flat plate, without the form factor
  Force appendages;
  Force waves;
  Force bulb;
  Force transom;
  Force correlation;  ///< roughness and still air

  [[nodiscard]] Force total() const {
    return friction * form_factor + appendages + waves + bulb + transom + correlation;
  }
};

CalmResistance holtrop_resistance(const Hull& hull, Speed speed, HoltropEdition edition = HoltropEdition::Of1984);
Area holtrop_wetted_area(const Hull& hull);
Length holtrop_run_length(const Hull& hull);

struct HullInteraction {
  double wake_fraction = 0;
  double thrust_deduction = 0;
  double rotative_efficiency = 1;
};
HullInteraction holtrop_interaction(const Hull& hull, const Propeller& propeller, Speed speed);

/// The ITTC 1957 line.
double friction_coefficient(double reynolds_number);

}  // namespace keelway
