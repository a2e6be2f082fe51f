#include "planner/refine/thinning.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace keelway {
namespace {

/// One leg in place of two.
struct Join {
  Mass loss = Mass(HUGE_VAL);
  LegGeometry geometry = LegGeometry::Rhumb;
  double setting = 0;
  Trial trial;
};

class Thinner {
 public:
  Thinner(const Problem& problem, const SailingArea* area, Route route, Length spacing)
      : problem_(problem),
        area_(area),
        spacing_(spacing),
        route_(std::move(route)),
        trials_(try_route(problem, route_, spacing)),
        joins_(route_.waypoints.size()) {
    parallel_for(joins_.size(), [&](std::size_t i) { joins_[i] = join_at(i); });
  }

  Route thin(const Thinning& thinning) && {
    Mass allowance;
    for (const Trial& trial : trials_) allowance += trial.cost * thinning.allowance;
    for (;;) {
      const auto best = std::ranges::min_element(joins_, {}, &Join::loss);
      const bool too_many = route_.waypoints.size() > thinning.most_waypoints;
      if (!std::isfinite(best->loss.si()) || (best->loss > allowance && !too_many)) return std::move(route_);
      allowance -= std::max(best->loss, Mass());
      const std::ptrdiff_t dropped = best - joins_.begin();
      const auto before = static_cast<std::size_t>(dropped) - 1;
      route_.waypoints[before].geometry = best->geometry;
      route_.waypoints[before].order = problem_.order(best->setting);
      // The legs that follow keep their old times, so a delay that was charged here is not charged again.
      trials_[before] = {trials_[before + 1].end, trials_[before].cost + trials_[before + 1].cost + best->loss,
                         best->trial.strains};
      route_.waypoints.erase(route_.waypoints.begin() + dropped);
      trials_.erase(trials_.begin() + dropped);
      joins_.erase(best);
      parallel_for(2, [&](std::size_t side) { joins_[before + side] = join_at(before + side); });
    }
  }

 private:
  [[nodiscard]] Join join_at(std::size_t i) const {
    const std::vector<Waypoint>& waypoints = route_.waypoints;
    if (i == 0 || i + 1 == waypoints.size() || waypoints[i].pinned || waypoints[i].wait > Duration() ||
        waypoints[i].zigzag || waypoints[i - 1].zigzag || waypoints[i].fixed_leg || waypoints[i - 1].fixed_leg)
      return {};
    if (area_ == nullptr) return join_as(i, waypoints[i - 1].geometry);
    const Join rhumb = join_as(i, LegGeometry::Rhumb);
    const Join great_circle = join_as(i, LegGeometry::GreatCircle);
    // One course is easier to steer, so the great circle has to earn its place.
    return great_circle.loss < rhumb.loss - 1e-4 * (trials_[i - 1].cost + trials_[i].cost) ? great_circle : rhumb;
  }

  [[nodiscard]] Join join_as(std::size_t i, LegGeometry geometry) const {
    const Waypoint& from = route_.waypoints[i - 1];
    const LegLine line(from.position, route_.waypoints[i + 1].position, geometry);
    if (area_ != nullptr && !area_->permits(line)) return {};
    const Stations stations(line, intervals_for(line.length(), spacing_));
    const UtcTime start = i > 1 ? trials_[i - 2].end : problem_.departure;
    const UtcTime end = trials_[i].end;
    const auto holds = [&](const Trial& trial, std::size_t group) {
      constexpr double mended_later = 0.004;
      return trial.strains[group] <= std::max({usual_targets.at(group) + mended_later, trials_[i - 1].strains[group],
                                               trials_[i].strains[group]});
    };
    Join join{.geometry = geometry, .setting = setting_to_arrive(problem_, stations, start + from.wait, end)};
    for (const double easing : {0.003, 0.007, 0.015, 0.03, 0.06, 0.0}) {
      join.trial = try_leg(problem_, stations, start, from.wait, join.setting);
      if (!holds(join.trial, WeatherStrain) || !holds(join.trial, HelmStrain)) break;
      if (holds(join.trial, EngineStrain) && holds(join.trial, MotionStrain) && holds(join.trial, ZoneStrain)) {
        join.loss =
            join.trial.cost + problem_.schedule_price * (join.trial.end - end) - trials_[i - 1].cost - trials_[i].cost;
        break;
      }
      join.setting = std::max(join.setting * (1 - easing), problem_.least_setting());
    }
    return join;
  }

  const Problem& problem_;
  const SailingArea* area_;
  Length spacing_;
  Route route_;
  std::vector<Trial> trials_;
  std::vector<Join> joins_;  ///< for each waypoint
};

}  // namespace

Route thin(const Problem& problem, const SailingArea* area, Route route, const Thinning& thinning) {
  return Thinner(problem, area, std::move(route), thinning.station_spacing).thin(thinning);
}

}  // namespace keelway
