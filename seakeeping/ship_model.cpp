#include "seakeeping/ship_model.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/motions/bottom_motion.hpp"
#include "seakeeping/motions/response_tables.hpp"
#include "seakeeping/motions/roll_damping.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/propulsion.hpp"
#include "seakeeping/propulsion/speed_loss.hpp"
#include "seakeeping/propulsion/windage.hpp"

namespace keelway {
namespace {

/// A ship that the weather stops is given this speed, so that time stays finite; the steerage criterion reports her.
constexpr Speed crawl = knots(0.1);

Drag mixed(const Drag& a, const Drag& b, double share) {
  return {mix(a.added_resistance, b.added_resistance, share), mix(a.stern_variance, b.stern_variance, share)};
}

bool is_spectral(const Ship& ship) { return ship.performance.speed_loss == SpeedLossMethod::Spectral; }

Motions mixed(const Motions& a, const Motions& b, double share) {
  return {mix(a.heave, b.heave, share), mix(a.pitch, b.pitch, share), mix(a.roll, b.roll, share),
          mix(a.parametric_roll, b.parametric_roll, share), mix(a.crest_loss, b.crest_loss, share)};
}

/// Whole knots keep the tables valid through small changes to the engine or the fouling.
Speed table_top(const ShipModel& model) {
  return knots(std::ceil(1.05 * in_knots(std::max(model.top_speed(), model.ship().performance.service_speed))));
}

/// What is left under her keel in a calm, after Barrass's squat in open water and a margin for a soft bottom.
Length spare_depth(const Hull& hull, Length depth, Speed speed) {
  return depth - hull.deepest_draught() - metres(hull.block_coefficient() * square(in_knots(speed)) / 100 + 0.5);
}

/// Deeper than this no ship dips far enough to matter, even rolling in resonance.
bool is_near_the_bottom(const Hull& hull, Length depth, Speed speed, Length wave_height) {
  return spare_depth(hull, depth, speed) < 6 * wave_height + hull.beam / 20;
}

}  // namespace

bool may_touch_in_waves(const Ship& ship, Length depth, Length wave_height) {
  return spare_depth(ship.hull, depth, ship.performance.service_speed) < 3 * wave_height;
}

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
      propulsion_(Propulsion::of(*ship_)),
      calm_(std::make_shared<const CalmWater>(*ship_)),
      response_(std::move(response)),
      damping_(std::make_shared<const RollDamping>(*ship_)),
      bottom_(std::make_shared<const BottomMotion>(*ship_, table_top(*this), Crests::Short)) {}

ShipModel::ShipModel(const Ship& ship, const DiskCache& cache, const Progress& progress, Crests crests)
    : ShipModel(ship, std::shared_ptr<const Response>()) {
  response_ = std::make_shared<const ResponseTables>(ship, table_top(*this), cache, progress, crests);
  bottom_ = std::make_shared<const BottomMotion>(ship, table_top(*this), crests);
}

ShipModel ShipModel::with(Ship changed) const {
  ShipModel model(std::move(changed), response_);
  model.bottom_ = bottom_;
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
  model.bottom_ = bottom_;
  model.lighter_ = std::make_shared<const ShipModel>(lighter);
  model.lighter_after_ = after;
  return model;
}

bool ShipModel::is_harmless(const Conditions& conditions) const {
  constexpr double well_inside = 0.95;
  const Speed fastest = 1.05 * top_speed();
  if (may_near_a_forbidden_zone(ship(), conditions.sea.height(), fastest)) return false;
  if (conditions.depth && is_near_the_bottom(ship().hull, *conditions.depth, fastest, conditions.sea.height()))
    return false;
  std::vector<Encounter> sea;
  for (const WaveSystem& system : conditions.sea.systems())
    sea.push_back({square(system.height.si()), system.peak_period, {}, system.kind});
  // No heading gives more side force than the wind abeam, with her own speed added and the most that lift can give.
  const Speed wind = conditions.wind.speed();
  const Force side =
      wind_load(ship().hull, fastest, wind).side * (wind > Speed() ? 1 / (1 - ship().hull.windage.cross_force / 2) : 0);
  const auto stays_inside = [&](const ShipModel& loaded) {
    const std::optional<Variances> largest = loaded.response_->largest_variances(sea);
    // She rolls most when stopped, and is wettest at full speed.
    return largest && std::ranges::all_of(std::array{Speed(), fastest}, [&](Speed speed) {
             Measures measures;
             measure_motions(loaded.ship(), *loaded.damping_, *largest, speed, wind_heel(loaded.ship(), side),
                             measures);
             return limits().governing(measures, is_motion_limit).share < well_inside;
           });
  };
  return (sea.empty() && wind == Speed()) || (stays_inside(*this) && (!lighter_ || stays_inside(*lighter_)));
}

ShipModel ShipModel::without_motions() const {
  ShipModel model = *this;
  model.has_motions_ = false;
  return model;
}

ShaftRate ShipModel::calm_rate(Speed speed) const {
  return propulsion_->for_thrust(speed, calm_->resistance(speed)).rate;
}

EngineSetting ShipModel::calm_setting(Speed speed) const {
  const WorkingPoint point = propulsion_->for_thrust(speed, calm_->resistance(speed));
  return setting_of({.rate = point.rate, .power = point.power});
}

Speed ShipModel::least_speed() const {
  const Engine& engine = ship_->engine;
  return calm_->speed_for(setting_of({.rate = engine.least_rate, .power = engine.least_power}));
}

double ShipModel::share_of_highest_setting(const Regime& regime) const {
  const Engine& engine = ship_->engine;
  return engine.is_ordered_in_power() ? std::cbrt(regime.power / engine.highest_power)
                                      : regime.rate / engine.highest_rate;
}

MassFlow ShipModel::calm_fuel_rate(Speed speed) const {
  return fuel_rate(ship_->engine, propulsion_->for_thrust(speed, calm_->resistance(speed)).power);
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

WindBalance ShipModel::Course::wind_at(Speed speed) const {
  return wind_balance(ship_.hull, wind_ahead_, wind_abeam_, speed);
}

Force ShipModel::Course::resistance(Speed speed, const Drag& drag, const WindBalance& wind) const {
  Force calm = model_.calm_->resistance(speed);
  if (burnt_ > 0) calm = mix(calm, model_.lighter_->calm_->resistance(speed), burnt_);
  const Force total = calm + (wind.added_resistance + drag.added_resistance) * ship_.performance.weather_factor;
  return total / (1 - ship_.propeller.racing_thrust_loss * racing_probability(ship_.propeller, drag.stern_variance));
}

Force ShipModel::Course::resistance(Speed speed) const {
  if (!is_spectral(ship_)) return model_.calm_->resistance(calm_speed_for(speed));
  return resistance(speed, drag_at(speed), wind_at(speed));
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

Speed ShipModel::Course::speed_for(const EngineSetting& setting, Speed guess) const {
  const Speed in_calm = std::max(model_.calm_->speed_for(setting), crawl);
  if (!is_spectral(ship_)) return std::max(in_calm - speed_loss(in_calm), crawl);

  // Secant steps inside a bracket. From the last step's speed, two or three evaluations do.
  const auto surplus = [&](Speed speed) { return model_.propulsion_->thrust(speed, setting) - resistance(speed); };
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
  const ZoneStanding standing(ship_, conditions_, cosines_, speed);
  for (std::size_t z = 0; z < zones.size(); ++z)
    measures.set(zones[z], std::max(measures.measure(zones[z]), standing.forbidden(z)));
}

Drag ShipModel::Course::measure_sea(Regime& regime) const {
  const auto measure = [&](const ShipModel& loaded, Measures& measures, Motions& motions) {
    const Variances variances = loaded.response_->variances(sea(), regime.speed);
    motions = measure_motions(loaded.ship(), *loaded.damping_, variances, regime.speed, regime.wind.heel, measures);
    return Drag{Force(variances[AddedResistance]), variances[SternMotion]};
  };
  Drag drag = measure(model_, regime.measures, regime.motions);
  if (burnt_ > 0) {
    Measures then = regime.measures;
    Motions motions;
    drag = mixed(drag, measure(*model_.lighter_, then, motions), burnt_);
    regime.measures.move_towards(then, burnt_);
    regime.motions = mixed(regime.motions, motions, burnt_);
  }
  measure_zones(regime.speed, regime.measures);
  return drag;
}

void ShipModel::Course::measure_clearance(Regime& regime) const {
  const Hull& hull = ship_.hull;
  if (!conditions_.depth) return;
  const Length depth = *conditions_.depth;
  if (!is_near_the_bottom(hull, depth, regime.speed, conditions_.sea.height())) return;
  // One chance in 10,000 of a touch in 1000 oscillations, by Rayleigh's law.
  constexpr double deviations = 5.68;
  const double damping = model_.damping_->irregular(regime.speed, regime.motions.roll);
  const double variance = sea().empty() ? 0 : model_.bottom_->variance(sea(), regime.speed, depth, damping);
  const Length rolled = hull.beam / 2 * sin(largest_parametric_roll_ratio * regime.motions.parametric_roll);
  regime.dip = metres(2 * std::sqrt(variance));
  regime.wave_allowance =
      std::max(metres(deviations * std::sqrt(variance)), rolled) + hull.beam / 2 * sin(regime.wind.heel);
  // With nothing to spare in a calm the chart check speaks; here any real motion is then too much.
  const Length spare = std::max(spare_depth(hull, depth, regime.speed), metres(0.1));
  const bool is_aground = depth <= hull.deepest_draught();
  regime.measures.set(Criterion::KeelClearance, 100 * (regime.wave_allowance / spare) + (is_aground ? 1000 : 0));
}

void ShipModel::Course::set_power(Regime& regime, Power power) const {
  regime.power = power;
  regime.fuel = fuel_rate(ship_.engine, power);
  regime.measures.set(Criterion::EngineLoad, 100 * (power / load_limit(ship_.engine, std::max(regime.rate, rpm(1)))));
  if (!ship_.engine.is_ordered_in_power())
    regime.measures.set(Criterion::EngineSpeed, 100 * (regime.rate / ship_.engine.highest_rate));
}

Regime ShipModel::Course::regime(Speed speed, const std::optional<EngineSetting>& ordered) const {
  Regime result{.heading = heading_, .speed = speed, .measures = measure_weather(conditions_)};
  Measures& measures = result.measures;
  const WindBalance wind = wind_at(speed);
  Drag drag;
  if (!model_.has_motions_) {
    if (!ordered && is_spectral(ship_)) drag = drag_at(speed);
  } else {
    if (wind.side != Force()) {
      result.wind = {Angle(std::asin(wind.sine_leeway)), wind.drift, wind.rudder, wind_heel(ship_, wind.side)};
      if (burnt_ > 0) result.wind.heel = mix(result.wind.heel, wind_heel(model_.lighter_->ship(), wind.side), burnt_);
    }
    for (const Criterion heeled : {Criterion::Roll, Criterion::EffectiveHeel})
      measures.set(heeled, in_degrees(result.wind.heel));
    if (!sea().empty()) drag = measure_sea(result);
    measure_clearance(result);
  }
  // The empirical methods keep the calm-water working point of the setting, and only take speed off.
  const Speed at_propeller = is_spectral(ship_) ? speed
                             : ordered          ? model_.calm_->speed_for(*ordered)
                                                : calm_speed_for(speed);
  const Propulsion& propulsion = *model_.propulsion_;
  const WorkingPoint point = ordered ? propulsion.at(at_propeller, *ordered)
                             : is_spectral(ship_)
                                 ? propulsion.for_thrust(speed, resistance(speed, drag, wind))
                                 : propulsion.for_thrust(at_propeller, model_.calm_->resistance(at_propeller));
  result.rate = point.rate;
  set_power(result, point.power);

  const Engine& engine = ship_.engine;
  const double too_slow = engine.is_ordered_in_power()
                              ? std::cbrt(engine.least_power / std::max(point.power, kilowatts(1)))
                              : engine.least_rate / std::max(point.rate, rpm(1));
  measures.set(Criterion::Steerage,
               std::max({ship_.performance.steerage_speed / std::max(speed, crawl), too_slow, wind.steering_share()}));
  return result;
}

Regime ShipModel::Course::at_speed(Speed speed) const { return regime(speed, std::nullopt); }

Regime ShipModel::Course::hove_to() const {
  Regime result = at_speed({});
  const ShaftRate least = ship_.engine.least_rate;
  if (ship_.engine.is_ordered_in_power()) {
    set_power(result, std::max(result.power, ship_.engine.least_power));
  } else if (result.rate < least) {
    // She needs the engine only now and then, but it must be kept turning.
    result.rate = least;
    set_power(result, std::max(result.power, engine_power(ship_.propeller, model_.calm_->speed_at(least), least)));
  }
  const WindBalance steered = wind_at(ship_.performance.steerage_speed);
  result.wind.rudder = steered.rudder;
  result.measures.set(Criterion::Steerage, steered.steering_share());
  return result;
}

Regime ShipModel::Course::at_full_power() const {
  const Engine& engine = ship_.engine;
  const double permitted =
      ship_.limits.is_on(Criterion::EngineLoad) ? ship_.limits.limit(Criterion::EngineLoad) / 100 : 1e3;
  if (engine.is_ordered_in_power()) return at_setting(engine.highest_power * std::min(permitted, 1.0));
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
