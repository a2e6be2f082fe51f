#include "planner/optimiser.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "planner/baseline.hpp"
#include "planner/refine/refinement.hpp"
#include "planner/refine/thinning.hpp"
#include "planner/refine/trellis.hpp"
#include "planner/refine/zigzags.hpp"
#include "planner/search/space_time_search.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_ways = 3;
constexpr std::size_t most_waypoints_to_steer = 30;
/// The share of the cost that a plan may give up to be easier to steer.
constexpr double price_of_simplicity = 0.001;

/// How far a voyage is from meeting the problem; 0 if it does.
double shortfall(const Problem& problem, const Voyage& voyage) {
  double worst = 0;
  for (const Violation& violation : voyage.violations)
    worst = std::max(worst, violation.criterion ? violation.share - 1 : 1);
  const Duration off = abs(voyage.arrival() - problem.objective.arrival.value_or(voyage.arrival()));
  return worst + (off > arrival_tolerance ? off / problem.usual_duration() : 0);
}

class Optimiser {
 public:
  Optimiser(const Problem& problem, const Waters& waters, const SailingArea* area, const Progress& progress)
      : problem_(problem),
        waters_(waters),
        area_(area),
        progress_(progress),
        coarse_(std::min(problem.distance / 150, nautical_miles(30))),
        fine_(std::min(problem.distance / 450, nautical_miles(10))),
        waypoint_budget_(
            std::max(most_waypoints_to_steer, static_cast<std::size_t>(problem.distance / nautical_miles(200)))) {}

  [[nodiscard]] Draft draft_from(const Sketch& sketch) const {
    Route route = sketch.route;
    for (std::size_t i = 0; i < route.leg_count(); ++i) {
      const LegLine line = route.leg(i);
      const Stations stations(line, intervals_for(line.length(), coarse_));
      route.waypoints[i].order = problem_.order(
          setting_to_arrive(problem_, stations, sketch.times[i] + route.waypoints[i].wait, sketch.times[i + 1]));
    }
    return draft_from(route);
  }

  /// Brings a route to about as many legs as may be steered, and refines it roughly.
  [[nodiscard]] Draft draft_from(const Route& route) const {
    Route even = route.divided(1.5 * route.length() / static_cast<double>(waypoint_budget_));
    if (even.waypoints.size() > budget_for(even)) even = thin(problem_, area_, even, {coarse_, -1, budget_for(even)});
    return refine(problem_, area_, {even}, {coarse_, 3, 45}, progress_);
  }

  [[nodiscard]] Voyage finish(const Draft& rough) const {
    Route route = rough.route;
    for (Waypoint& waypoint : route.waypoints) {
      if (waypoint.wait < std::min(minutes(10), problem_.usual_duration() / 500)) waypoint.wait = {};
    }
    const auto thinned = [&](double allowance) {
      return verified(thin(problem_, area_, route, {coarse_, allowance, budget_for(route)}), area_);
    };
    Voyage voyage = thinned(price_of_simplicity);
    // Thinning can only guess its cost, as it leaves small excesses for refinement to mend.
    if (meets(problem_, voyage) && cost(voyage) > (1 + 2 * price_of_simplicity) * rough.merit)
      voyage = better(std::move(voyage), thinned(price_of_simplicity / 4));
    if (!meets(problem_, voyage) || cost(voyage) > (1 + 4 * price_of_simplicity) * rough.merit)
      voyage = better(std::move(voyage), verified(rough.route, area_));
    if (area_ == nullptr || !meets(problem_, voyage)) return voyage;
    if (problem_.seaway.model.ship().performance.speed_loss == SpeedLossMethod::Table) {
      const Route moved = thin(problem_, area_, walk_trellis(problem_, *area_, voyage.route, waypoint_budget_, fine_),
                               {fine_, price_of_simplicity, budget_for(route)});
      voyage = better(std::move(voyage), verified(moved, area_));
    }
    const auto zigzagging = fold_into_zigzags(problem_, *area_, voyage.route, coarse_);
    if (!zigzagging) return voyage;
    Voyage folded = verified(*zigzagging, area_);
    return meets(problem_, folded) && has_steerable_zigzags(folded) ? folded : voyage;
  }

  [[nodiscard]] double cost(const Voyage& voyage) const {
    return (problem_.objective.cost_of(voyage) +
            problem_.schedule_price * (voyage.arrival() - problem_.objective.arrival.value_or(voyage.arrival())))
        .si();
  }

  [[nodiscard]] Voyage better(Voyage a, Voyage b) const {
    return std::pair(shortfall(problem_, a), cost(a)) <= std::pair(shortfall(problem_, b), cost(b)) ? std::move(a)
                                                                                                    : std::move(b);
  }

 private:
  [[nodiscard]] std::size_t budget_for(const Route& route) const {
    return waypoint_budget_ + static_cast<std::size_t>(std::ranges::count_if(route.waypoints, &Waypoint::fixed_leg));
  }

  [[nodiscard]] bool has_steerable_zigzags(const Voyage& voyage) const {
    for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
      const Duration time = voyage.legs[i].ended - voyage.legs[i].left;
      if (voyage.route.waypoints[i].zigzag && time < problem_.seaway.model.ship().navigation.shortest_zigzag_leg)
        return false;
    }
    return true;
  }

  /// Refines finely and lets the simulator judge. What it finds between the stations lowers that leg's target.
  [[nodiscard]] Voyage verified(const Route& route, const SailingArea* area) const {
    constexpr int repairs = 4;
    Draft draft{route};
    for (int attempt = 0;; ++attempt) {
      draft = refine(problem_, area, std::move(draft), {attempt < 2 ? fine_ : fine_ / 3, 2, 30}, progress_);
      Voyage voyage = simulate(problem_.seaway, waters_, draft.route, problem_.departure);
      const double miss = shortfall(problem_, voyage);
      if (miss == 0 || attempt == repairs || (attempt > 0 && miss > 0.03)) return voyage;
      for (const Violation& violation : voyage.violations) {
        if (violation.criterion && draft.sound)
          draft.targets[violation.leg][group_of(*violation.criterion)] -= violation.share - 1 + 0.002;
      }
    }
  }

  const Problem& problem_;
  const Waters& waters_;
  const SailingArea* area_;
  const Progress& progress_;
  Length coarse_;
  Length fine_;
  std::size_t waypoint_budget_;
};

/// Where drafts come from, besides the track.
struct Leads {
  const Lattice* lattice = nullptr;  ///< in place of the usual one
  const Sketch* known = nullptr;     ///< in place of a search along the track
  const Route* hint = nullptr;
};

Attempts follow_leads(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                      const Progress& progress, const Leads& leads) {
  const Optimiser optimiser(problem, waters, area, progress);
  Attempts attempts;
  if (problem.seaway.is_uniform()) {
    // In a calm nothing beats the shortest way at one steady setting.
    attempts.conventional = attempts.best = sail_conventionally(problem, waters, track);
    if (meets(problem, attempts.best)) return attempts;
  }
  // While one core searches the open sea, the other does what it can with the track as it is.
  std::vector<Sketch> sketches;
  std::vector<Draft> drafts;
  parallel_for(2, [&](std::size_t job) {
    if (job == 0) {
      if (area != nullptr && !problem.seaway.is_uniform())
        sketches = leads.lattice != nullptr
                       ? search_space_time(problem, *leads.lattice, most_ways, progress)
                       : search_space_time(problem, Lattice(track, waters, area), most_ways, progress);
      return;
    }
    attempts.conventional = sail_conventionally(problem, waters, track);
    for (const Sketch& sketch : leads.known != nullptr
                                    ? std::vector{*leads.known}
                                    : search_space_time(problem, Lattice(track, waters, nullptr), 1, {}))
      drafts.push_back(optimiser.draft_from(sketch));
    if (leads.hint != nullptr) drafts.push_back(optimiser.draft_from(*leads.hint));
  });
  const std::size_t on_track = drafts.size();
  drafts.resize(on_track + sketches.size());
  parallel_for(sketches.size(), [&](std::size_t i) { drafts[on_track + i] = optimiser.draft_from(sketches[i]); });
  std::ranges::stable_sort(drafts, {}, &Draft::merit);

  // Drafts are finished two at a time whatever the number of cores, so that the result does not depend on it.
  attempts.best = attempts.conventional;
  bool routed = false;
  for (std::size_t first = 0; first < drafts.size() && !routed; first += 2) {
    std::vector<Voyage> finished(
        first + 1 < drafts.size() && (first > 0 || !drafts[0].sound || drafts[1].merit < 1.005 * drafts[0].merit) ? 2
                                                                                                                  : 1);
    parallel_for(finished.size(), [&](std::size_t i) { finished[i] = optimiser.finish(drafts[first + i]); });
    if (finished.size() == 1 && !meets(problem, finished[0]) && first + 1 < drafts.size())
      finished.push_back(optimiser.finish(drafts[first + 1]));
    // Of two that tack, one may have become a zigzag, which costs a little more and is still to be preferred.
    const auto zigzags = [](const Voyage& voyage) {
      return std::ranges::any_of(voyage.route.waypoints, [](const Waypoint& w) { return w.zigzag.has_value(); });
    };
    if (zigzags(finished.front())) finished.resize(1);
    for (Voyage& voyage : finished) {
      routed = routed || meets(problem, voyage);
      attempts.best = optimiser.better(std::move(attempts.best), std::move(voyage));
    }
  }
  const bool no_real_gain =
      optimiser.cost(attempts.conventional) < (1 + price_of_simplicity / 5) * optimiser.cost(attempts.best);
  if (meets(problem, attempts.conventional) && no_real_gain &&
      attempts.conventional.legs.size() <= attempts.best.legs.size())
    attempts.best = attempts.conventional;
  return attempts;
}

}  // namespace

bool meets(const Problem& problem, const Voyage& voyage) {
  return voyage.feasible() && shortfall(problem, voyage) == 0;
}

Attempts optimise(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                  const Progress& progress, const Route* hint) {
  return follow_leads(problem, waters, area, track, progress, {.hint = hint});
}

Attempts optimise_again(const Problem& problem, const Waters& waters, const SailingArea& area, const Route& track,
                        const Lattice& lattice, const Sketch* known, const Progress& progress) {
  return follow_leads(problem, waters, &area, track, progress, {&lattice, known});
}

}  // namespace keelway
