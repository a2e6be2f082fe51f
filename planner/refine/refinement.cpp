#include "planner/refine/refinement.hpp"

#include <algorithm>

#include "planner/refine/local_model.hpp"

namespace keelway {
namespace {

using Eigen::Index;

/// One descent, with the waypoints' lines of movement and the legs' stations as they are at its start.
class Round {
 public:
  Round(const Problem& problem, const SailingArea* area, Draft& draft, const Effort& effort, const Progress& progress)
      : problem_(problem),
        area_(area),
        draft_(draft),
        progress_(progress),
        room_(area == nullptr
                  ? std::vector<OffsetBounds>(draft.route.waypoints.size())
                  : find_offset_bounds(draft.route, *area, std::min(problem.distance / 12, nautical_miles(250)))),
        variables_(problem, draft.route, room_, effort.station_spacing),
        x_(Eigen::VectorXd::Zero(variables_.size())),
        here_(variables_.sail(x_, false)),
        merit_(merit_of(here_)),
        widest_reach_(0.5 / std::sqrt(static_cast<double>(draft.route.leg_count()))),
        reach_(widest_reach_ / 2),
        tries_left_(effort.evaluations) {}

  /// Returns whether another round could do better.
  bool run() {
    const double before = merit_.value();
    for (int idle = 0; idle < 2 && tries_left_ > 0;) {
      const double last = merit_.value();
      variables_.add_slopes(here_);
      if (!descend()) break;
      idle = merit_.value() < last - least_gain() ? 0 : idle + 1;
    }
    draft_.route = here_.route;
    draft_.merit = merit_.value();
    draft_.cost = merit_.cost;
    draft_.sound = merit_.sound;
    const bool moved_far = (variables_.offsets() * x_).cwiseAbs().maxCoeff() > (problem_.distance / 100).si();
    return merit_.value() < (1 - 5e-4) * before && (blocked_ || moved_far || tries_left_ <= 0);
  }

 private:
  [[nodiscard]] Merit merit_of(const RouteVariables::Outcome& outcome) const {
    return {problem_, draft_.targets, outcome.cost, outcome.arrival, outcome.strains};
  }

  /// A route that breaks limits is worth more work only while that is clearly being mended.
  [[nodiscard]] double least_gain() const { return merit_.cost * std::max(5e-5, 0.02 * merit_.penalty); }

  [[nodiscard]] Eigen::VectorXd best_step(const LocalModel& model) const {
    QuadraticStep question = model.question((variables_.lower() - x_).cwiseMax(-reach_).cwiseMin(0),
                                            (variables_.upper() - x_).cwiseMin(reach_).cwiseMax(0));
    const double scale = 10 / problem_.distance.si();
    for (std::size_t i = 0; i < room_.size(); ++i) {
      if (!variables_.offset_bounds()[i].is_free()) continue;
      const Eigen::RowVectorXd slope = scale * variables_.offsets().row(static_cast<Index>(i));
      question.add({{std::min(slope.dot(x_) - scale * room_[i].to_starboard.si(), 0.0), slope},
                    {std::min(-slope.dot(x_) - scale * room_[i].to_port.si(), 0.0), -slope}});
    }
    return question.solve();
  }

  /// Where the route after a step meets something, the ends of that leg may from then on go only part of the way.
  bool is_permitted(const Eigen::VectorXd& step) {
    const Route route = variables_.route_at(x_ + step);
    bool permitted = true;
    for (std::size_t leg = 0; leg < route.leg_count(); ++leg) {
      const bool moved = variables_.offset_bounds()[leg].is_free() || variables_.offset_bounds()[leg + 1].is_free();
      if (!moved || area_->permits(route.leg(leg))) continue;
      permitted = false;
      for (const std::size_t end : {leg, leg + 1}) {
        const auto offset = variables_.offsets().row(static_cast<Index>(end));
        const Length part_way = metres(offset.dot(x_ + 0.4 * step));
        if (offset.dot(step) > 0) {
          room_[end].to_starboard = part_way;
        } else {
          room_[end].to_port = -part_way;
        }
      }
    }
    blocked_ = blocked_ || !permitted;
    return permitted;
  }

  struct Try {
    Eigen::VectorXd step;
    RouteVariables::Outcome outcome;
    Merit merit;
  };

  /// The best of a step and its corrections, if any is better than staying.
  std::optional<Try> try_step(LocalModel model, Eigen::VectorXd step, double promised) {
    std::optional<Try> best;
    double last = HUGE_VAL;
    for (int corrections = 0;; ++corrections) {
      progress_.report("Refining", 0.5);
      RouteVariables::Outcome outcome = variables_.sail(x_ + step, false);
      --tries_left_;
      const Merit merit = merit_of(outcome);
      const double shortfall = promised - (merit_.value() - merit.value());
      // A correction mends only the constraints, so they must be what went wrong.
      const bool strayed = merit.cost * (merit.penalty - model.predict(step).penalty) > 0.5 * shortfall;
      const bool worth_correcting = corrections < 2 && strayed && shortfall > 0.4 * promised && shortfall < 0.6 * last;
      if (worth_correcting) model.correct(step, outcome);
      if (merit.value() < (best ? best->merit : merit_).value()) best = {step, std::move(outcome), merit};
      if (!worth_correcting) return best;
      last = shortfall;
      step = best_step(model);
      if (!is_permitted(step)) return best;
    }
  }

  /// Takes one step, no longer than the model proves good for. Returns false if there is none worth taking.
  bool descend() {
    const LocalModel model(problem_, draft_.targets, here_);
    while (tries_left_ > 0) {
      const Eigen::VectorXd step = best_step(model);
      const double promised = merit_.value() - model.predict(step).value();
      if (!(promised > least_gain())) return false;
      if (!is_permitted(step)) {
        --tries_left_;
        continue;
      }
      std::optional<Try> best = try_step(model, step, promised);
      const double kept = best ? (merit_.value() - best->merit.value()) / promised : 0;
      if (kept < 0.25) reach_ = (best ? 0.5 : 0.3) * step.cwiseAbs().maxCoeff();
      if (kept > 0.6) reach_ = std::min(2 * reach_, widest_reach_);
      if (!best) continue;
      x_ += best->step;
      here_ = std::move(best->outcome);
      merit_ = best->merit;
      return true;
    }
    return false;
  }

  const Problem& problem_;
  const SailingArea* area_;
  Draft& draft_;
  const Progress& progress_;
  std::vector<OffsetBounds> room_;  ///< shrinks where neighbours that move together meet something
  RouteVariables variables_;
  Eigen::VectorXd x_;
  RouteVariables::Outcome here_;
  Merit merit_;
  double widest_reach_;  ///< about 17 degrees of course, or a fifth of the speed, on an average leg
  double reach_;         ///< how far each variable may go in one step
  int tries_left_;
  bool blocked_ = false;
};

}  // namespace

Draft refine(const Problem& problem, const SailingArea* area, Draft draft, const Effort& effort,
             const Progress& progress) {
  const std::size_t legs = draft.route.leg_count();
  if (draft.targets.size() != legs) draft.targets.assign(legs, usual_targets);
  for (int i = 0; i < effort.rounds; ++i) {
    if (!Round(problem, area, draft, effort, progress).run()) break;
  }
  return draft;
}

}  // namespace keelway
