#include "planner/refine/route_variables.hpp"

#include <algorithm>

#include <Eigen/Cholesky>

namespace keelway {
namespace {

using Eigen::Index;

/// Power goes with about the cube of speed: a fixed arrival triples the price of a detour, and a leg's share of the
/// fuel curves six times as fast as the logarithm of its speed.
constexpr double detour_price_on_schedule = 3;
constexpr double curvature_in_setting = 6;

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

RouteVariables::RouteVariables(const Problem& problem, Route route, std::vector<Leeway> leeways, Length station_spacing)
    : problem_(problem),
      route_(std::move(route)),
      leeways_(std::move(leeways)),
      wait_scale_(problem.usual_duration() / 2) {
  std::vector<Index> free;
  for (std::size_t i = 0; i < leeways_.size(); ++i) {
    if (leeways_[i].is_free()) free.push_back(static_cast<Index>(i));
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
  offsets_ = Eigen::MatrixXd::Zero(static_cast<Index>(leeways_.size()), size());
  const Eigen::MatrixXd map =
      offset_map(free, lengths, total, problem.objective.arrival ? detour_price_on_schedule : 1);
  for (Index i = 0; i < map.rows(); ++i) offsets_.row(free[static_cast<std::size_t>(i)]).head(map.cols()) = map.row(i);
}

Route RouteVariables::route_at(const Eigen::VectorXd& x) const {
  Route route = route_;
  const Eigen::VectorXd offsets = offsets_ * x;
  for (std::size_t i = 0; i < legs_.size(); ++i) {
    Waypoint& waypoint = route.waypoints[i];
    const Leeway& leeway = leeways_[i];
    if (leeway.is_free())
      waypoint.position =
          leeway.moved(std::clamp(metres(offsets[static_cast<Index>(i)]), -leeway.to_port, leeway.to_starboard));
    double setting = Problem::setting_of(waypoint.order) * std::exp(legs_[i].setting_scale * x[legs_[i].setting]);
    if (setting > (1 - 1e-6) * problem_.top_setting()) setting = problem_.top_setting();
    waypoint.order = problem_.order(std::max(setting, problem_.least_setting()));
    if (legs_[i].wait >= 0) waypoint.wait = std::max(waypoint.wait + wait_scale_ * x[legs_[i].wait], Duration());
  }
  return route;
}

/// A leg depends only on its ends, its start time, its wait and its setting; the chain rule through the start times
/// gives the rest, so all the slopes cost a few passes over the route however many waypoints it has.
void RouteVariables::add_slopes(const Route& route, std::size_t leg, const Stations& stations, UtcTime start,
                                const Trial& trial, Outcome& outcome) const {
  const Waypoint& from = route.waypoints[leg];
  const Position to = route.waypoints[leg + 1].position;
  const double setting = Problem::setting_of(from.order);
  const Eigen::RowVectorXd start_slope = outcome.arrival_slope;
  outcome.arrival_slope.setZero();
  const auto add = [&](const Trial& nudged, const Eigen::RowVectorXd& nudges_per_variable) {
    outcome.cost_slope += (nudged.cost - trial.cost).si() * nudges_per_variable;
    outcome.arrival_slope += (nudged.end - trial.end).si() * nudges_per_variable;
    for (std::size_t group = 0; group < strain_groups; ++group) {
      outcome.strain_slopes.row(static_cast<Index>(leg * strain_groups + group)) +=
          (nudged.strains[group] - trial.strains[group]) * nudges_per_variable;
    }
  };
  constexpr double nudge = 1e-3;
  const Duration delay = nudge * problem_.usual_duration() / 10;
  if (leg > 0) add(try_leg(problem_, stations, start + delay, from.wait, setting), start_slope / delay.si());
  add(try_leg(problem_, stations, start, from.wait, setting * std::exp(-nudge)),
      Eigen::RowVectorXd::Unit(size(), legs_[leg].setting) * legs_[leg].setting_scale / -nudge);
  if (legs_[leg].wait >= 0)
    add(try_leg(problem_, stations, start, from.wait + delay, setting),
        Eigen::RowVectorXd::Unit(size(), legs_[leg].wait) * (wait_scale_ / delay));
  for (const std::size_t end : {leg, leg + 1}) {
    if (!leeways_[end].is_free()) continue;
    const double shift = nudge / 2 * std::max(stations.length.si(), 1e3);
    const Position moved = from_chart(to_chart(route.waypoints[end].position) + leeways_[end].per_metre * shift);
    const Stations shifted(LegLine(end == leg ? moved : from.position, end == leg ? to : moved, from.geometry),
                           legs_[leg].intervals);
    add(try_leg(problem_, shifted, start, from.wait, setting), offsets_.row(static_cast<Index>(end)) / shift);
  }
}

RouteVariables::Outcome RouteVariables::sail(const Eigen::VectorXd& x, bool with_slopes) const {
  const Route route = route_at(x);
  Outcome outcome{.arrival = problem_.departure};
  if (with_slopes) {
    outcome.cost_slope = outcome.arrival_slope = Eigen::RowVectorXd::Zero(size());
    outcome.strain_slopes = Eigen::MatrixXd::Zero(static_cast<Index>(legs_.size() * strain_groups), size());
  }
  for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
    const Waypoint& from = route.waypoints[leg];
    const Stations stations(route.leg(leg), legs_[leg].intervals);
    const Trial trial = try_leg(problem_, stations, outcome.arrival, from.wait, Problem::setting_of(from.order));
    if (with_slopes) add_slopes(route, leg, stations, outcome.arrival, trial, outcome);
    outcome.cost += trial.cost;
    outcome.arrival = trial.end;
    outcome.strains.push_back(trial.strains);
  }
  return outcome;
}

}  // namespace keelway
