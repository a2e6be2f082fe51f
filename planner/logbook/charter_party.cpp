#include "planner/logbook/charter_party.hpp"

#include "core/error.hpp"

namespace keelway {
namespace {

std::string reason_to_exclude(const LoggedDay& day, const Warranty& warranty) {
  const LogEntry& entry = day.end;
  if (!entry.wind_force || !entry.sea) return "wind or sea not logged";
  if (*entry.wind_force > warranty.most_wind_force) return "wind";
  if (*entry.sea > warranty.most_sea) return "sea";
  if (day.time < warranty.least_period) return "too short";
  if (warranty.currents == Warranty::Currents::NoneAdverse && !entry.current) return "current not logged";
  if (warranty.currents == Warranty::Currents::NoneAdverse && *entry.current < Speed()) return "adverse current";
  return {};
}

}  // namespace

CharterPerformance charter_performance(const VoyageLog& log, const Warranty& warranty) {
  if (warranty.speed_allowance >= warranty.speed)
    throw InputError("the allowance on the speed must be less than the speed");
  CharterPerformance performance;
  Length set_by_current;
  Mass fuel;
  Duration time_with_fuel;
  for (const LoggedDay& day : log.days()) {
    performance.distance += day.distance;
    performance.days.push_back({day, reason_to_exclude(day, warranty)});
    if (!performance.days.back().excluded_for.empty()) continue;
    performance.good_distance += day.distance;
    performance.good_time += day.time;
    set_by_current += day.end.current.value_or(Speed()) * day.time;
    fuel += day.fuel.value_or(Mass());
    time_with_fuel += day.fuel ? day.time : Duration();
  }
  const Length counted =
      performance.good_distance - (warranty.currents == Warranty::Currents::Corrected ? set_by_current : Length());
  if (counted <= Length()) return performance;

  CharterPerformance::Result result{performance.good_distance / performance.good_time,
                                    set_by_current / performance.good_time, counted / performance.good_time};
  const Length distance = performance.distance;
  const Speed least_speed = warranty.speed - warranty.speed_allowance;
  result.time = distance / result.speed;
  result.time_allowed = distance / std::clamp(result.speed, least_speed, warranty.speed + warranty.speed_allowance);
  result.most_fuel = (1 + warranty.fuel_allowance) * warranty.consumption * (distance / least_speed);
  result.least_fuel = (1 - warranty.fuel_allowance) * warranty.consumption * (distance / warranty.speed);
  if (time_with_fuel > Duration()) {
    result.consumption = fuel / time_with_fuel;
    result.fuel = *result.consumption * result.time;
  }
  performance.result = result;
  return performance;
}

}  // namespace keelway
