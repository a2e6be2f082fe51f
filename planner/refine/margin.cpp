#include <algorithm>

#include "planner/refine/caution.hpp"
#include "planner/refine/finisher.hpp"
#include "planner/voyage/simulator.hpp"

// Margin is bought at one price for risk all along the voyage. The price is moved until the budget is nearly spent.

namespace keelway {
namespace {

/// In limits broken. Less than this is not worth any fuel.
constexpr double negligible_risk = 0.002;
/// The first price would pay this many budgets to remove all the risk.
constexpr double first_offer = 5;
/// No price pays more than this many budgets for one limit broken.
constexpr double highest_offer = 600;
constexpr int most_offers = 3;
/// Shares of the budget.
constexpr double aimed_spending = 0.97;
constexpr double enough_spending = 0.75;

/// A long leg that is at risk soon gets more waypoints, or she could not step aside for a part of it.
Route cut_where_at_risk(const Voyage& voyage, std::span<const double> risks) {
  constexpr Duration soon = hours(36);
  constexpr Duration piece = hours(9);
  Route cut = voyage.route;
  cut.waypoints.clear();
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    const Waypoint& start = voyage.route.waypoints[i];
    const SailedLeg& leg = voyage.legs[i];
    cut.waypoints.push_back(start);
    if (start.fixed_leg || start.zigzag || risks[i] < 20 * negligible_risk) continue;
    const int pieces = static_cast<int>((leg.ended - leg.left) / piece);
    for (int part = 1; part < pieces && leg.left + piece * part < voyage.departure() + soon; ++part)
      cut.waypoints.push_back(start.continued_at(voyage.route.leg(i).at(1.0 * part / pieces).position));
  }
  cut.waypoints.push_back(voyage.route.waypoints.back());
  return cut;
}

/// Between two routes with the same legs, and on time if they are.
Route part_way(const Problem& problem, Route from, const Route& to, double share, Length station_spacing) {
  for (std::size_t i = 0; i < from.leg_count(); ++i) {
    Waypoint& waypoint = from.waypoints[i];
    const Waypoint& other = to.waypoints[i];
    const ChartPoint here = to_chart(waypoint.position);
    if (waypoint.position != other.position)
      waypoint.position = from_chart(mix(here, to_chart(other.position, here), share));
    waypoint.wait = mix(waypoint.wait, other.wait, share);
    waypoint.order =
        problem.order(1 / mix(1 / Problem::setting_of(waypoint.order), 1 / Problem::setting_of(other.order), share));
  }
  if (!problem.objective.arrival) return from;
  const double slowness = (try_route(problem, from, station_spacing).back().end - problem.departure) /
                          (*problem.objective.arrival - problem.departure);
  for (Waypoint& waypoint : std::span(from.waypoints).first(from.leg_count()))
    waypoint.order = problem.order(std::clamp(Problem::setting_of(waypoint.order) * std::pow(slowness, 0.85),
                                              problem.least_setting(), problem.top_setting()));
  return from;
}

bool keeps_to(const SailingArea* area, const Route& route, const Route& known) {
  for (std::size_t i = 0; area != nullptr && i < route.leg_count(); ++i) {
    const bool is_known = route.waypoints[i].position == known.waypoints[i].position &&
                          route.waypoints[i + 1].position == known.waypoints[i + 1].position;
    if (!is_known && !area->permits(route.leg(i))) return false;
  }
  return true;
}

}  // namespace

Voyage Finisher::with_margin(Voyage bare, double share) const {
  const auto span = problem_.seaway.weather.forecast().span();
  return span ? with_margin(std::move(bare), share, span->first) : bare;
}

Voyage Finisher::with_margin(Voyage bare, double share, UtcTime issued) const {
  if (share <= 0 || !problem_.seaway.weather.forecast().has_wind_or_waves()) return bare;
  const auto caution = std::make_shared<Caution>(problem_, area_, bare, issued);
  double risk = caution->risk_of(problem_, bare);
  if (risk < negligible_risk) return bare;
  Problem cautious = problem_;
  cautious.caution = caution;
  const double least = cost_on_schedule(problem_, bare);
  const Mass budget(share * least);
  const auto spending = [&](const Voyage& voyage) { return Mass(cost_on_schedule(problem_, voyage) - least) / budget; };
  const auto sail = [&](const Route& route) { return simulate(problem_.seaway, waters_, route, problem_.departure); };

  Route affordable = cut_where_at_risk(bare, caution->risks_of(problem_, bare));
  Voyage best = std::move(bare);
  const auto take = [&](Voyage voyage) {
    if (shortfall(problem_, voyage) > 0 || spending(voyage) > 1 || !has_steerable_zigzags(voyage)) return false;
    if (const double own = caution->risk_of(problem_, voyage); own < risk) {
      risk = own;
      affordable = voyage.route;
      best = std::move(voyage);
    }
    return true;
  };
  caution->price = budget * std::min(first_offer / risk, highest_offer);
  for (int offer = 0; offer < most_offers && risk > negligible_risk; ++offer) {
    const Route from = affordable;  // NOLINT(performance-unnecessary-copy-initialization): `take` changes it
    const double spent_before = spending(best);
    Voyage voyage = sail(refine(cautious, area_, {from}, {coarse_, 2, 20}, progress_).route);
    if (shortfall(problem_, voyage) > 0)
      voyage = Finisher(cautious, waters_, area_, progress_).verified({voyage.route});
    const Route bought = voyage.route;
    const double spent = spending(voyage);
    if (take(std::move(voyage))) {
      if (spent > enough_spending || caution->price >= highest_offer * budget) break;
      const double raise = std::clamp(std::pow(1.2 / std::max(spent, 0.01), 1.5), 2.0, 10.0);
      caution->price = std::min(raise * caution->price, highest_offer * budget);
      continue;
    }
    // On the way there the cost grows a little faster than the distance gone.
    double part = std::min(std::pow((aimed_spending - spent_before) / std::max(spent - spent_before, 0.01), 0.75), 0.9);
    for (int tries = 0; tries < 3 && part > 0 && bought.leg_count() == from.leg_count(); ++tries) {
      const Route between = part_way(problem_, from, bought, part, coarse_);
      const Voyage sailed = sail(between);
      if (keeps_to(area_, between, from) && take(sailed)) break;
      part *= spending(sailed) > 1 ? (aimed_spending - spent_before) / (spending(sailed) - spent_before) : 0.6;
    }
    if ((offer > 0 || spent < 2.5) && spending(best) > enough_spending) break;
    caution->price = caution->price / std::clamp(std::pow(std::max(spent, 1.0), 1.3), 2.0, 8.0);
  }
  return best;
}

}  // namespace keelway
