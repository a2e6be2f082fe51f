#include "planner/refine/local_model.hpp"

#include <algorithm>

namespace keelway {
namespace {

/// A strain is watched from this far under its target.
constexpr double near_its_target = 0.1;
/// A leg is cut into at most this many parts, and the worst station of each is watched if it is near the leg's worst.
constexpr std::size_t most_parts = 6;
constexpr double near_the_worst = 0.03;

}  // namespace

LocalModel::LocalModel(const Problem& problem, std::span<const Strains> targets, const RouteVariables::Outcome& here)
    : problem_(problem),
      targets_(targets),
      here_(here),
      arrival_(here.arrival),
      watches_(here.legs.size() * strain_groups) {
  watch_peaks(here);
}

void LocalModel::watch_peaks(const RouteVariables::Outcome& outcome) {
  for (std::size_t row = 0; row < watches_.size(); ++row) {
    const std::size_t leg = row / strain_groups;
    const std::size_t group = row % strain_groups;
    const double target = targets_[leg][group];
    const double worst = outcome.strains[leg][group];
    if (worst < target - (&outcome == &here_ ? near_its_target : 0)) continue;
    const StrainProfile& profile = outcome.legs[leg].profile;
    const auto watch = [&](std::size_t place) {
      if (profile[place][group] < std::min(worst - near_the_worst, target) ||
          std::ranges::any_of(watches_[row], [&](const Watch& w) {
            return w.place == place || (&outcome != &here_ && place + w.drift >= w.place && place <= w.place + w.drift);
          }))
        return;
      watches_[row].push_back({place, here_.legs[leg].profile[place][group], here_.legs[leg].strain_slope(place, group),
                               is_peak(here_.legs[leg].profile, place, group) ? 2U : 0U});
    };
    watch(0);
    const std::size_t stations = profile.size() - 1;
    const std::size_t parts = std::clamp<std::size_t>(stations / 2, 2, most_parts);
    for (std::size_t part = 0; part < parts; ++part) {
      std::size_t peak = 1 + part * stations / parts;
      for (std::size_t place = peak; place < 1 + (part + 1) * stations / parts; ++place) {
        if (profile[place][group] > profile[peak][group]) peak = place;
      }
      watch(peak);
    }
  }
}

QuadraticStep LocalModel::question(const Eigen::VectorXd& lower, const Eigen::VectorXd& upper) const {
  const double time_price = problem_.objective.arrival ? problem_.schedule_price.si() : 0;
  QuadraticStep step((here_.cost_slope + time_price * here_.arrival_slope) / here_.cost.si(), lower, upper);
  if (problem_.objective.arrival) {
    const double late = (arrival_ - *problem_.objective.arrival) / problem_.usual_duration();
    const Eigen::RowVectorXd slope = here_.arrival_slope / problem_.usual_duration().si();
    step.add({{late, slope}, {-late, -slope}}, Merit::price_of_lateness);
  }
  for (std::size_t row = 0; row < watches_.size(); ++row) {
    const std::size_t group = row % strain_groups;
    double worst = 0;
    for (const Watch& watch : watches_[row]) worst = std::max(worst, watch.strain);
    // What is over by less than the slack is let be, or mending it would hide the gains elsewhere.
    const double aim = targets_[row / strain_groups][group];
    const double target = std::clamp(here_.strains[row / strain_groups][group], aim, aim + Merit::slack / 2);
    std::vector<QuadraticStep::Constraint> constraints;
    for (const Watch& watch : watches_[row]) constraints.push_back({watch.strain - target, watch.slope});
    const bool is_broken = worst > 1;
    step.add(std::move(constraints), Merit::price_over_target(group) + (is_broken ? Merit::price_over_a_limit : 0),
             is_broken ? HUGE_VAL : 1 - target - Merit::slack);
  }
  return step;
}

Merit LocalModel::predict(const Eigen::VectorXd& step) const {
  std::vector<Strains> strains(here_.legs.size());
  for (std::size_t row = 0; row < watches_.size(); ++row) {
    double& worst = strains[row / strain_groups][row % strain_groups];
    for (const Watch& watch : watches_[row]) worst = std::max(worst, watch.strain + watch.slope.dot(step));
  }
  return {problem_, targets_, here_.cost * (1 + step.squaredNorm() / 2) + Mass(here_.cost_slope.dot(step)),
          arrival_ + seconds(here_.arrival_slope.dot(step)), strains};
}

void LocalModel::correct(const Eigen::VectorXd& step, const RouteVariables::Outcome& found) {
  watch_peaks(found);
  arrival_ = found.arrival - seconds(here_.arrival_slope.dot(step));
  for (std::size_t row = 0; row < watches_.size(); ++row) {
    const StrainProfile& profile = found.legs[row / strain_groups].profile;
    for (Watch& watch : watches_[row]) {
      double strain = 0;
      for (std::size_t place = watch.place - std::min(watch.place, watch.drift);
           place <= watch.place + watch.drift && place < profile.size(); ++place)
        strain = std::max(strain, profile[place][row % strain_groups]);
      watch.strain = strain - watch.slope.dot(step);
    }
  }
}

}  // namespace keelway
