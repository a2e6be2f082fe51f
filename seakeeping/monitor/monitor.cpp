#include "seakeeping/monitor/monitor.hpp"

#include <tuple>

#include "seakeeping/propulsion/engine.hpp"

namespace keelway {
namespace {

/// A danger that has just begun shows over this time long before it fills the window.
constexpr Duration recent = minutes(8);

std::optional<double> level_of(Sensor sensor, const std::optional<Statistics>& statistics) {
  if (!statistics) return std::nullopt;
  return is_oscillating(sensor) ? statistics->significant() : statistics->mean;
}

}  // namespace

std::optional<Alert> MonitorStatus::alert(const Limits& limits) const {
  std::optional<Alert> highest = parametric_roll;
  for (const Criterion criterion : all_criteria) {
    if (evidence[index_of(criterion)] != Evidence::None)
      highest = std::max(highest, std::optional(limits.alert(criterion, measures)));
  }
  return highest;
}

std::vector<std::string> MonitorStatus::faults() const {
  std::vector<std::string> found;
  if (!position) found.emplace_back("position: silent");
  for (const SensorReport& report : sensors) {
    if (report.state != SensorState::Absent && report.state < SensorState::Starting)
      found.push_back(fmt::format("{}: {}", info_of(report.sensor).label, name_of(report.state)));
  }
  if (std::ranges::all_of(sensors, [](const SensorReport& report) {
        return !is_oscillating(report.sensor) || report.state == SensorState::Absent;
      }))
    found.emplace_back("motions: no sensor");
  return found;
}

Monitor::Monitor(ShipModel model, std::optional<Volume> section_modulus)
    : model_(std::move(model)), buoy_(model_.ship()), section_modulus_(section_modulus) {
  for (std::size_t i = 0; i < sensor_count; ++i) signals_.emplace_back(static_cast<Sensor>(i));
}

std::optional<Monitor::Helm> Monitor::helm(UtcTime now) const {
  const auto heading = heading_.at(now) ? heading_.at(now) : course_.at(now);
  const auto speed = through_water_.at(now) ? through_water_.at(now) : over_ground_.at(now);
  return heading && speed ? std::optional(Helm{now, *heading, std::max(*speed, Speed())}) : std::nullopt;
}

void Monitor::advance_to(UtcTime time) {
  const UtcTime now = std::max(time, clock_.value_or(time));
  clock_ = now;
  if (const auto steered = helm(now); steered && (helms_.empty() || now - helms_.back().time >= seconds(10)))
    helms_.push_back(*steered);
  while (!helms_.empty() && now - helms_.front().time > running_window) helms_.pop_front();
  while (!recent_slams_.empty() && now - recent_slams_.front() > running_window) recent_slams_.pop_front();
  if (!history_.empty() && now - history_.back().first < minutes(10)) return;
  auto& levels = history_.emplace_back(now, decltype(history_)::value_type::second_type()).second;
  for (std::size_t i = 0; i < sensor_count; ++i)
    levels.at(i) = level_of(static_cast<Sensor>(i), statistics(static_cast<Sensor>(i), running_window, now));
  while (now - history_.front().first > hours(24.5)) history_.pop_front();
}

void Monitor::take(const Observation& observation) {
  if (observation.time) advance_to(*observation.time);
  if (!clock_) return;
  const UtcTime time = observation.time.value_or(*clock_);
  const auto keep = [&](auto& latest, const auto& value) {
    if (value) latest = {value, time};
  };
  keep(position_, observation.position);
  keep(heading_, observation.heading);
  keep(course_, observation.course);
  keep(over_ground_, observation.over_ground);
  keep(through_water_, observation.through_water);
  keep(sounding_, observation.sounding);
  keep(rate_of_turn_, observation.rate_of_turn);
  take_wind(observation, time);
  for (const auto& [sensor, value] : observation.values) take_value(sensor, value, time);
}

void Monitor::take_wind(const Observation& observation, UtcTime time) {
  if (const auto speed = observation.true_wind_speed) {
    if (observation.true_wind_from)
      wind_ = {Velocity::towards(*observation.true_wind_from + degrees(180), *speed), time};
    take_value(Sensor::TrueWind, in_knots(*speed), time);
  } else if (const auto steered = observation.wind ? helm(time) : std::nullopt) {
    Velocity wind =
        Velocity::towards(steered->heading + observation.wind->from_the_bow + degrees(180), observation.wind->speed);
    const Velocity own =
        Velocity::towards(course_.at(time).value_or(steered->heading),
                          observation.wind->is_apparent ? over_ground_.at(time).value_or(steered->speed) : Speed());
    wind = {wind.east + own.east, wind.north + own.north};
    wind_ = {wind, time};
    take_value(Sensor::TrueWind, in_knots(wind.speed()), time);
    notes_.erase("wind-not-used");
  } else if (observation.wind && !observation.wind->is_apparent) {
    take_value(Sensor::TrueWind, in_knots(observation.wind->speed), time);
  } else if (observation.wind) {
    note("wind-not-used", "The apparent wind is not used: to give the true wind it needs her heading and speed.");
  }
}

void Monitor::take_value(Sensor sensor, double value, UtcTime time) {
  if (!signals_[static_cast<std::size_t>(sensor)].add(time, value)) {
    ++garbled_;
    return;
  }
  if (sensor == Sensor::BowAcceleration) watch_for_slams(time);
  if (sensor == Sensor::PortStress || sensor == Sensor::StarboardStress)
    rainflows_.try_emplace(sensor, 10).first->second.add(value);
  if (sensor == Sensor::Bending)
    rainflows_.try_emplace(sensor, std::pow(10, std::round(std::log10(1e-5 * cube(model_.ship().hull.length.si())))))
        .first->second.add(value);
}

/// A slam is a jolt that the waves' smooth swing cannot account for.
void Monitor::watch_for_slams(UtcTime time) {
  constexpr double least_jolt = 0.1;  // g
  const std::vector<float> g = signal(Sensor::BowAcceleration).last(5 * sample_interval, time);
  if (g.size() < 5 || !(std::abs(g[0] - 4 * g[1] + 6 * g[2] - 4 * g[3] + g[4]) / 6 > least_jolt)) return;
  if (!recent_slams_.empty() && time - recent_slams_.back() < seconds(5)) return;
  recent_slams_.push_back(time);
  ++slams_;
}

std::optional<Statistics> Monitor::statistics(Sensor sensor, Duration time, UtcTime now) const {
  return signal(sensor).state(now) == SensorState::Working ? statistics_of(signal(sensor).last(time, now))
                                                           : std::nullopt;
}

SensorReport Monitor::report_on(Sensor sensor, UtcTime now) const {
  SensorReport report{sensor, signal(sensor).state(now), statistics(sensor, running_window, now)};
  const auto level = level_of(sensor, report.statistics);
  for (const auto& [time, levels] : history_) {
    const auto then = levels.at(static_cast<std::size_t>(sensor));
    if (level && then && abs(now - time - hours(4)) <= minutes(10)) report.change_in_4_hours = *level - *then;
    if (level && then && abs(now - time - hours(24)) <= minutes(10)) report.change_in_24_hours = *level - *then;
  }
  return report;
}

void Monitor::estimate_sea(MonitorStatus& status, Duration estimate_age) {
  const UtcTime now = status.time;
  const auto steered = helm(now);
  const auto works = [&](Sensor sensor) {
    return status.sensors[static_cast<std::size_t>(sensor)].state == SensorState::Working;
  };
  if (!steered || !works(Sensor::Heave) || !works(Sensor::Pitch)) {
    status.why_no_estimate =
        steered ? "it needs working heave and pitch sensors" : "her heading and speed are not known";
    return;
  }
  if (!estimate_ || now - estimated_at_ >= estimate_age) {
    Phasor heading;
    Speed speeds;
    double count = 0;
    UtcTime since = now;
    for (auto past = helms_.rbegin();
         past != helms_.rend() && abs(turn_between(past->heading, steered->heading)) < degrees(15) &&
         abs(past->speed - steered->speed) < knots(2.5);
         ++past) {
      heading += std::polar(1.0, past->heading.si());
      speeds += past->speed;
      ++count;
      since = past->time;
    }
    const auto record = [&](Sensor sensor) {
      return works(sensor) ? signal(sensor).last(now - since, now) : std::vector<float>();
    };
    if (auto found = buoy_.estimate(
            {record(Sensor::Heave), record(Sensor::Pitch), record(Sensor::Roll), speeds / std::max(count, 1.0)})) {
      estimate_ = found;
      estimated_at_ = now;
      estimated_on_ = Angle(std::arg(heading));
    }
  }
  // After a turn the last estimate serves until there is a record on the new course.
  if (!estimate_ || now - estimated_at_ > estimate_age + running_window) {
    status.why_no_estimate = "it needs eight minutes on a steady course and speed";
    return;
  }
  if (estimate_->misfit > 0.7) {
    status.why_no_estimate = "no sea explains her motions; check the sensors' units and signs, and the ship file";
    return;
  }
  status.estimate = estimate_;
  Conditions conditions{.wind = wind_.at(now).value_or(Velocity()), .source = WeatherSource::Forecast};
  for (WaveSystem system : estimate_->sea.systems()) {
    const auto off_the_wind = [&](Angle from) {
      return abs(turn_between(estimated_on_ + from, conditions.wind.from()));
    };
    const bool is_mirrored =
        !estimate_->knows_side && wind_.at(now) && off_the_wind(-system.from) < off_the_wind(system.from);
    system.from = compass(estimated_on_ + (is_mirrored ? -system.from : system.from));
    conditions.sea.add(system);
  }
  status.conditions = conditions;
  status.measures = model_.on(conditions, steered->heading).at_speed(steered->speed).measures;
  for (const Criterion criterion : all_criteria) {
    if (is_motion_limit(criterion) || criterion == Criterion::WaveHeight)
      status.evidence[index_of(criterion)] = Evidence::Estimated;
  }
}

void Monitor::measure(MonitorStatus& status) const {
  const UtcTime now = status.time;
  const auto set = [&](Criterion criterion, double value) {
    status.measures.set(criterion, value);
    status.evidence[index_of(criterion)] = Evidence::Measured;
  };
  const auto swing = [&](Sensor sensor) {
    auto whole = status.sensors[static_cast<std::size_t>(sensor)].statistics;
    if (whole) whole->rms = std::max(whole->rms, statistics(sensor, recent, now).value_or(*whole).rms);
    return whole;
  };
  for (const auto& [sensor, criterion] : {std::pair(Sensor::Roll, Criterion::Roll),
                                          {Sensor::BowAcceleration, Criterion::BowAcceleration},
                                          {Sensor::BridgeAcceleration, Criterion::BridgeAcceleration},
                                          {Sensor::LateralAcceleration, Criterion::LateralAcceleration}}) {
    if (const auto found = swing(sensor)) set(criterion, found->significant());
  }
  // Gauges are zeroed in port, so the still-water moment comes from the ship file.
  const auto set_bending = [&](double rms) {
    set(Criterion::HullBending,
        model_.ship().loading.still_water_bending.si() / 1e6 + std::sqrt(2 * std::log(1000.0)) * rms);
  };
  const auto port = swing(Sensor::PortStress);
  const auto starboard = swing(Sensor::StarboardStress);
  if (section_modulus_ && (port || starboard))
    set_bending(std::max(port.value_or(Statistics()).rms, starboard.value_or(Statistics()).rms) *
                section_modulus_->si());
  if (const auto bending = swing(Sensor::Bending)) set_bending(bending->rms);
  if (const auto wind = statistics(Sensor::TrueWind, minutes(10), now)) set(Criterion::WindSpeed, wind->mean);
  const auto rate = statistics(Sensor::ShaftRpm, minutes(3), now);
  const auto power = statistics(Sensor::ShaftPower, minutes(3), now);
  const Ship& ship = model_.ship();
  if (rate && power)
    set(Criterion::EngineLoad, 100 * (kilowatts(power->mean / ship.propeller.shaft_efficiency) /
                                      load_limit(ship.engine, rpm(std::max(std::abs(rate->mean), 1.0)))));
  // Counted slams overrule the estimate only upward, as a slow accelerometer misses some.
  const auto bow = status.sensors[static_cast<std::size_t>(Sensor::BowAcceleration)].statistics;
  if (!bow) return;
  status.slams_in_window = recent_slams_.size();
  const double chance =
      std::min(static_cast<double>(recent_slams_.size()) * (bow->period.value_or(seconds(8)) / running_window), 0.99);
  if (const double counted = chance > 0 ? 1 / std::sqrt(-std::log(chance)) : 0;
      counted > status.measures.measure(Criterion::Slamming))
    set(Criterion::Slamming, counted);
}

/// She rolls once to two pitches; it is an alarm once the roll is growing fast, or is large.
std::optional<Alert> Monitor::parametric_roll(UtcTime now) const {
  const auto roll = statistics(Sensor::Roll, minutes(3), now);
  const auto pitch = statistics(Sensor::Pitch, minutes(3), now);
  const auto usual = statistics(Sensor::Roll, running_window, now);
  if (!roll || !pitch || !usual) return std::nullopt;
  const double ratio = roll->period && pitch->period ? *roll->period / *pitch->period : 0;
  if (ratio < 1.8 || ratio > 2.2 || roll->significant() < 5) return Alert::None;
  return roll->rms > 1.8 * usual->rms || roll->peak > 15 ? Alert::Alarm : Alert::Warning;
}

MonitorStatus Monitor::status(Duration estimate_age) {
  MonitorStatus status{clock_.value_or(UtcTime())};
  const UtcTime now = status.time;
  status.position = position_.at(now);
  status.is_speed_by_log = through_water_.at(now).has_value();
  if (const auto steered = helm(now))
    std::tie(status.heading, status.speed) = std::pair(steered->heading, steered->speed);
  if (!status.heading) status.heading = heading_.at(now);
  for (std::size_t i = 0; i < sensor_count; ++i) status.sensors.push_back(report_on(static_cast<Sensor>(i), now));
  estimate_sea(status, estimate_age);
  measure(status);
  status.parametric_roll = parametric_roll(now);
  status.slams = slams_;
  status.garbled = garbled_;
  status.sounding = sounding_.at(now);
  status.rate_of_turn = rate_of_turn_.at(now);
  for (const auto& [code, message] : notes_) status.warnings.add(code, message);
  for (const auto& [sensor, rainflow] : rainflows_) status.cycles[sensor] = rainflow.cycles();
  return status;
}

}  // namespace keelway
