#include "planner/search/space_time_search.hpp"

#include <algorithm>

#include "core/interpolation.hpp"
#include "planner/search/distances.hpp"
#include "planner/search/distinct_ways.hpp"
#include "planner/search/outlook.hpp"
#include "planner/search/time_slots.hpp"

// Costs are in kg of fuel and times in seconds since the departure. With a fixed arrival, time is charged at the
// schedule's price, so that of two ships in one slot the later is not preferred merely for having steamed slower.

namespace keelway {
namespace {

/// Ways within this share of the best are kept: the grid's own error is of that order.
constexpr double nearly_as_good = 0.03;
/// An hour spent a hundredth over a limit costs this many hours more.
constexpr double usual_price_of_excess = 4;
/// The same in a strict search, where waiting for days is better than a limit broken for an hour.
constexpr double strict_price_of_excess = 400;

struct State {
  std::uint32_t stage = 0;
  Vertex node = 0;
  int slot = 0;
  std::uint32_t spot = 0;
};

Duration longest_delay(const Problem& problem) {
  if (problem.objective.arrival) return *problem.objective.arrival - problem.departure;
  const auto span = problem.seaway.weather.forecast().span();
  return 3 * problem.usual_duration() + (span ? span->last - problem.departure + fade_time : Duration());
}

class SpaceTimeSearch {
 public:
  SpaceTimeSearch(const Problem& problem, const Lattice& lattice, const Progress& progress, double price_of_excess)
      : problem_(problem),
        price_of_excess_(price_of_excess),
        lattice_(lattice),
        progress_(progress),
        stages_(measure_stages(problem, lattice)),
        outlook_(problem, lattice),
        slot_width_(0.6 * (lattice.spacing() / problem.usual_speed).si()),
        slots_(slot_width_, longest_delay(problem).si()),
        allowed_(problem.objective.arrival ? (*problem.objective.arrival - problem.departure).si() : 0),
        usual_rate_((problem.calm_cost_rate(problem.usual_speed) + problem.schedule_price).si()),
        states_(1),
        vertices_(stages_.size() * lattice.nodes().size() * TimeSlots::count, finish) {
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

  std::vector<Sketch> run(std::size_t most_ways) {
    const ImplicitGraph graph{[&](Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
                                return expand(vertex, tree, most_ways, arcs);
                              },
                              [&](Vertex vertex) { return estimate(vertex); }};
    const SearchTree tree = a_star(graph, vertex_at(0, 0, TimeSlots::on_schedule));
    std::vector<Sketch> sketches;
    if (!tree.is_settled(finish)) return sketches;
    std::vector<Vertex> nodes(states_.size());
    std::ranges::transform(states_, nodes.begin(), &State::node);
    for (const auto& path : explored_.distinct_ways(tree, finish, {lattice_, nodes, most_ways, nearly_as_good}))
      sketches.push_back(sketch(path, tree));
    return sketches;
  }

 private:
  static constexpr Vertex finish = 0;
  static constexpr int calm_steps = 90;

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
          {stage, node, slot, outlook_.open(node, problem_.departure + seconds(middle_time(stage, node, slot)))});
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
  [[nodiscard]] double estimate(Vertex vertex) const {
    if (vertex == finish) return 0;
    const State& state = states_[vertex];
    const double remaining = stages_[state.stage].to_destination[state.node];
    if (allowed_ <= 0) return usual_rate_ * remaining / problem_.usual_speed.si();
    const double speed = problem_.top_speed.si();
    const double left = std::max(allowed_ - middle_time(state.stage, state.node, state.slot), remaining / speed);
    if (left <= 0) return 0;
    return left *
           (interpolate(calm_rates_, bracket_index(remaining / left / (1.5 * speed) * calm_steps, calm_rates_.size())) +
            problem_.schedule_price.si());
  }

  [[nodiscard]] bool is_too_late(double time, double remaining) const {
    return allowed_ > 0 && time + remaining / (1.03 * problem_.top_speed.si()) > allowed_ + slot_width_;
  }

  [[nodiscard]] double cost_rate(const Pace& pace) const {
    const double excess = pace.strain > 1 ? 1 + 100 * price_of_excess_ * (pace.strain - 1.0) : 0;
    return pace.cost_rate + problem_.schedule_price.si() + excess * usual_rate_;
  }

  /// The trapezoid rule over the link's ends and the nodes that it passes.
  void add_sailing(const State& from, double time, const Lattice::Link& link, std::size_t rung, double turn_cost,
                   std::vector<Arc>& arcs) {
    const double piece = link.metres / (link.passes_count + 1.0);
    Pace before = link.has_speed_limit ? outlook_.under_rules(from.node, problem_.departure + seconds(time), rung)
                                       : outlook_.pace(from.spot, link.heading, rung);
    if (is_too_late(time + 0.8 * link.metres * before.seconds_per_metre, stages_[from.stage].to_destination[link.to]))
      return;
    double cost = turn_cost;
    for (std::size_t i = 0; i <= link.passes_count; ++i) {
      const Vertex there = vertex_at_time(from.stage, i < link.passes_count ? link.passes[i] : link.to,
                                          time + piece * before.seconds_per_metre, from.slot);
      if (there == finish) return;
      const Pace after =
          link.has_speed_limit
              ? before
              : outlook_.pace(states_[there].spot,
                              link.heading == Lattice::spine_out ? Lattice::spine_in : link.heading, rung);
      time += piece * (before.seconds_per_metre + after.seconds_per_metre) / 2;
      cost += piece * (before.seconds_per_metre * cost_rate(before) + after.seconds_per_metre * cost_rate(after)) / 2;
      before = after;
    }
    if (is_too_late(time, stages_[from.stage].to_destination[link.to])) return;
    const bool ends_stage = link.to == stages_[from.stage].last && from.stage + 1 < stages_.size();
    const Vertex end = vertex_at_time(from.stage + (ends_stage ? 1 : 0), link.to, time, from.slot);
    if (end == finish) return;
    // Neighbouring rungs often end in the same slot.
    if (arcs.empty() || arcs.back().to != end) {
      arcs.push_back({end, cost, time});
    } else if (cost < arcs.back().cost) {
      arcs.back() = {end, cost, time};
    }
  }

  void add_waiting(const State& state, double time, std::vector<Arc>& arcs) {
    // A channel is no place to heave to.
    const std::vector<Waypoint>& spine = lattice_.spine().waypoints;
    if (state.node > 0 && state.node < spine.size() && spine[state.node].fixed_leg && spine[state.node - 1].fixed_leg)
      return;
    if (lattice_.nodes()[state.node].is_in_channel || state.slot + 1 == TimeSlots::count) return;
    const double until = std::max(middle_time(state.stage, state.node, state.slot + 1), time);
    if (is_too_late(until, stages_[state.stage].to_destination[state.node])) return;
    const Vertex later = vertex_at(state.stage, state.node, state.slot + 1);
    // Of two equally long waits the one before leaving is the better, as she need not leave her berth.
    const double preference = state.node == 0 ? 1 : 1.02;
    arcs.push_back({later, preference * (until - time) * cost_rate(outlook_.hove_to(states_[later].spot)), until});
  }

  /// Refinement takes up a slot or two of error in the arrival; late is harder to mend than early.
  void add_arrival(double time, std::vector<Arc>& arcs) const {
    const double early = allowed_ > 0 ? allowed_ - time : 0;
    if (early < 2 * slot_width_) arcs.push_back({finish, usual_rate_ * std::abs(early) * (early > 0 ? 0.1 : 1), time});
  }

  bool expand(Vertex vertex, const SearchTree& tree, std::size_t most_ways, std::vector<Arc>& arcs) {
    if (vertex == finish) return most_ways > 1;
    const SearchTree::Node& label = tree.nodes[vertex];
    if (tree.is_settled(finish) && label.cost + estimate(vertex) > (1 + nearly_as_good) * tree.nodes[finish].cost)
      return false;
    const State state = states_[vertex];
    const Stage& stage = stages_[state.stage];
    report(stage, state.node);
    if (state.stage + 1 == stages_.size() && state.node == stage.last) {
      add_arrival(label.label, arcs);
    } else {
      const Lattice::Node& node = lattice_.nodes()[state.node];
      const ChartPoint came = node.point - lattice_.nodes()[states_[label.parent].node].point;
      for (const Lattice::Link& link : node.links) {
        // Only short links may lead away from the destination.
        const double gain = stage.to_destination[state.node] - stage.to_destination[link.to];
        if (!std::isfinite(gain) || (link.passes_count > 0 && gain < 0.15 * link.metres)) continue;
        // A small price on sharp turns makes a few long tacks win over many short ones that cost the same.
        const ChartPoint going = lattice_.nodes()[link.to].point - node.point;
        const double turn_cost =
            dot(came, going) < 0.8 * norm(came) * norm(going) ? 0.05 * slot_width_ * usual_rate_ : 0;
        for (const std::size_t rung : outlook_.choices()) add_sailing(state, label.label, link, rung, turn_cost, arcs);
      }
      add_waiting(state, label.label, arcs);
    }
    if (most_ways > 1) explored_.record(vertex, arcs);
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
  double price_of_excess_;
  const Lattice& lattice_;
  const Progress& progress_;
  std::vector<Stage> stages_;
  Outlook outlook_;
  double slot_width_;
  TimeSlots slots_;
  double allowed_;     ///< until the arrival; 0 if it is free
  double usual_rate_;  ///< of cost, in a calm
  std::vector<State> states_;
  std::vector<Vertex> vertices_;  ///< by stage, node and slot
  std::vector<double> schedule_;  ///< when she would usually be there, by stage and node
  std::vector<double> calm_rates_;
  ExploredGraph explored_;
  std::size_t expanded_ = 0;
  double farthest_ = 0;
};

}  // namespace

std::vector<Sketch> search_space_time(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                      const Progress& progress) {
  return SpaceTimeSearch(problem, lattice, progress, usual_price_of_excess).run(most_ways);
}

std::vector<Sketch> search_strictly(const Problem& problem, const Lattice& lattice, std::size_t most_ways,
                                    const Progress& progress) {
  return SpaceTimeSearch(problem, lattice, progress, strict_price_of_excess).run(most_ways);
}

}  // namespace keelway
