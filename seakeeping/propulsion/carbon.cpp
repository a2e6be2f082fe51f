#include "seakeeping/propulsion/carbon.hpp"

namespace keelway {
namespace {

/// MEPC.353(78) and 354(78): the reference is a capacity^-c, and the ratings part at these shares of the requirement.
struct ReferenceLine {
  std::string_view name;
  double a;
  double c;
  std::array<double, 4> borders;
  double capacity = 0;  ///< if it is fixed, whatever her own
};

ReferenceLine line_for(const Ship& ship, double capacity) {
  constexpr std::array general{0.83, 0.94, 1.06, 1.19};
  constexpr std::array vehicles{0.86, 0.94, 1.06, 1.16};
  constexpr std::array smaller_lng{0.78, 0.92, 1.10, 1.37};
  switch (ship.subtype) {
    case ShipSubtype::VehicleCarrier:
      if (capacity < 30'000) return {"vehicle carrier", 330, 0.329, vehicles};
      return {"vehicle carrier", 3627, 0.590, vehicles, std::min(capacity, 57'700.0)};
    case ShipSubtype::LngCarrier:
      if (capacity >= 100'000) return {"LNG carrier", 9.827, 0, {0.89, 0.98, 1.06, 1.13}};
      // The resolution does have 14479 in one row and 14779 in the next.
      if (capacity >= 65'000) return {"LNG carrier", 14479e10, 2.673, smaller_lng};
      return {"LNG carrier", 14779e10, 2.673, smaller_lng, 65'000};
    case ShipSubtype::RoPax: return {"ro-ro passenger ship", 2023, 0.460, {0.76, 0.92, 1.14, 1.30}};
    case ShipSubtype::CombinationCarrier: return {"combination carrier", 5119, 0.622, {0.87, 0.96, 1.06, 1.14}};
    case ShipSubtype::None: break;
  }
  switch (ship.type) {
    case ShipType::Bulk: return {"bulk carrier", 4745, 0.622, {0.86, 0.94, 1.06, 1.18}, std::min(capacity, 279'000.0)};
    case ShipType::Tanker: return {"tanker", 5247, 0.610, {0.82, 0.93, 1.08, 1.28}};
    case ShipType::Container: return {"container ship", 1984, 0.489, {0.83, 0.94, 1.07, 1.19}};
    case ShipType::Reefer: return {"refrigerated cargo carrier", 4600, 0.557, {0.78, 0.91, 1.07, 1.20}};
    case ShipType::RoRo: return {"ro-ro cargo ship, not a vehicle carrier", 1967, 0.485, {0.76, 0.89, 1.08, 1.27}};
    case ShipType::Passenger: return {"cruise ship, not a ro-pax", 930, 0.383, {0.87, 0.95, 1.06, 1.16}};
    case ShipType::Gas:
      if (capacity >= 65'000) return {"gas carrier, not LNG", 14405e7, 2.071, {0.81, 0.91, 1.12, 1.44}};
      return {"gas carrier, not LNG", 8104, 0.639, {0.85, 0.95, 1.06, 1.25}};
    case ShipType::GeneralCargo: break;
  }
  if (capacity >= 20'000) return {"general cargo ship", 31948, 0.792, general};
  return {"general cargo ship", 588, 0.3885, general};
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
  const ReferenceLine line = line_for(ship, capacity);
  CarbonIntensity index{.attained = 1000 * emitted.si() / (capacity * in_nautical_miles(distance)),
                        .reference = line.a * std::pow(line.capacity > 0 ? line.capacity : capacity, -line.c),
                        .year = std::clamp(year, first_year, 2030),
                        .line = line.name};
  index.required = index.reference * (1 - percent_less.at(static_cast<std::size_t>(index.year - first_year)) / 100);
  index.rating = static_cast<char>('A' + std::ranges::count_if(line.borders, [&](double border) {
                                     return index.attained > border * index.required;
                                   }));
  return index;
}

}  // namespace keelway
