#include "ui/voyage_setup.hpp"

#include <algorithm>
#include <cctype>

#include "charts/ports.hpp"
#include "core/position_text.hpp"
#include "seakeeping/criteria/presets.hpp"

namespace keelway {

void LimitOverrides::set(Criterion criterion, double limit) {
  const CriterionInfo& info = info_of(criterion);
  if (info.greatest_limit <= 0) throw InputError("the limit of {} is set in the ship file", info.label);
  if (!(limit > 0 && limit <= info.greatest_limit)) {
    throw InputError("a {} limit of {:g} is out of range; it must be above 0 and at most {}", info.label, limit,
                     with_unit(criterion, info.greatest_limit));
  }
  std::erase_if(limits, [&](const auto& entry) { return entry.first == criterion; });
  limits.emplace_back(criterion, limit);
}

Ship LimitOverrides::applied_to(Ship ship) const {
  for (const auto& [criterion, limit] : limits) ship.limits.set(criterion, limit);
  keep_within_speed_table(ship);
  ship.navigation.land_clearance = land_clearance.value_or(ship.navigation.land_clearance);
  return ship;
}

Objective Goal::objective_for(const Ship& ship) const {
  if (least_motion && !arrival) throw InputError("least motion needs an arrival time");
  if (time_price && arrival) throw InputError("a price on time cannot be combined with a fixed arrival");
  Objective objective = Objective::least_time(ship);
  if (arrival) objective = least_motion ? Objective::least_motion(ship, *arrival) : Objective::least_fuel(*arrival);
  if (time_price) objective = Objective::fuel_and_time(*time_price);
  objective.speed = speed;
  return objective;
}

Restrictions VoyageSetup::read_restrictions() const {
  Restrictions restrictions{.allow_polar = allow_polar};
  for (const std::filesystem::path& file : avoid)
    std::ranges::move(read_areas(file), std::back_inserter(restrictions.areas_to_avoid));
  return restrictions;
}

Waypoint resolve_place(const std::string& text) {
  const auto is_digit = [](unsigned char c) { return std::isdigit(c) != 0; };
  if (std::ranges::count_if(text, is_digit) >= 2) return {.position = parse_position(text), .pinned = true};
  const Port& port = find_port(major_ports(), text);
  return {.position = port.approach, .name = port.name, .pinned = true};
}

}  // namespace keelway
