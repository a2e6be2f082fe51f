#include "planner/costs/accounts.hpp"

#include "charts/rules/control_areas.hpp"
#include "planner/costs/emissions_trading.hpp"
#include "planner/rules/chart_rules.hpp"

namespace keelway {

Accounts accounts_of(const Assignment& assignment, const Voyage& voyage) {
  const Ship& ship = assignment.model.ship();
  const Prices& prices = assignment.prices;
  Accounts accounts{voyage.fuel(), ship.engine.auxiliary_fuel * voyage.duration()};
  for (std::size_t i = 1; i < voyage.track.size() && assignment.world.charts().is_real(); ++i) {
    const TrackSample& before = voyage.track[i - 1];
    const TrackSample& sample = voyage.track[i];
    const auto holds_her = [&, point = to_chart(sample.position)](const NamedArea& area) {
      return area.is_in_force(sample.time) && area.outlines.contains(point);
    };
    if (std::ranges::none_of(emission_control_areas(), holds_her)) continue;
    accounts.in_control_areas +=
        sample.fuel_used - before.fuel_used + ship.engine.auxiliary_fuel * (sample.time - before.time);
    accounts.distance_in_control_areas += sample.run - before.run;
  }
  const Mass elsewhere = accounts.fuel() - accounts.in_control_areas;
  accounts.carbon_dioxide = carbon_dioxide(ship.engine.fuel, elsewhere) +
                            carbon_dioxide(ship.engine.control_area_fuel, accounts.in_control_areas);
  accounts.intensity = carbon_intensity(ship, accounts.carbon_dioxide, voyage.distance(), date_of(voyage.arrival())[0]);
  accounts.reserve = assignment.bunkers.reserve.value_or(0.1 * accounts.fuel());
  if (assignment.bunkers.on_board) accounts.remaining = *assignment.bunkers.on_board - accounts.fuel();
  if (!prices.fuel) return accounts;
  Costs costs{*prices.fuel * in_tonnes(elsewhere) +
                  prices.control_area_fuel.value_or(*prices.fuel) * in_tonnes(accounts.in_control_areas),
              prices.daily_hire.value_or(0) * (voyage.duration() / days(1))};
  for (const Passage* passage : passages_on(voyage.route))
    costs.dues += prices.dues.contains(passage) ? prices.dues.at(passage) : 0;
  if (prices.allowance)
    costs.allowances = *prices.allowance * in_tonnes(allowances_due(assignment, voyage, accounts.carbon_dioxide));
  accounts.costs = costs;
  return accounts;
}

Mass cost_in_fuel(const Assignment& assignment, const Voyage& voyage) {
  const Accounts accounts = accounts_of(assignment, voyage);
  return (accounts.costs ? tonnes(accounts.costs->total() / assignment.prices.fuel.value_or(1)) : accounts.fuel()) +
         assignment.goal.time_price.value_or(MassFlow()) * voyage.duration();
}

}  // namespace keelway
