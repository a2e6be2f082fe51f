#include "seakeeping/ship_model.hpp"

#include <algorithm>

#include "core/roots.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/motions/response_tables.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/speed_loss.hpp"

namespace keelway {
namespace {

/// A ship that the weather stops is given this speed, so that time stays finite; the steerage criterion reports her.
constexpr Speed crawl = knots(0.1);

Drag mixed(const Drag& a, const Drag& b, double share) {
  return {mix(a.added_resistance, b.added_resistance, share), mix(a.stern_variance, b.stern_variance, share)};
}

bool is_spectral(const Ship& ship) { return ship.performance.speed_loss == SpeedLossMethod::Spectral; }

}  // namespace

Measures measure_weather(const Conditions& conditions) {
  Measures measures;
  measures.set(Criterion::WaveHeight, conditions.sea.height().si());
  measures.set(Criterion::WindSpeed, in_knots(conditions.wind.speed()));
  measures.set(Criterion::Ice, 100 * conditions.ice);
  measures.set(Criterion::Cyclone, conditions.cyclone);
  measures.set(Criterion::DatedArea, conditions.dated_area);
  return measures;
}

ShipModel::ShipModel(Ship ship, std::shared_ptr<const Response> response)
    : ship_(std::make_shared<const Ship>(std::move(ship))),
      calm_(std::make_shared<const CalmWater>(*ship_)),
      response_(std::move(response)) {}

ShipModel::ShipModel(const Ship& ship, const DiskCache& cache, const Progress& progress, Crests crests)
    : ShipModel(ship, std::shared_ptr<const Response>()) {
  // Whole knots keep the tables valid through small changes to the engine or the fouling.
  const Speed table_top = knots(std::ceil(1.05 * in_knots(std::max(top_speed(), ship.performance.service_speed))));
  response_ = std::make_shared<const ResponseTables>(ship, table_top, cache, progress, crests);
}

ShipModel ShipModel::with(Ship changed) const {
  ShipModel model(std::move(changed), response_);
  model.lighter_ = lighter_;
  model.lighter_after_ = lighter_after_;
  return model;
}

ShipModel ShipModel::with(const Limits& limits) const {
  Ship changed = ship();
  changed.limits = limits;
  ShipModel model = *this;
  model.ship_ = std::make_shared<const Ship>(std::move(changed));
  return model;
}

ShipModel ShipModel::changing_to(const ShipModel& lighter, Duration after) const {
  Ship changing = ship();
  changing.loading.roll_period_change = lighter.ship().loading.roll_period - changing.loading.roll_period;
  ShipModel model(std::move(changing), response_);
  model.lighter_ = std::make_shared<const ShipModel>(lighter);
  model.lighter_after_ = after;
  return model;
}

bool ShipModel::is_harmless(const Conditions& conditions) const {
  constexpr double well_inside = 0.95;
  std::vector<Encounter> sea;
  for (const WaveSystem& system : conditions.sea.systems()) {
    for (std::size_t z = 0; z < zones.size(); ++z) {
      if (limits().is_on(zones[z]) && system.height > well_inside * ship_->zone_heights[z]) return false;
    }
    sea.push_back({square(system.height.si()), system.peak_period, {}, system.kind});
  }
  const auto stays_inside = [&](const ShipModel& loaded) {
    const std::optional<Variances> largest = loaded.response_->largest_variances(sea);
    // She rolls most when stopped, and is wettest at full speed.
    return largest && std::ranges::all_of(std::array{Speed(), 1.05 * top_speed()}, [&](Speed speed) {
             Measures measures;
             measure_motions(loaded.ship(), *largest, speed, measures);
             return limits().governing(measures, is_motion_limit).share < well_inside;
           });
  };
  return sea.empty() || (stays_inside(*this) && (!lighter_ || stays_inside(*lighter_)));
}

ShipModel ShipModel::without_motions() const {
  ShipModel model = *this;
  model.has_motions_ = false;
  return model;
}

ShaftRate ShipModel::calm_rate(Speed speed) const {
  return rate_for_thrust(ship_->propeller, speed, calm_->resistance(speed));
}

MassFlow ShipModel::calm_fuel_rate(Speed speed) const {
  return fuel_rate(ship_->engine, engine_power(ship_->propeller, speed, calm_rate(speed)));
}

ShipModel::Course::Course(const ShipModel& model, const Conditions& conditions, Angle heading)
    : model_(model),
      ship_(model.ship()),
      conditions_(conditions),
      heading_(heading),
      burnt_(model.lighter_ ? conditions.burnt : 0) {
  const double east = sin(heading);
  const double north = cos(heading);
  wind_ahead_ = -(conditions.wind.east * east + conditions.wind.north * north);
  wind_abeam_ = conditions.wind.east * north - conditions.wind.north * east;
  std::size_t i = 0;
  for (const WaveSystem& system : conditions.sea.systems()) {
    encounters_[i] = {square(system.height.si()), system.peak_period, abs(turn_between(heading, system.from)),
                      system.kind};
    if (model.has_motions_) cosines_[i] = cos(encounters_[i].heading);
    ++i;
  }
}

Force ShipModel::Course::resistance(Speed speed, const Drag& drag) const {
  Force calm = model_.calm_->resistance(speed);
  if (burnt_ > 0) calm = mix(calm, model_.lighter_->calm_->resistance(speed), burnt_);
  const Force total = calm + (wind_resistance(ship_.hull, wind_ahead_, wind_abeam_, speed) + drag.added_resistance) *
                                 ship_.performance.weather_factor;
  return total / (1 - ship_.propeller.racing_thrust_loss * racing_probability(ship_.propeller, drag.stern_variance));
}

Force ShipModel::Course::resistance(Speed speed) const {
  if (!is_spectral(ship_)) return model_.calm_->resistance(calm_speed_for(speed));
  return resistance(speed, drag_at(speed));
}

Drag ShipModel::Course::drag_at(Speed speed) const {
  const Drag drag = model_.response_->drag(sea(), speed);
  return burnt_ > 0 ? mixed(drag, model_.lighter_->response_->drag(sea(), speed), burnt_) : drag;
}

Speed ShipModel::Course::speed_loss(Speed calm_speed) const {
  return empirical_loss(ship_, conditions_, heading_, calm_speed) * ship_.performance.weather_factor;
}

/// The speed in a calm of the engine setting that gives `speed` here. Every empirical loss is linear in it.
Speed ShipModel::Course::calm_speed_for(Speed speed) const {
  const Speed loss = speed_loss(speed);
  const double growth = (speed_loss(speed + knots(1)) - loss) / knots(1);
  return std::max(speed + loss / (1 - growth), crawl);
}

Speed ShipModel::Course::speed_at(ShaftRate rate, Speed guess) const {
  const Speed in_calm = model_.calm_->speed_at(rate);
  if (!is_spectral(ship_)) return std::max(in_calm - speed_loss(in_calm), crawl);

  // Secant steps inside a bracket. From the last step's speed, two or three evaluations do.
  const auto surplus = [&](Speed speed) { return effective_thrust(ship_.propeller, speed, rate) - resistance(speed); };
  Speed low = crawl;
  Speed high = std::max(2 * in_calm, in_calm + knots(6));
  Speed speed = std::clamp(guess > Speed() ? guess : in_calm, low, high);
  Force force = surplus(speed);
  auto slope = -4 * model_.calm_->resistance(in_calm) / in_calm;
  for (int pass = 0; pass < 50; ++pass) {
    (force > Force() ? low : high) = speed;
    Speed next = speed - force / slope;
    if (!(next >= low && next <= high)) next = (low + high) / 2;
    if (abs(next - speed) < Speed(pass == 0 ? 1e-7 : 3e-4)) return next;
    const Force next_force = surplus(next);
    slope = (next_force - force) / (next - speed);
    speed = next;
    force = next_force;
  }
  return speed;
}

void ShipModel::Course::measure_zones(Speed speed, Measures& measures) const {
  const std::span<const WaveSystem> systems = conditions_.sea.systems();
  for (std::size_t i = 0; i < systems.size(); ++i) {
    const ZoneDepths depths = zone_depths(ship_, conditions_, systems[i].peak_period, cosines_[i], speed);
    for (std::size_t z = 0; z < zones.size(); ++z) {
      measures.set(zones[z], std::max(measures.measure(zones[z]),
                                      std::min(depths[z], systems[i].height / ship_.zone_heights[z])));
    }
  }
}

void ShipModel::Course::set_power(Regime& regime, Power power) const {
  regime.power = power;
  regime.fuel = fuel_rate(ship_.engine, power);
  regime.measures.set(Criterion::EngineLoad, 100 * (power / load_limit(ship_.engine, std::max(regime.rate, rpm(1)))));
  regime.measures.set(Criterion::EngineSpeed, 100 * (regime.rate / ship_.engine.highest_rate));
}

Regime ShipModel::Course::regime(Speed speed, std::optional<ShaftRate> ordered) const {
  Regime result{.heading = heading_, .speed = speed, .measures = measure_weather(conditions_)};
  Measures& measures = result.measures;
  Drag drag;
  if (!model_.has_motions_) {
    if (!ordered && is_spectral(ship_)) drag = drag_at(speed);
  } else if (!sea().empty()) {
    const Variances variances = model_.response_->variances(sea(), speed);
    drag = {Force(variances[AddedResistance]), variances[SternMotion]};
    result.motions = measure_motions(ship_, variances, speed, measures);
    if (burnt_ > 0) {
      const Variances later = model_.lighter_->response_->variances(sea(), speed);
      Measures then = measures;
      const Motions motions = measure_motions(model_.lighter_->ship(), later, speed, then);
      measures.move_towards(then, burnt_);
      result.motions = {mix(result.motions.heave, motions.heave, burnt_),
                        mix(result.motions.pitch, motions.pitch, burnt_),
                        mix(result.motions.roll, motions.roll, burnt_)};
      drag = mixed(drag, {Force(later[AddedResistance]), later[SternMotion]}, burnt_);
    }
    measure_zones(speed, measures);
  }
  // The empirical methods keep the calm-water working point of the setting, and only take speed off.
  const Speed at_propeller = is_spectral(ship_) ? speed
                             : ordered          ? model_.calm_->speed_at(*ordered)
                                                : calm_speed_for(speed);
  if (ordered) {
    result.rate = *ordered;
  } else {
    result.rate = is_spectral(ship_) ? rate_for_thrust(ship_.propeller, speed, resistance(speed, drag))
                                     : model_.calm_rate(at_propeller);
  }
  set_power(result, engine_power(ship_.propeller, at_propeller, result.rate));

  measures.set(Criterion::Steerage, std::max(ship_.performance.steerage_speed / std::max(speed, crawl),
                                             ship_.engine.least_rate / std::max(result.rate, rpm(1))));
  return result;
}

Regime ShipModel::Course::at_speed(Speed speed) const { return regime(speed, std::nullopt); }

Regime ShipModel::Course::hove_to() const {
  Regime result = at_speed({});
  const ShaftRate least = ship_.engine.least_rate;
  if (result.rate < least) {
    // She needs the engine only now and then, but it must be kept turning.
    result.rate = least;
    set_power(result, std::max(result.power, engine_power(ship_.propeller, model_.calm_->speed_at(least), least)));
  }
  result.measures.set(Criterion::Steerage, 0);
  return result;
}

Regime ShipModel::Course::at_full_power() const {
  const Engine& engine = ship_.engine;
  const double permitted =
      ship_.limits.is_on(Criterion::EngineLoad) ? ship_.limits.limit(Criterion::EngineLoad) / 100 : 1e3;
  Speed speed;
  const auto overload = [&](double rate) {
    speed = speed_at(ShaftRate(rate), speed);
    const Speed at_propeller = is_spectral(ship_) ? speed : model_.calm_->speed_at(ShaftRate(rate));
    return engine_power(ship_.propeller, at_propeller, ShaftRate(rate)) / load_limit(engine, ShaftRate(rate)) -
           permitted;
  };
  if (overload(engine.highest_rate.si()) <= 0) return regime(speed, engine.highest_rate);
  constexpr double tolerance = 1e-6;
  const double rate = rising_root(overload, engine.least_rate.si(), engine.highest_rate.si(), tolerance);
  return at_rate(std::max(ShaftRate(rate - tolerance), engine.least_rate), speed);
}

}  // namespace keelway
