#include "planner/control/optimiser.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "planner/control/baseline.hpp"
#include "planner/control/draft_pool.hpp"
#include "planner/control/trace.hpp"
#include "planner/refine/caution.hpp"
#include "planner/refine/finisher.hpp"
#include "planner/refine/variations.hpp"
#include "planner/search/guided_search.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

/// From each search: the best way, and the best of those that lie in other valleys of the cost.
constexpr std::size_t most_ways = 3;
/// Spacings of the lattice, as multiples of the usual one: over the whole area, and near the best ways found there.
constexpr double first_spacing = 1.2;
constexpr double closer_spacing = 0.7;
/// Over the whole area, in lower or higher seas. Each differs from the first, so that it has other blind spots.
constexpr double other_seas_spacing = 1.32;
constexpr double second_opinion_spacing = 1.5;
/// The closer search reaches this many of the first one's spacings from a way.
constexpr double closer_reach = 1.6;
/// Beside two drafts, if all break a limit. They differ, so that the same lattice is not searched twice.
constexpr std::array finest_spacings{0.4, 0.5};
/// Over the whole area again, before it is said that there is no plan.
constexpr double last_spacing = 0.7;
/// A lattice misjudges the sea between its points by about this share. It may miss a gap that refinement could pass, or
/// see one where there is none; so a second search is made in lower or in higher seas.
constexpr double lattice_error = 0.05;
/// Above this share of a limit, the limit shapes the route, and the cost has many valleys.
constexpr double binding_share = 0.97;
/// Drafts whose merits are within this share of each other are both worth finishing.
constexpr double as_good = 0.005;
/// In a hurry, the shortest route is not worth refining if it takes this many times as long as the best way.
constexpr double far_slower = 1.15;
constexpr int most_rounds_of_bends = 4;
constexpr std::size_t most_finished = 6;
constexpr const char* wide_search = "the wide search";
constexpr const char* second_opinion = "the second opinion";

bool has_zigzag(const Voyage& voyage) {
  return std::ranges::any_of(voyage.route.waypoints, [](const Waypoint& w) { return w.zigzag.has_value(); });
}

/// Gathers drafts from searches and from variations of the best so far, and finishes those that may win.
class Optimiser {
 public:
  Optimiser(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
            const Progress& progress, const Leads& leads)
      : problem_(problem),
        waters_(waters),
        area_(area),
        track_(track),
        progress_(progress),
        leads_(leads),
        finisher_(problem, waters, area, progress) {}

  Attempts run() && {
    if (problem_.seaway.is_uniform()) {
      // In a calm nothing beats the shortest way at one steady setting.
      attempts_.conventional = attempts_.best = sail_conventionally(problem_, waters_, track_);
      if (meets(problem_, attempts_.best)) return std::move(attempts_);
    }
    search_widely();
    const bool may_go_on = is_free() && leads_.lattice == nullptr && !drafts_.empty();
    if (may_go_on && (leads_.is_last_resort || !is_confirmed()) && is_bound_by_limits(drafts_.front().draft)) {
      if (!is_set_by_the_weather()) search_closely();
      search_beside_near_misses();
      // Three starts that end at one cost have found one valley, and a smooth one.
      if (leads_.is_last_resort || !pool_.agree(3, as_good / 2)) {
        for (int round = 0; round < most_rounds_of_bends && (vary_the_best() || round == 0);) ++round;
        search_beside_the_leader();
      }
    }
    finish_the_promising();
    if (may_go_on && !meets(problem_, attempts_.best) && shortfall(problem_, attempts_.best) < 0.15) {
      pool_.add_searches({{"a finer search", [&] {
                             return search(problem_, Lattice(track_, waters_, area_, last_spacing), most_ways, true);
                           }}});
      vary_the_best();
      finish_the_promising();
    }
    if (meets(problem_, attempts_.best)) polish();
    return std::move(attempts_);
  }

 private:
  using Contender = DraftPool::Contender;
  using Search = DraftPool::Search;
  using Start = DraftPool::Start;

  [[nodiscard]] bool is_free() const { return area_ != nullptr && !problem_.seaway.is_uniform(); }
  [[nodiscard]] double cost(const Voyage& voyage) const { return cost_on_schedule(problem_, voyage); }
  void note(std::string text) const {
    if (leads_.trace != nullptr) leads_.trace->add(1, std::move(text));
  }

  [[nodiscard]] bool is_bound_by_limits(const Draft& draft) const {
    return !draft.sound ||
           std::ranges::any_of(try_route(problem_, draft.route, finisher_.coarse_spacing()), [](const Trial& trial) {
             return std::max({trial.strains[WeatherStrain], trial.strains[MotionStrain],
                              trial.strains[ZoneStrain] / usual_targets[ZoneStrain]}) > binding_share;
           });
  }

  /// While one core searches the open sea, the other does what it can with the track as it is. If that breaks a limit,
  /// it then gets a second opinion.
  void search_widely() {
    std::optional<Lattice> own;
    if (is_free() && leads_.lattice == nullptr) own.emplace(track_, waters_, area_, first_spacing);
    std::vector<Sketch> wide;
    std::vector<Sketch> known;
    std::vector<Sketch> second;
    parallel_for(2, [&](std::size_t job) {
      if (job == 1) {
        attempts_.best = attempts_.conventional = sail_conventionally(problem_, waters_, track_);
        known = leads_.known != nullptr ? std::vector{*leads_.known}
                                        : search_space_time(problem_, Lattice(track_, waters_, nullptr), 1, {});
        if (own && !attempts_.conventional.feasible())
          second = search_in_other_seas(-lattice_error, second_opinion_spacing, {});
      } else if (is_free()) {
        const Lattice& lattice = own ? *own : *leads_.lattice;
        spacing_ = lattice.spacing();
        SearchResult found =
            search_level(problem_, lattice, {.most_ways = most_ways, .makes_guide = own.has_value()}, progress_);
        wide = std::move(found.sketches);
        cost_to_go_ = std::move(found.cost_to_go);
        are_limits_dear_ = found.saving_at_looser_limits > as_good;
      }
    });
    const auto duration_of = [&](const Sketch& sketch) { return sketch.times.back() - problem_.departure; };
    const bool is_far_behind = problem_.objective.is_least_time && own && !wide.empty() && !known.empty() &&
                               duration_of(known.front()) > far_slower * duration_of(wide.front());
    const std::vector<Start> on_track =
        pool_.starts_from(leads_.known != nullptr ? "the known plan" : "the shortest route", known);
    std::vector<Start> starts = is_far_behind ? std::vector<Start>() : on_track;
    if (leads_.hint != nullptr)
      starts.emplace_back("the quickest plan", [&] { return finisher_.draft_from(*leads_.hint); });
    std::ranges::move(pool_.starts_from(wide_search, wide), std::back_inserter(starts));
    std::ranges::move(pool_.starts_from(second_opinion, second), std::back_inserter(starts));
    pool_.add(starts);
    was_too_bold_ = !wide.empty() && !std::isfinite(pool_.merit_from(wide_search));
    if (is_far_behind && was_too_bold_) pool_.add(on_track);
  }

  [[nodiscard]] const CostToGo* guide() const { return cost_to_go_ ? &*cost_to_go_ : nullptr; }

  /// With the wide search's cost-to-go as its heuristic.
  [[nodiscard]] std::vector<Sketch> search(const Problem& problem, const Lattice& lattice, std::size_t ways,
                                           bool is_strict) const {
    return search_level(problem, lattice, {ways, is_strict, guide()}, progress_).sketches;
  }

  void search_closely() {
    std::vector<Route> near;
    for (const Contender& contender : drafts_) {
      if (near.size() < 2 && contender.draft.merit < 1.05 * drafts_.front().draft.merit)
        near.push_back(contender.draft.route);
    }
    const auto closer = [&] {
      return search(problem_, Lattice(track_, waters_, *area_, closer_spacing, near, closer_reach * spacing_), 2,
                    was_too_bold_);
    };
    const auto in_other_seas = [&] {
      return search_in_other_seas(was_too_bold_ ? lattice_error : -lattice_error, other_seas_spacing,
                                  {2, was_too_bold_, guide()});
    };
    pool_.add_searches({{"the closer search", closer},
                        {was_too_bold_ ? "the search in higher seas" : "the search in lower seas", in_other_seas}});
  }

  [[nodiscard]] std::vector<Sketch> search_in_other_seas(double higher, double spacing,
                                                         const SearchSettings& settings) const {
    StormChange other = leads_.change;
    other.higher += higher;
    const Weather changed = problem_.seaway.weather.changed(other);
    const Seaway& real = problem_.seaway;
    const Problem biased(
        {real.model, changed, real.waters, real.restrictions, real.departure, real.minds_control_areas},
        problem_.objective, problem_.departure, problem_.distance);
    return search_level(biased, Lattice(track_, waters_, area_, spacing), settings, progress_).sketches;
  }

  /// Two searches on different lattices and in different seas that end at the best cost have found the best valley. But
  /// where the limits are dear, both may miss a narrow way that is far cheaper.
  [[nodiscard]] bool is_confirmed() const {
    return !are_limits_dear_ && std::max(pool_.merit_from(wide_search), pool_.merit_from(second_opinion)) <
                                    (1 + price_of_simplicity) * drafts_.front().draft.merit;
  }

  [[nodiscard]] Search search_beside(std::string origin, const Route& route, double spacing, Length reach) const {
    return {std::move(origin), [=, this] {
              return search(problem_, Lattice(track_, waters_, *area_, spacing, {&route, 1}, reach), 2, true);
            }};
  }

  /// When long ways cost the same as short ones, she must wait in any case, and a closer search would gain nothing.
  [[nodiscard]] bool is_set_by_the_weather() const {
    const Draft& best = drafts_.front().draft;
    return best.sound && std::ranges::any_of(drafts_, [&](const Contender& other) {
             return other.draft.merit < 1.001 * best.merit &&
                    std::abs(std::log(other.draft.route.length() / best.route.length())) > 0.25;
           });
  }

  /// Refinement only goes downhill, so it may stop beside a lane of lower seas that is narrower than the lattices.
  void search_beside_near_misses() {
    if (pool_.leader().sound) return;
    std::vector<Search> searches;
    for (std::size_t i = 0; i < std::min(drafts_.size(), finest_spacings.size()); ++i)
      searches.push_back(
          search_beside("the search beside a near miss", drafts_[i].draft.route, finest_spacings.at(i), spacing_));
    pool_.add_searches(searches);
  }

  /// Where the drafts disagree, the valleys are narrower than the lattices so far.
  void search_beside_the_leader() {
    const Draft best = pool_.leader();
    if (!best.sound || is_set_by_the_weather()) return;
    const std::optional<Route> rival = pool_.cheaper_way_elsewhere(2 * spacing_);
    pool_.add_searches(
        {search_beside("the search beside the best", best.route, 1.15 * finest_spacings[0], 1.5 * spacing_),
         search_beside(rival ? "the search beside a cheaper way" : "the search beside the best",
                       rival.value_or(best.route), 1.15 * finest_spacings[1], 1.5 * spacing_)});
    if (pool_.leader().merit < best.merit && vary_the_best()) vary_the_best();
  }

  /// Returns whether that found a clearly better draft.
  bool vary_the_best() {
    const Draft best = pool_.leader();
    // Every other round bends less and at other places, or it would find what the last one found.
    const bool is_small = rounds_of_bends_++ % 2 == 1;
    const Length offset = (is_small ? 0.5 : 1) * std::min(0.08 * problem_.distance, nautical_miles(130));
    const auto drafted = [&](const std::optional<Route>& route) {
      return route ? std::optional(finisher_.draft_from(*route)) : std::nullopt;
    };
    std::vector<Start> starts{
        {"waiting in place of a loop",
         [&] { return drafted(with_waits_for_loops(problem_, *area_, best.route, finisher_.coarse_spacing())); }}};
    for (const double share : is_small ? std::array{0.35, 0.65, 0.9} : std::array{0.2, 0.5, 0.8}) {
      for (const double side : {-1, 1})
        starts.emplace_back(
            fmt::format("the best, bent to {} at {:g} of its length", side < 0 ? "port" : "starboard", share),
            [&, share, side] { return drafted(bent(best.route, *area_, share, side * offset)); });
    }
    pool_.add(starts);
    return pool_.leader().sound && (!best.sound || pool_.leader().merit < (1 - as_good / 2) * best.merit);
  }

  void finish_the_promising() {
    std::vector<double> merits_tried;
    // Few drafts that break a limit can be mended, and they must not crowd out one that does not.
    int unsound_left = drafts_.empty() || !pool_.leader().sound ? 4 : 2;
    for (;;) {
      std::vector<Contender*> batch;
      for (Contender* next : pool_.by_promise()) {
        Contender& contender = *next;
        const double merit = contender.draft.merit;
        const double promise = contender.promise();
        const double to_beat = meets(problem_, attempts_.best) && !merits_tried.empty()
                                   ? (1 - price_of_simplicity) * cost(attempts_.best)
                               : !batch.empty() && batch.front()->draft.sound ? (1 + as_good) * batch.front()->promise()
                                                                              : HUGE_VAL;
        // Several starts often end in the same valley.
        const bool is_a_twin =
            std::ranges::any_of(merits_tried, [&](double other) { return std::abs(merit / other - 1) < 3e-4; });
        if (contender.is_finished || is_a_twin || batch.size() == 2 || (promise > to_beat && batch.empty()) ||
            promise > (1 + as_good) * to_beat)
          continue;
        if (!contender.draft.sound && unsound_left-- <= 0) continue;
        batch.push_back(&contender);
        merits_tried.push_back(merit);
      }
      if (batch.empty()) return;
      std::vector<Voyage> finished(batch.size());
      parallel_for(batch.size(), [&](std::size_t i) { finished[i] = finisher_.finish(batch[i]->draft); });
      for (std::size_t i = 0; i < batch.size(); ++i) {
        batch[i]->is_finished = true;
        note(fmt::format("finished from {}: {}", batch[i]->origin, fate_of(finished[i])));
        // Of two that tack, one may have become a zigzag, which costs a little more and is still to be preferred.
        if (has_zigzag(attempts_.best) && meets(problem_, attempts_.best) && !has_zigzag(finished[i])) return;
        attempts_.best = better_of(problem_, std::move(attempts_.best), std::move(finished[i]));
      }
      if (merits_tried.size() >= most_finished || (has_zigzag(attempts_.best) && meets(problem_, attempts_.best)))
        return;
    }
  }

  [[nodiscard]] std::string fate_of(const Voyage& voyage) const {
    const std::string figures = fmt::format("{} legs, {:.2f} t", voyage.legs.size(), cost(voyage) / 1000);
    if (!voyage.feasible()) return fmt::format("{}; lost, as it has {}", figures, describe(voyage.violations.front()));
    if (!meets(problem_, voyage))
      return fmt::format("{}; lost, as it arrives at {}", figures, to_string(voyage.arrival()));
    if (!meets(problem_, attempts_.best) || cost(voyage) < cost(attempts_.best)) return figures + "; the best so far";
    return fmt::format("{}; lost, as it costs {:.2f} % more", figures, 100 * (cost(voyage) / cost(attempts_.best) - 1));
  }

  void polish() {
    Voyage& best = attempts_.best;
    // Steaming out and back costs no time, but no master would do it in place of waiting.
    if (const auto waiting =
            is_free() ? with_waits_for_loops(problem_, *area_, best.route, finisher_.coarse_spacing()) : std::nullopt;
        waiting && !has_zigzag(best)) {
      Voyage other = finisher_.finish(finisher_.draft_from(*waiting));
      note("finished from waiting in place of a loop: " + fate_of(other));
      if (meets(problem_, other) && cost(other) < (1 + as_good / 2) * cost(best)) best = std::move(other);
    }
    if (area_ != nullptr && !problem_.seaway.model.is_smooth() && !has_zigzag(best)) {
      Voyage other = finisher_.finish_without_slopes(best.route);
      note("finished from a walk across the track: " + fate_of(other));
      best = better_of(problem_, std::move(best), std::move(other));
    }
    if (is_free()) best = without_turning_back(problem_, waters_, std::move(best));
    best = finisher_.pruned(std::move(best));
    const Voyage& conventional = attempts_.conventional;
    if (meets(problem_, conventional) && cost(conventional) < (1 + price_of_simplicity / 5) * cost(best) &&
        conventional.legs.size() <= best.legs.size())
      best = conventional;
    if (leads_.margin > 0 && problem_.seaway.weather.forecast().has_wind_or_waves()) buy_margin();
  }

  /// Of the ways that cost nearly the same, the one that is least at the forecast's mercy.
  void prefer_the_safer_way(double most_cost) {
    // It must be clearly safer, and leave some of the budget for margin.
    constexpr double clearly_safer = 0.7;
    constexpr std::size_t most_compared = 3;
    const auto risk_of = [&](const Voyage& voyage) {
      return Caution(problem_, area_, voyage, leads_.issue_time(problem_)).risk_of(problem_, voyage);
    };
    std::vector<const Contender*> others;
    for (const Contender& other : drafts_) {
      const double before = others.empty() ? cost(attempts_.best) : others.back()->draft.merit;
      if (other.draft.sound && other.draft.merit > 1.001 * before && other.draft.merit < most_cost &&
          others.size() < most_compared)
        others.push_back(&other);
    }
    if (others.empty() || has_zigzag(attempts_.best)) return;
    std::vector<double> risks(others.size() + 1);
    parallel_for(risks.size(), [&](std::size_t i) {
      risks[i] = i == 0 ? clearly_safer * risk_of(attempts_.best)
                        : risk_of(simulate(problem_.seaway, waters_, others[i - 1]->draft.route, problem_.departure));
    });
    const auto safest = static_cast<std::size_t>(std::ranges::min_element(risks) - risks.begin());
    if (safest == 0) return;
    Voyage safer = finisher_.finish(others[safest - 1]->draft);
    if (!meets(problem_, safer) || cost(safer) > most_cost || risk_of(safer) > risks.front()) return;
    note(fmt::format("{} is preferred, as it is safer if the forecast errs", others[safest - 1]->origin));
    attempts_.best = finisher_.pruned(without_turning_back(problem_, waters_, std::move(safer)));
  }

  void buy_margin() {
    Voyage& best = attempts_.best;
    const double bare = cost(best);
    if (is_free()) prefer_the_safer_way((1 + 0.7 * leads_.margin) * bare);
    const double share_left = (1 + leads_.margin) * bare / cost(best) - 1;
    best = finisher_.with_margin(std::move(best), share_left, leads_.issue_time(problem_));
    if (cost(best) != bare)
      note(fmt::format("margin from her limits bought for {:.2f} % more", 100 * (cost(best) / bare - 1)));
  }

  const Problem& problem_;
  const Waters& waters_;
  const SailingArea* area_;
  const Route& track_;
  const Progress& progress_;
  const Leads& leads_;
  Finisher finisher_;
  Length spacing_;  ///< of the first lattice
  DraftPool pool_{finisher_, leads_.trace};
  std::vector<Contender>& drafts_ = pool_.all();
  bool was_too_bold_ = false;  ///< no way of the wide search could be made to keep the limits
  std::optional<CostToGo> cost_to_go_;
  bool are_limits_dear_ = false;
  int rounds_of_bends_ = 0;
  Attempts attempts_;
};

}  // namespace

Attempts follow_leads(const Problem& problem, const Waters& waters, const SailingArea* area, const Route& track,
                      const Progress& progress, const Leads& leads) {
  return Optimiser(problem, waters, area, track, progress, leads).run();
}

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
