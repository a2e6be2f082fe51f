#include "planner/refine/refinement.hpp"

#include <algorithm>
#include <memory>

#include <nlopt.h>

#include "planner/refine/route_variables.hpp"

namespace keelway {
namespace {

using Eigen::Index;
using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// What carries over from round to round.
struct Memory {
  std::vector<bool> watched;  ///< by leg and group: near enough to its target to be a constraint
  std::vector<double> trust;  ///< by waypoint: the share of its leeway that it may use
};

class Round {
 public:
  Round(const Problem& problem, const SailingArea* area, Draft& best, Memory& memory, const Effort& effort,
        const Progress& progress)
      : problem_(problem),
        area_(area),
        best_(best),
        memory_(memory),
        progress_(progress),
        variables_(problem, best.route, trusted_leeways(), effort.station_spacing),
        x_(Eigen::VectorXd::Zero(variables_.size())),
        outcome_(variables_.sail(x_, true)),
        cost_scale_(outcome_.cost.si()) {
    judge(best_);
    watch_strains();
    for (std::size_t row = 0; row < memory_.watched.size(); ++row) {
      if (memory_.watched[row]) rows_.push_back(row);
    }
    for (std::size_t i = 0; i < variables_.leeways().size(); ++i) {
      if (variables_.leeways()[i].is_free()) free_.push_back(i);
    }
  }

  /// Returns whether another round would see the problem differently: with more constraints, or less leeway.
  bool run(int evaluations) {
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(
        nlopt_create(NLOPT_LD_SLSQP, static_cast<unsigned>(variables_.size())), nlopt_destroy);
    solver_ = solver.get();
    nlopt_set_lower_bounds(solver_, variables_.lower().data());
    nlopt_set_upper_bounds(solver_, variables_.upper().data());
    nlopt_set_min_objective(
        solver_,
        [](unsigned, const double* x, double* slope, void* self) { return static_cast<Round*>(self)->cost(x, slope); },
        this);
    const std::vector<double> tolerances(rows_.size() + 2 * free_.size(), 1e-4);
    nlopt_add_inequality_mconstraint(
        solver_, static_cast<unsigned>(tolerances.size()),
        [](unsigned, double* values, unsigned, const double* x, double* slopes, void* self) {
          static_cast<Round*>(self)->limits(x, values, slopes);
        },
        this, tolerances.data());
    if (problem_.objective.arrival) {
      nlopt_add_equality_constraint(
          solver_,
          [](unsigned, const double* x, double* slope, void* self) {
            return static_cast<Round*>(self)->lateness(x, slope);
          },
          this, 1e-5);
    }
    nlopt_set_maxeval(solver_, evaluations);
    nlopt_set_ftol_rel(solver_, 2e-6);
    Eigen::VectorXd x = x_;
    double least = 0;
    // Its verdict is not needed: the best sound route that it passed through is kept, however it ends.
    nlopt_optimize(solver_, x.data(), &least);
    if (failure_) std::rethrow_exception(failure_);
    return watch_strains() || blocked_;
  }

 private:
  [[nodiscard]] std::vector<Leeway> trusted_leeways() const {
    if (area_ == nullptr) return std::vector<Leeway>(best_.route.waypoints.size());
    std::vector<Leeway> leeways =
        find_leeways(best_.route, *area_, std::min(problem_.distance / 12, nautical_miles(250)));
    for (std::size_t i = 0; i < leeways.size(); ++i) {
      leeways[i].to_port = leeways[i].to_port * memory_.trust[i];
      leeways[i].to_starboard = leeways[i].to_starboard * memory_.trust[i];
    }
    return leeways;
  }

  [[nodiscard]] double over_target(std::size_t row) const {
    return outcome_.strains[row / strain_groups][row % strain_groups] -
           best_.targets[row / strain_groups][row % strain_groups];
  }

  bool watch_strains() {
    bool missed_one = false;
    for (std::size_t row = 0; row < memory_.watched.size(); ++row) {
      missed_one = missed_one || (!memory_.watched[row] && over_target(row) > 0);
      if (over_target(row) > -0.2) memory_.watched[row] = true;
    }
    return missed_one;
  }

  void judge(Draft& draft) const {
    constexpr double slack = 0.0015;  // the solver ends on its constraints, and may be a little to either side
    const Duration late = outcome_.arrival - problem_.objective.arrival.value_or(outcome_.arrival);
    const Duration on_time = std::min(arrival_tolerance / 10, problem_.usual_duration() / 1000);
    double penalty = 20 * (std::max(abs(late) - on_time, Duration()) / problem_.usual_duration());
    draft.sound = abs(late) < arrival_tolerance;
    for (std::size_t row = 0; row < memory_.watched.size(); ++row) {
      const double strain = outcome_.strains[row / strain_groups][row % strain_groups];
      penalty += std::max(over_target(row) - slack, 0.0) * (row % strain_groups == ZoneStrain ? 0.5 : 3) +
                 10 * std::max(strain - 1.000001, 0.0);
      draft.sound = draft.sound && strain <= 1.000001;
    }
    draft.merit = (outcome_.cost + problem_.schedule_price * late).si() * (1 + penalty);
  }

  void keep_if_better() {
    Draft draft;
    judge(draft);
    if (!(draft.merit < best_.merit)) return;
    stalled_ = draft.merit < (1 - 2e-5) * best_.merit ? 0 : stalled_;
    draft.route = variables_.route_at(x_);
    for (std::size_t leg = 0; leg < draft.route.leg_count(); ++leg) {
      const bool moved = variables_.leeways()[leg].is_free() || variables_.leeways()[leg + 1].is_free();
      if (!moved || area_->permits(draft.route.leg(leg))) continue;
      for (const std::size_t end : {leg, leg + 1}) memory_.trust[end] *= 0.85;
      blocked_ = true;
      return;
    }
    draft.targets = std::move(best_.targets);
    best_ = std::move(draft);
  }

  /// The solver is C, so nothing may be thrown through it.
  void move_to(const double* values, bool with_slopes) {
    const auto x = Eigen::VectorXd::Map(values, variables_.size());
    if (failure_ || (x == x_ && (!with_slopes || outcome_.cost_slope.size() > 0))) return;
    constexpr int patience = 14;
    try {
      if (!x.allFinite() || ++stalled_ > (best_.sound ? patience : 2 * patience)) nlopt_force_stop(solver_);
      if (!x.allFinite()) return;
      progress_.report("Refining", 0.5);
      outcome_ = variables_.sail(x, with_slopes);
      x_ = x;
      keep_if_better();
    } catch (...) {
      failure_ = std::current_exception();
      nlopt_force_stop(solver_);
    }
  }

  [[nodiscard]] bool wants(const double* slope) const { return slope != nullptr && outcome_.cost_slope.size() > 0; }

  double cost(const double* x, double* slope) {
    move_to(x, slope != nullptr);
    if (wants(slope)) Eigen::RowVectorXd::Map(slope, variables_.size()) = outcome_.cost_slope / cost_scale_;
    return outcome_.cost.si() / cost_scale_;
  }

  double lateness(const double* x, double* slope) {
    move_to(x, slope != nullptr);
    if (wants(slope))
      Eigen::RowVectorXd::Map(slope, variables_.size()) = outcome_.arrival_slope / problem_.usual_duration().si();
    return (outcome_.arrival - problem_.objective.arrival.value_or(outcome_.arrival)) / problem_.usual_duration();
  }

  void limits(const double* x, double* values, double* slopes) {
    move_to(x, slopes != nullptr);
    auto slope = RowMajor::Map(slopes, wants(slopes) ? static_cast<Index>(rows_.size() + 2 * free_.size()) : 0,
                               variables_.size());
    Index next = 0;
    for (const std::size_t row : rows_) {
      if (wants(slopes)) slope.row(next) = outcome_.strain_slopes.row(static_cast<Index>(row));
      values[next++] = over_target(row);
    }
    const double scale = 10 / problem_.distance.si();
    for (const std::size_t i : free_) {
      const auto offset = variables_.offsets().row(static_cast<Index>(i));
      const Leeway& leeway = variables_.leeways()[i];
      for (const double side : {-1.0, 1.0}) {
        if (wants(slopes)) slope.row(next) = side * scale * offset;
        values[next++] = scale * (side * offset.dot(x_) - (side > 0 ? leeway.to_starboard : leeway.to_port).si());
      }
    }
  }

  const Problem& problem_;
  const SailingArea* area_;
  Draft& best_;
  Memory& memory_;
  const Progress& progress_;
  RouteVariables variables_;
  Eigen::VectorXd x_;
  RouteVariables::Outcome outcome_;
  double cost_scale_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> free_;
  nlopt_opt solver_ = nullptr;
  std::exception_ptr failure_;
  int stalled_ = 0;
  bool blocked_ = false;
};

}  // namespace

Draft refine(const Problem& problem, const SailingArea* area, Draft draft, const Effort& effort,
             const Progress& progress) {
  const std::size_t legs = draft.route.leg_count();
  if (draft.targets.size() != legs) draft.targets.assign(legs, usual_targets);
  Memory memory{std::vector<bool>(legs * strain_groups), std::vector<double>(legs + 1, 1)};
  for (int i = 0; i < effort.rounds; ++i) {
    Round round(problem, area, draft, memory, effort, progress);
    const double before = draft.merit;
    const bool changed = round.run(effort.evaluations);
    if (!changed && draft.merit > (1 - 5e-4) * before) break;
  }
  return draft;
}

}  // namespace keelway
