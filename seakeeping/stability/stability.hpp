#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "seakeeping/criteria/requirement.hpp"
#include "seakeeping/stability/gz_curve.hpp"
#include "seakeeping/stability/loading_condition.hpp"

namespace keelway {

/// How a condition floats. Trim is the forward draught less the aft one.
struct Flotation {
  Mass displacement;
  Hydrostatics table;
  Length kg;
  Length lcg;
  MassMoment free_surface;
  Length trim;
  Length draught_forward;
  Length draught_aft;

  [[nodiscard]] Length corrected_kg() const { return kg + free_surface / displacement; }
  [[nodiscard]] Length solid_gm() const { return table.metacentre - kg; }
  [[nodiscard]] Length gm() const { return table.metacentre - corrected_kg(); }
  [[nodiscard]] Length mean_draught() const { return (draught_forward + draught_aft) / 2; }
  [[nodiscard]] Volume volume() const { return Volume(displacement.si() / water_density); }
};

Flotation float_upright(const LoadingCondition& condition);

/// The hull as a beam in still water, from the stern to the bow. Hogging is positive.
struct HullGirder {
  std::vector<Length> stations;
  std::vector<Force> shear;
  std::vector<Moment> bending;
  MassMoment deadweight_moment;  ///< half the sum of each item's mass times its distance from midships

  [[nodiscard]] Force greatest_shear() const;
  [[nodiscard]] Moment greatest_bending() const;
};

struct Stability {
  Flotation afloat;
  GzCurve gz;
  HullGirder girder;
  std::optional<Length> limiting_kg;
  Angle roll_amplitude;  ///< of the Register's weather criterion
  Length capsizing_lever;
  std::optional<Length> wind_lever;
  Angle squall_heel;
  Angle roll_limit;  ///< the significant amplitude that keeps 3.25 standard deviations short of capsizing in a squall
  std::vector<Requirement> draughts;
  std::vector<Requirement> register_criteria;
  std::vector<Requirement> code_criteria;
  std::vector<Requirement> strength;
  Warnings warnings;

  [[nodiscard]] std::vector<Requirement> requirements() const;
  [[nodiscard]] bool passes() const { return std::ranges::none_of(requirements(), &Requirement::fails); }
};

Stability assess_stability(const LoadingCondition& condition);

}  // namespace keelway
