#include "weather/weather.hpp"

#include "core/parallel.hpp"
#include "core/text/position_text.hpp"
#include "weather/estimates/climatology.hpp"
#include "weather/estimates/grown_sea.hpp"
#include "weather/estimates/sea_composition.hpp"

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

/// `share` of the way from `other` to `sea`; the height is linear in the share.
SeaState blend_seas(const SeaState& sea, const SeaState& other, double share) {
  const Length height = mix(other.height(), sea.height(), share);
  if (height <= Length()) return {};
  std::array<WaveSystem, SeaState::most_systems> systems;
  std::size_t count = 0;
  const auto add = [&](const SeaState& part, double weight) {
    if (weight <= 0) return;
    const double scale = part.systems().empty() ? 0 : std::sqrt(weight * (height / part.height()));
    for (WaveSystem system : part.systems()) {
      system.height = system.height * scale;
      if (count < systems.size()) {
        systems.at(count++) = system;
        continue;
      }
      // With no room left, wind sea joins the first system and swell the last.
      WaveSystem& host = system.kind == WaveKind::WindSea ? systems.front() : systems.back();
      const double energy = square(host.height.si()) + square(system.height.si());
      const double added = square(system.height.si()) / std::max(energy, 1e-12);
      host = {metres(std::sqrt(energy)), mix(host.peak_period, system.peak_period, added),
              direction_of(mix(sin(host.from), sin(system.from), added), mix(cos(host.from), cos(system.from), added)),
              host.kind};
    }
  };
  add(sea, share);
  add(other, 1 - share);
  SeaState blended;
  for (const WaveSystem& system : systems) blended.add(system);
  return blended;
}

/// As steep as before.
SeaState scaled_sea(const SeaState& sea, double higher) {
  SeaState scaled;
  for (const WaveSystem& system : sea.systems())
    scaled.add({system.height * higher, system.peak_period * std::sqrt(higher), system.from, system.kind});
  return scaled;
}

bool has_waves_for(const Series& wind, const Forecast& forecast) {
  return std::ranges::any_of(forecast.series(), [&](const Series& waves) {
    // Wave models leave out the poles.
    GeoBox reach = waves.area.widened(nautical_miles(120));
    if (reach.circles_the_earth() && reach.north - reach.south > 140) reach = {};
    return waves.element() == Element::Waves && waves.first() <= wind.first() + hours(6) &&
           waves.last() >= wind.last() - hours(6) && reach.contains(wind.area);
  });
}

void run_decoding(const std::vector<std::function<void()>>& jobs, const Progress& progress) {
  std::atomic<int> done = 0;
  parallel_for(jobs.size(), [&](std::size_t job) {
    jobs[job]();
    progress.report("Decoding the forecast", ++done / static_cast<double>(jobs.size()));
  });
}

}  // namespace

ClimateChoice ClimateChoice::open(bool without_forecast, std::span<const std::filesystem::path> files) {
  ClimateChoice choice{without_forecast, Forecast::open(files)};
  Climatology::check(choice.monthly);
  return choice;
}

Weather::Weather(Forecast forecast, const GeoBox& window, const DiskCache& cache)
    : Weather(std::move(forecast), window, cache, {}) {}

Weather::Weather(Forecast forecast, const GeoBox& window, const DiskCache& cache, const ClimateChoice& climate)
    : forecast_(std::move(forecast)), window_(window), monthly_(climate.monthly) {
  if (forecast_.has_wind_or_waves() || climate.without_forecast || !monthly_.empty())
    climate_ = std::make_shared<const Climate>(cache);
  if (!monthly_.empty()) climatology_ = std::make_shared<const Climatology>(monthly_, window, cache);
  for (const Series& series : forecast_.series()) {
    layers_.at(static_cast<std::size_t>(series.element()))
        .push_back(std::make_shared<const Layer>(series, window, cache));
    if (series.element() == Element::Wind)
      grown_.push_back(has_waves_for(series, forecast_) ? nullptr
                                                        : std::make_shared<const GrownSea>(series, climate_, cache));
  }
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

double Weather::change_size(UtcTime time) const {
  return change_ && change_->grown_at > Duration()
             ? std::clamp((time - change_->grows_from.value_or(start_)) / change_->grown_at, 0.0, 2.0)
             : 1;
}

std::pair<Position, UtcTime> Weather::before_change(Position position, UtcTime time) const {
  if (!change_) return {position, time};
  const double size = change_size(time);
  const double arc = size * in_nautical_miles(change_->shift) / 60;
  const double lat = std::clamp(position.lat.degrees() - arc * cos(change_->towards), -90.0, 90.0);
  const double lon = position.lon.degrees() - arc * sin(change_->towards) / std::max(cos(position.lat.angle()), 0.17);
  return {lat_lon(lat, lon), std::max(time - change_->late * size, std::min(time, start_))};
}

Reading Weather::read_storm(Element element, Position position, UtcTime time) const {
  if (!change_) return read(element, position, time);
  const auto [place, then] = before_change(position, time);
  Reading reading = read(element, place, then);
  const auto higher = static_cast<float>(std::max(1 + change_size(time) * change_->higher, 0.1));
  const float factor = element == Element::Waves ? higher : element == Element::Wind ? std::cbrt(higher * higher) : 1;
  for (Slot& slot : reading.slots) {
    for (float& value : slot) value *= factor;
    if (element == Element::Waves) slot[1] *= std::sqrt(higher);
  }
  return reading;
}

SeaState Weather::sea_from_wind(Position position, UtcTime time, Velocity wind) const {
  const auto [place, then] = before_change(position, time);
  const auto& layers = layers_[static_cast<std::size_t>(Element::Wind)];
  std::size_t best = 0;
  double weight = 0;
  for (std::size_t i = 0; layers.size() > 1 && i < layers.size() && weight < 1; ++i) {
    if (const double own = layers[i]->read(place, then).weight; own > weight)
      std::tie(best, weight) = std::pair(i, own);
  }
  // Where a wave model has a hole, the water is too small for a sea to travel in.
  if (!grown_.at(best)) return {sea_raised_by(wind)};
  if (!change_) return grown_[best]->at(place, then, wind);
  const double higher = std::max(1 + change_size(time) * change_->higher, 0.1);
  const double stronger = std::cbrt(square(higher));
  return scaled_sea(grown_[best]->at(place, then, {wind.east / stronger, wind.north / stronger}), higher);
}

SeaState Weather::usual_sea(Position position, UtcTime time, Velocity usual_wind) const {
  const SeaState built_in{sea_raised_by(usual_wind), climate_->swell_at(position, time)};
  const Reading own = climatology_ ? climatology_->read(Element::Waves, position, time) : Reading();
  if (own.weight <= 0) return built_in;
  Estimates unused;
  const bool is_described = has(own.fields, Field::WaveDirection) || has(own.fields, Field::Swell1Direction);
  const SeaState sea = is_described || built_in.systems().empty()
                           ? compose_sea(own, usual_wind, unused)
                           : scaled_sea(built_in, metres(own.slots[0][0]) / built_in.height());
  return own.weight < 1 ? blend_seas(sea, built_in, own.weight) : sea;
}

void Weather::add_current(Position position, UtcTime time, Conditions& conditions) const {
  const bool has_usual = climatology_ && climatology_->has(Element::Current);
  if (layers_[static_cast<std::size_t>(Element::Current)].empty() && !has_usual) return;
  const Reading current = read(Element::Current, position, time);
  conditions.current = current_of(current);
  conditions.estimated.current = current.weight < 1;
  if (!has_usual || current.weight >= 1) return;
  const Velocity usual = current_of(climatology_->read(Element::Current, position, time));
  conditions.current.east += usual.east * (1 - current.weight);
  conditions.current.north += usual.north * (1 - current.weight);
}

void Weather::add_wind_and_sea(Position position, UtcTime time, Conditions& conditions) const {
  const Reading winds = read_storm(Element::Wind, position, time);
  const Reading waves = read_storm(Element::Waves, position, time);
  const double known = std::max(winds.weight, waves.weight);
  conditions.source = known >= 1 ? WeatherSource::Forecast : known > 0 ? WeatherSource::Blend : WeatherSource::Climate;
  const Velocity usual = winds.weight < 1 ? climate_->wind_at(position, time) : Velocity();
  if (known <= 0) {
    conditions.wind = usual;
    conditions.sea = usual_sea(position, time, usual);
    return;
  }
  // First the forecast's own picture, where each of wind and sea stands in for the other if that one is lacking.
  Velocity wind = winds.weight > 0 ? with_speed(winds.slots[0][0], winds.slots[0][1], winds.slots[0][2]) : usual;
  SeaState sea = waves.weight > 0 ? compose_sea(waves, wind, conditions.estimated) : SeaState();
  if (waves.weight < known) {
    sea = blend_seas(sea, sea_from_wind(position, time, wind), waves.weight / known);
    conditions.estimated.wave_height = conditions.estimated.wave_period = conditions.estimated.wave_direction = true;
  } else if (winds.weight < known) {
    wind = blend(wind, wind_that_raised(sea), winds.weight / known);
    conditions.estimated.wind = true;
  }
  conditions.wind = known < 1 ? blend(wind, usual, known) : wind;
  conditions.sea = known < 1 ? blend_seas(sea, usual_sea(position, time, usual), known) : sea;
}

Conditions Weather::at(Position position, UtcTime time) const {
  if (!window_.contains(position))
    throw Error("{} is outside the area for which weather was loaded", to_string(position));
  Conditions conditions;
  if (climate_) add_wind_and_sea(position, time, conditions);
  add_current(position, time, conditions);
  if (!layers_[static_cast<std::size_t>(Element::Ice)].empty()) {
    const Reading ice = read(Element::Ice, position, time);
    conditions.ice = ice.weight * ice.slots[0][0];
  }
  return conditions;
}

Velocity Weather::current_at(Position position, UtcTime time) const {
  Conditions conditions;
  add_current(position, time, conditions);
  return conditions.current;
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
  run_decoding(decoding_jobs(from, to, with_pressure), progress);
}

void Weather::prepare_within(UtcTime from, UtcTime to, const std::function<GeoBox(UtcTime)>& area_at,
                             const Progress& progress) const {
  std::vector<std::function<void()>> jobs;
  for (const Element element : {Element::Waves, Element::Wind, Element::Current, Element::Ice}) {
    for (const auto& layer : layers_[static_cast<std::size_t>(element)]) layer->list_decoding(from, to, area_at, jobs);
  }
  run_decoding(jobs, progress);
}

}  // namespace keelway
