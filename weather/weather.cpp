#include "weather/weather.hpp"

#include "core/parallel.hpp"
#include "core/position_text.hpp"
#include "weather/sea_composition.hpp"

namespace keelway {
namespace {

/// The direction of the vector with the given speed, which does not sag between winds of different directions.
Velocity with_speed(double east, double north, double speed) {
  const double size = std::sqrt(east * east + north * north);
  return size > 0 ? Velocity{Speed(east * speed / size), Speed(north * speed / size)} : Velocity{Speed(speed), {}};
}

Velocity blend(Velocity wind, Velocity other, double share) {
  if (share <= 0) return other;
  return with_speed(mix(other.east, wind.east, share).si(), mix(other.north, wind.north, share).si(),
                    mix(other.speed(), wind.speed(), share).si());
}

Velocity current_of(const Reading& reading) {
  return {Speed(reading.weight * reading.slots[0][0]), Speed(reading.weight * reading.slots[0][1])};
}

}  // namespace

Weather::Weather(Forecast forecast, const GeoBox& window, const DiskCache& cache)
    : forecast_(std::move(forecast)), window_(window) {
  for (const Series& series : forecast_.series()) {
    layers_.at(static_cast<std::size_t>(series.element()))
        .push_back(std::make_shared<const Layer>(series, window, cache));
  }
  if (forecast_.has_wind_or_waves()) climate_ = std::make_shared<const Climate>(cache);
}

Reading Weather::read(Element element, Position position, UtcTime time) const {
  const auto& layers = layers_[static_cast<std::size_t>(element)];
  Reading best = layers.empty() ? Reading() : layers.front()->read(position, time);
  for (std::size_t i = 1; i < layers.size() && best.weight < 1; ++i) {
    const Reading other = layers[i]->read(position, time);
    if (other.weight > best.weight) best = other;
  }
  return best;
}

Weather Weather::changed(const StormChange& change) const {
  Weather weather = *this;
  weather.change_ = change != StormChange() ? std::optional(change) : std::nullopt;
  weather.start_ = forecast_.span().value_or(TimeSpan()).first;
  return weather;
}

Reading Weather::read_storm(Element element, Position position, UtcTime time) const {
  if (!change_) return read(element, position, time);
  const double size = change_->grown_at > Duration() ? std::clamp((time - start_) / change_->grown_at, 0.0, 2.0) : 1;
  const double arc = size * in_nautical_miles(change_->shift) / 60;
  const double lat = std::clamp(position.lat.degrees() - arc * cos(change_->towards), -90.0, 90.0);
  const double lon = position.lon.degrees() - arc * sin(change_->towards) / std::max(cos(position.lat.angle()), 0.17);
  Reading reading = read(element, lat_lon(lat, lon), std::max(time - change_->late * size, std::min(time, start_)));
  const auto higher = static_cast<float>(std::max(1 + size * change_->higher, 0.1));
  const float factor = element == Element::Waves ? higher : element == Element::Wind ? std::cbrt(higher * higher) : 1;
  for (Slot& slot : reading.slots) {
    for (float& value : slot) value *= factor;
    if (element == Element::Waves) slot[1] *= std::sqrt(higher);
  }
  return reading;
}

void Weather::add_wind_and_sea(Position position, UtcTime time, Conditions& conditions) const {
  const Reading winds = read_storm(Element::Wind, position, time);
  const Reading waves = read_storm(Element::Waves, position, time);
  const double known = std::max(winds.weight, waves.weight);
  conditions.source = known >= 1 ? WeatherSource::Forecast : known > 0 ? WeatherSource::Blend : WeatherSource::Climate;
  const Velocity usual = winds.weight < 1 ? climate_->wind_at(position, time) : Velocity();
  if (known <= 0) {
    conditions.wind = usual;
    conditions.sea = {sea_raised_by(usual)};
    return;
  }
  // First the forecast's own picture, where each of wind and sea stands in for the other if that one is lacking.
  Velocity wind = winds.weight > 0 ? with_speed(winds.slots[0][0], winds.slots[0][1], winds.slots[0][2]) : usual;
  SeaState sea = waves.weight > 0 ? compose_sea(waves, wind, conditions.estimated) : SeaState();
  if (waves.weight < known) {
    sea = blend(sea, sea_raised_by(wind), waves.weight / known);
    conditions.estimated.wave_height = conditions.estimated.wave_period = conditions.estimated.wave_direction = true;
  } else if (winds.weight < known) {
    wind = blend(wind, wind_that_raised(sea), winds.weight / known);
    conditions.estimated.wind = true;
  }
  conditions.wind = known < 1 ? blend(wind, usual, known) : wind;
  conditions.sea = known < 1 ? blend(sea, sea_raised_by(usual), known) : sea;
}

Conditions Weather::at(Position position, UtcTime time) const {
  if (!window_.contains(position))
    throw Error("{} is outside the area for which weather was loaded", to_string(position));
  Conditions conditions;
  if (climate_) add_wind_and_sea(position, time, conditions);
  if (!layers_[static_cast<std::size_t>(Element::Current)].empty()) {
    const Reading current = read(Element::Current, position, time);
    conditions.current = current_of(current);
    conditions.estimated.current = current.weight < 1;
  }
  if (!layers_[static_cast<std::size_t>(Element::Ice)].empty()) {
    const Reading ice = read(Element::Ice, position, time);
    conditions.ice = ice.weight * ice.slots[0][0];
  }
  return conditions;
}

Velocity Weather::current_at(Position position, UtcTime time) const {
  return current_of(read(Element::Current, position, time));
}

std::optional<Pressure> Weather::pressure_at(Position position, UtcTime time) const {
  const Reading reading = read_storm(Element::AirPressure, position, time);
  return reading.weight >= 1 ? std::optional(Pressure(reading.slots[0][0])) : std::nullopt;
}

std::size_t Weather::decoded_bytes() const {
  std::size_t total = 0;
  for (const auto& layers : layers_) {
    for (const auto& layer : layers) total += layer->decoded_bytes();
  }
  return total;
}

std::vector<std::function<void()>> Weather::decoding_jobs(UtcTime from, UtcTime to, bool with_pressure) const {
  std::vector<std::function<void()>> jobs;
  for (std::size_t element = 0; element < element_count; ++element) {
    if (static_cast<Element>(element) == Element::AirPressure && !with_pressure) continue;
    for (const auto& layer : layers_[element]) layer->list_decoding(from, to, jobs);
  }
  return jobs;
}

void Weather::prepare(UtcTime from, UtcTime to, const Progress& progress, bool with_pressure) const {
  const std::vector<std::function<void()>> jobs = decoding_jobs(from, to, with_pressure);
  std::atomic<int> done = 0;
  parallel_for(jobs.size(), [&](std::size_t job) {
    jobs[job]();
    progress.report("Decoding the forecast", ++done / static_cast<double>(jobs.size()));
  });
}

}  // namespace keelway
