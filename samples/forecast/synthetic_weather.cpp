#include "samples/forecast/synthetic_weather.hpp"

#include <algorithm>
#include <random>

#include "core/geometry/mercator.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

constexpr Length degree_of_arc = nautical_miles(60);

/// East and north in metres, on a flat chart about the middle latitude.
ChartPoint offset(Position from, Position to) {
  return ChartPoint{wrap_degrees(to.lon.degrees() - from.lon.degrees()) * cos((from.lat.angle() + to.lat.angle()) / 2),
                    to.lat.degrees() - from.lat.degrees()} *
         degree_of_arc.si();
}

Position centre_of(const Low& low, Duration time) {
  const double run = low.speed * (time - low.birth) / degree_of_arc;
  const double lat = std::clamp(low.birthplace.lat.degrees() + run * cos(low.course), -75.0, 75.0);
  return lat_lon(
      lat, low.birthplace.lon.degrees() + run * sin(low.course) / cos((low.birthplace.lat.angle() + degrees(lat)) / 2));
}

double vigour_of(const Low& low, Duration time) {
  const double age = (time - low.birth) / low.life;
  return age > 0 && age < 1 ? std::sin(pi * age) : 0;
}

/// The surface wind turns in towards the centre, and is strongest on the side that adds the low's own motion.
void add_low(const Low& low, Position place, Duration time, SyntheticPoint& point) {
  const double vigour = vigour_of(low, time);
  if (vigour == 0) return;
  const ChartPoint out = offset(centre_of(low, time), place) * (1 / low.radius.si());
  if (dot(out, out) > 30) return;
  const double bell = vigour * std::exp((1 - dot(out, out)) / 2);
  const double spin = low.birthplace.lat.degrees() > 0 ? 1 : -1;
  const ChartPoint round = ChartPoint{-out.y, out.x} * (0.95 * spin) - out * 0.3;
  point.wind.east += bell * (low.strongest_wind * round.x + 0.2 * low.speed * sin(low.course));
  point.wind.north += bell * (low.strongest_wind * round.y + 0.2 * low.speed * cos(low.course));
  constexpr double coriolis = 1.1e-4;
  point.pressure -= Pressure(bell * 1.3 * air_density * coriolis * low.strongest_wind.si() * low.radius.si());
}

SyntheticPoint air(std::span<const Low> lows, Position place, Duration time) {
  const double off_equator = std::abs(place.lat.degrees());
  const double westerlies = std::exp(-square((off_equator - 48) / 13));
  const double trades = std::exp(-square((off_equator - 15) / 10));
  SyntheticPoint point{.wind = {Speed(7 * westerlies - 6.5 * trades),
                                Speed(1.5 * (westerlies - trades) * std::tanh(place.lat.degrees() / 5))},
                       .pressure = Pressure(101'200 + 1100 * std::exp(-square((off_equator - 30) / 14)) -
                                            700 * std::exp(-square((off_equator - 64) / 12)))};
  for (const Low& low : lows) add_low(low, place, time, point);
  return point;
}

/// Swell runs out from where a low's strongest westerlies blew a day before, mostly down their wind.
WaveSystem swell_from(const Low& low, Position place, Duration time) {
  const double vigour = vigour_of(low, time - days(1));
  if (vigour == 0 && vigour_of(low, time) == 0) return {};
  const double equatorward = low.birthplace.lat.degrees() > 0 ? -1 : 1;
  const ChartPoint out =
      offset(centre_of(low, time - days(1)), place) * (1 / low.radius.si()) - ChartPoint{0, equatorward};
  const double range = norm(out);
  const double downwind = (1 + (0.87 * out.x + 0.5 * equatorward * out.y) / std::max(range, 1e-9)) / 2;
  const double reach = range * range / (0.5 + range * range) * std::exp(-range / 3.5);
  return {0.7 * fully_developed_height(low.strongest_wind * vigour) * (reach * square(downwind)),
          seconds(12 + 0.6 * std::min(range, 6.0)), direction_of(-out.x, -out.y), WaveKind::Swell};
}

/// The seas of all sides run in through the light winds at a low's centre, which is no place of shelter.
Length old_sea_in(const Low& low, Position place, Duration time) {
  const double vigour = vigour_of(low, time);
  if (vigour == 0) return {};
  const ChartPoint out = offset(centre_of(low, time), place) * (1 / low.radius.si());
  return 0.85 * fully_developed_height(low.strongest_wind * vigour) * std::exp(-dot(out, out) / 0.7);
}

Velocity gulf_stream(Position place) {
  const double lon = place.lon.degrees();
  if (lon < -80 || lon > -35) return {};
  const auto axis = [](double x) {
    return 41.5 - 12 * std::exp(-(x + 80) / 7.5) + 0.8 * std::sin((x + 80) / 1.6) * std::min((x + 80) / 15, 1.0);
  };
  const ChartPoint along{0.1 * cos(place.lat.angle()), axis(lon + 0.05) - axis(lon - 0.05)};
  const double off_axis = (place.lat.degrees() - axis(lon)) * along.x / norm(along);
  const Speed core = knots(3.5) * std::min((-35 - lon) / 35, 1.0);
  return Velocity::towards(direction_of(along.x, along.y), core * std::exp(-square(off_axis / 0.7)));
}

}  // namespace

float SyntheticPoint::value(Field field) const {
  const auto of_waves = [&] {
    const auto system = static_cast<std::size_t>(field) / 3;
    const SeaState sea{waves[0], waves[1], waves[2], waves[3]};
    const WaveSystem one = system == 0 ? sea.dominant() : waves.at(system - 1);
    if (system > 0 && one.height == Length()) return static_cast<double>(no_value);
    if (aspect_of(field) == WaveAspect::Height) return (system == 0 ? sea.height() : one.height).si();
    return aspect_of(field) == WaveAspect::Period ? one.peak_period.si() : in_degrees(one.from);
  };
  const auto of_others = [&] {
    switch (field) {
      case Field::WindEast: return wind.east.si();
      case Field::WindNorth: return wind.north.si();
      case Field::WindSpeed: return wind.speed().si();
      case Field::WindDirection: return in_degrees(wind.from());
      case Field::CurrentEast: return current.east.si();
      case Field::CurrentNorth: return current.north.si();
      case Field::CurrentSpeed: return current.speed().si();
      case Field::CurrentDirection: return in_degrees(current.to());
      case Field::Ice: return ice;
      default: return pressure.si();
    }
  };
  return static_cast<float>(is_wave_field(field) ? of_waves() : of_others());
}

SyntheticWeather stormy_ocean(std::vector<Low> lows) {
  return [lows = std::move(lows)](Position place, Duration time) {
    SyntheticPoint point = air(lows, place, time);
    // The sea lags the wind, and seldom has the time to develop fully.
    const Velocity earlier = air(lows, place, time - hours(6)).wind;
    const Speed raising = (point.wind.speed() + earlier.speed()) / 2;
    const Length height = 0.9 * fully_developed_height(raising);
    const Angle from = Velocity{2 * point.wind.east + earlier.east, 2 * point.wind.north + earlier.north}.from();
    if (height > metres(0.1)) point.waves[0] = {height, estimated_peak_period(height, raising), from};
    std::array<WaveSystem, 3> swells{
        {{metres(1), seconds(10), degrees(place.lat.degrees() > 0 ? 290 : 230), WaveKind::Swell}}};
    for (const Low& low : lows) {
      WaveSystem swell = swell_from(low, place, time);
      swell.height = metres(std::hypot(swell.height.si(), old_sea_in(low, place, time).si()));
      if (swell.height > std::max(swells[2].height, metres(0.1))) swells[2] = swell;
      std::ranges::sort(swells, std::greater(), &WaveSystem::height);
    }
    std::ranges::copy(swells, point.waves.begin() + 1);
    return point;
  };
}

SyntheticWeather winter_atlantic() {
  const SyntheticWeather storms =
      stormy_ocean({{lat_lon(46, -62), days(-0.5), days(6), degrees(66), knots(13), nautical_miles(260), knots(38)},
                    {lat_lon(36, -72), days(4.5), days(5), degrees(55), knots(17), nautical_miles(220), knots(28)},
                    {lat_lon(58, -30), days(-3), days(5), degrees(70), knots(14), nautical_miles(240), knots(27)}});
  return [storms](Position place, Duration time) {
    SyntheticPoint point = storms(place, time);
    point.current = gulf_stream(place);
    const double ice_edge = -51.5 - 0.55 * (place.lat.degrees() - 50);  // the longitude of the pack's seaward side
    point.ice = std::clamp(std::min(ice_edge - place.lon.degrees(), place.lat.degrees() - 50.5) / 2, 0.0, 0.9);
    return point;
  };
}

SyntheticWeather stormy_world(unsigned seed) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return mix(low, high, static_cast<double>(random()) / std::mt19937::max());
  };
  std::vector<Low> lows;
  for (int i = 0; i < 24; ++i) {
    const double side = i % 2 == 0 ? 1 : -1;
    lows.push_back({lat_lon(side * between(36, 50), 15.0 * i + between(0, 15)), days(between(-3, 7)),
                    days(between(4, 7)), degrees(90 - side * between(10, 35)), knots(between(12, 22)),
                    nautical_miles(between(200, 320)), knots(between(24, 38))});
  }
  return stormy_ocean(std::move(lows));
}

SyntheticWeather uniform_sea(WaveSystem waves) {
  return [waves](Position, Duration) { return SyntheticPoint{.waves = {waves}}; };
}

}  // namespace keelway
