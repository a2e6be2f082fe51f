#include "weather/cyclones/cyclone_finder.hpp"

#include <algorithm>
#include <deque>

#include "core/geometry/geodesy.hpp"
#include "core/text/position_text.hpp"

// The tests and their thresholds are our own. They use only the surface wind, which is all that many downloads hold.

namespace keelway {
namespace {

constexpr Speed tropical_storm = knots(34);
constexpr Speed least_swirl = knots(20);
constexpr Duration tracking_step = hours(6);
constexpr double edge_of_tropics = 32;
constexpr double edge_of_search = 45;
constexpr std::array ring_miles{30.0, 60.0, 100.0};

/// On a flat earth, which is good enough for the size of a storm.
Position moved(Position place, double north_miles, double east_miles) {
  return lat_lon(std::clamp(place.lat.degrees() + north_miles / 60, -89.0, 89.0),
                 place.lon.degrees() + east_miles / 60 / cos(place.lat.angle()));
}

/// The wind round a circle, counted the way that a low turns in that hemisphere.
struct Swirl {
  Speed mean;
  Speed least = knots(999);
};

class VortexTracker {
 public:
  explicit VortexTracker(const Weather& weather) : weather_(weather) {}

  [[nodiscard]] Velocity wind(Position place, UtcTime time) const {
    if (!weather_.window().contains(place)) return {};
    const Conditions conditions = weather_.at(place, time);
    return conditions.source == WeatherSource::Forecast && !conditions.estimated.wind ? conditions.wind : Velocity();
  }

  /// The closed circulation near a guess, if there is one.
  [[nodiscard]] std::optional<Position> centre_near(Position guess, UtcTime time) const {
    Speed best = strongest_swirl(guess, time).mean;
    for (const double stride : {60.0, 25.0, 10.0}) {
      for (int moves = 0; moves < 3; ++moves) {
        const Position from = guess;
        for (const auto& [north, east] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
          const Position place = moved(from, north * stride, east * stride);
          if (const Speed swirl = strongest_swirl(place, time).mean; swirl > best)
            std::tie(best, guess) = std::pair(swirl, place);
        }
        if (guess == from) break;
      }
      if (best < least_swirl / 2) return std::nullopt;
    }
    return best >= least_swirl && strongest_swirl(guess, time).least > Speed() ? std::optional(guess) : std::nullopt;
  }

  /// A low of the middle latitudes has its strongest winds far from its centre.
  [[nodiscard]] bool is_tropical(const CycloneFix& fix) const {
    return std::abs(fix.centre.lat.degrees()) <= edge_of_tropics && fix.wind >= tropical_storm &&
           strongest_swirl(fix.centre, fix.time).mean > 1.25 * swirl(fix.centre, 240, fix.time).mean;
  }

  [[nodiscard]] std::vector<CycloneFix> track_through(Position centre, UtcTime time) const {
    std::deque<CycloneFix> fixes{fix_at(centre, time)};
    for (const int way : {1, -1}) {
      Position before = centre;
      Position last = centre;
      for (UtcTime next = time + way * tracking_step;; next += way * tracking_step) {
        const Position guess = lat_lon(std::clamp(2 * last.lat.degrees() - before.lat.degrees(), -80.0, 80.0),
                                       last.lon.degrees() + wrap_degrees(last.lon.degrees() - before.lon.degrees()));
        const auto found = centre_near(guess, next);
        if (!found || distance(*found, last) > knots(45) * tracking_step) break;
        before = std::exchange(last, *found);
        fixes.insert(way > 0 ? fixes.end() : fixes.begin(), fix_at(last, next));
      }
    }
    return {fixes.begin(), fixes.end()};
  }

 private:
  [[nodiscard]] Swirl swirl(Position centre, double miles, UtcTime time) const {
    Swirl found;
    for (int octant = 0; octant < 8; ++octant) {
      const Angle bearing = degrees(45) * octant;
      const Velocity there = wind(moved(centre, miles * cos(bearing), miles * sin(bearing)), time);
      const Speed round =
          (there.north * sin(bearing) - there.east * cos(bearing)) * (centre.lat.degrees() >= 0 ? 1 : -1);
      found = {found.mean + round / 8, std::min(found.least, round)};
    }
    return found;
  }

  [[nodiscard]] Swirl strongest_swirl(Position centre, UtcTime time) const {
    Swirl best{knots(-999)};
    for (const double miles : ring_miles) {
      if (const Swirl ring = swirl(centre, miles, time); ring.mean > best.mean) best = ring;
    }
    return best;
  }

  [[nodiscard]] CycloneFix fix_at(Position centre, UtcTime time) const {
    CycloneFix fix{time, centre};
    for (std::size_t ray = 0; ray < 12; ++ray) {
      const Angle bearing = degrees(15 + 30 * static_cast<double>(ray));
      Length& radius = fix.gale_radii.at(ray / 3);
      for (int miles = 15; miles <= 360; miles += 15) {
        const Speed speed = wind(moved(centre, miles * cos(bearing), miles * sin(bearing)), time).speed();
        if (speed < tropical_storm && miles > ring_miles.back()) break;
        fix.wind = std::max(fix.wind, speed);
        if (speed >= tropical_storm) radius = std::max(radius, nautical_miles(miles + 7.5));
      }
    }
    return fix;
  }

  const Weather& weather_;
};

/// The windiest nodes of a coarse grid round a place, well apart.
std::vector<Position> windy_places(const VortexTracker& tracker, Position middle, UtcTime time) {
  constexpr int reach = 7;
  constexpr double spacing_miles = 85;
  std::vector<std::pair<Speed, Position>> windy;
  for (int row = -reach; row <= reach; ++row) {
    for (int column = -reach; column <= reach; ++column) {
      const Position place = moved(middle, row * spacing_miles, column * spacing_miles);
      if (std::abs(place.lat.degrees()) > edge_of_search) break;
      if (const Speed speed = tracker.wind(place, time).speed(); speed > knots(27)) windy.emplace_back(speed, place);
    }
  }
  std::ranges::sort(windy, std::greater(), &std::pair<Speed, Position>::first);
  std::vector<Position> places;
  for (const auto& node : windy) {
    if (std::ranges::none_of(places,
                             [&](Position other) { return distance(other, node.second) < nautical_miles(300); }))
      places.push_back(node.second);
  }
  return places;
}

}  // namespace

std::vector<Cyclone> find_cyclones(const Weather& weather, std::span<const std::pair<UtcTime, Position>> near) {
  const auto span = weather.forecast().span();
  if (!span || !weather.forecast().has(Element::Wind)) return {};
  const VortexTracker tracker(weather);
  std::vector<Cyclone> cyclones;
  std::vector<CycloneFix> followed;  // of other lows too, so that each is followed once
  for (const auto& [when, place] : near) {
    const UtcTime time = span->first + tracking_step * std::floor((when - span->first) / tracking_step);
    const auto is_followed = [&](Position there) {
      return std::ranges::any_of(followed, [&](const CycloneFix& fix) {
        return abs(fix.time - time) < minutes(1) && distance(fix.centre, there) < nautical_miles(200);
      });
    };
    for (const Position windy : time <= span->last ? windy_places(tracker, place, time) : std::vector<Position>()) {
      const auto centre = is_followed(windy) ? std::nullopt : tracker.centre_near(windy, time);
      if (!centre || is_followed(*centre)) continue;
      std::vector<CycloneFix> fixes = tracker.track_through(*centre, time);
      followed.insert(followed.end(), fixes.begin(), fixes.end());
      if (std::ranges::count_if(fixes, [&](const CycloneFix& fix) { return tracker.is_tropical(fix); }) < 2) continue;
      if (fixes.back().time - fixes.front().time < std::min(days(1), span->last - span->first)) continue;
      cyclones.emplace_back(cyclones.empty() ? "the cyclone" : fmt::format("cyclone {}", cyclones.size() + 1),
                            std::move(fixes), std::nullopt);
    }
  }
  return cyclones;
}

}  // namespace keelway
