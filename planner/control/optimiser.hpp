#pragma once

#include "core/progress.hpp"
#include "planner/objective.hpp"
#include "planner/search/sailing_area.hpp"
#include "planner/search/space_time_search.hpp"

namespace keelway {

/// Whether a voyage keeps every limit, and the arrival time if there is one.
bool meets(const Problem& problem, const Voyage& voyage);

struct Attempts {
  Voyage conventional;  ///< the given track, with no weather routing
  Voyage best;          ///< the cheapest that meets the problem; if none does, the one that comes nearest
};

class PlanTrace;

/// What to start from besides the track, and how far to go.
struct Leads {
  const Lattice* lattice = nullptr;  ///< in place of the usual one; there is then no closer search
  const Sketch* known = nullptr;     ///< in place of a search along the track
  const Route* hint = nullptr;       ///< one more route with orders
  StormChange change;                ///< that the weather already has
  double margin = 0;                 ///< as for a PlanRequest
  PlanTrace* trace = nullptr;
  bool is_last_resort = false;  ///< minutes decide between a plan and a refusal, so it does not stop early

  /// From when the forecast's errors grow.
  [[nodiscard]] UtcTime issue_time(const Problem& problem) const {
    return change.grows_from.value_or(problem.seaway.weather.forecast().span().value_or(TimeSpan()).first);
  }
};

Attempts follow_leads(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                      const Progress& progress, const Leads& leads);

/// Searches, refines, thins and verifies. With no `area` the track stays as it is, and only its orders are chosen.
/// `hint` is one more route with orders to start from.
Attempts optimise(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                  const Progress& progress, const Route* hint = nullptr);

/// The same in a fraction of the time, for a storm that differs a little from one already planned for: it searches a
/// given, coarse lattice, and starts from the `known` plan, if any, in place of the track.
Attempts optimise_again(const Problem& problem, const Waters& waters, const SailingArea& area, const Route& track,
                        const Lattice& lattice, const Sketch* known, const Progress& progress);

}  // namespace keelway
