#include "planner/search/space_time_search.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"
#include "planner/search/distances.hpp"
#include "planner/search/distinct_ways.hpp"
#include "planner/search/guided_search.hpp"
#include "planner/search/pace_table.hpp"
#include "planner/search/time_slots.hpp"

// Costs are in kg of fuel and times in seconds since the departure. With a fixed arrival, time is charged at the
// schedule's price, so that of two ships in one slot the later is not preferred merely for having steamed slower.

namespace keelway {
namespace {

/// Ways within this share of the best are kept: the grid's own error is of that order.
constexpr double nearly_as_good = 0.03;
/// The same in a guided search, which looks for a better way and not for more of them.
constexpr double nearly_as_good_when_guided = 0.015;
/// An hour spent a hundredth over a limit costs this many hours more.
constexpr double usual_price_of_excess = 4;
/// The same in a strict search, where waiting for days is better than a limit broken for an hour.
constexpr double strict_price_of_excess = 400;
/// An arc is worked out in full only if this share of its rough cost would improve the way to its end.
constexpr double trust_in_rough_costs = 0.99;
/// A finer lattice may find a gap where a coarse one is this far over a limit, so the cost-to-go does not count that.
constexpr double hopeful_strain = 1.05;
/// A* finds the best way only if its heuristic errs low, so only this share of the weather's cost-to-go is counted.
constexpr double trust_in_cost_to_go = 0.9;
/// A guided search first leaves out every way that costs this share more than the coarse search's best.
constexpr double worth_a_look = 0.035;
/// A long link is left out if in a calm it would waste this share of the whole voyage's cost. Short ones can go there.
constexpr double most_waste = 0.1;

struct State {
  std::uint32_t stage = 0;
  Vertex node = 0;
  int slot = 0;
  std::uint32_t spot = 0;
};

/// One way on from a state.
struct Move {
  Arc arc{.cost = HUGE_VAL};
  double hopeful_cost = HUGE_VAL;  ///< see `hopeful_strain`
};

/// How a recorded arc was made, so that a rough one can be worked out later.
struct ArcSource {
  std::uint16_t link = 0;
  std::uint8_t rung = 0;
  bool is_rough = false;
};

Duration longest_delay(const Problem& problem) {
  if (problem.objective.arrival) return *problem.objective.arrival - problem.departure;
  const auto span = problem.seaway.weather.forecast().span();
  return 3 * problem.usual_duration() + (span ? span->last - problem.departure + fade_time : Duration());
}

class SpaceTimeSearch {
 public:
  SpaceTimeSearch(const Problem& problem, const Lattice& lattice, const SearchSettings& settings,
                  const Progress& progress)
      : problem_(problem),
        settings_(settings),
        price_of_excess_(settings.is_strict ? strict_price_of_excess : usual_price_of_excess),
        lattice_(lattice),
        progress_(progress),
        stages_(measure_stages(problem, lattice)),
        paces_(problem, lattice),
        slot_width_(0.6 * (lattice.spacing() / problem.usual_speed).si()),
        slots_(slot_width_, longest_delay(problem).si()),
        allowed_(problem.objective.arrival ? (*problem.objective.arrival - problem.departure).si() : 0),
        usual_rate_((problem.calm_cost_rate(problem.usual_speed) + problem.schedule_price).si()),
        states_(1),
        vertices_(stages_.size() * lattice.nodes().size() * TimeSlots::count, finish),
        estimates_(stages_.size() * lattice.nodes().size()) {
    for (const Stage& stage : stages_) {
      for (std::size_t node = 0; node < lattice.nodes().size(); ++node) {
        const double run = stage.from_departure[node];
        schedule_.push_back(allowed_ > 0 ? allowed_ * run / (run + stage.to_destination[node])
                                         : run / problem.usual_speed.si());
      }
    }
    for (int i = 0; i <= calm_steps; ++i) {
      const Speed speed = 1.5 * problem.top_speed * i / calm_steps;
      calm_rates_.push_back(problem.calm_cost_rate(std::max(speed, problem.least_speed)).si() *
                            std::min(mix(0.8, 1.0, speed / problem.least_speed), 1.0));
    }
  }

  SearchResult run() {
    const ImplicitGraph graph{
        [&](Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) { return expand(vertex, tree, arcs); },
        [&](Vertex vertex) { return estimate(vertex); }};
    const Vertex start = vertex_at(0, 0, TimeSlots::on_schedule);
    if (settings_.guide != nullptr && !settings_.is_strict) bound_ = (1 + worth_a_look) * settings_.guide->least_cost();
    SearchTree tree = a_star(graph, start);
    if (!tree.is_settled(finish) && std::isfinite(std::exchange(bound_, HUGE_VAL))) {
      explored_ = {};
      sources_.clear();
      hopeful_costs_.clear();
      tree = a_star(graph, start);
    }
    SearchResult result;
    if (!tree.is_settled(finish)) return result;
    if (settings_.makes_guide) add_cost_to_go(tree, start, result);
    std::vector<Vertex> nodes(states_.size());
    std::ranges::transform(states_, nodes.begin(), &State::node);
    const auto true_arc = [&](Vertex from, std::size_t arc) {
      const ArcSource source = sources_[arc];
      if (!source.is_rough) return explored_.arc(arc);
      const State state = states_[from];
      return sail<false>(state, tree.nodes[from].label, lattice_.nodes()[state.node].links[source.link], source.rung, 0)
          .arc;
    };
    for (const auto& path :
         explored_.distinct_ways(tree, finish, {lattice_, nodes, settings_.most_ways, tolerance(), true_arc}))
      result.sketches.push_back(sketch(path, tree));
    return result;
  }

 private:
  static constexpr Vertex finish = 0;
  static constexpr int calm_steps = 90;

  [[nodiscard]] double tolerance() const {
    return settings_.guide != nullptr ? nearly_as_good_when_guided : nearly_as_good;
  }
  [[nodiscard]] std::size_t place(std::uint32_t stage, Vertex node) const {
    return stage * lattice_.nodes().size() + node;
  }
  [[nodiscard]] double middle_time(std::uint32_t stage, Vertex node, int slot) const {
    return std::max(schedule_[place(stage, node)] + slots_.middle(slot), 0.0);
  }

  Vertex vertex_at(std::uint32_t stage, Vertex node, int slot) {
    Vertex& vertex = vertices_[place(stage, node) * TimeSlots::count + static_cast<std::size_t>(slot)];
    if (vertex == finish) {
      vertex = static_cast<Vertex>(states_.size());
      states_.push_back(
          {stage, node, slot, paces_.open(node, problem_.departure + seconds(middle_time(stage, node, slot)))});
    }
    return vertex;
  }

  /// `finish` if the time is beyond the last slot, or the node is off every way.
  Vertex vertex_at_time(std::uint32_t stage, Vertex node, double time, int near) {
    const double schedule = schedule_[place(stage, node)];
    const int slot = std::isfinite(schedule) ? slots_.slot_of(time - schedule, near) : TimeSlots::count;
    return slot < TimeSlots::count ? vertex_at(stage, node, slot) : finish;
  }

  /// The rest of the voyage in a calm. A fair wind can beat it by a little, which the kept alternatives absorb.
  [[nodiscard]] double calm_cost_to_go(std::uint32_t stage, Vertex node, int slot) const {
    const double remaining = stages_[stage].to_destination[node];
    if (allowed_ <= 0) return usual_rate_ * remaining / problem_.usual_speed.si();
    const double speed = problem_.top_speed.si();
    const double left = std::max(allowed_ - middle_time(stage, node, slot), remaining / speed);
    if (left <= 0) return 0;
    return left *
           (interpolate(calm_rates_, bracket_index(remaining / left / (1.5 * speed) * calm_steps, calm_rates_.size())) +
            problem_.schedule_price.si());
  }

  double estimate(std::uint32_t stage, Vertex node, int slot) {
    std::unique_ptr<CostToGo::Surcharges>& known = estimates_[place(stage, node)];
    if (!known) {
      known = std::make_unique<CostToGo::Surcharges>();
      if (settings_.guide != nullptr)
        *known = settings_.guide->at(lattice_.nodes()[node].point, stage, stages_[stage].to_destination[node], slots_);
      for (int each = 0; each < TimeSlots::count; ++each) {
        float& cost = (*known)[static_cast<std::size_t>(each)];
        cost =
            static_cast<float>(calm_cost_to_go(stage, node, each) + std::min<double>(cost, trust_in_cost_to_go * cost));
      }
    }
    return (*known)[static_cast<std::size_t>(slot)];
  }

  double estimate(Vertex vertex) {
    const State& state = states_[vertex];
    return vertex == finish ? 0 : estimate(state.stage, state.node, state.slot);
  }

  void add_cost_to_go(const SearchTree& tree, Vertex start, SearchResult& result) const {
    const auto calm = [&](const State& state) { return calm_cost_to_go(state.stage, state.node, state.slot); };
    const auto remaining = [&](const State& state) { return stages_[state.stage].to_destination[state.node]; };
    const double least = tree.nodes[finish].cost;
    // The first sweep keeps to what was explored, and gives the best way's profile. The second may leave it.
    std::vector<float> unexplored(states_.size(), HUGE_VALF);
    unexplored[finish] = 0;
    std::vector<float> costs = explored_.costs_to_go(tree, hopeful_costs_, unexplored);
    result.saving_at_looser_limits = 1 - costs[start] / least;
    CostToGo::Profile usual{{0}, {0}};
    for (Vertex on = tree.nodes[finish].parent; on != tree.nodes[on].parent; on = tree.nodes[on].parent) {
      if (remaining(states_[on]) <= usual.remaining.back() || !std::isfinite(costs[on])) continue;
      usual.remaining.push_back(remaining(states_[on]));
      usual.surcharges.push_back(costs[on] - calm(states_[on]));
    }
    for (Vertex vertex = 1; vertex < states_.size(); ++vertex) {
      if (!tree.is_settled(vertex))
        unexplored[vertex] = static_cast<float>(calm(states_[vertex]) + usual.at(remaining(states_[vertex])));
    }
    costs = explored_.costs_to_go(tree, hopeful_costs_, unexplored);
    std::vector<CostToGo::Place> places;
    std::vector<std::size_t> numbers(schedule_.size(), schedule_.size());
    for (Vertex vertex = 1; vertex < states_.size(); ++vertex) {
      const State& state = states_[vertex];
      if (!tree.is_settled(vertex) || !std::isfinite(costs[vertex])) continue;
      std::size_t& number = numbers[place(state.stage, state.node)];
      if (number == schedule_.size()) {
        number = places.size();
        places.push_back({lattice_.nodes()[state.node].point, state.stage, remaining(state)});
        places.back().surcharges.fill(-HUGE_VALF);
      }
      places[number].surcharges.at(static_cast<std::size_t>(state.slot)) =
          static_cast<float>(costs[vertex] - calm(state));
    }
    result.cost_to_go.emplace(std::move(places), std::move(usual), slots_, lattice_.spacing(), least);
  }

  [[nodiscard]] bool is_too_late(double time, double remaining) const {
    return allowed_ > 0 && time + remaining / (1.03 * problem_.top_speed.si()) > allowed_ + slot_width_;
  }

  [[nodiscard]] double cost_rate(const Pace& pace, double limit = 1) const {
    const double excess = pace.strain > limit ? 1 + 100 * price_of_excess_ * (pace.strain - limit) : 0;
    return pace.cost_rate + problem_.schedule_price.si() + excess * usual_rate_;
  }

  [[nodiscard]] std::uint32_t stage_after(const State& from, const Lattice::Link& link) const {
    return from.stage + (link.to == stages_[from.stage].last && from.stage + 1 < stages_.size() ? 1 : 0);
  }

  /// The trapezoid rule over the link's ends and the nodes that it passes.
  template <bool IsRough>
  Move sail(const State& from, double time, const Lattice::Link& link, std::size_t rung, double turn_cost) {
    const auto pace_at = [&](std::uint32_t spot, std::size_t heading) {
      return IsRough ? paces_.rough_paces(spot, heading)[rung] : paces_.pace(spot, heading, rung);
    };
    const double piece = link.metres / (link.passes_count + 1.0);
    Pace before = link.has_speed_limit ? paces_.under_rules(from.node, problem_.departure + seconds(time), rung)
                                       : pace_at(from.spot, link.heading);
    double cost = turn_cost;
    double hopeful = 0;
    for (std::size_t i = 0; i <= link.passes_count; ++i) {
      const Vertex there = vertex_at_time(from.stage, i < link.passes_count ? link.passes[i] : link.to,
                                          time + piece * before.seconds_per_metre, from.slot);
      if (there == finish) return {};
      const Pace after =
          link.has_speed_limit
              ? before
              : pace_at(states_[there].spot, link.heading == Lattice::spine_out ? Lattice::spine_in : link.heading);
      const double first_half = piece * before.seconds_per_metre / 2;
      const double second_half = piece * after.seconds_per_metre / 2;
      time += first_half + second_half;
      cost += first_half * cost_rate(before) + second_half * cost_rate(after);
      hopeful += first_half * cost_rate(before, hopeful_strain) + second_half * cost_rate(after, hopeful_strain);
      before = after;
    }
    if (is_too_late(time, stages_[from.stage].to_destination[link.to])) return {};
    const Vertex end = vertex_at_time(stage_after(from, link), link.to, time, from.slot);
    return end == finish ? Move() : Move{{end, cost, time}, hopeful};
  }

  /// Judged by the weather at the link's start alone, so that no more of it is read for a move that is hopeless.
  bool is_worth_trying(const State& from, const SearchTree::Node& label, const Lattice::Link& link, const Pace& pace) {
    // The weather further on may be this much kinder.
    constexpr double kinder = 0.8;
    const double time = link.metres * pace.seconds_per_metre;
    if (is_too_late(label.label + kinder * time, stages_[from.stage].to_destination[link.to])) return false;
    const std::uint32_t stage = stage_after(from, link);
    const double schedule = schedule_[place(stage, link.to)];
    if (!std::isfinite(schedule)) return false;
    const int slot = std::min(slots_.slot_of(label.label + time - schedule, from.slot), TimeSlots::count - 1);
    const double onward =
        kinder * time * (pace.cost_rate + problem_.schedule_price.si()) + estimate(stage, link.to, slot);
    return label.cost + onward < bound_ &&
           (link.passes_count == 0 ||
            onward - estimate(from.stage, from.node, from.slot) < most_waste * estimate(0, 0, TimeSlots::on_schedule));
  }

  void offer(const Move& move, ArcSource source, std::vector<Arc>& arcs) {
    if (!std::isfinite(move.arc.cost)) return;
    if (!source.is_rough) arcs.push_back(move.arc);
    offered_.push_back(move.arc);
    sources_.push_back(source);
    hopeful_costs_.push_back(static_cast<float>(move.hopeful_cost));
  }

  /// Her motions are worked out only for the few moves that could improve the way to where they end.
  void add_sailing(const State& from, const SearchTree::Node& label, std::size_t link_number, double turn_cost,
                   const SearchTree& tree, std::vector<Arc>& arcs) {
    const Lattice::Link& link = lattice_.nodes()[from.node].links[link_number];
    const auto& paces = paces_.rough_paces(from.spot, link.heading);
    for (const std::size_t rung : paces_.choices()) {
      ArcSource source{static_cast<std::uint16_t>(link_number), static_cast<std::uint8_t>(rung)};
      if (!link.has_speed_limit) {
        if (!is_worth_trying(from, label, link, paces[rung])) continue;
        const Move rough = sail<true>(from, label.label, link, rung, turn_cost);
        const Vertex end = rough.arc.to;
        double to_beat = end >= tree.nodes.size()  ? HUGE_VAL
                         : tree.nodes[end].settled ? 0
                                                   : tree.nodes[end].cost - label.cost;
        // Neighbouring rungs often end in the same slot.
        if (!arcs.empty() && arcs.back().to == end) to_beat = std::min(to_beat, arcs.back().cost);
        if (trust_in_rough_costs * rough.arc.cost >= to_beat || label.cost + rough.arc.cost + estimate(end) > bound_) {
          source.is_rough = true;
          offer(rough, source, arcs);
          continue;
        }
      }
      offer(sail<false>(from, label.label, link, rung, turn_cost), source, arcs);
    }
  }

  Move wait(const State& state, double time) {
    // A channel is no place to heave to.
    const std::vector<Waypoint>& spine = lattice_.spine().waypoints;
    if (state.node > 0 && state.node < spine.size() && spine[state.node].fixed_leg && spine[state.node - 1].fixed_leg)
      return {};
    if (lattice_.nodes()[state.node].is_in_channel || state.slot + 1 == TimeSlots::count) return {};
    const double until = std::max(middle_time(state.stage, state.node, state.slot + 1), time);
    if (is_too_late(until, stages_[state.stage].to_destination[state.node])) return {};
    const Vertex later = vertex_at(state.stage, state.node, state.slot + 1);
    // Of two equally long waits the one before leaving is the better, as she need not leave her berth.
    const double preference = state.node == 0 ? 1 : 1.02;
    const Pace pace = paces_.hove_to(states_[later].spot);
    return {{later, preference * (until - time) * cost_rate(pace), until},
            (until - time) * cost_rate(pace, hopeful_strain)};
  }

  /// Refinement takes up a slot or two of error in the arrival; late is harder to mend than early.
  [[nodiscard]] Move arrive(double time) const {
    const double early = allowed_ > 0 ? allowed_ - time : 0;
    const double cost = usual_rate_ * std::abs(early) * (early > 0 ? 0.1 : 1);
    return early < 2 * slot_width_ ? Move{{finish, cost, time}, cost} : Move();
  }

  bool expand(Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
    const SearchTree::Node& label = tree.nodes[vertex];
    if (vertex == finish) {
      bound_ = std::min(bound_, (1 + tolerance()) * label.cost);
      return settings_.most_ways > 1;
    }
    if (tree.is_settled(finish) && label.cost + estimate(vertex) > bound_) return false;
    const State state = states_[vertex];
    const Stage& stage = stages_[state.stage];
    report(stage, state.node);
    offered_.clear();
    if (state.stage + 1 == stages_.size() && state.node == stage.last) {
      offer(arrive(label.label), {}, arcs);
    } else {
      const Lattice::Node& node = lattice_.nodes()[state.node];
      const ChartPoint came = node.point - lattice_.nodes()[states_[label.parent].node].point;
      for (std::size_t i = 0; i < node.links.size(); ++i) {
        const Lattice::Link& link = node.links[i];
        // Only short links may lead away from the destination.
        const double gain = stage.to_destination[state.node] - stage.to_destination[link.to];
        if (!std::isfinite(gain) || (link.passes_count > 0 && gain < 0.15 * link.metres)) continue;
        // A small price on sharp turns makes a few long tacks win over many short ones that cost the same.
        const ChartPoint going = lattice_.nodes()[link.to].point - node.point;
        const double turn_cost =
            dot(came, going) < 0.8 * norm(came) * norm(going) ? 0.05 * slot_width_ * usual_rate_ : 0;
        add_sailing(state, label, i, turn_cost, tree, arcs);
      }
      offer(wait(state, label.label), {}, arcs);
    }
    explored_.record(vertex, offered_);
    return true;
  }

  void report(const Stage& stage, Vertex node) {
    farthest_ = std::max(farthest_, 1 - stage.to_destination[node] / stages_.front().to_destination[0]);
    if (++expanded_ % 256 == 0) progress_.report("Searching", farthest_);
  }

  [[nodiscard]] bool is_bound_to_a_route(Vertex from, Vertex to) const {
    return std::ranges::any_of(lattice_.nodes()[from].links,
                               [&](const Lattice::Link& link) { return link.to == to && link.is_on_route; });
  }

  [[nodiscard]] Sketch sketch(const std::vector<Vertex>& path, const SearchTree& tree) const {
    const std::vector<Waypoint>& spine = lattice_.spine().waypoints;
    const bool has_grid = lattice_.nodes().size() > spine.size();
    Sketch result;
    for (std::size_t i = 0; path[i] != finish; ++i) {
      const State& state = states_[path[i]];
      const UtcTime time = std::max(problem_.departure + seconds(tree.nodes[path[i]].label),
                                    result.times.empty() ? problem_.departure : result.times.back());
      if (i > 0 && state.node == states_[path[i - 1]].node) {
        result.route.waypoints.back().wait = time - result.times.back();
        continue;
      }
      Waypoint waypoint =
          state.node < spine.size() ? spine[state.node] : Waypoint{lattice_.nodes()[state.node].position};
      waypoint.wait = {};
      // A way may come back through its start, which is then no place that the user named.
      if (has_grid) waypoint.pinned = i == 0 || states_[path[i - 1]].stage != state.stage || path[i + 1] == finish;
      if (has_grid && !waypoint.pinned && state.node == stages_[state.stage].first) waypoint.name.clear();
      if (i > 0 && (state.node >= spine.size() || state.node != states_[path[i - 1]].node + 1)) {
        result.route.waypoints.back().geometry = LegGeometry::Rhumb;
        result.route.waypoints.back().fixed_leg = is_bound_to_a_route(states_[path[i - 1]].node, state.node);
      }
      result.route.waypoints.push_back(waypoint);
      result.times.push_back(time);
    }
    return result;
  }

  const Problem& problem_;
  SearchSettings settings_;
  double price_of_excess_;
  const Lattice& lattice_;
  const Progress& progress_;
  std::vector<Stage> stages_;
  PaceTable paces_;
  double slot_width_;
  TimeSlots slots_;
  double allowed_;     ///< until the arrival; 0 if it is free
  double usual_rate_;  ///< of cost, in a calm
  std::vector<State> states_;
  std::vector<Vertex> vertices_;  ///< by stage, node and slot
  std::vector<double> schedule_;  ///< when she would usually be there, by stage and node
  std::vector<double> calm_rates_;
  std::vector<std::unique_ptr<CostToGo::Surcharges>> estimates_;  ///< of the cost-to-go, by stage and node
  double bound_ = HUGE_VAL;                                       ///< on the cost of a way that is worth following
  ExploredGraph explored_;
  std::vector<Arc> offered_;  ///< by the last expansion: every arc, rough or not
  std::vector<ArcSource> sources_;
  std::vector<float> hopeful_costs_;
  std::size_t expanded_ = 0;
  double farthest_ = 0;
};

}  // namespace

SearchResult search_level(const Problem& problem, const Lattice& lattice, const SearchSettings& settings,
                          const Progress& progress) {
  return SpaceTimeSearch(problem, lattice, settings, progress).run();
}

std::vector<Sketch> search_space_time(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                      const Progress& progress) {
  return search_level(problem, lattice, {most_ways}, progress).sketches;
}

std::vector<Sketch> search_strictly(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                    const Progress& progress) {
  return search_level(problem, lattice, {most_ways, true}, progress).sketches;
}

}  // namespace keelway
