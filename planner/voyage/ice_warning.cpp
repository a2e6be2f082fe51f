#include "planner/voyage/ice_warning.hpp"

#include <algorithm>
#include <map>

#include "core/text/heading.hpp"
#include "weather/estimates/seasonal_ice.hpp"

namespace keelway {

void warn_of_unknown_ice(const Voyage& voyage, const Forecast& forecast, Warnings& warnings) {
  const auto has_ice_field = [&](Position position) {
    return std::ranges::any_of(forecast.series(), [&](const Series& series) {
      return series.element() == Element::Ice && series.distance_outside(position) == Length();
    });
  };
  std::multimap<UtcTime, std::string> entries;
  for (const IceWaters& waters : seasonal_ice_waters()) {
    const auto first = std::ranges::find_if(voyage.track, [&](const TrackSample& sample) {
      return waters.area.contains(sample.position) && waters.in_season(sample.time) && !has_ice_field(sample.position);
    });
    if (first != voyage.track.end()) entries.emplace(first->time, waters.name);
  }
  if (entries.empty()) return;
  std::vector<std::string> entered;
  entered.reserve(entries.size());
  for (const auto& [time, name] : entries) entered.push_back(fmt::format("{} on {}", name, day_and_time(time)));
  warnings.add("ice-unknown",
               fmt::format("She enters {}, where there may be ice at this season. The forecast has no ice "
                           "field there, so the ice limit is not checked: get an ice chart.",
                           short_list(entered)));
}

}  // namespace keelway
