#include "planner/voyage/voyage_warnings.hpp"

#include <algorithm>
#include <set>

#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/voyage/cautions.hpp"
#include "planner/voyage/ice_warning.hpp"

namespace keelway {
namespace {

/// The share of the voyage's time for which something holds, in whole per cent and at least 1 if it ever does.
template <typename Test>
int percent_of_time(const Voyage& voyage, Test holds) {
  Duration total;
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    if (holds(voyage.track[i])) total += voyage.track[i].time - voyage.track[i - 1].time;
  }
  return total > Duration() ? std::max(1, static_cast<int>(std::lround(100 * (total / voyage.duration())))) : 0;
}

void warn_of_coverage(const Voyage& voyage, const Forecast& forecast, Warnings& warnings) {
  const auto span = forecast.span();
  if (!forecast.has_wind_or_waves() && voyage.track.front().conditions.source == WeatherSource::Climate) {
    warnings.add(
        "climate-only",
        "No forecast of wind or waves was given, so the weather is the monthly mean climate. It holds no storms: "
        "use the plan for time and fuel, and plan again with a forecast before sailing.");
    return;
  }
  if (!span || !forecast.has_wind_or_waves()) {
    warnings.add("calm", forecast.empty() ? "No forecast was given, so the sea is taken to be calm."
                                          : "The forecast holds no wind or waves, so the sea is taken to be calm.");
    return;
  }
  if (const int percent =
          percent_of_time(voyage, [&](const TrackSample& sample) { return sample.time > span->last; })) {
    warnings.add(
        "beyond-forecast",
        fmt::format("The forecast ends at {}, with {} % of the voyage to go. It fades over two days into the monthly "
                    "mean climate, which holds no storms: plan again with each new forecast.",
                    to_string(span->last), percent));
  }
  const auto outside = [&](const TrackSample& sample) {
    return sample.time <= span->last && sample.conditions.source != WeatherSource::Forecast;
  };
  if (const int percent = percent_of_time(voyage, outside)) {
    warnings.add(
        "outside-forecast",
        fmt::format(
            "For {} % of the voyage the ship is outside the forecast's area or in a gap in it. There the weather "
            "fades into the monthly mean climate, which holds no storms.",
            percent));
  }
}

void warn_of_estimates(const Voyage& voyage, Warnings& warnings) {
  const auto warn = [&](bool Estimates::*flag, const char* code, std::string_view what) {
    if (const int percent =
            percent_of_time(voyage, [&](const TrackSample& sample) { return sample.conditions.estimated.*flag; })) {
      warnings.add(code, fmt::format("For {} % of the voyage the forecast gives no {}.", percent, what));
    }
  };
  warn(&Estimates::wave_height, "wave-height-estimated",
       "wave height, so it is grown from the wind. Expect errors of a metre, and more in storms");
  warn(&Estimates::wave_period, "wave-period-estimated",
       "wave period, so it is estimated from wind and height; motions and resonance zones are uncertain there");
  warn(&Estimates::wave_direction, "wave-direction-estimated",
       "wave direction, so the waves are taken to come from the wind");
  warn(&Estimates::wind, "wind-estimated", "wind, so it is estimated from the waves");
  warn(&Estimates::current, "current-missing",
       "current, so the nearest one fades to the monthly mean, if a climatology was given, or else to none");
}

void warn_of_cyclone(const Voyage& voyage, const Cyclone& cyclone, Warnings& warnings) {
  const auto approach = closest_approach(voyage, cyclone);
  const UtcTime end = cyclone.fixes().back().time;
  std::string text =
      !approach ? fmt::format("The track of {} ends at {}, outside the voyage's dates.", cyclone.name(), to_string(end))
                : fmt::format(
                      "The closest approach to {} is {:.0f} nm on {}, in its {} semicircle; its danger area then has a "
                      "radius of {:.0f} nm.",
                      cyclone.name(), in_nautical_miles(approach->distance), day_and_time(approach->time),
                      approach->in_dangerous_semicircle ? "dangerous" : "navigable",
                      in_nautical_miles(approach->danger_radius));
  if (approach && end < voyage.arrival())
    text += fmt::format(" Its track ends on {}: where it goes after that is not known.", day_and_time(end));
  warnings.add("cyclone", text);
}

std::string drift_note(const Voyage& voyage, std::size_t leg) {
  Length drift;
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    const TrackSample& sample = voyage.track[i];
    if (sample.leg == leg && sample.hove_to)
      drift += abs(sample.regime.wind.drift) * (sample.time - voyage.track[i - 1].time);
  }
  return drift < nautical_miles(1)
             ? ""
             : fmt::format(", but unless she steams up to it the wind sets her {:.0f} nm sideways",
                           in_nautical_miles(drift));
}

void warn_of_tactics(const Voyage& voyage, Warnings& warnings) {
  const std::vector<Waypoint>& waypoints = voyage.route.waypoints;
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    if (waypoints[i].wait > Duration() && !waypoints[i].waits_in_port) {
      warnings.add(
          "hove-to",
          fmt::format(
              "She lies hove to at waypoint {} from {} to {}. The plan takes her to hold her place{}. Allow sea room.",
              i + 1, day_and_time(voyage.legs[i].reached), day_and_time(voyage.legs[i].left), drift_note(voyage, i)));
    }
    const auto danger = waypoints[i].zigzag;
    if (!danger || (i > 0 && waypoints[i - 1].zigzag == danger)) continue;
    std::size_t end = i;
    while (end < voyage.legs.size() && waypoints[end].zigzag == danger) ++end;
    warnings.add(
        "zigzag",
        fmt::format("From waypoint {} to {} a storm zigzag avoids {}. Each turn passes through the unsafe headings: "
                    "turn quickly, when the waves are low.",
                    i + 1, end + 1, info_of(*danger).label));
  }
}

}  // namespace

std::vector<Criterion> zone_cautions(const Voyage& voyage, const Ship& ship, std::size_t leg) {
  std::set<Criterion> found;
  auto sample = std::ranges::lower_bound(voyage.track, leg, {}, &TrackSample::leg);
  for (; sample != voyage.track.end() && sample->leg == leg; ++sample) {
    for (const Criterion criterion : cautions_at(*sample, ship, voyage.limits)) found.insert(criterion);
  }
  return {found.begin(), found.end()};
}

Warnings voyage_warnings(const Voyage& voyage, const Ship& ship, const Forecast& forecast,
                         std::span<const Cyclone> cyclones) {
  Warnings warnings = forecast.warnings();
  warn_of_coverage(voyage, forecast, warnings);
  warn_of_estimates(voyage, warnings);
  warn_of_unknown_ice(voyage, forecast, warnings);
  warn_of_tactics(voyage, warnings);
  for (std::string& caution : voyage_cautions(voyage, ship)) warnings.add("caution", std::move(caution));
  for (const Cyclone& cyclone : cyclones) warn_of_cyclone(voyage, cyclone, warnings);
  warnings.add(ship.warnings);
  return warnings;
}

std::optional<CycloneApproach> closest_approach(const Voyage& voyage, const Cyclone& cyclone) {
  std::optional<CycloneApproach> closest;
  for (const TrackSample& sample : voyage.track) {
    const CycloneFix fix = cyclone.at(sample.time);
    const bool on_its_track = sample.time >= cyclone.fixes().front().time && sample.time <= cyclone.fixes().back().time;
    if (!on_its_track && fix.danger_radius <= Length()) continue;
    const Length apart = distance(sample.position, fix.centre);
    if (!closest || apart < closest->distance)
      closest = {sample.time, apart, fix.danger_radius, is_in_dangerous_semicircle(fix, sample.position)};
  }
  return closest;
}

}  // namespace keelway
