#pragma once

#include "seakeeping/ship/ship.hpp"

// What the wind does to her. Winds are given by the parts that blow from ahead and from the side; what acts sideways
// has the sign of the second.

namespace keelway {

/// Beyond this she has no helm left to meet a gust or a sea.
inline constexpr Angle most_steady_rudder = degrees(25);
/// Beyond this she is blown sideways more than she is steered.
inline constexpr Angle most_leeway = degrees(30);

struct WindLoad {
  Force drag;
  Force side;
  Length centre;  ///< of the side force, forward of midships
};

/// Blendermann's formulas, for the apparent wind in her own axes.
WindLoad wind_load(const Hull& hull, Speed ahead, Speed abeam);

/// How hull and rudder hold her against a wind load.
struct WindBalance {
  Force side;
  Speed drift;             ///< sideways through the water
  double sine_leeway = 0;  ///< 1 if she is stopped
  Angle rudder;            ///< that it would take, however large
  Force rudder_drag;
  Force added_resistance;  ///< of wind and rudder, over that in still air

  /// The share of what she can steer against. It goes about as the speed that she needs, over her speed.
  [[nodiscard]] double steering_share() const;
};

WindBalance balance_of(const Hull& hull, const WindLoad& load, Speed speed);
/// For the true wind about her track through the water. Her bow points up into the wind by the leeway.
WindBalance wind_balance(const Hull& hull, Speed ahead, Speed abeam, Speed speed);

/// Steady; gusts add about half. At the least GM that she may have.
Angle wind_heel(const Ship& ship, Force side);

}  // namespace keelway
