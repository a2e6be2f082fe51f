#include "tests/support/exhaustive_search.hpp"

#include <algorithm>
#include <utility>

#include "core/parallel.hpp"

namespace keelway::test {
namespace {

constexpr std::size_t stages = 16;

/// Where and when she passes each stage: metres to starboard of the direct track, and seconds since leaving.
struct Passing {
  double offset = 0;
  double time = 0;
};
using Path = std::array<Passing, stages + 1>;

struct Mesh {
  int offsets_each_way;
  double offset_step;
  int times_each_way;
  double time_step;
};

class Programme {
 public:
  explicit Programme(const StormCase& storm)
      : storm_(storm),
        weather_(storm.world->forecast()),
        track_(storm.request.route.waypoints[0].position, storm.request.route.waypoints[1].position,
               LegGeometry::GreatCircle) {}

  [[nodiscard]] Length length() const { return track_.length(); }

  /// Replaces `path` by the best on a mesh round it, and returns its cost.
  double improve(Path& path, const Mesh& mesh) const {
    const bool fixed_arrival = storm_.request.objective.arrival.has_value();
    std::array<std::vector<State>, stages + 1> layers;
    layers[0] = {{path[0], place(0, 0), 0}};
    for (std::size_t stage = 1; stage <= stages; ++stage) {
      const int offsets = stage < stages ? mesh.offsets_each_way : 0;
      const int times = stage < stages || !fixed_arrival ? mesh.times_each_way : 0;
      for (int y = -offsets; y <= offsets; ++y) {
        const double offset = path[stage].offset + y * mesh.offset_step;
        const Position position = place(stage, offset);
        for (int t = -times; t <= times; ++t)
          layers[stage].push_back({{offset, path[stage].time + t * mesh.time_step}, position});
      }
      parallel_for(layers[stage].size(), [&](std::size_t i) { reach(layers[stage][i], layers[stage - 1]); });
      std::erase_if(layers[stage], [](const State& state) { return std::isinf(state.cost); });
      if (layers[stage].empty()) return HUGE_VAL;
    }
    const State* state = &*std::ranges::min_element(layers.back(), {}, &State::cost);
    const double cost = state->cost;
    for (std::size_t stage = stages; stage > 0; state = state->before, --stage) path[stage] = state->passing;
    return cost;
  }

 private:
  struct State {
    Passing passing;
    Position position;
    double cost = HUGE_VAL;
    const State* before = nullptr;
  };

  [[nodiscard]] Position place(std::size_t stage, double offset) const {
    const TrackPoint point = track_.at(static_cast<double>(stage) / stages);
    return travel(point.position, point.course + degrees(90), metres(offset));
  }

  void reach(State& state, const std::vector<State>& layer) const {
    const ShipModel& model = storm_.model;
    const Objective& objective = storm_.request.objective;
    const double stage_length = length().si() / stages;
    for (const State& before : layer) {
      const Duration time = seconds(state.passing.time - before.passing.time);
      const double across = state.passing.offset - before.passing.offset;
      if (time <= Duration() || std::abs(across) > 1.5 * stage_length ||
          before.cost + (objective.time_price * time).si() >= state.cost)
        continue;
      const Speed roughly = metres(std::hypot(stage_length, across)) / time;
      if (roughly > 1.08 * model.top_speed() || roughly < 0.98 * model.ship().performance.steerage_speed) continue;
      const LegLine leg(before.position, state.position, LegGeometry::Rhumb);
      constexpr int intervals = 4;  // Simpson's rule
      double cost = before.cost;
      for (int i = 0; i <= intervals && cost < state.cost; ++i) {
        const TrackPoint point = leg.at(static_cast<double>(i) / intervals);
        const Conditions conditions =
            weather_.at(point.position, storm_.request.departure + seconds(before.passing.time) + time * i / intervals);
        const Regime regime = model.on(conditions, point.course).at_speed(leg.length() / time);
        cost += model.limits().allow(regime.measures) ? (objective.cost_rate(regime, {}) * time).si() *
                                                            (i % intervals == 0 ? 1
                                                             : i % 2 == 1       ? 4
                                                                                : 2) /
                                                            (3 * intervals)
                                                      : HUGE_VAL;
      }
      if (cost < state.cost) std::tie(state.cost, state.before) = std::pair(cost, &before);
    }
  }

  const StormCase& storm_;
  Weather weather_;
  LegLine track_;
};

}  // namespace

StormCase small_storm_case(unsigned seed) {
  Dice dice(seed);
  const ShipModel model =
      with_wave_limit(sample_model(std::array{"container", "s175", "tanker"}.at(seed % 3)), dice.between(4, 5));
  const Position from = lat_lon(40, -40);
  const Angle course = degrees(dice.between(0, 360));
  const Length length = nautical_miles(dice.between(500, 700));
  const Duration passage = length / (model.top_speed() * (seed % 2 == 0 ? dice.between(0.62, 0.75) : 0.93));
  Low low{.birth = -0.3 * passage,
          .life = 1.6 * passage,
          .course = degrees(dice.between(30, 130)),
          .speed = knots(dice.between(3, 9)),
          .radius = nautical_miles(dice.between(45, 75)),
          .strongest_wind = knots(dice.between(28, 36))};
  const Position halfway =
      travel(travel(from, course, length / 2), course + degrees(90), nautical_miles(dice.between(-60, 60)));
  low.birthplace = travel(halfway, low.course + degrees(180), low.speed * low.life / 2);
  const Forecast forecast = forecast_of(stormy_ocean({low}), {24, -62, 0.25, 0.25, 129, 177}, hours(3),
                                        2 + static_cast<int>(in_hours(passage) / 2))
                                .in_memory();
  const Objective objective =
      seed % 2 == 0 ? Objective::least_fuel(start_time() + passage) : Objective::least_time(model.ship());
  return {model, std::make_shared<World>(Outlines(), forecast),
          request({from, travel(from, course, length)}, objective)};
}

std::optional<Mass> exhaustive_least_cost(const StormCase& storm) {
  const Programme programme(storm);
  const auto arrival = storm.request.objective.arrival;
  const double stage_time =
      (arrival ? *arrival - storm.request.departure : 1.2 * programme.length() / storm.model.top_speed()).si() / stages;
  Path path;
  for (std::size_t stage = 0; stage <= stages; ++stage) path[stage].time = stage_time * static_cast<double>(stage);
  Mesh mesh{20, programme.length().si() / stages / 3, 36, stage_time / 12};
  double cost = programme.improve(path, mesh);
  if (std::isinf(cost)) return std::nullopt;
  // Each finer mesh is tried until it brings nothing more, so that the path can creep along a limit.
  for (mesh = {3, mesh.offset_step / 2, 10, mesh.time_step / 3}; mesh.time_step > stage_time / 1000;
       mesh.offset_step /= 2, mesh.time_step /= 2) {
    for (double before = HUGE_VAL; cost < (1 - 1e-4) * before;)
      before = std::exchange(cost, programme.improve(path, mesh));
  }
  return Mass(cost);
}

}  // namespace keelway::test
