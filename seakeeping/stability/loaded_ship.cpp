#include "seakeeping/stability/loaded_ship.hpp"

#include "core/error.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/ship/sections.hpp"

namespace keelway {
namespace {

/// The presets' hull limits cover the wave load alone, so the still-water load's own allowance is added to them.
void allow_for_still_water(Limits& limits, Criterion criterion, double allowance) {
  if (limits.is_on(criterion)) limits.set(criterion, limits.limit(criterion) + allowance / 1e6);
}

}  // namespace

Hull hull_afloat(const Hull& hull, const Flotation& afloat) {
  Hull changed = hull;
  changed.draught_forward = std::max(afloat.draught_forward, metres(0.5));
  changed.draught_aft = std::max(afloat.draught_aft, metres(0.5));
  changed.volume = afloat.volume();
  const double block = changed.block_coefficient();
  // The bilges keep their area, whatever the draught.
  changed.midship_coefficient =
      std::min(std::max(1 - (1 - hull.midship_coefficient) * (hull.draught() / changed.draught()), block / 0.92), 1.0);
  changed.waterplane_coefficient =
      std::min(std::max(afloat.table.waterplane / (hull.length * hull.beam), block + 0.03), 0.97);
  changed.buoyancy_centre = std::clamp(afloat.lcg, -0.05 * hull.length, 0.05 * hull.length);
  changed.wetted_area = hull.wetted_area * (holtrop_wetted_area(changed) / holtrop_wetted_area(hull));
  changed.bow_freeboard = std::max(hull.bow_freeboard + hull.draught_forward - changed.draught_forward, metres(0.1));
  changed.front_area = std::max(hull.front_area + hull.beam * (hull.draught() - changed.draught()), Area());
  changed.windage.side_area =
      std::max(hull.windage.side_area + hull.length * (hull.draught() - changed.draught()), Area());
  if (hull.air_draught) changed.air_draught = *hull.air_draught + hull.draught() - changed.draught();
  changed.sections = generate_sections(changed);
  return changed;
}

Ship loaded_ship(const LoadingCondition& condition, const Stability& stability) {
  const Booklet& booklet = *condition.booklet;
  const Ship& usual = booklet.ship;
  const Flotation& afloat = stability.afloat;
  if (afloat.gm() < metres(0.05) || stability.roll_limit < degrees(1))
    throw NoPlanError(
        "in the condition '{}' she is not stable enough to go to sea: GM is {:.2f} m, and the greatest GZ {:.2f} m",
        condition.name, afloat.gm().si(), stability.gz.peak().lever.si());
  Ship ship = usual;
  ship.hull = hull_afloat(usual.hull, afloat);
  ship.propeller.shaft_depth += ship.hull.draught_aft - usual.hull.draught_aft;
  if (ship.propeller.shaft_depth <= ship.propeller.racing_depth)
    throw NoPlanError("in the condition '{}' the aft draught of {:.2f} m leaves the propeller racing even in a calm",
                      condition.name, afloat.draught_aft.si());
  Loading& loading = ship.loading;
  loading.gm = afloat.gm();
  loading.roll_period = usual.loading.roll_period * (usual_roll_period(ship.hull, loading.gm, ship.type) /
                                                     usual_roll_period(usual.hull, usual.loading.gm, ship.type));
  loading.least_gm_share = loading.greatest_gm_share = 1;
  // The condition gives her GM, whatever the ship file left out.
  ship.warnings = {};
  for (const Warning& warning : usual.warnings) {
    if (warning.code != "gm-estimated") ship.warnings.add(warning.code, warning.message);
  }
  for (Duration* period : {&loading.pitch_period, &loading.heave_period})
    *period = *period * std::sqrt(ship.hull.draught() / usual.hull.draught());
  for (ShipPoint* point : {&loading.bridge, &loading.cargo})
    point->height += usual.hull.draught() - ship.hull.draught();
  loading.still_water_bending = abs(stability.girder.greatest_bending());
  loading.still_water_shear = abs(stability.girder.greatest_shear());
  if (!booklet.limits_total_bending)
    allow_for_still_water(ship.limits, Criterion::HullBending,
                          booklet.permissible_bending.value_or(loading.still_water_bending).si());
  if (!booklet.limits_total_shear)
    allow_for_still_water(ship.limits, Criterion::HullShear,
                          booklet.permissible_shear.value_or(loading.still_water_shear).si());
  if (!ship.limits.is_on(Criterion::Roll) || in_degrees(stability.roll_limit) < ship.limits.limit(Criterion::Roll))
    ship.limits.set(Criterion::Roll, in_degrees(stability.roll_limit));
  ship.warnings.add("loading",
                    fmt::format("She leaves in the condition '{}': draughts {:.2f} m forward and {:.2f} m aft, GM "
                                "{:.2f} m, roll period {:.1f} s. The GZ curve allows a significant roll of {:.1f}°.",
                                condition.name, afloat.draught_forward.si(), afloat.draught_aft.si(), loading.gm.si(),
                                loading.roll_period.si(), in_degrees(stability.roll_limit)));
  return ship;
}

}  // namespace keelway
