#include "seakeeping/propulsion/carbon.hpp"

namespace keelway {
namespace {

/// MEPC.353(78) and 354(78): the reference is a capacity^-c, and the ratings part at these shares of the requirement.
struct ReferenceLine {
  double a;
  double c;
  std::array<double, 4> borders;
};

ReferenceLine line_for(ShipType type, double capacity) {
  constexpr std::array general{0.83, 0.94, 1.06, 1.19};
  switch (type) {
    case ShipType::Bulk: return {4745, 0.622, {0.86, 0.94, 1.06, 1.18}};
    case ShipType::Tanker: return {5247, 0.610, {0.82, 0.93, 1.08, 1.28}};
    case ShipType::Container: return {1984, 0.489, {0.83, 0.94, 1.07, 1.19}};
    case ShipType::Reefer: return {4600, 0.557, {0.78, 0.91, 1.07, 1.20}};
    case ShipType::RoRo: return {1967, 0.485, {0.76, 0.89, 1.08, 1.27}};
    case ShipType::Passenger: return {930, 0.383, {0.87, 0.95, 1.06, 1.16}};
    case ShipType::Gas:
      return capacity >= 65'000 ? ReferenceLine{14405e7, 2.071, {0.81, 0.91, 1.12, 1.44}}
                                : ReferenceLine{8104, 0.639, {0.85, 0.95, 1.06, 1.25}};
    case ShipType::GeneralCargo: break;
  }
  return capacity >= 20'000 ? ReferenceLine{31948, 0.792, general} : ReferenceLine{588, 0.3885, general};
}

}  // namespace

Mass carbon_dioxide(FuelKind fuel, Mass burnt) {
  constexpr std::array factors{3.114, 3.151, 3.206, 2.750, 3.000, 3.030, 1.375, 1.913};
  return burnt * factors.at(static_cast<std::size_t>(fuel));
}

std::optional<CarbonIntensity> carbon_intensity(const Ship& ship, Mass emitted, Length distance, int year) {
  const bool by_tonnage = ship.type == ShipType::RoRo || ship.type == ShipType::Passenger;
  const double capacity = by_tonnage ? ship.gross_tonnage.value_or(0) : in_tonnes(ship.deadweight.value_or(Mass()));
  if (capacity <= 0) return std::nullopt;
  constexpr int first_year = 2023;
  constexpr std::array percent_less{5.0, 7.0, 9.0, 11.0, 13.625, 16.25, 18.875, 21.5};
  const ReferenceLine line = line_for(ship.type, capacity);
  CarbonIntensity index{
      .attained = 1000 * emitted.si() / (capacity * in_nautical_miles(distance)),
      .reference = line.a * std::pow(ship.type == ShipType::Bulk ? std::min(capacity, 279'000.0) : capacity, -line.c),
      .year = std::clamp(year, first_year, 2030)};
  index.required = index.reference * (1 - percent_less.at(static_cast<std::size_t>(index.year - first_year)) / 100);
  index.rating = static_cast<char>('A' + std::ranges::count_if(line.borders, [&](double border) {
                                     return index.attained > border * index.required;
                                   }));
  return index;
}

}  // namespace keelway
