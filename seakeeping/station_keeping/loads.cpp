#include "seakeeping/station_keeping/loads.hpp"

#include "core/numerics/interpolation.hpp"

namespace keelway {
namespace {

/// 0 from ahead and 1 from astern, on either side.
double share_aft(Angle from) { return abs(turn_between({}, from)).si() / pi; }

PlanarLoad by_table(const DirectionTable& table, Angle from, const PlanarLoad& units) {
  const bool mirrored = in_degrees(compass(from)) > table.directions.back();
  const Bracket at = bracket(table.directions, in_degrees(compass(mirrored ? -from : from)));
  const double side = mirrored ? -1 : 1;
  return {units.surge * interpolate(table.coefficients[0], at),
          units.sway * (side * interpolate(table.coefficients[1], at)),
          units.yaw * (side * interpolate(table.coefficients[2], at))};
}

/// Long waves pass under the hull and drift her less.
double period_factor(double ratio) { return ratio < 1 ? 1 : std::exp(1 - 1 / cube(ratio)) / cube(ratio); }

}  // namespace

// [RS DP, appendix 1, 2.2.1]
PlanarLoad wind_load(const DpVessel& vessel, Speed wind, Angle from) {
  const Pressure pressure(0.5 * 1.226 * square(wind.si()));
  const Length length = vessel.ship.hull.length;
  const Force front = pressure * vessel.front_wind_area;
  const Force side = pressure * vessel.side_wind_area;
  if (vessel.wind_coefficients) return by_table(*vessel.wind_coefficients, from, {front, side, side * length});
  const Force sway = -0.9 * sin(from) * side;
  return {-0.7 * cos(from) * front, sway, sway * (vessel.side_wind_centre + 0.3 * (1 - 2 * share_aft(from)) * length)};
}

// [RS DP, appendix 1, 3.2.1]
PlanarLoad current_load(const DpVessel& vessel, Speed current, Angle from) {
  const Pressure pressure(0.5 * water_density * square(current.si()));
  const Hull& hull = vessel.ship.hull;
  const Force front = pressure * (hull.beam * hull.draught());
  const Force side = pressure * vessel.side_underwater_area;
  if (vessel.current_coefficients)
    return by_table(*vessel.current_coefficients, from, {front, side, side * hull.length});
  const Force sway = -0.6 * sin(from) * side;
  return {
      -0.07 * cos(from) * front, sway,
      sway * (vessel.side_underwater_centre + std::clamp(0.4 * (1 - 2 * share_aft(from)), -0.2, 0.25) * hull.length)};
}

// [RS DP, appendix 1, 4.2.2 to 4.2.4]
PlanarLoad drift_load(const DpVessel& vessel, Length height, Duration zero_crossing_period, Angle from) {
  const Hull& hull = vessel.ship.hull;
  if (vessel.drift_coefficients)
    return by_table(*vessel.drift_coefficients, from, {kilonewtons(1), kilonewtons(1), kilonewtons(1) * metres(1)}) *
           square(height.si());
  const double per_metre = 0.026 * water_density * 9.81 * square(1.32 * height.si());
  const double aft = share_aft(from);
  const double shape =
      mix(0.8 * std::pow(vessel.bow_angle.si(), 0.45), 0.7 * square(vessel.aft_waterplane_coefficient), aft);
  // The source prints a minus here, which would pull her into the waves.
  const Force surge(per_metre * hull.beam.si() * shape * (0.05 + 0.95 * std::atan(1.45 * (pi * aft - 1.75))) *
                    period_factor(zero_crossing_period.si() / (0.9 * std::pow(hull.length.si(), 0.33))));
  const Force sway(-per_metre * vessel.submerged_length.si() * sin(from) *
                   period_factor(zero_crossing_period.si() / (0.75 * std::sqrt(hull.beam.si()))));
  return {surge, sway, sway * (vessel.submerged_centre + (0.05 - 0.14 * aft) * vessel.submerged_length)};
}

WeatherLoads collinear_loads(const DpVessel& vessel, Speed wind, Speed current, Angle from) {
  const Bracket at = bracket(vessel.waves.winds, wind.si());
  const Length height = metres(interpolate(vessel.waves.heights, at));
  return {height, wind_load(vessel, wind, from) * vessel.load_factor,
          drift_load(vessel, height, seconds(interpolate(vessel.waves.periods, at)), from) * vessel.load_factor,
          current_load(vessel, current, from) * vessel.load_factor, vessel.external_load};
}

WeatherLoads loads_in(const DpVessel& vessel, const Conditions& conditions, Angle heading) {
  PlanarLoad waves;
  for (const WaveSystem& system : conditions.sea.systems())
    waves = waves +
            drift_load(vessel, system.height, system.peak_period * zero_crossing_period_ratio, system.from - heading);
  return {conditions.sea.height(),
          wind_load(vessel, conditions.wind.speed(), conditions.wind.from() - heading) * vessel.load_factor,
          waves * vessel.load_factor,
          current_load(vessel, conditions.current.speed(), conditions.current.from() - heading) * vessel.load_factor,
          vessel.external_load};
}

}  // namespace keelway
