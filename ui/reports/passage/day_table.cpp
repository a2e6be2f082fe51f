#include "ui/reports/passage/day_table.hpp"

#include "core/text/position_text.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/passage/ships_clock.hpp"

namespace keelway {
namespace {

std::string clock_orders(const ShipsDay& day) {
  std::vector<std::string> orders{offset_in_words(day.offset)};
  if (abs(day.clock_change) >= minutes(1))
    orders.push_back(fmt::format("{} {:g} h", day.clock_change > Duration() ? "advance" : "retard",
                                 in_hours(abs(day.clock_change))));
  if (day.days_skipped != 0)
    orders.emplace_back(day.days_skipped > 0 ? "date line: skip a day" : "date line: repeat a day");
  return join(orders, ", ");
}

}  // namespace

TextTable day_table(const Assignment& assignment, const Voyage& voyage) {
  TextTable table{{{"To, ship's time"},
                   {"Clocks"},
                   {"Position"},
                   {"Hours", true},
                   {"Run nm", true},
                   {"Fuel t", true},
                   {assignment.bunkers.on_board ? "On board t" : "Total t", true},
                   {"Highest sea"},
                   {"Strongest wind"},
                   {"Weather"},
                   {"Nearest limit"}}};
  const auto burnt_by = [&](const TrackSample& sample) {
    return sample.fuel_used + assignment.model.ship().engine.auxiliary_fuel * (sample.time - voyage.departure());
  };
  for (const ShipsDay& day : ships_days(voyage)) {
    // The nearest sample, as they are minutes apart.
    const auto sample_at = [&](UtcTime time) {
      return time <= voyage.departure() ? voyage.track.data() : &voyage.at(time + minutes(2.5));
    };
    const TrackSample& first = *sample_at(day.from);
    const TrackSample& last = *sample_at(day.to);
    const std::span samples(&first, &last + 1);
    const SeaState& sea = std::ranges::max_element(samples, {}, [](const TrackSample& one) {
                            return one.conditions.sea.height();
                          })->conditions.sea;
    const Velocity wind = std::ranges::max_element(samples, {}, [](const TrackSample& one) {
                            return one.conditions.wind.speed();
                          })->conditions.wind;
    Usage worst;
    WeatherSource source = WeatherSource::Forecast;
    for (const TrackSample& sample : samples) {
      source = std::max(source, sample.conditions.source);
      if (const Usage usage = voyage.limits.least_margin(sample.regime.measures); usage.share > worst.share)
        worst = usage;
    }
    const bool calm = source == WeatherSource::Calm;
    const std::optional<Mass> on_board = assignment.bunkers.on_board;
    table.add({day_and_time(day.to + day.offset), clock_orders(day), to_string(last.position),
               fmt::format("{:.1f}", in_hours(day.to - day.from)),
               fmt::format("{:.0f}", in_nautical_miles(last.run - first.run)),
               fmt::format("{:.1f}", in_tonnes(burnt_by(last) - burnt_by(first))),
               fmt::format("{:.1f}", in_tonnes(on_board ? *on_board - burnt_by(last) : burnt_by(last))),
               calm ? ""
                    : fmt::format("{:.1f} m, {:.0f} s, {}", sea.height().si(), sea.dominant().peak_period.si(),
                                  three_figures(sea.dominant().from)),
               calm ? "" : fmt::format("{:.0f} kn, {}", in_knots(wind.speed()), three_figures(wind.from())),
               std::string(name_of(source)),
               fmt::format("{}: {:.0f} % {}", info_of(worst.criterion).label, std::abs(100 * worst.margin()),
                           worst.is_broken() ? "over" : "to spare")},
              worst.is_broken() ? Alert::Alarm : Alert::None);
  }
  return table;
}

}  // namespace keelway
