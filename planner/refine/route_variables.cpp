#include "planner/refine/route_variables.hpp"

#include <algorithm>

#include <Eigen/Cholesky>

#include "core/parallel.hpp"

namespace keelway {
namespace {

using Eigen::Index;

/// Power goes with about the cube of speed: a fixed arrival triples the price of a detour, and a leg's share of the
/// fuel curves six times as fast as the logarithm of its speed.
constexpr double detour_price_on_schedule = 3;
constexpr double curvature_in_setting = 6;

/// The step of the finite differences, as a share of the setting or of a leg's length.
constexpr double nudge = 1e-3;
Duration delay_for(const Problem& problem) { return nudge * problem.usual_duration() / 10; }

/// The map from scaled variables to offsets in which the growth of the route's length is a sum of squares.
Eigen::MatrixXd offset_map(const std::vector<Index>& free, const std::vector<double>& lengths, double total,
                           double price) {
  const auto count = static_cast<Index>(free.size());
  Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(count, count);
  for (Index i = 0; i < count; ++i) {
    const auto waypoint = static_cast<std::size_t>(free[static_cast<std::size_t>(i)]);
    curvature(i, i) = 1 / lengths[waypoint - 1] + 1 / lengths[waypoint];
    if (i > 0 && free[static_cast<std::size_t>(i) - 1] + 1 == static_cast<Index>(waypoint))
      curvature(i, i - 1) = curvature(i - 1, i) = -1 / lengths[waypoint - 1];
  }
  return (curvature * price / total).llt().matrixU().solve(Eigen::MatrixXd::Identity(count, count));
}

}  // namespace

RouteVariables::RouteVariables(const Problem& problem, Route route, std::vector<OffsetBounds> bounds,
                               Length station_spacing)
    : problem_(problem),
      route_(std::move(route)),
      offset_bounds_(std::move(bounds)),
      wait_scale_(problem.usual_duration() / 2) {
  std::vector<Index> free;
  for (std::size_t i = 0; i < offset_bounds_.size(); ++i) {
    if (offset_bounds_[i].is_free()) free.push_back(static_cast<Index>(i));
  }
  const double total = route_.length().si();
  std::vector<double> lengths;
  std::vector<double> lower(free.size(), -HUGE_VAL);
  std::vector<double> upper(free.size(), HUGE_VAL);
  for (std::size_t i = 0; i < route_.leg_count(); ++i) {
    const Waypoint& waypoint = route_.waypoints[i];
    lengths.push_back(std::max(route_.leg(i).length().si(), 1e-3 * total));
    LegVariables& leg = legs_.emplace_back(LegVariables{intervals_for(metres(lengths[i]), station_spacing),
                                                        static_cast<Index>(lower.size()),
                                                        std::sqrt(total / lengths[i] / curvature_in_setting)});
    const double setting = Problem::setting_of(waypoint.order);
    lower.push_back(std::min(std::log(problem.least_setting() / setting), 0.0) / leg.setting_scale);
    upper.push_back(std::max(std::log(problem.top_setting() / setting), 0.0) / leg.setting_scale);
    if (waypoint.wait <= Duration()) continue;
    leg.wait = static_cast<Index>(lower.size());
    lower.push_back(-(waypoint.wait / wait_scale_));
    upper.push_back(1 + waypoint.wait / wait_scale_);
  }
  lower_ = Eigen::VectorXd::Map(lower.data(), static_cast<Index>(lower.size()));
  upper_ = Eigen::VectorXd::Map(upper.data(), static_cast<Index>(upper.size()));
  offsets_ = Eigen::MatrixXd::Zero(static_cast<Index>(offset_bounds_.size()), size());
  const Eigen::MatrixXd map =
      offset_map(free, lengths, total, problem.objective.arrival ? detour_price_on_schedule : 1);
  for (Index i = 0; i < map.rows(); ++i) offsets_.row(free[static_cast<std::size_t>(i)]).head(map.cols()) = map.row(i);
}

Route RouteVariables::route_at(const Eigen::VectorXd& x) const {
  Route route = route_;
  const Eigen::VectorXd offsets = offsets_ * x;
  for (std::size_t i = 0; i < legs_.size(); ++i) {
    Waypoint& waypoint = route.waypoints[i];
    const OffsetBounds& room = offset_bounds_[i];
    if (room.is_free())
      waypoint.position =
          room.moved(std::clamp(metres(offsets[static_cast<Index>(i)]), -room.to_port, room.to_starboard));
    double setting = Problem::setting_of(waypoint.order) * std::exp(legs_[i].setting_scale * x[legs_[i].setting]);
    if (setting > (1 - nudge / 10) * problem_.top_setting()) setting = problem_.top_setting();
    waypoint.order = problem_.order(std::max(setting, problem_.least_setting()));
    if (legs_[i].wait >= 0) waypoint.wait = std::max(waypoint.wait + wait_scale_ * x[legs_[i].wait], Duration());
  }
  return route;
}

std::vector<Trial> RouteVariables::nudge_leg(Outcome& outcome, std::size_t leg, bool of_all_motions) const {
  LegOutcome& sailed = outcome.legs[leg];
  const Waypoint& from = outcome.route.waypoints[leg];
  const Position to = outcome.route.waypoints[leg + 1].position;
  const double setting = Problem::setting_of(from.order);
  std::vector<Trial> trials;
  const auto add = [&](const Stations& stations, Duration later, Duration longer_wait, double factor,
                       const Eigen::RowVectorXd& nudges_per_variable) {
    trials.push_back(try_leg(problem_, stations, sailed.start + later, from.wait + longer_wait, setting * factor,
                             sailed.nudged.emplace_back(), of_all_motions ? nullptr : &sailed.profile));
    sailed.nudges_per_variable.push_back(nudges_per_variable);
  };
  const Duration delay = delay_for(problem_);
  if (leg > 0) add(sailed.stations, delay, {}, 1, {});
  add(sailed.stations, {}, {}, std::exp(-nudge),
      Eigen::RowVectorXd::Unit(size(), legs_[leg].setting) * legs_[leg].setting_scale / -nudge);
  if (legs_[leg].wait >= 0)
    add(sailed.stations, {}, delay, 1, Eigen::RowVectorXd::Unit(size(), legs_[leg].wait) * (wait_scale_ / delay));
  for (const std::size_t end : {leg, leg + 1}) {
    if (!offset_bounds_[end].is_free()) continue;
    const double shift = nudge / 2 * std::max(sailed.stations.length.si(), 1e3);
    const Position moved =
        from_chart(to_chart(end == leg ? from.position : to) + offset_bounds_[end].per_metre * shift);
    const Stations shifted(LegLine(end == leg ? moved : from.position, end == leg ? to : moved, from.geometry),
                           legs_[leg].intervals);
    add(shifted, {}, {}, 1, offsets_.row(static_cast<Index>(end)) / shift);
  }
  return trials;
}

/// A leg depends only on its ends, its start time, its wait and its setting; the chain rule through the start times
/// gives the rest, so all the slopes cost a few passes over the route however many waypoints it has.
void RouteVariables::add_slopes(Outcome& outcome, bool of_all_motions) const {
  std::vector<std::vector<Trial>> nudged(legs_.size());
  parallel_for(legs_.size(), [&](std::size_t leg) { nudged[leg] = nudge_leg(outcome, leg, of_all_motions); });
  outcome.cost_slope = outcome.arrival_slope = Eigen::RowVectorXd::Zero(size());
  for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
    LegOutcome& sailed = outcome.legs[leg];
    if (leg > 0) sailed.nudges_per_variable.front() = outcome.arrival_slope / delay_for(problem_).si();
    outcome.arrival_slope.setZero();
    for (std::size_t i = 0; i < nudged[leg].size(); ++i) {
      outcome.cost_slope += (nudged[leg][i].cost - sailed.trial.cost).si() * sailed.nudges_per_variable[i];
      outcome.arrival_slope += (nudged[leg][i].end - sailed.trial.end).si() * sailed.nudges_per_variable[i];
    }
  }
}

void RouteVariables::add_slopes(Outcome& outcome) const { add_slopes(outcome, false); }

Eigen::RowVectorXd RouteVariables::LegOutcome::strain_slope(std::size_t place, std::size_t group) const {
  Eigen::RowVectorXd slope = Eigen::RowVectorXd::Zero(nudges_per_variable.front().size());
  for (std::size_t i = 0; i < nudged.size(); ++i)
    slope += (nudged[i][place][group] - profile[place][group]) * nudges_per_variable[i];
  return slope;
}

RouteVariables::Outcome RouteVariables::sail(const Eigen::VectorXd& x, bool with_slopes) const {
  Outcome outcome{.arrival = problem_.departure, .route = route_at(x)};
  for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
    const Waypoint& from = outcome.route.waypoints[leg];
    LegOutcome& sailed =
        outcome.legs.emplace_back(LegOutcome{Stations(outcome.route.leg(leg), legs_[leg].intervals), outcome.arrival});
    sailed.trial =
        try_leg(problem_, sailed.stations, sailed.start, from.wait, Problem::setting_of(from.order), sailed.profile);
    outcome.cost += sailed.trial.cost;
    outcome.arrival = sailed.trial.end;
    outcome.strains.push_back(sailed.trial.strains);
  }
  if (!with_slopes) return outcome;
  add_slopes(outcome, true);
  outcome.strain_slopes.setZero(static_cast<Index>(legs_.size() * strain_groups), size());
  for (std::size_t row = 0; row < legs_.size() * strain_groups; ++row) {
    const LegOutcome& sailed = outcome.legs[row / strain_groups];
    const auto worst = [&](const StrainProfile& profile) {
      return std::ranges::max(profile, {},
                              [&](const Strains& at) { return at[row % strain_groups]; })[row % strain_groups];
    };
    for (std::size_t i = 0; i < sailed.nudged.size(); ++i)
      outcome.strain_slopes.row(static_cast<Index>(row)) +=
          (worst(sailed.nudged[i]) - worst(sailed.profile)) * sailed.nudges_per_variable[i];
  }
  return outcome;
}

}  // namespace keelway
