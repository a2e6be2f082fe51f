#include "planner/cyclones/encounters.hpp"

#include <algorithm>

#include "core/text/position_text.hpp"
#include "weather/cyclones/cyclone_finder.hpp"

namespace keelway {
namespace {

/// As far ahead as the 1-2-3 rule looks.
constexpr Duration ahead_of_a_cyclone = days(3);

/// The shares along two short lines at which they cross.
std::optional<std::pair<double, double>> crossing_of(Position a, Position b, Position c, Position d) {
  const auto from_a = [&](Position place) {
    return std::pair(wrap_degrees(place.lon.degrees() - a.lon.degrees()), place.lat.degrees() - a.lat.degrees());
  };
  const auto [bx, by] = from_a(b);
  const auto [cx, cy] = from_a(c);
  const auto [dx, dy] = from_a(d);
  const double area = bx * (dy - cy) - by * (dx - cx);
  if (area == 0 || std::abs(cx) > 90) return std::nullopt;
  const double first = (cx * (dy - cy) - cy * (dx - cx)) / area;
  const double second = (cx * by - cy * bx) / area;
  return std::min(first, second) >= 0 && std::max(first, second) <= 1 ? std::optional(std::pair(first, second))
                                                                      : std::nullopt;
}

std::optional<CycloneEncounter::Crossing> crossing_ahead_of(const Cyclone& cyclone, const Voyage& voyage) {
  std::optional<CycloneEncounter::Crossing> nearest;
  const std::vector<CycloneFix>& fixes = cyclone.fixes();
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    const TrackSample& ship = voyage.track[i];
    for (std::size_t k = 1; k < fixes.size(); ++k) {
      const auto shares =
          crossing_of(voyage.track[i - 1].position, ship.position, fixes[k - 1].centre, fixes[k].centre);
      if (!shares) continue;
      const UtcTime storm_there = fixes[k - 1].time + (fixes[k].time - fixes[k - 1].time) * shares->second;
      const Duration lead = storm_there - ship.time;
      if (lead > Duration() && lead < (nearest ? nearest->lead : ahead_of_a_cyclone) &&
          cyclone.at(storm_there).danger_radius > Length())
        nearest = {ship.time, ship.position, lead};
    }
  }
  return nearest;
}

bool is_the_same_storm(const Cyclone& found, const Cyclone& advised) {
  return std::ranges::any_of(advised.fixes(), [&](const CycloneFix& fix) {
    return fix.time >= found.fixes().front().time && fix.time <= found.fixes().back().time &&
           distance(fix.centre, found.at(fix.time).centre) < nautical_miles(250);
  });
}

std::string news_of(const CycloneEncounter& encounter, const CycloneApproach& closest) {
  const CycloneFix fix = encounter.cyclone.at(closest.time);
  if (const UtcTime end = encounter.cyclone.fixes().back().time; closest.time > end)
    return fmt::format(
        "The forecast holds a TROPICAL CYCLONE, and no advisory was given for it. It is last seen on {} at {}, with "
        "{:.0f} kn. She passes "
        "{:.0f} nm from there on {}, when its place is not known. Get the official advisory, and give it with "
        "--cyclone.",
        day_and_time(end), to_string(fix.centre), in_knots(fix.wind), in_nautical_miles(closest.distance),
        day_and_time(closest.time));
  return fmt::format(
      "The forecast holds a TROPICAL CYCLONE, and no advisory was given for it. On {} it is at {}, with {:.0f} kn, and "
      "she is {:.0f} nm "
      "from its centre, {}. Forecast models make cyclones too weak: get the official advisory, and give it with "
      "--cyclone.",
      day_and_time(closest.time), to_string(fix.centre), in_knots(fix.wind), in_nautical_miles(closest.distance),
      encounter.enters_danger_area()    ? "within reach of its gales"
      : closest.in_dangerous_semicircle ? "on its dangerous side"
                                        : "on its navigable side");
}

}  // namespace

std::vector<CycloneEncounter> encounters_of(const Voyage& voyage, const World& world,
                                            std::span<const Cyclone> advised) {
  std::vector<CycloneEncounter> encounters;
  const auto meet = [&](const Cyclone& cyclone, bool is_advised) {
    encounters.push_back({cyclone, is_advised, closest_approach(voyage, cyclone), crossing_ahead_of(cyclone, voyage)});
  };
  for (const Cyclone& cyclone : advised) meet(cyclone, true);
  if (!world.forecast().has(Element::Wind)) return encounters;
  std::vector<std::pair<UtcTime, Position>> near;
  for (UtcTime time = voyage.departure(); time < voyage.arrival() + hours(12); time += hours(12))
    near.emplace_back(time, voyage.at(time).position);
  const auto weather = world.weather_over(GeoBox::around(voyage.route.points_along(nautical_miles(50))));
  for (const Cyclone& found : find_cyclones(*weather, near)) {
    if (std::ranges::none_of(advised, [&](const Cyclone& known) { return is_the_same_storm(found, known); }))
      meet(found, false);
  }
  return encounters;
}

void record_encounters(Plan& plan, std::vector<CycloneEncounter> encounters) {
  // One that she was kept clear of has been told of as if it had an advisory.
  Warnings others;
  for (const Warning& warning : plan.warnings) {
    const auto is_about_it = [&](const CycloneEncounter& one) {
      return !one.is_from_advisory && warning.message.find(one.cyclone.name()) != std::string::npos;
    };
    if (warning.code != "cyclone" || std::ranges::none_of(encounters, is_about_it))
      others.add(warning.code, warning.message);
  }
  plan.warnings = std::move(others);
  for (const CycloneEncounter& encounter : encounters) {
    if (!encounter.is_from_advisory && encounter.closest)
      plan.warnings.add("cyclone-in-forecast", news_of(encounter, *encounter.closest));
    if (const auto& crossing = encounter.crossing_ahead)
      plan.warnings.add(
          "cyclone-crossed-ahead",
          fmt::format(
              "She CROSSES AHEAD of {} on {} at {}, {:.0f} h before its centre gets there. A breakdown or a faster "
              "storm would leave her in its path.",
              encounter.cyclone.name(), day_and_time(crossing->time), to_string(crossing->position),
              in_hours(crossing->lead)));
  }
  if (!encounters.empty()) plan.cyclones = std::make_shared<const std::vector<CycloneEncounter>>(std::move(encounters));
}

Candidate keeping_clear_of(const Candidate& candidate, const Plan& bold, std::span<const CycloneEncounter> encounters) {
  Candidate clear = candidate;
  clear.name += ", clear of cyclones and behind them";
  clear.request.precedent = nullptr;
  clear.baseline = bold.baseline;
  clear.keeps_clear_of_cyclones = true;
  clear.offer = "Passing behind the cyclone, outside its gales,";
  clear.worth = 1 + price_of_prudence;
  clear.notes.add(
      "cyclone-kept-clear",
      "She keeps out of the cyclone's gales and does not cross ahead of it, although a bolder plan may cost less.");
  std::vector<Cyclone>& cyclones = clear.request.restrictions.cyclones;
  cyclones.clear();
  for (const CycloneEncounter& encounter : encounters) {
    // The strip must be too wide for the search to step over, and should leave her start outside.
    Length half_width = std::max(bold.voyage.distance() / 30, nautical_miles(60));
    for (Duration lead; lead <= ahead_of_a_cyclone; lead += hours(3)) {
      const TrackSample& start = bold.voyage.track.front();
      half_width =
          std::min(half_width, 0.85 * distance(start.position, encounter.cyclone.at(start.time + lead).centre));
    }
    cyclones.push_back(encounter.cyclone.guarded_ahead(ahead_of_a_cyclone, std::max(half_width, nautical_miles(30))));
  }
  return clear;
}

}  // namespace keelway
