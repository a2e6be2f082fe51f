#pragma once

#include "planner/rules/restrictions.hpp"
#include "planner/voyage/helm.hpp"
#include "weather/weather.hpp"

namespace keelway {

/// The ship and all that she sails in: the weather, local rules, and areas that move or have dates.
struct Seaway {
  const ShipModel& model;
  const Weather& weather;
  const Waters* waters = nullptr;
  const Restrictions* restrictions = nullptr;
  UtcTime departure;
  bool minds_control_areas = false;

  /// Inside a canal there are no waves and no current. The depth is set where the charts know it, but not in
  /// shallow water that land shelters from the sea.
  [[nodiscard]] Conditions at(Position position, UtcTime time, const LocalRules& rules = {}) const;
  [[nodiscard]] LocalRules rules_at(Position position) const {
    return waters != nullptr ? waters->rules_at(to_chart(position)) : LocalRules();
  }
  /// Whether no place or time is better to sail in than another.
  [[nodiscard]] bool is_uniform() const;
};

}  // namespace keelway
