#pragma once

#include <string>

#include "planner/studies/outcome.hpp"

namespace keelway {

/// The rest of a voyage, looked at again in a new forecast.
struct Replanning {
  Route remainder;  ///< of the old plan, with what it expected
  Outcome old_orders;
  Outcome old_track;  ///< with new orders
  Outcome new_route;

  enum class Verdict { Keep, ChangeSpeeds, ChangeRoute, NoSafePlan };

  Verdict verdict = Verdict::Keep;
  std::string reason;
  /// With no safe plan: one that arrives late, or that first gets her clear of a limit that she is over already.
  std::optional<Plan> way_out;

  [[nodiscard]] const Outcome& advised() const {
    return verdict == Verdict::ChangeRoute ? new_route : verdict == Verdict::ChangeSpeeds ? old_track : old_orders;
  }
};

/// From `position`, at the assignment's time of departure. A change must be needed, or gain the share `worth`.
Replanning replan(Assignment assignment, const Route& old_plan, Position position, double worth,
                  const Progress& progress = {});

/// What a plan expected her to burn before this place and time, with the auxiliaries.
Mass fuel_burnt_before(const Route& old_plan, Position position, UtcTime now, const Ship& ship);

}  // namespace keelway
