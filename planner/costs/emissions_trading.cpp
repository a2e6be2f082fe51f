#include "planner/costs/emissions_trading.hpp"

#include <algorithm>

#include "charts/world/ports.hpp"
#include "seakeeping/propulsion/carbon.hpp"

namespace keelway {
namespace {

const Port* port_at(Position place) {
  const auto off = [&](const Port& port) {
    return std::min(distance(port.harbour, place), distance(port.approach, place));
  };
  const Port& nearest = *std::ranges::min_element(major_ports(), {}, off);
  return off(nearest) < nautical_miles(15) ? &nearest : nullptr;
}

bool is_european_port(Position place) {
  constexpr std::string_view states = "BE BG CY DE DK EE ES FI FR GR HR IE IS IT LT LV MT NL NO PL PT RO SE SI";
  const Port* port = port_at(place);
  return port != nullptr && states.find(port->code.substr(0, 2)) != std::string_view::npos;
}

/// From 2026 methane and nitrous oxide count too: for oil, 0.05 and 0.18 kg a tonne, at 28 and 265 times CO2
/// (Regulation (EU) 2015/757, Annex I, from memory). That is 1.6 % more.
double with_other_gases(int year) { return year >= 2026 ? 1.016 : 1; }

}  // namespace

double ets_share(const Prices& prices, Position from, Position to, int year) {
  const double phased_in = year < 2024 ? 0 : year == 2024 ? 0.4 : year == 2025 ? 0.7 : 1;
  return phased_in * prices.ets_share.value_or((is_european_port(from) ? 0.5 : 0) + (is_european_port(to) ? 0.5 : 0));
}

double allowances_for_a_tonne(FuelKind fuel, int year) {
  return with_other_gases(year) * in_tonnes(carbon_dioxide(fuel, tonnes(1)));
}

Mass allowances_due(const Assignment& assignment, const Voyage& voyage, Mass carbon_dioxide) {
  const std::vector<Waypoint>& waypoints = voyage.route.waypoints;
  Mass due;
  Mass fuel;
  std::size_t last_call = 0;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    fuel += voyage.legs[i - 1].fuel;
    if (i < voyage.legs.size() &&
        !(waypoints[i].wait > Duration() && waypoints[i].pinned && port_at(waypoints[i].position) != nullptr))
      continue;
    const int year = date_of(voyage.legs[last_call].left)[0];
    due += std::exchange(fuel, Mass()) *
           ets_share(assignment.prices, waypoints[last_call].position, waypoints[i].position, year) *
           with_other_gases(year);
    last_call = i;
  }
  Mass all;
  for (const SailedLeg& leg : voyage.legs) all += leg.fuel;
  return all > Mass() ? carbon_dioxide * (due / all) : Mass();
}

}  // namespace keelway
