#include "seakeeping/stability/casualties.hpp"

#include "core/error.hpp"

namespace keelway {

// [Loading manual 3]
Flooding flood_hold(const LoadingCondition& condition, const std::string& hold) {
  const Booklet& booklet = *condition.booklet;
  constexpr double empty_space = 0.93;
  Flooding result;
  std::vector<std::string> holds;
  double volume = 0;
  double x = 0;
  double l = 0;
  double b = 0;
  for (const CargoSpace& space : booklet.spaces) {
    if (holds.empty() || holds.back() != space.hold) holds.push_back(space.hold);
    if (name_key(space.hold) != name_key(hold)) continue;
    double permeability = empty_space;
    for (const Cargo& cargo : condition.cargo) {
      if (cargo.space.hold != space.hold || cargo.space.tier != space.tier) continue;
      permeability = mix(empty_space, cargo.permeability.value_or(empty_space), cargo.filling());
      if (!cargo.permeability)
        result.warnings.add("permeability-assumed",
                            "The cargo has no permeability, so its space floods as if it were empty.");
    }
    const double share = space.volume.si();
    volume += share;
    x += share * space.lcg.si();
    l += share * space.length.si();
    b += share * space.breadth.si();
    result.permeability += share * permeability;
  }
  if (volume <= 0)
    throw InputError("the booklet has no hold '{}'; it has {}", abridged(hold),
                     holds.empty() ? "none" : join(holds, ", "));
  for (double* mean : {&x, &l, &b, &result.permeability}) *mean /= volume;

  const Flotation afloat = float_upright(condition);
  const double length = booklet.ship.hull.length.si();
  const double draught = afloat.table.draught.si();
  const double lcf = afloat.table.flotation_centre.si();
  const double displaced = afloat.volume().si();
  const double level = std::max(draught + (x - lcf) * afloat.trim.si() / length, booklet.double_bottom.si());
  const double lost_plane = result.permeability * l * b;
  const double plane_left = afloat.table.waterplane.si() - lost_plane;
  const double water = lost_plane * (level - booklet.double_bottom.si());
  const double sinkage = water / plane_left;
  const double new_lcf = lcf - (x - lcf) * lost_plane / plane_left;
  const double lift = water * (draught + sinkage / 2 - (level + booklet.double_bottom.si()) / 2);
  const double lost_inertia = lost_plane * (square(l) / 12 + square(x - lcf)) + plane_left * square(new_lcf - lcf);
  const double longitudinal_gm =
      afloat.table.trimming_moment / afloat.displacement * length + (lift - lost_inertia) / displaced;
  if (plane_left <= 0 || longitudinal_gm <= 0)
    throw NoPlanError("with hold {} flooded she does not stay afloat", abridged(hold));
  const double tilt = water * (x - new_lcf) / (displaced * longitudinal_gm);
  result.water = Volume(water);
  result.gm = afloat.gm() + metres((lift - lost_plane * square(b) / 12) / displaced);
  result.draught_forward = afloat.draught_forward + metres(sinkage + (length / 2 - new_lcf) * tilt);
  result.draught_aft = afloat.draught_aft + metres(sinkage - (length / 2 + new_lcf) * tilt);
  result.requirements = {
      {"flooded_gm", "GM with the hold flooded", result.gm.si(), Requirement::Sense::AtLeast, 0.05, "m"}};
  result.warnings.add(
      "flooding-partial",
      "For a flooded hold only GM and the draughts are worked out: not the GZ curve, nor the height of openings.");
  return result;
}

// [Loading manual 4]
Grounding run_aground(const LoadingCondition& condition, Length change_forward, Length change_aft, Angle heel) {
  const Flotation afloat = float_upright(condition);
  const Length rise =
      (change_aft - change_forward) * (afloat.table.flotation_centre / condition.booklet->ship.hull.length) -
      (change_forward + change_aft) / 2;
  if (rise < metres(0.001))
    throw InputError("with these changes of draught she has not risen, so she is not aground; a rise is negative");
  const Mass reaction((afloat.table.waterplane * rise).si() * water_density);
  const Mass borne = afloat.displacement - reaction;
  const Hydrostatics aground = condition.booklet->afloat_at(borne);
  const Length gm = afloat.gm() - (afloat.table.draught - rise / 2 - afloat.gm()) * (reaction / borne);
  return {reaction, gm, aground.flotation_centre - (change_forward - change_aft) * (aground.trimming_moment / reaction),
          abs(gm * (borne / reaction * heel.si()))};
}

}  // namespace keelway
